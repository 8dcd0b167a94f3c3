"""The fields below a root. Each resolves one field for all the objects of a level at once."""

from collections.abc import Awaitable, Sequence
from itertools import repeat
from typing import Any

from masthead.model.access import Verb
from masthead.model.fields import Backlinks, File, Relation
from masthead.model.markdown import render_html
from masthead.resolvers.arguments import list_request, selected_fields, selected_node_fields
from masthead.resolvers.selection import Selection
from masthead.services.reading import can as permissions
from masthead.services.reading import pages, relations
from masthead.services.reading.file_metadata import describe_values
from masthead.services.reading.masking import Document, is_shown, scope_of
from masthead.services.reading.pages import DocumentPage


def value(name: str, documents: Sequence[Document], selection: Selection) -> list[Any]:
    """Only what the masking step left in the document."""
    return list(map(dict.get, documents, repeat(name)))


def rich_text(
    name: str, documents: Sequence[Document], selection: Selection, format: str | None
) -> list[Any]:
    if format != "html":
        return value(name, documents, selection)
    rendered = f"_html_{name}"  # Kept, so that aliases cannot multiply the work.
    for document in documents:
        if rendered not in document:
            document[rendered] = (text := document.get(name)) and render_html(text)
    return value(rendered, documents, selection)


def themselves(documents: Sequence[Document], selection: Selection) -> Sequence[Document]:
    return documents


def relation(
    field: Relation, documents: Sequence[Document], selection: Selection
) -> Awaitable[list[Any]]:
    scope = scope_of(documents[0])
    selected = selected_fields(scope.collection.target_of(field), selection)
    return relations.related(scope, field, value(field.name, documents, selection), selected)


def files(
    field: File, documents: Sequence[Document], selection: Selection, signed: bool | None
) -> Awaitable[list[Any]]:
    ids = value(field.name, documents, selection)
    return describe_values(scope_of(documents[0]).ctx, field, ids, signed=bool(signed))


async def backlinks(
    field: Backlinks, documents: Sequence[Document], selection: Selection, **arguments: Any
) -> list[DocumentPage | None]:
    scope = scope_of(documents[0])
    selected, counts_only = selected_node_fields(scope.collection.target_of(field), selection)
    shown = [document for document in documents if is_shown(document, field.name)]
    request = list_request(**arguments)
    found = await relations.backlinks(
        scope, field, shown, selected, request, counts_only=counts_only
    )
    by_document = dict(zip(map(id, shown), found, strict=True))
    return [by_document.get(id(document)) for document in documents]


def can(
    verb: Verb, in_trash: bool, documents: Sequence[Document], selection: Selection
) -> Awaitable[list[bool]]:
    scope = scope_of(documents[0])
    ids = value("id", documents, selection)
    return permissions.can(
        scope.ctx, scope.collection, ids, verb, scope.read_options.locale, in_trash=in_trash
    )


def nodes(found: Sequence[DocumentPage], selection: Selection) -> list[list[Document]]:
    return [page.documents for page in found]


def edges(
    found: Sequence[DocumentPage], selection: Selection
) -> list[list[tuple[DocumentPage, int]]]:
    return [[(page, index) for index in range(len(page.documents))] for page in found]


def edge_cursor(
    found: Sequence[tuple[DocumentPage, int]], selection: Selection
) -> list[str | None]:
    return [page.cursor(index) for page, index in found]


def edge_node(found: Sequence[tuple[DocumentPage, int]], selection: Selection) -> list[Document]:
    return [page.documents[index] for page, index in found]


def total_count(found: Sequence[DocumentPage], selection: Selection) -> Awaitable[list[int]]:
    return pages.count(found)
