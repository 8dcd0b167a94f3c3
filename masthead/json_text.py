"""Encodes and decodes JSON with exact integers. orjson is fast, but is limited to 64 bits."""

import json
from datetime import date
from decimal import Decimal
from typing import Any, NoReturn

import orjson


class NestedTooDeeply(ValueError):
    """The JSON text is nested more deeply than Python can parse."""


def dump(value: object) -> bytes:
    try:
        return orjson.dumps(value, default=_as_text)
    except orjson.JSONEncodeError:
        return json.dumps(value, default=_as_text, separators=(",", ":")).encode()


def load(text: str | bytes) -> Any:
    """Parses JSON text. Raises `ValueError` if it is not valid JSON."""
    if not isinstance(text, str):
        text = text.decode().removeprefix("\N{BYTE ORDER MARK}")
    try:
        return _DECODER.decode(text)
    except RecursionError:
        raise NestedTooDeeply("it is nested too deeply") from None


def _as_text(value: object) -> str:
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} is not JSON")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not JSON")


_DECODER = json.JSONDecoder(parse_constant=_refuse_constant)
