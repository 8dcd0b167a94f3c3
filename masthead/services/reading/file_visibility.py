"""Decides which files a caller may download, from their access to the fields that use them."""

from collections.abc import AsyncGenerator, Collection
from contextlib import aclosing
from itertools import product

from masthead.db import files
from masthead.db.session import Row
from masthead.errors import MastheadError
from masthead.model.access_steps import effective_rule
from masthead.model.bound import BoundCollection
from masthead.model.fields.files import files_in
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import ALL_TENANTS
from masthead.rules.tree import Rule, all_of
from masthead.services.access.authorization import deny_on_refusal, is_refusal
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.history import history_of
from masthead.services.reading.masking import load_documents, to_dicts
from masthead.services.reading.rows import build_query, fetch, with_ids
from masthead.services.runtime.context import RequestContext


def is_own_upload(ctx: RequestContext, file: Row) -> bool:
    """Whether the caller uploaded the file, and no document uses it yet.

    Once a document uses the file, access to that document decides.
    """
    is_theirs = file["uploaded_by"] == ctx.actor.id or ctx.actor.is_system
    return file["reserved_for"] is not None and is_theirs


def is_in_tenant(ctx: RequestContext, tenant: str | None) -> bool:
    return tenant is None or ctx.tenant in (tenant, ALL_TENANTS)


async def readable_file_ids(
    ctx: RequestContext, ids: Collection[str], *, private: bool = True, any_tenant: bool = False
) -> set[str]:
    """Returns the `ids` that the caller can read in some version, and that `serve` allows there.

    `private` includes private fields. With `any_tenant`, the caller acts in each document's tenant.
    """
    by_collection: dict[tuple[str, str | None], list[str]] = {}
    for use in await files.documents_using(ctx.db, list(ids)) if ids else ():
        by_collection.setdefault((use["collection"], use["tenant"]), []).append(use["document_id"])
    unseen = set(ids)
    for (name, tenant), documents in by_collection.items():
        collection = ctx.runtime.catalog.collections.get(name)
        if not (unseen and collection and (any_tenant or is_in_tenant(ctx, tenant))):
            continue
        caller = ctx if is_in_tenant(ctx, tenant) else ctx.acting_as(ctx.actor, tenant)
        async with aclosing(_read_scopes(caller, collection, documents)) as scopes:
            async for scope, where in scopes:
                unseen -= await _served_in(scope, where, private)
                if not unseen:
                    break
    return set(ids) - unseen


async def _read_scopes(
    ctx: RequestContext, collection: BoundCollection, ids: list[str]
) -> AsyncGenerator[tuple[Scope, Rule], None]:
    """Yields each scope and filter through which the documents can be read, likeliest first."""
    locales = [
        chain[0] if chain else None for chain in collection.locale_chains(collection.own_fields)
    ]
    modes = [ReadMode.PUBLISHED] if ctx.actor.is_anonymous else list(ReadMode)
    for mode, view, locale in product(modes, (None, *collection.views), locales):
        scope = await read_scope(ctx, collection, ReadOptions(mode, locale), view)
        yield scope, all_of(with_ids(ids), scope.where)
    try:
        for id, locale in product(ids, locales):
            history = await history_of(ctx, collection, id, locale)
            yield history.scope, history.where
    except MastheadError as error:
        if not is_refusal(error):
            raise


async def _served_in(scope: Scope, where: Rule, private: bool) -> set[str]:
    collection = scope.collection
    fields = {name: field for name, field in collection.file_fields.items() if name in scope.fields}
    if scope.refusal or not fields:
        return set()
    evaluator = RuleEvaluator(scope.ctx, collection, scope.read_options)
    serves = await deny_on_refusal(
        evaluator.partial_evaluate(effective_rule(evaluator.actor, collection.rule("serve")))
    )
    rows = await fetch(scope, build_query(scope, all_of(where, serves), tuple(fields)))
    return {
        id
        for document in to_dicts(await load_documents(scope, rows), fields)
        for field, id in files_in(fields, document)
        if private or not field.private
    }
