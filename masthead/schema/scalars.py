"""Scalars that hand input on as it came, so that a service can name every bad value by its path."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

import strawberry
from strawberry.scalars import JSON as JSON
from strawberry.types.scalar import ScalarDefinition


def _as_it_is(value: Any) -> Any:
    return value


def _scalar(name: str, description: str, serialize: Any) -> ScalarDefinition:
    return strawberry.scalar(
        name=name, description=description, serialize=serialize, parse_value=_as_it_is
    )


SCALARS: dict[object, ScalarDefinition] = {
    JSON: _scalar("JSON", "Any JSON value.", _as_it_is),
    date: _scalar("Date", 'A calendar day, such as "2026-03-31".', date.isoformat),
    datetime: _scalar(
        "DateTime",
        'A moment with an offset, such as "2026-03-31T09:30:00+00:00". It reads in UTC.',
        datetime.isoformat,
    ),
    Decimal: _scalar("Decimal", 'An exact number in a string, such as "19.90".', "{:f}".format),
}
