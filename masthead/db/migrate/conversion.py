"""Converts a stored value to another field kind, or raises `ValueError` if data would be lost.

Values are in their JSON form, where decimals and dates are text.
"""

import datetime
import decimal
import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from masthead import json_text
from masthead.model import fields
from masthead.model.fields.base import Field
from masthead.model.fields.dispatch import FieldDispatch

_NUMBERS = ("Integer", "Float", "Decimal")
_STRUCTURES = ("Group", "Array", "Blocks")


def as_json(value: Any) -> Any:
    return json_text.load(json_text.dump(value))


def is_empty(value: Any) -> bool:
    """Whether there is no value. A group or a set of translations is empty if all its parts are."""
    if isinstance(value, dict):
        return all(map(is_empty, value.values()))
    return value is None or value == []


def convert(value: Any, kind: str, field: Field) -> Any:
    """Converts a value that is stored as `kind` to the kind of `field`."""
    if kind in (*_STRUCTURES, "File"):
        raise ValueError(f"has a value that only a {kind} field can store")
    if value == "" and not field.is_text and not isinstance(field, fields.Json):
        return None
    converted = field.parse_item(_CONVERTERS[field](value, kind))
    if isinstance(field, fields.Email):
        field.check_bounds(converted)
    return as_json(converted)


def _to_text(value: Any, kind: str) -> Any:
    return json.dumps(value) if isinstance(value, int | float) else value


def _to_decimal(value: Any, kind: str) -> decimal.Decimal | None:
    """Reads a number. Text counts only if the number prints as the same text, unlike "007"."""
    if isinstance(value, str | int | float) and not isinstance(value, bool):
        with suppress(ValueError):
            number = fields.Decimal("number").parse_item(str(value))
            if kind in _NUMBERS or not isinstance(value, str) or format(number, "f") == value:
                return number
    return None


def _to_integer(value: Any, kind: str) -> int | None:
    number = _to_decimal(value, kind)
    return int(number) if number is not None and number == int(number) else None


def _to_float(value: Any, kind: str) -> float | None:
    number = _to_decimal(value, kind)
    if number is not None and decimal.Decimal(repr(float(number))) != number:
        raise ValueError("has more digits than a Float can store")
    return None if number is None else float(number)


def _to_boolean(value: Any, kind: str) -> bool | None:
    return {"true": True, "false": False, "1": True, "0": False}.get(str(value).lower())


def _to_date(value: Any, kind: str) -> Any:
    return value.removesuffix("T00:00:00+00:00") if kind == "DateTime" else value


def _to_datetime(value: Any, kind: str) -> Any:
    if kind == "Date":
        return datetime.datetime.fromisoformat(value).replace(tzinfo=datetime.UTC)
    return value


def _reject(value: Any, kind: str) -> Any:
    raise ValueError("has a value that cannot be converted")


_CONVERTERS = FieldDispatch[Callable[[Any, str], Any]]({
    fields.Text: _to_text,
    fields.Select: _to_text,
    fields.Integer: _to_integer,
    fields.Float: _to_float,
    fields.Decimal: _to_decimal,
    fields.Boolean: _to_boolean,
    fields.Date: _to_date,
    fields.DateTime: _to_datetime,
    fields.Json: lambda value, kind: value,
    Field: _reject,
})  # fmt: skip
