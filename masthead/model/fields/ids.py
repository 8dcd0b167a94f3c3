"""Parses ids, including those that name their collection, as in `"pages:<id>"`."""

import re
from typing import Self
from uuid import UUID

from masthead.model.naming import SNAKE_CASE

_UUID = re.compile(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")

COLLECTION_KEY = "_collection"
"""Names the collection of a populated target. No field's name can start with an underscore."""


class TargetId(str):
    """The id that a relation to several collections holds, with the name of its `collection`.

    It equals the plain id. Two of them are equal only if their collections are too.
    """

    collection: str

    def __new__(cls, collection: str, id: str) -> Self:
        self = super().__new__(cls, id)
        self.collection = collection
        return self

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.collection, str(self)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, TargetId) and other.collection != self.collection:
            return False
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


def parse_id(value: object) -> str | None:
    """Returns the id in canonical form, or `None` if the value is not a UUID."""
    if isinstance(value, str) and _UUID.fullmatch(value):
        return value.lower()
    return str(value) if isinstance(value, UUID) else None


def qualified_id(collection: str, id: str) -> str:
    """An id with the name of its collection, as it is stored and exported."""
    return f"{collection}:{id}"


def parse_qualified_id(value: object) -> tuple[str, str] | None:
    """Returns the collection and the id, or `None` if the value does not have both."""
    if isinstance(value, TargetId):
        return value.collection, str(value)
    collection, _, rest = value.partition(":") if isinstance(value, str) else ("", "", "")
    id = parse_id(rest)
    return (collection, id) if id and re.fullmatch(SNAKE_CASE, collection) else None
