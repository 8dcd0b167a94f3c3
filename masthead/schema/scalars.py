"""The custom GraphQL scalars: JSON, Date, DateTime and Decimal.

They do not parse input. The services do, so that they can report every invalid value with its path.
"""

from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import strawberry
from strawberry.scalars import JSON as JSON

from masthead.compat.strawberry import ScalarDefinition


def _as_it_is(value: Any) -> Any:
    return value


def _scalar(name: str, description: str, serialize: Callable[[Any], Any]) -> ScalarDefinition:
    return strawberry.scalar(
        name=name, description=description, serialize=serialize, parse_value=_as_it_is
    )


SCALARS: dict[object, ScalarDefinition] = {
    JSON: _scalar("JSON", "Any JSON value.", _as_it_is),
    date: _scalar("Date", 'A calendar day, such as "2026-03-31".', date.isoformat),
    datetime: _scalar(
        "DateTime",
        'A date and time with an offset, such as "2026-03-31T09:30:00+00:00". Returned in UTC.',
        datetime.isoformat,
    ),
    Decimal: _scalar("Decimal", 'An exact number in a string, such as "19.90".', "{:f}".format),
}
