"""Fetches stored rows within a read scope. They must be masked before a caller sees them."""

from collections.abc import Sequence
from typing import TypeAlias

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.model import system_fields
from masthead.model.conditions import FieldTest, Value
from masthead.rules.tree import Op, Rule, all_of, matches_nothing
from masthead.services.access.scope import Scope
from masthead.services.reading.defaults import unsaved_global

SelectedFields: TypeAlias = tuple[str, ...] | None
"""The names of the fields that a caller asked for, or `None` for all."""


def build_query(scope: Scope, where: Rule, selected: SelectedFields) -> Query:
    """Builds a query for the selected columns and the outcomes of their field rules."""
    stored = scope.collection.stored
    if selected is None or scope.hooks:
        selected = tuple(scope.collection.fields)
        columns = (*stored, "is_latest", "is_live")
    else:
        columns = ("id", *[name for name in selected if name in stored and name != "id"])
        if "tenant" not in columns and _masks_by_tenant(scope):
            columns += ("tenant",)
    return Query(scope.collection, where, columns, scope.flags(selected))


def _masks_by_tenant(scope: Scope) -> bool:
    masks = (field.mask for field in scope.collection.hideable)
    return scope.collection.tenant_scoped and any(mask and mask.is_scoped for mask in masks)


async def fetch(scope: Scope, query: Query) -> list[Row]:
    if matches_nothing(query.where):
        return []
    query.locale = scope.read_options.locale
    return await scope.ctx.runtime.queries.fetch(scope.ctx.db, query)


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
    rows = await fetch(scope, query)
    if len(rows) == query.limit:
        raise scope.ctx.settings.exceeded("max_response_documents")
    return {row["id"]: row for row in rows}


async def visible_ids(scope: Scope, ids: Sequence[str]) -> set[str]:
    if not ids:
        return set()
    query = Query(scope.collection, all_of(with_ids(ids), scope.where), ("id",))
    return {row["id"] for row in await fetch(scope, query)}
