"""GraphQL's arguments and selections, in the terms of the services."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.naming import camel_case
from masthead.resolvers.selection import Selection
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.rows import SelectedFields


def selected_fields(collection: BoundCollection, selection: Selection) -> SelectedFields:
    return _wanted(collection, selection.names)


def selected_node_fields(
    collection: BoundCollection, selection: Selection
) -> tuple[SelectedFields, bool]:
    """The fields of the documents, and whether the count is all that is asked for."""
    names = selection.below("nodes").names
    if "edges" in selection.names:
        names |= selection.below("edges").below("node").names
    return _wanted(collection, names), selection.names <= {"totalCount", "__typename"}


def list_request(
    order_by: Sequence[Mapping[str, str | None]] | None = None, **rest: Any
) -> ListRequest:
    names = []
    for entry in order_by or ():
        # An input object does not keep the order in which its fields were written.
        if len(entry) != 1 or None in entry.values():
            raise ValidationError({"order_by": "each entry names one field: [{a: ASC}, {b: DESC}]"})
        ((name, direction),) = entry.items()
        names.append(f"-{name}" if direction == "desc" else name)
    return ListRequest(order_by=names, **rest)


def one_locale(locale: str | None) -> str | None:
    """A GraphQL field has one value, so all locales at once are for Python alone."""
    if locale == ALL_LOCALES:
        raise ValidationError({"locale": "must be one locale"})
    return locale


@lru_cache(maxsize=1024)
def _wanted(collection: BoundCollection, names: frozenset[str]) -> SelectedFields:
    return tuple(name for name in collection.fields if camel_case(name) in names)
