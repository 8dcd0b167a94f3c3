"""Loads relations and backlinks through the dataloaders, for many documents at once."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.fields import Backlinks, Relation
from masthead.services.access.links import look_up_targets, target_scope
from masthead.services.access.scope import Scope
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document
from masthead.services.reading.pages import DocumentPage, ListRequest, document_list, fetch_pages
from masthead.services.reading.rows import SelectedFields
from masthead.services.reading.trees import ancestor_scope, lineages


async def related(
    scope: Scope,
    field: Relation,
    values: Sequence[Any],
    selected_in: Callable[[BoundCollection], SelectedFields] = lambda collection: None,
) -> list[Any]:
    """For each value of a relation, returns its document or documents. Hidden ones are omitted."""

    async def load(relation: Relation, ids: list[str]) -> Mapping[str, Document]:
        target = await target_scope(scope, relation)
        selected = selected_in(target.collection)
        return await scope.ctx.loaders.load_many(
            (target, selected), ids, lambda missing: find_by_ids(target, missing, selected)
        )

    get = await look_up_targets(scope, field, values, load)
    if not field.many:
        return list(map(get, values))
    return [members and [*filter(None, map(get, members))] for members in values]


async def ancestors(
    scope: Scope, ids: Sequence[str], selected: SelectedFields
) -> list[list[Document]]:
    """Returns the ancestors of each document in a tree. Hidden ones are omitted."""
    above, wanted = await ancestor_scope(scope), await lineages(scope, ids)
    found = await scope.ctx.loaders.load_many(
        (above, selected), list(chain(*wanted)), lambda ids: find_by_ids(above, ids, selected)
    )
    return [[found[id] for id in each if id in found] for each in wanted]


async def backlinks(
    scope: Scope,
    field: Backlinks,
    ids: Sequence[str],
    selected: SelectedFields,
    request: ListRequest,
    *,
    counts_only: bool = False,
) -> list[DocumentPage | None]:
    """Returns a page of backlinks for each of the documents with these ids."""
    target = await target_scope(scope, field)

    async def fetch(parents: list[str]) -> dict[str, DocumentPage]:
        listing = await document_list(target, request, scope.collection.relation_behind(field))
        return await fetch_pages(listing, request, selected, parents, counts_only=counts_only)

    key = (target, field, selected, repr(request), counts_only)
    pages = await scope.ctx.loaders.load_many(key, ids, fetch)
    return [pages[each] for each in ids]
