"""A collection checked against its project, with its rules bound. The rest runs on this."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from dataclasses import fields as dataclass_fields
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, ValidationError, suggest
from masthead.model import system_fields
from masthead.model.access import FALLBACKS, NOT_ON_GLOBALS, WORKFLOW_VERBS, Access, Verb, View
from masthead.model.binding import Binder
from masthead.model.collection import Collection, Global
from masthead.model.conditions import FieldTest
from masthead.model.fields import Backlinks, Field, File, Relation, Text
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.structures import Structure, walk_fields
from masthead.model.hooks import AfterRead
from masthead.model.naming import singular_of
from masthead.model.workflow import Workflow
from masthead.rules.operands import Variable
from masthead.rules.parse import as_rule
from masthead.rules.tree import ALWAYS, And, Call, Op, Rule, RuleForm

if TYPE_CHECKING:
    from masthead.model.catalog import Catalog

_RULES_WITHOUT_DOCUMENT = (
    "read",
    "read_history",
    "read_deleted",
    "read_drafts",
    "serve",
    "introspect",
)


@contextmanager
def error_context(place: str) -> Iterator[None]:
    """Puts `place` before the message of a `DeclarationError`."""
    try:
        yield
    except DeclarationError as error:
        raise DeclarationError(f"{place}: {error}") from None


@dataclass(frozen=True)
class BoundRule:
    source: Rule
    """As it was declared, for explanations and checks."""
    bound: Rule


@dataclass(frozen=True)
class BoundView:
    declared: View
    fields: dict[str, Field]
    ability: str
    read: BoundRule | None


class BoundCollection:
    def __init__(self, declared: Collection, catalog: "Catalog") -> None:
        self.declared = declared
        self.catalog = catalog
        self.name = declared.name
        self.is_global = isinstance(declared, Global)
        self.singular = self.name if self.is_global else declared.singular or singular_of(self.name)
        self.workflow = declared.workflow
        self.tenant_scoped = declared.tenant_scoped
        self.hooks = declared.hooks
        absent = [
            *(() if self.workflow else WORKFLOW_VERBS),
            *(NOT_ON_GLOBALS if self.is_global else ()),
        ]
        self.verbs = [verb for verb in Verb if verb not in absent]

        self.system_fields: list[Field] = [*system_fields.ON_EVERY_DOCUMENT]
        if declared.tenant_scoped:
            self.system_fields.append(system_fields.TENANT)
        if declared.workflow:
            self.system_fields.append(system_fields.status_field(declared.workflow))
        own = [system_fields.PATH, *declared.fields] if declared.path_from else declared.fields
        self.fields = {field.name: field for field in (*self.system_fields, *own)}
        self.stored = {name: field for name, field in self.fields.items() if field.is_stored}
        self.writable = {field.name: field for field in own if field.is_stored}
        self.after_read = [
            hook if isinstance(hook, AfterRead) else AfterRead(hook)
            for hook in self.hooks.named("after_read")
        ]
        changed = {name for hook in self.after_read for name in hook.changes}
        self.own_fields = list(walk_fields({field.name: field for field in declared.fields}))
        """The declared fields, and all that are inside them."""
        self.is_translated = any(field.localized for field in self.own_fields)
        self.hideable = [
            field
            for field in self.own_fields
            if field.read is not None or field.mask or field.path in changed
        ]
        """Those that a rule, a mask or a hook can keep from a caller."""
        self.structures = {
            n: field for n, field in self.stored.items() if isinstance(field, Structure)
        }
        self.packed = [f for f in self.stored.values() if f.localized or f.name in self.structures]
        self.holding_files = {
            field.lineage[0].name: field.lineage[0]
            for field in self.own_fields
            if isinstance(field, File)
        }
        """The collection's own fields that are files, or have some inside."""
        self.searchable: list[Field] = [
            field for field in self.own_fields if isinstance(field, Text)
        ]
        first_text = next((field for field in declared.fields if type(field) is Text), None)
        self.title_field = self.fields.get(declared.path_from or "", first_text)

    def __repr__(self) -> str:
        return f"<collection {self.name}>"

    def field(self, name: str) -> Field:
        if name not in self.fields:
            raise DeclarationError(
                f"{self.name} has no field {name!r}.{suggest(name, self.fields)}"
            )
        return self.fields[name]

    def verb(self, name: str) -> Verb:
        """The verb that a caller names, as `changeStatus` or `change_status`."""
        for verb in self.verbs:
            if name in (verb.key, verb.value):
                return verb
        raise ValidationError({"verb": f"must be one of {', '.join(v.key for v in self.verbs)}"})

    def assert_has_workflow(self) -> Workflow:
        if self.workflow is None:
            raise ValidationError({"status": f"{self.name} have no workflow"})
        return self.workflow

    def target_of(self, field: Relation | Backlinks) -> "BoundCollection":
        return self.catalog.collections[field.to]

    def ability(self, verb: Verb) -> str:
        return f"{'globals' if self.is_global else 'collections'}.{self.name}.{verb.key}"

    def view_ability(self, view: View) -> str:
        return f"collections.{self.name}.views.{view.name}"

    def rule(self, name: str) -> BoundRule | None:
        """The `Access` rule of that name, or the one that it falls back to."""
        return self.rules.get(name) or self.rules.get(FALLBACKS.get(name, name))

    def can_hide(self, field: Field) -> bool:
        return any(step in self.hideable for step in field.lineage)

    def locale_chains(self, fields: Iterable[Field]) -> list[tuple[str, ...]]:
        """Each way in which locales can be asked for, if that makes a difference to `fields`."""
        if any(field.varies_by_locale for field in fields):
            return [self.catalog.locale_chain(locale) for locale in self.catalog.locales]
        return [()]

    def unpack(self, row: dict[str, Any], locale: str | None) -> None:
        """Turn the row's JSON columns into values: typed, and in one locale or in all."""
        for field in self.packed:
            if field.name in row:
                chain = (
                    (ALL_LOCALES, *self.catalog.locales)
                    if locale == ALL_LOCALES
                    else self.catalog.locale_chain(locale)
                )
                row[field.name] = field.load(row[field.name], chain)

    def document_of(self, row: Mapping[str, Any], locale: str | None) -> dict[str, Any]:
        """A stored row's fields, for a user's function to do with as it likes."""
        document = {name: copy_json(row[name]) for name in self.stored if name in row}
        self.unpack(document, locale)
        return document

    def bind_rules(self, defaults: Access) -> None:
        """Runs once every collection has its fields, since rules reach into other collections."""
        declared = self.declared
        self.rules: dict[str, BoundRule] = {}
        for name in (option.name for option in dataclass_fields(Access)):
            place, form = f"access.{name}", getattr(declared.access, name)
            inherits = name not in FALLBACKS or getattr(declared.access, FALLBACKS[name]) is None
            applies = self.workflow or name not in (*WORKFLOW_VERBS, "transition")
            if form is None and inherits and applies:
                place, form = f"default_access.{name}", getattr(defaults, name)
            if form is not None:
                self.rules[name] = self._bind_access(
                    place, form, name not in _RULES_WITHOUT_DOCUMENT
                )
        self.views = {view.name: self._bind_view(view) for view in declared.views}
        self.before_read = [
            self._bind("hooks.before_read", Call(hook, may_return_none=True))
            for hook in self.hooks.named("before_read")
        ]
        self.firewall = (
            None if declared.firewall is None else self._bind("firewall", declared.firewall)
        )
        self.firewall_defaults = dict(_stamps(self.firewall.bound, self)) if self.firewall else {}
        """The fields that the firewall ties to the caller, with the variable for each."""

        self.field_rules = {
            (field.path, action): self._bind(f"{field.path}.{action}", form, action != "read")
            for field in self.own_fields
            for action in ("read", "create", "update")
            if (form := getattr(field, action)) is not None
        }
        self.unmasked = {
            field.path: self._bind(f"{field.path}.mask", field.mask.unless)
            for field in self.own_fields
            if field.mask
        }
        self.skips_hook = {
            hook: self._bind("hooks.after_read", hook.unless) for hook in self.after_read
        }

    def _bind(self, place: str, form: RuleForm, has_document: bool = False) -> BoundRule:
        with error_context(f"{self.name}, {place}"):
            source = as_rule(form)
            return BoundRule(source, Binder(self, has_document).bind(source))

    def _bind_access(self, place: str, form: RuleForm, has_document: bool) -> BoundRule:
        rule = self._bind(place, form, has_document)
        if rule.source is ALWAYS:
            raise DeclarationError(
                f"{self.name}, {place}: True does not say for whom. "
                "Write PUBLIC for anyone, or AUTHENTICATED for anyone signed in."
            )
        return rule

    def _bind_view(self, view: View) -> BoundView:
        place = f"view {view.name}"
        with error_context(f"{self.name}, {place}"):
            shown = [*system_fields.IN_EVERY_VIEW, *map(self.field, view.fields)]
        read = None if view.read is None else self._bind_access(place, view.read, False)
        return BoundView(
            view, {field.name: field for field in shown}, self.view_ability(view), read
        )


def copy_json(value: Any) -> Any:
    return deepcopy(value) if isinstance(value, list | dict) else value


def _stamps(rule: Rule, collection: BoundCollection) -> Iterator[tuple[str, Variable]]:
    match rule:
        case And(parts):
            for part in parts:
                yield from _stamps(part, collection)
        case FieldTest(field, op, Variable() as variable) if field.path in collection.writable:
            if op is (Op.CONTAINS if field.is_list else Op.EQ):
                yield field.name, variable
