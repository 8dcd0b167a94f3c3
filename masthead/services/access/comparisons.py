"""Compares a variable with a value in Python. No row is involved, so no SQL is needed."""

import operator
from collections.abc import Callable, Collection, Mapping
from datetime import date, datetime
from numbers import Number
from typing import Any
from uuid import UUID

from masthead.model.binder import POSITIVE_OF
from masthead.rules.tree import Op

_OPERATORS: dict[Op, Callable[[Any, Any], bool]] = {
    Op.EQ: operator.eq,
    Op.GT: operator.gt,
    Op.GTE: operator.ge,
    Op.LT: operator.lt,
    Op.LTE: operator.le,
    Op.CONTAINS: lambda text, part: str.lower(part) in str.lower(text),
    Op.STARTS_WITH: lambda text, part: str.lower(text).startswith(str.lower(part)),
}
_KINDS = (bool, Number, str, datetime, date, Mapping, Collection)


def compare_values(left: Any, op: Op, right: Any) -> bool | None:
    """Evaluate `left op right`. Return `None` if a side is missing or the types differ.

    `None` fails closed, so that `"3" != 3` does not give access.
    """
    try:
        return _holds(left, POSITIVE_OF.get(op, op), right) != (op in POSITIVE_OF)
    except (TypeError, ValueError):
        return None


def _holds(left: Any, op: Op, right: Any) -> bool:
    if op is Op.IN:
        items = right if _kind(right) is Collection else [right]
        _kind(left)  # Raises for a missing value, even if the list is empty.
        return True in [_holds(left, Op.EQ, item) for item in items]
    if op is Op.CONTAINS and _kind(left) in (Mapping, Collection):
        return _holds(right, Op.IN, list(left))
    left, right = _coerce_to(right, left), _coerce_to(left, right)
    if _kind(left) is not _kind(right):
        raise TypeError
    return _OPERATORS[op](left, right)


def _coerce_to(other: Any, value: Any) -> Any:
    """Convert `value` to the type of `other`. In JSON attributes, ids and dates are text."""
    if isinstance(value, str) and isinstance(other, date):
        return type(other).fromisoformat(value)
    return str(value) if isinstance(value, UUID) else value


def _kind(value: Any) -> type:
    """The broad type of a value. Raises `TypeError` for a missing value."""
    if value is None:
        raise TypeError
    return next((kind for kind in _KINDS if isinstance(value, kind)), type(value))
