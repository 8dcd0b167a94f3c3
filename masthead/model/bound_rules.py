"""All the rules of one collection, parsed and bound to its fields."""

from collections.abc import Iterator
from dataclasses import dataclass
from dataclasses import fields as dataclass_fields
from typing import TYPE_CHECKING

from masthead.errors import DeclarationError
from masthead.model import system_fields
from masthead.model.access import FALLBACKS, WORKFLOW_VERBS, Access, View
from masthead.model.binder import Binder
from masthead.model.conditions import FieldTest
from masthead.model.error_context import error_context
from masthead.model.fields import Field
from masthead.rules.operands import Variable
from masthead.rules.parser import as_rule
from masthead.rules.traversal import conjuncts
from masthead.rules.tree import ALWAYS, Call, Op, Rule, RuleForm

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection

_RULES_WITHOUT_DOCUMENT = (
    "read",
    "read_history",
    "read_deleted",
    "read_drafts",
    "serve",
    "introspect",
)


@dataclass(frozen=True)
class BoundRule:
    """A rule in two forms: as it was declared, and bound to a collection."""

    source: Rule
    """Used by explanations and by `masthead check`."""
    bound: Rule


@dataclass(frozen=True)
class BoundView:
    """A view with its fields looked up and its read rule bound."""

    declared: View
    fields: dict[str, Field]
    ability: str
    read: BoundRule | None


class CollectionRules:
    """Every rule of one collection. The constructor raises `DeclarationError` for a bad rule.

    Rules can refer to other collections, so the catalog must already contain all of them.
    """

    def __init__(self, collection: "BoundCollection", defaults: Access) -> None:
        self._collection = collection
        declared = collection.declared
        self.access = dict(self._bind_access_rules(defaults))
        """The `Access` rules by name, including those from the project's `default_access`."""
        self.views = {view.name: self._bind_view(view) for view in declared.views}
        self.before_read = [
            self._bind("hooks.before_read", Call(hook, may_return_none=True))
            for hook in collection.hooks.named("before_read")
        ]
        self.firewall = (
            None if declared.firewall is None else self._bind("firewall", declared.firewall)
        )
        self.firewall_defaults = dict(self._firewall_defaults())
        """The fields that the firewall ties to the caller, with the variable for each."""
        self.field_rules = {
            (field.path, action): self._bind(f"{field.path}.{action}", form, action != "read")
            for field in collection.own_fields
            for action in ("read", "create", "update")
            if (form := getattr(field, action)) is not None
        }
        """By the field's path and `"read"`, `"create"` or `"update"`."""
        self.unmasked = {
            field.path: self._bind(f"{field.path}.mask", field.mask.unless)
            for field in collection.own_fields
            if field.mask
        }
        """The `unless` rule of each mask, by the field's path."""
        self.skips_hook = {
            hook: self._bind("hooks.after_read", hook.unless) for hook in collection.after_read
        }
        """The `unless` rule of each `after_read` hook."""

    def _bind(self, place: str, form: RuleForm, has_document: bool = False) -> BoundRule:
        with error_context(f"{self._collection.name}, {place}"):
            source = as_rule(form)
            return BoundRule(source, Binder(self._collection, has_document).bind(source))

    def _bind_access_rules(self, defaults: Access) -> Iterator[tuple[str, BoundRule]]:
        own = self._collection.declared.access
        for name in (option.name for option in dataclass_fields(Access)):
            place, form = f"access.{name}", getattr(own, name)
            inherits = name not in FALLBACKS or getattr(own, FALLBACKS[name]) is None
            applies = self._collection.workflow or name not in (*WORKFLOW_VERBS, "transition")
            if form is None and inherits and applies:
                place, form = f"default_access.{name}", getattr(defaults, name)
            if form is not None:
                yield name, self._bind_access(place, form, name not in _RULES_WITHOUT_DOCUMENT)

    def _bind_access(self, place: str, form: RuleForm, has_document: bool) -> BoundRule:
        rule = self._bind(place, form, has_document)
        if rule.source is ALWAYS:
            raise DeclarationError(
                f"{self._collection.name}, {place}: True does not say who is allowed. "
                "Write PUBLIC for anyone, or AUTHENTICATED for anyone signed in."
            )
        return rule

    def _bind_view(self, view: View) -> BoundView:
        collection, place = self._collection, f"view {view.name}"
        with error_context(f"{collection.name}, {place}"):
            shown = [*system_fields.IN_EVERY_VIEW, *map(collection.field, view.fields)]
        read = None if view.read is None else self._bind_access(place, view.read, False)
        fields = {field.name: field for field in shown}
        return BoundView(view, fields, collection.view_ability(view), read)

    def _firewall_defaults(self) -> Iterator[tuple[str, Variable]]:
        for condition in conjuncts(self.firewall.bound) if self.firewall else ():
            match condition:
                case FieldTest(field, op, Variable() as variable):
                    is_writable = field.path in self._collection.writable
                    if is_writable and op is (Op.CONTAINS if field.is_list else Op.EQ):
                        yield field.name, variable
