"""Reads and writes where documents are: their parents, and their positions in a manual order.

Both are columns of the collection's table, so filters, sorts and rules treat them like any field.
But all the versions of a document share them, and a move changes them all in place.
"""

from collections.abc import Sequence
from functools import lru_cache

from sqlalchemy import Table, Text, bindparam, func, literal_column, select, update
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.content_tables import table_of
from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import ID
from masthead.db.values import Sql
from masthead.model.bound import BoundCollection
from masthead.model.system_fields import POSITION
from masthead.model.trees import PARENT

_LOCK = Statement(
    select(
        func.pg_advisory_xact_lock(
            func.hashtext(func.concat(func.current_schema(), ".", bindparam("name", type_=Text))),
            func.hashtext(bindparam("tenant", type_=Text)),
        )
    )
)


class TreeStore:
    """The places of the documents of one tree, or of one collection with a manual order."""

    def __init__(self, collection: BoundCollection) -> None:
        self._collection = collection
        table = table_of(collection)
        given = given_rows(table)
        self.columns = (POSITION.name, *[PARENT] * collection.is_tree)
        self._place = Statement(
            update(table)
            .where(table.c.id == given.c.id)
            .values({name: given.c[name] for name in self.columns})
        )
        self._parents = _select_parents(table) if collection.is_tree else None

    async def lock(self, db: Session, tenant: str | None) -> None:
        """Waits for the tenant's other moves. Two that are each allowed could form a cycle."""
        await db.fetch(_LOCK, name=self._collection.name, tenant=tenant or "")

    async def place(self, db: Session, rows: Sequence[Row]) -> None:
        """Gives every version of each document the parent and the position of its row."""
        names = ("id", *self.columns)
        await db.fetch(self._place, rows=[{name: row[name] for name in names} for row in rows])

    async def parents(self, db: Session, ids: Sequence[str]) -> dict[str, str | None]:
        """The parent of each of these documents, and of all their ancestors, hidden or not."""
        assert self._parents
        rows = await db.read(self._parents.sql, self._parents.arguments({"ids": ids}))
        return {row["id"]: row[PARENT] for row in rows}


tree_of = lru_cache(maxsize=1024)(TreeStore)


def _select_parents(table: Table) -> Statement:
    def parent_of(id: Sql) -> Sql:
        any_version = select(table.c[PARENT]).where(table.c.id == id).limit(literal_column("1"))
        return any_version.correlate_except(table).scalar_subquery().label(PARENT)

    given = func.unnest(bindparam("ids", type_=ARRAY(ID))).table_valued("id").render_derived()
    chain = select(given.c.id, parent_of(given.c.id)).cte("chain", recursive=True)
    above = select(chain.c[PARENT], parent_of(chain.c[PARENT])).where(chain.c[PARENT].is_not(None))
    return Statement(select(chain.union(above)))  # UNION stops at a row that it has seen.
