"""Rows as typed records, and what an edit changes in one."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from masthead.db.connection import Row
from masthead.errors import Conflict
from masthead.model.fields.links import parse_id

Record = TypeVar("Record")


def record_of(kind: Callable[..., Record], row: Row, **others: Any) -> Record:
    """Takes only the columns that the dataclass `kind` has a field for."""
    values = row | others
    return kind(**{field.name: values[field.name] for field in fields(kind)})  # type: ignore[arg-type]


def changes_to(row: Row, values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if not is_same(row[name], value)}


def is_same(one: Any, other: Any) -> bool:
    """Equal as JSON, where `true` is not `1` and the order of keys does not count."""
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
