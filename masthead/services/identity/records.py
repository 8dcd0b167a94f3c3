"""Helpers for identity rows: converting them to dataclasses, finding changes, checking versions."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from masthead.db.session import Row
from masthead.errors import Conflict
from masthead.model.fields.links import parse_id

Record = TypeVar("Record")


def record_of(kind: Callable[..., Record], row: Row, **others: Any) -> Record:
    """Builds the dataclass `kind` from a row. Columns without a matching field are ignored."""
    values = row | others
    return kind(**{field.name: values[field.name] for field in fields(kind)})  # type: ignore[arg-type]


def changes_to(row: Row, values: Mapping[str, Any]) -> dict[str, Any]:
    """The items of `values` that differ from the row."""
    return {name: value for name, value in values.items() if not is_same(row[name], value)}


def is_same(one: Any, other: Any) -> bool:
    """Compares two values as JSON: `true` differs from `1`, and the order of keys is ignored."""
    if one != other:
        return False
    if isinstance(one, dict):
        return all(is_same(one[key], other[key]) for key in one)
    if isinstance(one, list):
        return all(map(is_same, one, other))
    return isinstance(one, bool) == isinstance(other, bool)


def assert_version(row: Row, if_version: str | None, what: str) -> None:
    if if_version is not None and parse_id(if_version) != row["version_id"]:
        raise Conflict(f"The {what} has changed since you read it. Read it again.")
