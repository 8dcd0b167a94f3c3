"""Binds a parsed rule to a collection: names become fields, and values get the field's type."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, suggest
from masthead.model import system_fields
from masthead.model.conditions import BoundCall, Exists, FieldTest, Value
from masthead.model.fields import Backlinks, Date, DateTime, Decimal, Field, Group, Relation
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import Id, parse_id
from masthead.rules.operands import NOW, Variable
from masthead.rules.roles import roles_meant_by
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
)

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection

POSITIVE_OF = {Op.NE: Op.EQ, Op.NOT_IN: Op.IN}
_LISTS = (list, tuple, set, frozenset)


@dataclass(frozen=True)
class Binder:
    collection: "BoundCollection"
    has_document: bool = False
    """Whether `fn(ctx, doc)` can run. A read has no document until SQL has picked it."""
    group: Group | None = None
    """The group whose fields the rule names."""

    def field(self, name: str) -> Field:
        if self.group is None:
            return self.collection.field(name)
        if name not in self.group.children:
            fix = suggest(name, self.group.children)
            raise DeclarationError(f"{self.group.path} has no field {name!r}.{fix}")
        return self.group.children[name]

    def bind(self, rule: Rule) -> Rule:
        return transform(rule, self._bind_leaf)

    def _bind_leaf(self, rule: Rule) -> Rule:
        match rule:
            case Compare(name, op, value):
                return self._compare(self.field(name), op, value)
            case Related(name):
                return self._related(self.field(name), rule)
            case Constant():
                return rule
        return self.bind_privileged(rule)

    def bind_privileged(self, rule: Rule) -> Rule:
        """The nodes that only a rule may have, and a caller's filter may not."""
        catalog = self.collection.catalog
        match rule:
            case Via():
                return self._via(rule)
            case Call():
                if rule.takes_document and not self.has_document:
                    raise DeclarationError(
                        f"{rule.name}(ctx, doc) can only be a write rule. "
                        "Take ctx alone, and return a condition on F."
                    )
                return BoundCall(rule, self.collection)
            case HasRole(role):
                roles_meant_by(role, catalog.role_hierarchy)
            case Can(ability):
                catalog.abilities.assert_registered(ability)
            case CompareVariable(variable, _, None):
                raise _null_comparison(repr(variable))
        return rule

    def operand(self, field: Field, op: Op, value: Any) -> Value | Variable | None:
        """`None` for a value that no row can equal."""
        if value is NOW and not isinstance(field, Date | DateTime):
            raise DeclarationError(f"{field.name} holds no date. Compare it with something else.")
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
        if target.tenant_scoped:
            if not self.collection.tenant_scoped:
                raise DeclarationError(
                    f"{self.collection.name} has no tenant, so its rules cannot look into the "
                    f"tenant-scoped {target.name}. Give both the same tenant_scoped=."
                )
            links.append((system_fields.TENANT, system_fields.TENANT))
        return Exists(target, tuple(links), where, through)

    def _compare(self, field: Field, op: Op, value: Any) -> Rule:
        if op not in field.operators:
            known = ", ".join(sorted(field.operators))
            fix = f"It takes {known}." if known else "It takes no conditions."
            raise DeclarationError(f"{field.name} cannot be compared with {op}. {fix}")
        if value is None:
            raise _null_comparison(field.name)
        if op in POSITIVE_OF:
            return Not(self._compare(field, POSITIVE_OF[op], value))
        if op is Op.IS_NULL:
            if not isinstance(value, bool):
                raise DeclarationError(f"{op} on {field.name} takes true or false.")
            return self.test(field, op, None) if value else Not(self.test(field, op, None))
        if (
            op is Op.IN
            and isinstance(value, _LISTS)
            and any(isinstance(v, Variable) for v in value)
        ):
            one = Op.CONTAINS if field.is_list else Op.EQ
            return Or(tuple(self._compare(field, one, item) for item in value))
        operand = self.operand(field, op, value)
        return NO_ROWS if operand is None else self.test(field, op, operand)

    def test(self, field: Field, op: Op, operand: Value | Variable | None) -> Rule:
        return FieldTest(field, op, operand)

    def _related(self, field: Field, rule: Related) -> Rule:
        if isinstance(field, Group) and rule.quantifier == "one":
            return replace(self, group=field).bind(rule.where)
        if field.is_list and (field.parent or field.name in self.collection.structures):
            raise DeclarationError(
                f"{field.path} is a list inside JSON, which takes no conditions."
            )
        if not isinstance(field, Relation | Backlinks):
            raise DeclarationError(f"{field.name} is no relation. Compare it with an operator.")
        if field.is_list and rule.quantifier == "one":
            raise DeclarationError(f"{field.name} is a list. Use some, every or none.")
        target = self.collection.target_of(field)
        where = replace(self, collection=target, has_document=False, group=None).bind(rule.where)
        found = self.follow(field, Not(where) if rule.quantifier == "every" else where)
        return Not(found) if rule.quantifier in ("every", "none") else found

    def follow(self, field: Relation | Backlinks, where: Rule = ALWAYS) -> Rule:
        target = self.collection.target_of(field)
        link: tuple[Field, Field] = (system_fields.ID, field)
        if isinstance(field, Backlinks):
            link = (target.field(field.via), system_fields.ID)
        return self.exists(target, [link], where, field)

    def _via(self, via: Via) -> Rule:
        collections = self.collection.catalog.collections
        if via.collection not in collections:
            fix = suggest(via.collection, collections)
            raise DeclarationError(f"Via names no collection: {via.collection!r}.{fix}")
        if not via.match:
            raise DeclarationError('Via needs match={"their field": "our field"}.')
        target = collections[via.collection]
        links = [(target.field(a), self.collection.field(b)) for a, b in via.match.items()]
        for theirs, ours in links:
            if not _comparable(theirs, ours):
                raise DeclarationError(
                    f"Via cannot match {target.name}.{theirs.name} with {ours.name}. "
                    "Pick stored fields of one kind."
                )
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
    both = (theirs, ours)
    if not all(field.is_stored and Op.IN in field.operators for field in both):
        return False
    textual = all(field.is_text or hasattr(field, "options") for field in both)
    return textual or all(isinstance(field, Id) for field in both) or type(theirs) is type(ours)


def _null_comparison(name: str) -> DeclarationError:
    return DeclarationError(
        f"{name} is compared with null. Ask with isNull, $isnull or .is_null() instead."
    )
