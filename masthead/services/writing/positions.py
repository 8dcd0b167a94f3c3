"""Chooses the numbers that keep the documents of a collection in their manual order.

All the documents of a tenant form one list, the trash included, and siblings are in the order of
that list. A document goes to its end, or right before another. So hidden documents can change the
numbers, which no caller sees, but never the order of the visible ones.
"""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

from masthead.db.queries import Query, SortKey
from masthead.db.session import Row
from masthead.db.trees import tree_of
from masthead.db.versions import Lock, lock_documents
from masthead.model.conditions import IS_LATEST, FieldTest, Value
from masthead.model.system_fields import ID, POSITION, POSITION_STEP, TENANT
from masthead.rules.tree import ALWAYS, Op, Rule, all_of
from masthead.services.access.scope import IS_TRASHED
from masthead.services.reading.rows import with_ids
from masthead.services.writing.operation import Operation

_EPOCH = datetime.fromtimestamp(0, UTC)


def last_position(now: datetime) -> Decimal:
    """A position after all others. It comes from the clock, so it needs no query and no lock."""
    return Decimal((now - _EPOCH) // timedelta(microseconds=1) * POSITION_STEP)


async def position_before(operation: Operation, id: str) -> Decimal:
    """A free position right before the document `id`. The caller must hold the tree's lock."""
    (row,) = await _documents(operation, with_ids([id]))
    end = _position_of(row)
    nearest = await _documents(operation, _compare(Op.LT, end), limit=1)
    start = max(map(_position_of, nearest), default=end - POSITION_STEP)
    if end - start > 1:
        return Decimal((start + end) // 2)
    await _spread_out(operation, end - POSITION_STEP, end + POSITION_STEP)
    return await position_before(operation, id)


async def _spread_out(operation: Operation, start: int, end: int) -> None:
    """Makes even gaps between the documents in a range. About 60 moves can use up one gap."""
    db, between = operation.ctx.db, all_of(_compare(Op.GT, start), _compare(Op.LT, end))
    ids = [row["id"] for row in await _documents(operation, between)]
    await lock_documents(db, operation.collection, ids, Lock.CHANGE)
    rows = await _documents(operation, between)  # Again, since one may have been moved or deleted.
    rows.sort(key=lambda row: (_position_of(row), row["id"]))
    for number, row in enumerate(rows, 1):
        row[POSITION.name] = Decimal(start + (end - start) * number // (len(rows) + 1))
    await tree_of(operation.collection).place(db, rows)


async def _documents(operation: Operation, where: Rule, limit: int | None = None) -> list[Row]:
    """The places of the tenant's documents, last first. `limit` applies again to the trash."""
    ctx, collection = operation.ctx, operation.collection
    in_tenant = FieldTest(TENANT, Op.EQ, Value(ctx.tenant)) if collection.tenant_scoped else ALWAYS
    columns, order = (
        ("id", *tree_of(collection).columns),
        (SortKey(POSITION, True), SortKey(ID, True)),
    )
    rows: list[Row] = []
    for state in (IS_LATEST, IS_TRASHED):
        query = Query(
            collection, all_of(in_tenant, state, where), columns, order=order, limit=limit
        )
        rows += await ctx.runtime.queries.fetch(ctx.db, query)
    return rows


def _compare(op: Op, position: int) -> Rule:
    return FieldTest(POSITION, op, Value(Decimal(position)))


def _position_of(row: Row) -> int:
    return int(row[POSITION.name])  # Arithmetic on a `Decimal` would round to 28 digits.
