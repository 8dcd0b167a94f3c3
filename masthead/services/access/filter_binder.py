"""Binds a caller's filter, which can look further into a document than a rule can."""

from dataclasses import replace
from functools import partial
from typing import Any

from masthead.errors import DeclarationError
from masthead.model import system_fields
from masthead.model.binder import POSITIVE_OF, Binder
from masthead.model.bound import BoundCollection
from masthead.model.conditions import Exists, FieldTest, HasItem, JsonTest, Value
from masthead.model.fields import Backlinks, Block, Field, Group, Json, Relation
from masthead.model.fields.scalars import parse_text
from masthead.model.fields.structures import BLOCK_TYPE, Items
from masthead.rules.operands import Variable
from masthead.rules.traversal import transform
from masthead.rules.tree import And, Compare, Constant, Not, Op, Related, Rule

_JSON_OPERANDS: dict[Op, tuple[tuple[type, ...], str]] = {
    **dict.fromkeys((Op.GT, Op.GTE, Op.LT, Op.LTE), ((int, float, str), "a number or text")),
    Op.STARTS_WITH: ((str,), "text"),
    Op.IS_NULL: ((bool,), "true or false"),
}
"""The types that an operator accepts inside JSON, if it does not accept every value."""


class FilterBinder(Binder):
    """Binds a caller's filter, which cannot use variables, roles, `Via` or functions."""

    def bind_privileged(self, rule: Rule) -> Rule:
        raise DeclarationError(
            "Roles, abilities, Via and functions can be used in rules, but not in filters."
        )

    def field(self, name: str) -> Field:
        if isinstance(self.group, Items) and name in self.group.item_keys:
            return self.group.item_keys[name]
        return super().field(name)

    def operators(self, field: Field) -> frozenset[Op]:
        return field.filter_operators

    def compare(self, field: Field, op: Op, value: Any) -> Rule:
        if isinstance(field, Json) and op is not Op.IS_NULL:
            return self._compare_json(field, (), op, value)
        if isinstance(field, Items):
            raise DeclarationError(f"{field.name} is a list. Use some, every or none.")
        return super().compare(field, op, value)

    def assert_may_ignore_collection(self, field: Relation) -> None:
        """A filter grants nothing, so it may look for an id in every collection."""

    def related(self, field: Field, rule: Related) -> Rule:
        if isinstance(field, Json):
            return self._inside_json(field, (), rule)
        if isinstance(field, Items):
            return replace(self, group=field).quantify(field, rule, partial(HasItem, field))
        if isinstance(field, Block) and rule.quantifier == "one":
            is_of_kind = self.compare(self.field(BLOCK_TYPE), Op.EQ, field.name)
            return And((is_of_kind, super().related(field, rule)))
        if isinstance(field, Group) and rule.quantifier == "one":
            return super().related(field, rule)
        return self.through_relation(field, rule)

    def operand(self, field: Field, op: Op, value: Any) -> Value | Variable | None:
        if isinstance(value, Variable):
            raise DeclarationError(f"{value!r} can be used only in rules. Pass the value itself.")
        return super().operand(field, op, value)

    def test(self, field: Field, op: Op, operand: Value | Variable | None) -> Rule:
        """Compare a relation by its target's id, so that a hidden target counts as absent."""
        if not isinstance(field, Relation | Backlinks):
            return super().test(field, op, operand)
        if op is Op.IS_NULL:
            return Not(self.follow(field))
        return self.follow(
            field, FieldTest(system_fields.ID, Op.IN if op is Op.IN else Op.EQ, operand)
        )

    def exists(
        self,
        target: BoundCollection,
        links: list[tuple[Field, Field]],
        where: Rule,
        through: Field | None,
    ) -> Rule:
        return Exists(target, tuple(links), where, through)  # The target's scope checks the tenant.

    def _inside_json(self, field: Json, path: tuple[str, ...], rule: Related) -> Rule:
        if rule.quantifier != "one":
            raise DeclarationError(f"{field.name} is JSON. To look in its lists, use contains.")

        def bind(leaf: Rule) -> Rule:
            match leaf:
                case Compare(key, op, value):
                    return self._compare_json(field, (*path, key), op, value)
                case Related(key):
                    return self._inside_json(field, (*path, key), leaf)
            return leaf if isinstance(leaf, Constant) else self.bind_privileged(leaf)

        return transform(rule.where, bind)

    def _compare_json(self, field: Json, path: tuple[str, ...], op: Op, value: Any) -> Rule:
        if op in POSITIVE_OF:
            return Not(self._compare_json(field, path, POSITIVE_OF[op], value))
        try:
            keys = Value([parse_text(str(key)) for key in path])
        except ValueError as problem:
            raise DeclarationError(f"A key in {field.name} {problem}.") from None
        if op in _JSON_OPERANDS and type(value) not in _JSON_OPERANDS[op][0]:
            raise DeclarationError(f"{op} in {field.name} requires {_JSON_OPERANDS[op][1]}.")
        if op is Op.IS_NULL:
            return JsonTest(field, op, keys) if value else Not(JsonTest(field, op, keys))
        operand = self.operand(field, op, value)
        assert isinstance(operand, Value)
        return JsonTest(field, op, keys, operand)
