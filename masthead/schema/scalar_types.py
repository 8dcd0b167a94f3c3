"""Maps each kind of scalar field to its GraphQL type and its filter input."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, get_args

import strawberry

from masthead.compat.strawberry import fields_of, input_field
from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.enum_names import enum_values
from masthead.model.fields.base import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import Id
from masthead.model.naming import pascal_case
from masthead.rules.tree import Op
from masthead.schema.scalars import JSON
from masthead.schema.type_factory import Annotation, TypeFactory, list_of, optional

_SCALARS = FieldDispatch[tuple[str, Annotation]]({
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
    Op.EQ: ("eq", "Equals this value."),
    Op.NE: ("ne", "Does not equal this value. A null field also matches."),
    Op.IN: ("in", "Is one of these values. A list matches if any of its items does."),
    Op.NOT_IN: ("notIn", "The opposite of `in`."),
    Op.GT: ("gt", "Is greater than this value."),
    Op.GTE: ("gte", "Is greater than or equal to this value."),
    Op.LT: ("lt", "Is less than this value."),
    Op.LTE: ("lte", "Is less than or equal to this value."),
    Op.CONTAINS: ("contains", "Text contains this, ignoring case. A list contains this item."),
    Op.STARTS_WITH: ("startsWith", "Starts with this, ignoring case."),
    Op.IS_NULL: ("isNull", "Has no value, or is an empty list."),
}
_JSON_PATH = "The keys that lead to the value to compare. By default it is the whole value."
SCALAR_NAMES = [name for name, _ in _SCALARS.values()]


class ScalarTypeBuilder:
    """Finds the GraphQL types of scalar fields. Creates each enum and filter input once."""

    def __init__(self, factory: TypeFactory) -> None:
        self._factory = factory
        self._filters: dict[str, type] = {}
        self._enums: dict[tuple[BoundCollection, Field], Annotation] = {}

    def type_of(self, collection: BoundCollection, field: Field) -> Annotation:
        """The field's type as non-null. Wrap it in `optional` where null is allowed."""
        if isinstance(field, fields.Computed):
            return _computed_type(field.type)
        _, item = self._item_type(collection, field)
        return list_of(item) if field.is_list else item

    def item_type_of(self, collection: BoundCollection, field: Field) -> Annotation:
        """Like `type_of`, but for a list it is the type of one member."""
        return self._item_type(collection, field)[1]

    def filter_of(self, collection: BoundCollection, field: Field) -> type:
        item_name, item = self._item_type(collection, field)
        name = f"{item_name}{'List' if field.is_list else ''}Filter"
        if name not in self._filters:
            cls = self._factory.renamable.input(
                name, "a filter", "Conditions on one field. All of them must be true."
            )
            for op, (op_name, description) in _OPERATORS.items():
                if op in field.filter_operators:
                    operand = list_of(item) if op in (Op.IN, Op.NOT_IN) else item
                    operand = bool if op is Op.IS_NULL else operand
                    fields_of(cls).append(
                        input_field(op.value, optional(operand), description, op_name)
                    )
            if isinstance(field, fields.Json):
                fields_of(cls).append(input_field("$path", list[str] | None, _JSON_PATH, "path"))
            self._filters[name] = cls
        return self._filters[name]

    def _item_type(self, collection: BoundCollection, field: Field) -> tuple[str, Annotation]:
        """The name and type of the field's value or, for a list, of one item."""
        if not isinstance(field, fields.Select):
            return _SCALARS[field]
        suffix = "" if field in collection.system_fields else "Option"
        name = pascal_case(f"{collection.singular}_{field.path.replace('.', '_')}") + suffix
        if (collection, field) not in self._enums:
            owner = f"{collection.name}.{field.path}"
            values = enum_values(field.options)
            self._enums[collection, field] = self._factory.enum(
                name, owner, f"A value of {owner}.", values
            )
        return name, self._enums[collection, field]


def scalar_of(field: Field) -> Annotation:
    return _SCALARS[field][1]


def _computed_type(declared: Any) -> Annotation:
    if items := get_args(declared):
        return list_of(_computed_type(items[0]))
    return JSON if declared in (dict, list) else declared
