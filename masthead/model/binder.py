"""Binds a parsed rule to a collection: names become fields, and values get the field's type."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, suggest
from masthead.model import system_fields
from masthead.model.conditions import BoundCall, Exists, FieldTest, Value
from masthead.model.fields import Backlinks, Date, DateTime, Decimal, Field, Group, Json, Relation
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import Id, parse_id
from masthead.model.fields.structures import Structure
from masthead.model.polymorphic_rules import PolymorphicBinder, narrowed_to_match
from masthead.rules.operands import NOW, Variable
from masthead.rules.roles import expand_role
from masthead.rules.traversal import transform
from masthead.rules.tree import (
    ALWAYS,
    NO_ROWS,
    Call,
    Can,
    Compare,
    CompareVariable,
    Constant,
    HasRole,
    Not,
    Op,
    Or,
    Related,
    Rule,
    Via,
    any_of,
)

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection

POSITIVE_OF = {Op.NE: Op.EQ, Op.NOT_IN: Op.IN}
_LISTS = (list, tuple, set, frozenset)
_ONLY_IN_FILTERS = "A filter can look inside JSON, but a rule cannot."


@dataclass(frozen=True)
class Binder:
    """Checks a parsed rule against a collection, and turns it into the nodes of `conditions.py`.

    Callers' filters have a subclass, in `services/access/filter_binder.py`.
    """

    collection: "BoundCollection"
    has_document: bool = False
    """Whether `fn(ctx, doc)` can run. A read has no document until SQL has found it."""
    group: Structure | None = None
    """The group, block or list whose fields the rule names."""

    def field(self, name: str) -> Field:
        if self.group is None:
            return self.collection.field(name)
        if name not in self.group.children:
            fix = suggest(name, self.group.children)
            raise DeclarationError(f"{self.group.path} has no field {name!r}.{fix}")
        return self.group.children[name]

    def bind(self, rule: Rule) -> Rule:
        """Return the bound rule, or raise `DeclarationError` if it does not fit."""
        return transform(rule, self._bind_leaf)

    def _bind_leaf(self, rule: Rule) -> Rule:
        match rule:
            case Compare(name, op, value):
                return self.compare(self.field(name), op, value)
            case Related(name):
                return self.related(self.field(name), rule)
            case Constant():
                return rule
        return self.bind_privileged(rule)

    def bind_privileged(self, rule: Rule) -> Rule:
        """Bind a node that is allowed in rules, but not in a caller's filter."""
        catalog = self.collection.catalog
        match rule:
            case Via():
                return self._via(rule)
            case Call():
                if rule.takes_document and not self.has_document:
                    raise DeclarationError(
                        f"{rule.name}(ctx, doc) can only be a write rule. "
                        "Accept only ctx, and return a condition on F."
                    )
                return BoundCall(rule, self.collection)
            case HasRole(role):
                expand_role(role, catalog.role_hierarchy)
            case Can(ability):
                catalog.abilities.assert_registered(ability)
            case CompareVariable(variable, _, None):
                raise _null_comparison_error(repr(variable))
        return rule

    def operand(self, field: Field, op: Op, value: Any) -> Value | Variable | None:
        """Parse the value that `field` is compared with. `None` means that no row matches."""
        if value is NOW and not isinstance(field, Date | DateTime):
            raise DeclarationError(
                f"{field.name} is not a date, so it cannot be compared with NOW."
            )
        if isinstance(value, Variable):
            return value
        if isinstance(value, Rule):
            raise DeclarationError(f"{field.name} is compared with a rule. Add parentheses.")
        try:
            return parse_operand(field, op, value)
        except ValueError as problem:
            raise DeclarationError(f"The value for {field.name} {problem}.") from None

    def exists(
        self,
        target: "BoundCollection",
        links: list[tuple[Field, Field]],
        where: Rule,
        through: Field | None,
    ) -> Rule:
        """Build a lookup in `target`, limited to the same tenant if `target` has tenants."""
        if target.tenant_scoped:
            if not self.collection.tenant_scoped:
                raise DeclarationError(
                    f"{self.collection.name} has no tenant, so its rules cannot look into the "
                    f"tenant-scoped {target.name}. Give both the same tenant_scoped=."
                )
            links.append((system_fields.TENANT, system_fields.TENANT))
        return Exists(target, tuple(links), where, through)

    def operators(self, field: Field) -> frozenset[Op]:
        return field.operators

    def compare(self, field: Field, op: Op, value: Any) -> Rule:
        """Bind the comparison of a field with a value or a variable."""
        if op not in self.operators(field):
            known = ", ".join(sorted(self.operators(field)))
            fix = f"It supports {known}." if known else "It supports no conditions."
            if op in field.filter_operators:
                fix += f" {_ONLY_IN_FILTERS}"
            raise DeclarationError(f"{field.name} cannot be compared with {op}. {fix}")
        if value is None:
            raise _null_comparison_error(field.name)
        if op in POSITIVE_OF:
            return Not(self.compare(field, POSITIVE_OF[op], value))
        if op is Op.IS_NULL:
            if not isinstance(value, bool):
                raise DeclarationError(f"{op} on {field.name} requires true or false.")
            return self.test(field, op, None) if value else Not(self.test(field, op, None))
        if (
            op is Op.IN
            and isinstance(value, _LISTS)
            and any(isinstance(v, Variable) for v in value)
        ):
            one = Op.CONTAINS if field.is_list else Op.EQ
            return Or(tuple(self.compare(field, one, item) for item in value))
        if isinstance(field, Relation) and field.is_polymorphic:
            self.assert_may_ignore_collection(field)
            return self._compare_in_each_target(field, op, value)
        operand = self.operand(field, op, value)
        return NO_ROWS if operand is None else self.test(field, op, operand)

    def assert_may_ignore_collection(self, field: Relation) -> None:
        """A caller can choose a document's id, so a rule must not trust an id by itself."""
        raise DeclarationError(
            f"{field.name} can point at several collections, which may use the same id. "
            f"In a rule, name the collection, as in {field.name}.{field.targets[0]}."
        )

    def _compare_in_each_target(self, field: Relation, op: Op, value: Any) -> Rule:
        """An id matches in every collection, unless it names its own."""
        if op is Op.IN and not isinstance(value, _LISTS):
            raise DeclarationError(f"The value for {field.name} must be a list.")
        located = [field.locate(each) for each in (value if op is Op.IN else [value])]
        tests = [
            self.compare(narrowed, op, ids if op is Op.IN else ids[0])
            for name, narrowed in field.by_target.items()
            if (ids := [id for collection, id in located if collection in ("", name)])
        ]
        return any_of(NO_ROWS, *tests)

    def test(self, field: Field, op: Op, operand: Value | Variable | None) -> Rule:
        """Build the node that compares a field with a parsed operand."""
        return FieldTest(field, op, operand)

    def related(self, field: Field, rule: Related) -> Rule:
        """Bind a condition on what a field leads to."""
        if isinstance(field, Group) and rule.quantifier == "one":
            return replace(self, group=field).bind(rule.where)
        if field.is_list and (field.parent or field.name in self.collection.structures):
            raise DeclarationError(
                f"{field.path} is a list inside JSON, so it supports no conditions in a rule. "
                "Copy what the rule needs to a field of its own."
            )
        if isinstance(field, Json):
            raise DeclarationError(f"{field.name} is not a relation. {_ONLY_IN_FILTERS}")
        return self.through_relation(field, rule)

    def through_relation(self, field: Field, rule: Related) -> Rule:
        if not isinstance(field, Relation | Backlinks):
            raise DeclarationError(f"{field.name} is not a relation. Compare it with an operator.")
        if isinstance(field, Relation) and field.is_polymorphic:
            return PolymorphicBinder(self, field).bind(rule)
        target = self.collection.target_of(field)
        inner = replace(self, collection=target, has_document=False, group=None)
        return inner.quantify(field, rule, partial(self.follow, field))

    def quantify(self, field: Field, rule: Related, some: Callable[[Rule], Rule]) -> Rule:
        """Bind `rule.where`, and express `every` and `none` by the condition that `some` builds."""
        if field.is_list and rule.quantifier == "one":
            raise DeclarationError(f"{field.name} is a list. Use some, every or none.")
        where = self.bind(rule.where)
        found = some(Not(where) if rule.quantifier == "every" else where)
        return Not(found) if rule.quantifier in ("every", "none") else found

    def follow(self, field: Relation | Backlinks, where: Rule = ALWAYS) -> Rule:
        """Build the condition that some document linked by `field` meets `where`."""
        if isinstance(field, Relation) and field.is_polymorphic:
            return Or(tuple(self.follow(each, where) for each in field.by_target.values()))
        target = self.collection.target_of(field)
        link: tuple[Field, Field] = (system_fields.ID, field)
        if isinstance(field, Backlinks):
            link = (self.collection.relation_behind(field), system_fields.ID)
        through = field.declared if isinstance(field, Relation) else field
        return self.exists(target, [link], where, through)

    def _via(self, via: Via) -> Rule:
        collections = self.collection.catalog.collections
        if via.collection not in collections:
            fix = suggest(via.collection, collections)
            raise DeclarationError(f"Via names an unknown collection {via.collection!r}.{fix}")
        if not via.match:
            raise DeclarationError('Via needs match={"their field": "our field"}.')
        target = collections[via.collection]
        links = [(target.field(a), self.collection.field(b)) for a, b in via.match.items()]
        for theirs, ours in links:
            if not _comparable(theirs, ours):
                raise DeclarationError(
                    f"Via cannot match {target.name}.{theirs.name} with {ours.name}. "
                    "Use stored fields of the same kind."
                )
        links = [
            (narrowed_to_match(a, b, self.collection), narrowed_to_match(b, a, target))
            for a, b in links
        ]
        return self.exists(target, links, Binder(target).bind(via.where), None)


