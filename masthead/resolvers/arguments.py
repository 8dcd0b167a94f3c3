"""Converts GraphQL arguments and selections to the values that services expect."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

import strawberry

from masthead.compat.strawberry import graphql_info
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.naming import camel_case
from masthead.model.trees import FULL_PATH
from masthead.resolvers.selection import Selection
from masthead.services.admin.pagination import PageRequest
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.rows import SelectedFields
from masthead.services.runtime.context import RequestContext

Info: TypeAlias = strawberry.Info[RequestContext, None]

_NEED_NO_DOCUMENTS = {"totalCount", "aggregate", "groups", "__typename"}


def selected_fields(collection: BoundCollection, selection: Selection) -> SelectedFields:
    return _fields_named(collection, selection.names)


def selected_node_fields(
    collection: BoundCollection, selection: Selection
) -> tuple[SelectedFields, bool]:
    """The fields selected on a page's documents, and whether only totals are selected."""
    names = selection.child("nodes").names
    if "edges" in selection.names:
        edges = selection.child("edges")
        names |= edges.child("node").names
        if "snippet" in edges.names:
            names = names.union(map(camel_case, collection.searched_columns))
    return _fields_named(collection, names), selection.names <= _NEED_NO_DOCUMENTS


def list_request(order_by: Sequence[Mapping[str, Any]] | None = None, **rest: Any) -> ListRequest:
    return ListRequest(order_by=list(map(_sort_name, order_by or ())), **rest)


def _sort_name(entry: Any) -> str:
    """Converts `{author: {name: DESC}}` to `"-author.name"`."""
    names = []
    while isinstance(entry, Mapping):
        # An input object does not keep the order in which its fields were written.
        if len(entry) != 1 or None in entry.values():
            raise ValidationError(
                {"order_by": "each entry must name exactly one field, as in [{a: ASC}, {b: DESC}]"}
            )
        ((name, entry),) = entry.items()
        names.append(name)
    return ("-" if entry == "desc" else "") + ".".join(names)


def single_locale(locale: str | None) -> str | None:
    """Rejects a request for all locales at once, which only the Python client supports."""
    if locale == ALL_LOCALES:
        raise ValidationError(
            {"locale": "must be one locale, because a GraphQL field has one value"}
        )
    return locale


def sent_fields(data: object) -> dict[str, Any]:
    """The fields of a Strawberry input that the caller sent, including those sent as null."""
    return {name: value for name, value in vars(data).items() if value is not strawberry.UNSET}


def page_window(info: Info, first: int | None, after: str | None) -> PageRequest:
    """The page of an admin list to load. It is counted only if `totalCount` is selected."""
    # Strawberry's `selected_fields` repeats a fragment for each spread, which can be exponential.
    raw_info = graphql_info(info)
    selection = Selection(raw_info.field_nodes, raw_info.fragments)
    return PageRequest(first, after, count="totalCount" in selection.names)


@lru_cache(maxsize=1024)
def _fields_named(collection: BoundCollection, names: frozenset[str]) -> SelectedFields:
    if collection.is_tree and camel_case(FULL_PATH) in names:
        names |= {"path"}
    return tuple(name for name in collection.fields if camel_case(name) in names)
