"""The GraphQL type of each plain kind of field, and the input that filters it."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, get_args

import strawberry

from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import Id
from masthead.model.naming import enum_name, pascal_case
from masthead.rules.tree import Op
from masthead.schema.scalars import JSON
from masthead.schema.type_factory import Types, fields_of, input_field

_SCALARS = FieldDispatch[tuple[str, Any]]({
    fields.Text: ("String", str),
    fields.Integer: ("Int", int),
    fields.Float: ("Float", float),
    fields.Decimal: ("Decimal", Decimal),
    fields.Boolean: ("Boolean", bool),
    fields.Date: ("Date", date),
    fields.DateTime: ("DateTime", datetime),
    fields.Json: ("JSON", JSON),
    fields.File: ("StoredFile", strawberry.ID),
    Id: ("ID", strawberry.ID),
})  # fmt: skip
_OPERATORS = {
    Op.EQ: ("eq", "Equals this."),
    Op.NE: ("ne", "Does not equal this. Null does not, either."),
    Op.IN: ("in", "Is one of these. A list matches if any of its members is."),
    Op.NOT_IN: ("notIn", "The opposite of `in`."),
    Op.GT: ("gt", "Is above this."),
    Op.GTE: ("gte", "Is this or above."),
    Op.LT: ("lt", "Is below this."),
    Op.LTE: ("lte", "Is this or below."),
    Op.CONTAINS: ("contains", "A text has this in it, in any letter case. A list has this member."),
    Op.STARTS_WITH: ("startsWith", "Starts with this, in any letter case."),
    Op.IS_NULL: ("isNull", "Has no value, or is an empty list."),
}
SCALAR_NAMES = [name for name, _ in _SCALARS.values()]


class ScalarTypeBuilder:
    def __init__(self, types: Types) -> None:
        self._types = types
        self._made: dict[Any, Any] = {}

    def type_of(self, collection: BoundCollection, field: Field) -> Any:
        """Without the mark of being optional."""
        if isinstance(field, fields.Computed):
            return _computed_type(field.type)
        _, item = self._item(collection, field)
        return list[item] if field.is_list else item  # type: ignore[valid-type]

    def filter_of(self, collection: BoundCollection, field: Field) -> Any:
        item_name, item = self._item(collection, field)
        name = f"{item_name}{'List' if field.is_list else ''}Filter"
        if name not in self._made:
            kind = self._types.input(
                name, "a filter", "Conditions on one field, which must all hold."
            )
            for op, (op_name, description) in _OPERATORS.items():
                if op in field.operators:
                    operand = list[item] if op in (Op.IN, Op.NOT_IN) else item  # type: ignore[valid-type]
                    operand = bool if op is Op.IS_NULL else operand
                    fields_of(kind).append(
                        input_field(op.value, optional(operand), description, op_name)
                    )
            self._made[name] = kind
        return self._made[name]

    def _item(self, collection: BoundCollection, field: Field) -> tuple[str, Any]:
        if not isinstance(field, fields.Select):
            return _SCALARS[field]
        suffix = "" if field in collection.system_fields else "Option"
        name = pascal_case(f"{collection.singular}_{field.path.replace('.', '_')}") + suffix
        if (collection, field) not in self._made:
            place = f"{collection.name}.{field.path}"
            values = {enum_name(option): option for option in field.options}
            self._made[collection, field] = self._types.enum(
                name, place, f"A value of {place}.", values
            )
        return name, self._made[collection, field]


def scalar_of(field: Field) -> Any:
    return _SCALARS[field][1]


def optional(kind: Any) -> Any:
    return kind | None


def _computed_type(declared: Any) -> Any:
    if items := get_args(declared):
        return list[_computed_type(items[0])]  # type: ignore[misc]
    return JSON if declared in (dict, list) else declared
