"""The filters of a document list, stored in its URL as `field`, `op` and `value`."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, tzinfo
from typing import Any

from starlette.datastructures import QueryParams

from masthead.errors import ValidationError
from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.rules.tree import Op
from masthead.web.console.local_times import periods_of, zone_of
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
_LABELS_FOR_DATES = {"gte": "is on or after", "lte": "is on or before"}


def operators_of(field: Field) -> dict[str, str]:
    """The operators that the field supports, each with its label."""
    allowed = field.operators - ({Op.GTE, Op.LTE} if field.is_text else set())
    labels = _LABELS_FOR_DATES if isinstance(field, fields.Date | fields.DateTime) else {}
    return {key: labels.get(key, label) for key, (op, label) in _OPERATORS.items() if op in allowed}


@dataclass(frozen=True)
class ListFilter:
    """One condition on a list, such as "rank is at least 3"."""

    field: Field
    op: str
    value: str
    zone: tzinfo = UTC

    @property
    def label(self) -> str:
        return operators_of(self.field)[self.op]

    @property
    def needs_value(self) -> bool:
        return self.op not in ("empty", "filled")

    @property
    def is_about_time(self) -> bool:
        return self.needs_value and isinstance(self.field, fields.DateTime)

    @property
    def is_about_id(self) -> bool:
        return isinstance(self.field, fields.Relation | fields.User)

    def as_mapping(self) -> dict[str, Any]:
        if not self.needs_value:
            return {self.field.name: {"$isnull": self.op == "empty"}}
        try:
            if self.is_about_time:
                return self._compare_periods()
            value = self.field.parse_item(widget_of(self.field).parse(self.value))
        except ValueError as problem:
            raise ValidationError({self.field.name: str(problem)}) from None
        return {self.field.name: {f"${self.op}": value}}

    def _compare_periods(self) -> dict[str, Any]:
        """A stored time is more exact than what a row shows, so it is compared with a range."""
        name, periods = self.field.name, periods_of(self.value, self.zone)
        within = {"$or": [{name: {"$gte": it.start, "$lt": it.end}} for it in periods]}
        by_operator: dict[str, dict[str, Any]] = {
            "eq": within,
            "ne": {"$not": within},
            "gte": {name: {"$gte": periods[0].start}},
            "lte": {name: {"$lt": periods[-1].end}},
        }
        return by_operator[self.op]


def filterable_fields(
    collection: BoundCollection, visible: Iterable[Field], in_trash: bool
) -> dict[str, Field]:
    """The visible fields that the filter menu offers, with the collection's own ones first."""
    offered = {*collection.writable, "created_at", "updated_at", "created_by"}
    if in_trash:
        offered |= {"deleted_at", "deleted_by"}
    candidates = [field for field in visible if field.name in offered and operators_of(field)]
    candidates.sort(key=lambda field: field not in collection.own_fields)
    return {field.name: field for field in candidates if not isinstance(field, fields.Json)}


def parse_filters(query: QueryParams, known: dict[str, Field]) -> list[ListFilter]:
    """Reads filters from the URL. Skips those with an unknown field or a missing value."""
    rows = zip(*map(query.getlist, ("field", "op", "value")), strict=False)
    found = [
        ListFilter(known[name], op, value, zone_of(query))
        for name, op, value in rows
        if name in known and op in operators_of(known[name])
    ]
    return [each for each in found if each.value or not each.needs_value]


def as_query(filters: Iterable[ListFilter]) -> dict[str, list[str]]:
    rows = [(each.field.name, each.op, each.value) for each in filters]
    return {name: [row[n] for row in rows] for n, name in enumerate(("field", "op", "value"))}
