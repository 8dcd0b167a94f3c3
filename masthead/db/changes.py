"""The change log, which records recent writes for subscribers and notifies them on commit.

A subscriber gets an event only if the change is visible to them, and a rule cannot be checked on a
deleted row. So writers store each document's current versions from before and after their
transaction. These are kept for a minute.
"""

from collections.abc import Sequence
from datetime import timedelta
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

from sqlalchemy import (
    CTE,
    BigInteger,
    ColumnElement,
    Interval,
    Text,
    bindparam,
    cast,
    delete,
    exists,
    func,
    literal_column,
    select,
    true,
    union_all,
)
from sqlalchemy.dialects.postgresql import ARRAY, Insert, insert

from masthead import json_text
from masthead.db.content_tables import table_of
from masthead.db.planner_hints import prefer_current_index
from masthead.db.session import Row, Session
from masthead.db.statements import Statement, rows_in
from masthead.db.tables import ID, changes
from masthead.model.bound import BoundCollection

Side: TypeAlias = Literal["before", "after"]

CHANNEL = "masthead_changes"

_THIS_TRANSACTION = cast(cast(func.pg_current_xact_id(), Text), BigInteger)
_COLLECTION = bindparam("collection", type_=Text)
_TENANT = bindparam("tenant", type_=Text)

_CHANGED = Statement(
    select(changes.c.position, changes.c.id)
    .where(
        changes.c.transaction == bindparam("transaction"),
        changes.c.collection == _COLLECTION,
        changes.c.tenant.is_not_distinct_from(_TENANT),
        changes.c.position > bindparam("past"),
    )
    .order_by(changes.c.position)
    .limit(bindparam("limit"))
)
# A transaction's rows are deleted together, so that a reader never sees only some of them.
_OLD_TRANSACTIONS = (
    select(changes.c.transaction)
    .group_by(changes.c.transaction)
    .having(func.max(changes.c.at) < func.now() - bindparam("age", type_=Interval))
)
_SWEEP = Statement(delete(changes).where(changes.c.transaction.in_(_OLD_TRANSACTIONS)))


class ChangeNotification(NamedTuple):
    """The payload of a notification. PostgreSQL sends duplicates in a transaction only once."""

    collection: str
    tenant: str | None
    transaction: int

    @classmethod
    def parse(cls, payload: str) -> "ChangeNotification":
        return cls(*json_text.load(payload))


class ChangeLog:
    """Records the changes to one collection.

    If a transaction writes a document several times, only the first and last states are kept. No
    other transaction could see the states between them.
    """

    def __init__(self, collection: BoundCollection) -> None:
        self._name = collection.name
        self._before = Statement(_insert_state(collection, "before").on_conflict_do_nothing())
        after = _insert_state(collection, "after")
        after = after.on_conflict_do_update(
            changes.primary_key, set_={"after": after.excluded.after, "at": after.excluded.at}
        )
        notice = cast(func.json_build_array(_COLLECTION, _TENANT, _THIS_TRANSACTION), Text)
        self._after = Statement(select(func.pg_notify(CHANNEL, notice)).add_cte(after.cte()))

    async def record_before(self, db: Session, tenant: str | None, ids: Sequence[str]) -> None:
        """Records the documents' state before a write."""
        await db.fetch(self._before, collection=self._name, tenant=tenant, ids=ids)

    async def announce(self, db: Session, tenant: str | None, ids: Sequence[str]) -> None:
        """Records the documents' state after a write, and notifies listeners on commit."""
        await db.fetch(self._after, collection=self._name, tenant=tenant, ids=ids)


change_log_of = lru_cache(maxsize=1024)(ChangeLog)


async def changed_documents(
    db: Session, notice: ChangeNotification, past: int, limit: int
) -> list[Row]:
    """Returns the `id` and `position` of a transaction's documents, in the order of writing.

    The result is empty if the sweep has already deleted the transaction.
    """
    return await db.fetch(_CHANGED, **notice._asdict(), past=past, limit=limit)


async def sweep(db: Session, older_than: timedelta) -> None:
    await db.fetch(_SWEEP, age=older_than)


def table_as_of(collection: BoundCollection, transaction: ColumnElement[Any], side: Side) -> CTE:
    """Builds a CTE of the table, with one transaction's documents as they were before or after it.

    The CTE has the table's name, so it replaces the table in the query.
    """
    table = table_of(collection)
    touched = (changes.c.transaction == transaction, changes.c.collection == collection.name)
    kept = rows_in(table, changes.c[side]).lateral()
    # The id comes from the primary key, so a query for a few documents unpacks only their JSON.
    columns = (changes.c.id if each.name == "id" else kept.c[each.name] for each in table.c)
    as_they_were = select(*columns).select_from(changes.join(kept, true())).where(*touched)
    others = select(table).where(~exists().where(*touched, changes.c.id == table.c.id))
    return union_all(as_they_were, others).cte(table.name).prefix_with("NOT MATERIALIZED")


def _insert_state(collection: BoundCollection, side: Side) -> Insert:
    given = func.unnest(bindparam("ids", type_=ARRAY(ID))).table_valued("id").render_derived()
    table = table_of(collection)
    # Every column, since a newer worker's rules may need one that this worker does not know.
    current = (
        select(literal_column("*"))
        .select_from(table)
        .where(table.c.id == given.c.id, table.c.is_latest | table.c.is_live)
        .where(prefer_current_index(table))
        .correlate(given)
        .subquery("version")
    )
    versions = select(func.jsonb_agg(literal_column("version.*"))).select_from(current)
    return insert(changes).from_select(
        ["transaction", "collection", "tenant", "id", side],
        select(_THIS_TRANSACTION, _COLLECTION, _TENANT, given.c.id, versions.scalar_subquery()),
    )
