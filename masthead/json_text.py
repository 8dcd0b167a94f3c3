"""JSON that keeps every integer exact. orjson is fast, but stops at 64 bits."""

import json
from datetime import date
from decimal import Decimal
from typing import Any, NoReturn

import orjson


class NestedTooDeeply(ValueError):
    pass


def dump(value: Any) -> bytes:
    try:
        return orjson.dumps(value, default=_as_text)
    except orjson.JSONEncodeError:
        return json.dumps(value, default=_as_text, separators=(",", ":")).encode()


def load(text: str | bytes) -> Any:
    """Raises `ValueError` for whatever is no JSON."""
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
