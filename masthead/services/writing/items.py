"""Matches the entries of an input list with the stored items of an `Array` or `Blocks` field."""

from collections.abc import Container
from typing import Any
from uuid import NAMESPACE_URL, uuid4, uuid5

from masthead.db.session import Row
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure

_NO_SUCH_ITEM = "does not match any item of this list"


class WholeItem(dict[str, Any]):
    """An input item that is added if it is missing, even if it has only an id."""


def item_id(
    field: Items,
    entry: object,
    known: Container[str],
    listed: Container[str | None],
    owner: str | None,
) -> str:
    """Returns the id of the item that an entry keeps or adds. `listed` has all the entries' ids.

    An id that is not in `known` may have been copied from elsewhere, and no two items may share
    one. So it is replaced by a derived id, which is the same each time that the entry is sent.
    Without an `owner`, the id is kept.
    """
    if not isinstance(entry, dict):
        raise ValueError("must be an object")
    if entry.get("id") is None:
        return str(uuid4())
    if (id := parse_id(entry["id"])) is None:
        raise ValueError(_NO_SUCH_ITEM)
    if id not in known and owner is not None:
        while id in listed:
            id = str(uuid5(NAMESPACE_URL, f"masthead:item:{owner}:{field.path}:{id}"))
    return id


def item_values(
    field: Items, entry: dict[str, Any], old: Row | None, must_exist: bool
) -> tuple[Structure, Row]:
    """Returns an entry's array or block, and its values. `old` is the stored item with its id."""
    values = {key: value for key, value in entry.items() if key not in ("id", BLOCK_TYPE)}
    # A bare id can only mean to keep an item.
    is_bare = entry.get("id") is not None and not values and not isinstance(entry, WholeItem)
    if old is None and (must_exist or is_bare):
        raise ValueError(_NO_SUCH_ITEM)
    kind = field.holder_of(old or entry)
    if kind is None:
        raise ValueError(f"must name exactly one kind of block: {', '.join(field.children)}")
    if kind is not field and entry.get(BLOCK_TYPE, kind.name) != kind.name:
        raise ValueError(f"is a {kind.name}, and cannot become another kind of block")
    return kind, values
