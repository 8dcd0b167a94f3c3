"""The filters of a document list, stored in its URL as `field`, `op` and `value`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from starlette.datastructures import QueryParams

from masthead.errors import ValidationError
from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.rules.tree import Op
from masthead.web.console.widgets import widget_of

_OPERATORS = {
    "contains": (Op.CONTAINS, "contains"),
    "eq": (Op.EQ, "is"),
    "ne": (Op.NE, "is not"),
    "gte": (Op.GTE, "is at least"),
    "lte": (Op.LTE, "is at most"),
    "empty": (Op.IS_NULL, "is empty"),
    "filled": (Op.IS_NULL, "is not empty"),
}


def operators_of(field: Field) -> dict[str, str]:
    """The operators that the field supports, each with its label."""
    allowed = field.operators - ({Op.GTE, Op.LTE} if field.is_text else set())
    return {key: label for key, (op, label) in _OPERATORS.items() if op in allowed}


@dataclass(frozen=True)
class ListFilter:
    """One condition on a list, such as "rank is at least 3"."""

    field: Field
    op: str
    value: str

    @property
    def label(self) -> str:
        return _OPERATORS[self.op][1]

    @property
    def needs_value(self) -> bool:
        return self.op not in ("empty", "filled")

    def as_mapping(self) -> dict[str, Any]:
        if not self.needs_value:
            return {self.field.name: {"$isnull": self.op == "empty"}}
        try:
            value = self.field.parse_item(widget_of(self.field).parse(self.value))
        except ValueError as problem:
            raise ValidationError({self.field.name: str(problem)}) from None
        return {self.field.name: {f"${self.op}": value}}


def filterable_fields(collection: BoundCollection, visible: Iterable[Field]) -> dict[str, Field]:
    """The visible fields that the filter menu offers, with the collection's own ones first."""
    offered = {*collection.writable, "created_at", "updated_at", "created_by"}
    candidates = [field for field in visible if field.name in offered and operators_of(field)]
    candidates.sort(key=lambda field: field not in collection.own_fields)
    return {field.name: field for field in candidates if not isinstance(field, fields.Json)}


def parse_filters(query: QueryParams, known: dict[str, Field]) -> list[ListFilter]:
    """Reads filters from the URL. Skips those with an unknown field or a missing value."""
    rows = zip(*map(query.getlist, ("field", "op", "value")), strict=False)
    found = [
        ListFilter(known[name], op, value)
        for name, op, value in rows
        if name in known and op in operators_of(known[name])
    ]
    return [each for each in found if each.value or not each.needs_value]


def as_query(filters: Iterable[ListFilter]) -> dict[str, list[str]]:
    rows = [(each.field.name, each.op, each.value) for each in filters]
    return {name: [row[n] for row in rows] for n, name in enumerate(("field", "op", "value"))}
