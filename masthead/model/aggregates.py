"""What a caller can compute over a list of documents, and which fields allow it."""

from collections.abc import Mapping
from enum import StrEnum

from masthead.model import fields
from masthead.model.fields import Field
from masthead.model.fields.dispatch import FieldDispatch


class Function(StrEnum):
    """What is computed from the values of one field."""

    SUM = "sum"
    AVG = "avg"
    MIN = "min"
    MAX = "max"


class Period(StrEnum):
    """The span of time whose dates make one group. A week starts on Monday."""

    HOUR = "hour"
    DAY = "day"
    WEEK = "week"
    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"


_FUNCTIONS = FieldDispatch[tuple[Function, ...]]({
    Field: (),
    fields.Integer: tuple(Function),
    fields.Float: tuple(Function),
    fields.Decimal: tuple(Function),
    fields.Date: (Function.MIN, Function.MAX),
    fields.DateTime: (Function.MIN, Function.MAX),
})  # fmt: skip


def measurable_fields(among: Mapping[str, Field], function: Function) -> dict[str, Field]:
    return {name: field for name, field in among.items() if function in _FUNCTIONS[field]}


def groupable_fields(among: Mapping[str, Field]) -> dict[str, Field]:
    return {name: field for name, field in among.items() if _is_groupable(field)}


def _is_groupable(field: Field) -> bool:
    if isinstance(field, fields.Relation | fields.User):
        return True
    return field.is_sortable and not isinstance(field, fields.RichText)
