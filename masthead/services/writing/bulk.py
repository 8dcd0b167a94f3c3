"""Turns a list of inputs, or a filter, into the writes of one operation."""

from collections.abc import Mapping, Sequence
from typing import Any

from masthead.db.queries import Query
from masthead.db.versions import lock_documents
from masthead.errors import ValidationError
from masthead.rules.tree import ALWAYS, Rule, all_of
from masthead.services.access.filters import bind_filter
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.rows import fetch, with_ids
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform


def numbered_writes(inputs: Sequence[Mapping[str, Any]]) -> list[Write]:
    if not isinstance(inputs, list | tuple):
        raise ValidationError({"data": "must be a list"})
    return [Write(input=data, item=number) for number, data in enumerate(inputs)]


async def perform_where(
    operation: Operation, where: Rule | Mapping[str, Any] | None, data: Mapping[str, Any]
) -> list[Write]:
    """Applies the operation to all documents that match, oldest first, or to none of them."""
    ctx = operation.ctx
    probe = Write()
    operation.set_input(probe, data)
    await operation.check_caller(probe)
    async with ctx.db.transaction():
        scope = await read_scope(ctx, operation.collection, operation.read_options)
        if scope.refusal:
            raise scope.refusal
        if (matching := await bind_filter(scope, where)) is ALWAYS:
            raise ValidationError(
                {"where": "is empty. To match every document, use id: {isNull: false}"}
            )
        ids = await _matching_ids(scope, matching)
        ctx.settings.assert_within("max_bulk_documents", len(ids))
        await lock_documents(ctx.db, operation.collection, ids, operation.lock)
        # While we waited for the locks, another writer may have changed which documents match.
        ids = await _matching_ids(scope, all_of(matching, with_ids(ids)))
        writes = [Write(id, data, item=id) for id in ids]
        if writes:
            await perform(operation, writes)
    return writes


async def _matching_ids(scope: Scope, matching: Rule) -> list[str]:
    limit = scope.ctx.settings.max_bulk_documents
    query = Query(
        scope.collection, all_of(scope.where, matching), ("created_at", "id"), limit=limit + 1
    )
    return [
        row["id"] for row in sorted(await fetch(scope, query), key=lambda row: tuple(row.values()))
    ]
