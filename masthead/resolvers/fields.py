"""Resolvers for the fields of documents and pages.

Each resolves one field for many objects at once, and returns one value for each. A document's
values come only from `DocumentBatch.values`, which applies field rules and masks.
"""

from collections.abc import Awaitable, Mapping, Sequence
from functools import partial
from itertools import compress
from typing import Any, TypeAlias, TypeVar

from masthead.model.access import Verb
from masthead.model.computed import BoundResolver
from masthead.model.fields import Backlinks, Field, File, Relation
from masthead.resolvers.actions import to_graphql
from masthead.resolvers.arguments import list_request, selected_fields, selected_node_fields
from masthead.resolvers.selection import Selection
from masthead.services.reading import can as permissions
from masthead.services.reading import pages as paging
from masthead.services.reading import relations
from masthead.services.reading.computed import resolve
from masthead.services.reading.file_metadata import describe_values
from masthead.services.reading.html import html_of
from masthead.services.reading.masking import Document, DocumentBatch
from masthead.services.reading.pages import DocumentPage
from masthead.services.reading.snippets import snippets_of
from masthead.services.reading.trees import full_paths_of

Source = TypeVar("Source")
Edge: TypeAlias = tuple[DocumentPage, int]
"""A page, and the index of a document in it."""


def value(field: Field, documents: Sequence[Document], selection: Selection) -> list[Any]:
    return DocumentBatch(documents).values(field)


def dict_value(key: str, records: Sequence[Mapping[str, Any]], selection: Selection) -> list[Any]:
    """Reads a key of plain dicts that are not documents, such as the metadata of files."""
    return [record[key] for record in records]


def item_id(items: Sequence[Document], selection: Selection) -> list[str]:
    return [item.id for item in items]


def rich_text(
    field: Field, documents: Sequence[Document], selection: Selection, format: str | None
) -> list[str | None] | Awaitable[list[str | None]]:
    batch = DocumentBatch(documents)
    texts = batch.values(field)
    return html_of(batch.scope.ctx, texts) if format == "html" else texts


def same_object(sources: Sequence[Source], selection: Selection) -> Sequence[Source]:
    """Passes each object on, for a field such as `pageInfo` whose subfields read its parent."""
    return sources


def relation(
    field: Relation, documents: Sequence[Document], selection: Selection
) -> Awaitable[list[Any]]:
    batch = DocumentBatch(documents)
    selected_in = partial(selected_fields, selection=selection)
    return relations.related(batch.scope, field, batch.values(field), selected_in)


def files(
    field: File, documents: Sequence[Document], selection: Selection, signed: bool | None
) -> Awaitable[list[Any]]:
    batch = DocumentBatch(documents)
    return describe_values(batch.scope.ctx, field, batch.values(field), signed=bool(signed))


async def backlinks(
    field: Backlinks, documents: Sequence[Document], selection: Selection, **arguments: Any
) -> list[DocumentPage | None]:
    batch = DocumentBatch(documents)
    target = batch.scope.collection.target_of(field)
    selected, counts_only = selected_node_fields(target, selection)
    shown = batch.shows(field)
    ids = [document.id for document in compress(documents, shown)]
    loaded = await relations.backlinks(
        batch.scope, field, ids, selected, list_request(**arguments), counts_only=counts_only
    )
    remaining = iter(loaded)
    return [next(remaining) if is_shown else None for is_shown in shown]


async def computed(
    resolver: BoundResolver,
    documents: Sequence[Document],
    selection: Selection,
    /,
    **arguments: Any,
) -> list[Any]:
    return list(map(to_graphql, await resolve(resolver, documents, arguments)))


def ancestors(
    documents: Sequence[Document], selection: Selection
) -> Awaitable[list[list[Document]]]:
    scope, ids = DocumentBatch(documents).scope, [document.id for document in documents]
    return relations.ancestors(scope, ids, selected_fields(scope.collection, selection))


def full_path(documents: Sequence[Document], selection: Selection) -> Awaitable[list[str | None]]:
    return full_paths_of(documents)


def can_move(documents: Sequence[Document], selection: Selection) -> Awaitable[list[bool]]:
    scope, ids = DocumentBatch(documents).scope, [document.id for document in documents]
    return permissions.can_move(scope.ctx, scope.collection, ids)


def can(
    verb: Verb, in_trash: bool, documents: Sequence[Document], selection: Selection
) -> Awaitable[list[bool]]:
    scope, ids = DocumentBatch(documents).scope, [document.id for document in documents]
    return permissions.can(
        scope.ctx, scope.collection, ids, verb, scope.read_options.locale, in_trash=in_trash
    )


def nodes(pages: Sequence[DocumentPage], selection: Selection) -> list[list[Document]]:
    return [page.documents for page in pages]


def edges(pages: Sequence[DocumentPage], selection: Selection) -> list[list[Edge]]:
    return [[(page, index) for index in range(len(page.documents))] for page in pages]


def edge_cursor(edges: Sequence[Edge], selection: Selection) -> list[str | None]:
    return [page.cursor(index) for page, index in edges]


def edge_node(edges: Sequence[Edge], selection: Selection) -> list[Document]:
    return [page.documents[index] for page, index in edges]


async def edge_snippet(edges: Sequence[Edge], selection: Selection) -> list[str | None]:
    return await snippets_of([(page.listing, page.documents[index]) for page, index in edges])


def total_count(pages: Sequence[DocumentPage], selection: Selection) -> Awaitable[list[int]]:
    return paging.count(pages)
