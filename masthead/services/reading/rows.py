"""Fetches stored rows within a read scope. They must be masked before a caller sees them."""

from collections.abc import Sequence
from itertools import chain
from typing import TypeAlias

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_LIVE, FieldTest, Value
from masthead.model.fields import Relation
from masthead.model.fields.dispatch import of_kind
from masthead.rules.tree import Op, Rule, all_of, matches_nothing
from masthead.services.access.links import readable_targets, target_scope
from masthead.services.access.scope import Scope
from masthead.services.reading.defaults import unsaved_global
from masthead.services.runtime.context import RequestContext

SelectedFields: TypeAlias = tuple[str, ...] | None
"""The names of the fields that a caller asked for, or `None` for all."""


def build_query(scope: Scope, where: Rule, selected: SelectedFields) -> Query:
    """Builds a query for the selected columns and the outcomes of their field rules."""
    stored = scope.collection.stored
    if selected is None or scope.hooks or _has_resolver(scope, selected):
        selected = tuple(scope.collection.fields)
        columns = (*stored, "is_latest", "is_live")
    else:
        columns = ("id", *[name for name in selected if name in stored and name != "id"])
        if "tenant" not in columns and _masks_by_tenant(scope):
            columns += ("tenant",)
    return Query(scope.collection, where, columns, scope.flags(selected))


def _has_resolver(scope: Scope, selected: SelectedFields) -> bool:
    """Whether a resolver was asked for by name. It needs whole documents."""
    resolvers = scope.collection.resolvers
    return bool(resolvers and selected) and not resolvers.keys().isdisjoint(selected or ())


def _masks_by_tenant(scope: Scope) -> bool:
    masks = (field.mask for field in scope.collection.hideable)
    return scope.collection.tenant_scoped and any(mask and mask.is_scoped for mask in masks)


async def fetch(scope: Scope, query: Query) -> list[Row]:
    if matches_nothing(query.where):
        return []
    query.locale = scope.read_options.locale
    return await scope.ctx.runtime.queries.fetch(scope.ctx.db, query)


async def fetch_selected(scope: Scope, query: Query, selected: SelectedFields) -> list[Row]:
    """Like `fetch`, for a query from `build_query`.

    A resolver gets only the ids of readable targets. This statement also finds those, so that a
    computed field costs no statement for each relation.
    """
    if not _has_resolver(scope, selected) or matches_nothing(query.where):
        return await fetch(scope, query)
    parts = chain(*(it.by_target.values() for it in of_kind(Relation, scope.fields.values())))
    relations = {f"_targets_{number}": it for number, it in enumerate(parts)}
    query.targets = tuple(
        [(key, await readable_targets(scope, it)) for key, it in relations.items()]
    )
    rows = await fetch(scope, query)
    for label, relation in relations.items():
        known = known_readable(await target_scope(scope, relation))
        declared = relation.declared
        for row in rows:
            readable = set(row.pop(label))
            ids = declared.ids_into(relation.target, row[declared.name])
            known.update((id, id in readable) for id in ids)
    return rows


def known_readable(scope: Scope) -> dict[str, bool]:
    """Whether the scope has the document, for each id that was checked since the last write."""
    known: dict[str, bool] = scope.ctx.cache.until_write.setdefault((scope, "readable"), {})
    return known


def with_ids(ids: Sequence[str]) -> Rule:
    if len(ids) == 1:
        return FieldTest(system_fields.ID, Op.EQ, Value(ids[0]))
    return FieldTest(system_fields.ID, Op.IN, Value(ids))


async def fetch_stored(
    scope: Scope, ids: Sequence[str], selected: SelectedFields = None
) -> dict[str, Row]:
    """Fetches rows by id. A global that is hidden or was never saved gets its defaults."""
    found = await fetch_saved(scope, ids, selected)
    if found or not scope.collection.is_global or scope.refusal:
        return found
    query = build_query(scope, all_of(with_ids(ids), scope.where), selected)
    query.given_rows = Value([await unsaved_global(scope.ctx, scope.collection)])
    return {row["id"]: row for row in await fetch(scope, query)}


async def fetch_saved(
    scope: Scope, ids: Sequence[str], selected: SelectedFields = None
) -> dict[str, Row]:
    """Fetches rows by id, without the defaults that `fetch_stored` gives a global."""
    query = build_query(scope, all_of(with_ids(ids), scope.where), selected)
    if len(ids) > (limit := scope.ctx.settings.max_response_documents):
        query.limit = limit + 1
    rows = await fetch_selected(scope, query, selected)
    if len(rows) == query.limit:
        raise scope.ctx.settings.exceeded("max_response_documents")
    return {row["id"]: row for row in rows}


async def visible_ids(scope: Scope, ids: Sequence[str]) -> set[str]:
    if not ids:
        return set()
    query = Query(scope.collection, all_of(with_ids(ids), scope.where), ("id",))
    return {row["id"] for row in await fetch(scope, query)}


async def live_versions(
    ctx: RequestContext,
    collection: BoundCollection,
    ids: Sequence[str],
    columns: tuple[str, ...] = (),
) -> dict[str, Row]:
    """The live version of each of these documents that has one, whoever may read it."""
    query = Query(collection, all_of(with_ids(ids), IS_LIVE), ("id", *columns))
    return {row["id"]: row for row in await ctx.runtime.queries.fetch(ctx.db, query)} if ids else {}
