"""Reads the version history of a document. The caller must be able to read the document now."""

from dataclasses import replace

from masthead.db.queries import Query, SortKey
from masthead.db.session import Row
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest
from masthead.model.bound import BoundCollection
from masthead.model.conditions import FieldTest, Value
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import NO_ROWS, Op, Rule, all_of
from masthead.services.access.authorization import assert_actor_can_perform, deny_on_refusal
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.defaults import global_id
from masthead.services.reading.masking import Document, load_documents
from masthead.services.reading.pages import DocumentList, DocumentPage, ListRequest, fetch_page
from masthead.services.reading.rows import SelectedFields, build_query, fetch, with_ids
from masthead.services.runtime.context import RequestContext

_NEWEST_FIRST = (SortKey(system_fields.UPDATED_AT, True), SortKey(system_fields.VERSION_ID, True))


async def history_of(
    ctx: RequestContext, collection: BoundCollection, id: object, locale: str | None
) -> DocumentList:
    """Returns the versions that the caller may read: none if the document is missing or hidden."""
    scope = await read_scope(ctx, collection, ReadOptions(ReadMode.LATEST, locale))
    if scope.refusal:
        raise scope.refusal
    evaluator = RuleEvaluator(ctx, collection, scope.read_options)
    allowed = await assert_actor_can_perform(
        evaluator, AccessRequest(collection, Verb.READ_HISTORY)
    )
    if collection.is_global:
        id = global_id(ctx, collection)
    this_document = all_of(with_ids([parsed]), allowed) if (parsed := parse_id(id)) else NO_ROWS
    current = await fetch(scope, Query(collection, all_of(this_document, scope.where), ("id",)))
    if scope.translations:
        translations = {
            each: replace(local, any_version=await deny_on_refusal(_versions_in(local, id)))
            for each, local in scope.translations.items()
        }
        scope = replace(scope, translations=translations)
    return DocumentList(
        scope, all_of(this_document, scope.any_version) if current else NO_ROWS, _NEWEST_FIRST
    )


async def _versions_in(scope: Scope, id: object) -> Rule:
    return (await history_of(scope.ctx, scope.collection, id, scope.read_options.locale)).where


async def find_history(
    listing: DocumentList,
    selected: SelectedFields,
    request: ListRequest,
    *,
    counts_only: bool = False,
) -> DocumentPage:
    return await fetch_page(listing, request, selected, counts_only=counts_only)


async def fetch_version(
    listing: DocumentList, version_id: object, selected: SelectedFields = None
) -> Row | None:
    if (parsed := parse_id(version_id)) is None:
        return None
    where = all_of(listing.where, FieldTest(system_fields.VERSION_ID, Op.EQ, Value(parsed)))
    rows = await fetch(listing.scope, build_query(listing.scope, where, selected))
    return rows[0] if rows else None


async def find_version(
    listing: DocumentList, version_id: object, selected: SelectedFields
) -> Document | None:
    row = await fetch_version(listing, version_id, selected)
    return (await load_documents(listing.scope, [row]))[0] if row else None