def parse_operand(field: Field, op: Op, value: Any) -> Value | None:
    """Convert a value to the type of the field that it is compared with, or raise `ValueError`.

    An id that is not a valid UUID matches nothing. It gives `None`, or is left out of a list.
    """
    if op is Op.IN and not isinstance(value, _LISTS):
        raise ValueError("must be a list")
    parse, parsed = _ITEM_PARSERS[field], []
    for item in value if op is Op.IN else (value,):
        if item is None:
            raise ValueError("must not be null")
        if (item := parse(field, item)) is not None:
            parsed.append(item)
    if op is Op.IN:
        return Value(parsed)
    return Value(parsed[0]) if parsed else None


def _parse_decimal(field: Field, value: Any) -> Any:
    # Expressions and stored policies can write 9.5 only as a float.
    return field.parse_item(repr(value) if isinstance(value, float) else value)


_ITEM_PARSERS = FieldDispatch[Callable[[Field, Any], Any]](
    {
        Field: lambda field, value: field.parse_item(value),
        Id: lambda field, value: parse_id(value),
        Decimal: _parse_decimal,
    }
)


def _comparable(theirs: Field, ours: Field) -> bool:
    """Whether `Via` can match these two fields."""
    both = (theirs, ours)
    if not all(field.is_stored and Op.IN in field.operators for field in both):
        return False
    textual = all(field.is_text or hasattr(field, "options") for field in both)
    return textual or all(isinstance(field, Id) for field in both) or type(theirs) is type(ours)


def _null_comparison_error(name: str) -> DeclarationError:
    return DeclarationError(
        f"{name} is compared with null. Use isNull, $isnull or .is_null() instead."
    )
