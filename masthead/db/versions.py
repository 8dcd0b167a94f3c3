"""Writes the versions of a collection's documents, and the head rows that writers lock."""

from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from sqlalchemy import (
    Column,
    Integer,
    MetaData,
    Table,
    Text,
    Update,
    any_,
    bindparam,
    case,
    delete,
    false,
    func,
    literal_column,
    select,
    true,
    update,
)
from sqlalchemy.dialects.postgresql import ARRAY, Insert, insert

from masthead import json_text
from masthead.db import files
from masthead.db.content_tables import table_of
from masthead.db.migrate.drift import Drift
from masthead.db.planner_hints import prefer_current_index
from masthead.db.search.index import search_index_of
from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import ID, heads
from masthead.model.bound import BoundCollection


class Lock(Enum):
    """Why a writer locks a document, which decides who has to wait for it."""

    REFER = auto()
    """To point at it. This waits only for `EXCLUSIVE`, so edits and new comments can overlap."""
    CHANGE = auto()
    EXCLUSIVE = auto()
    """To move it into or out of the trash, or to remove it."""


_IDS = bindparam("ids", type_=ARRAY(ID))
_GIVEN_HEADS = (heads.c.collection == bindparam("collection", type_=Text), heads.c.id == any_(_IDS))
_ADD_HEADS = Statement(
    insert(heads)
    .from_select(heads.c.keys(), select(given_rows(heads)))
    .on_conflict_do_nothing()
    .returning(heads.c.id)
)
# In id order, so that two writers of the same documents cannot deadlock.
_HEADS = select(heads.c.id).where(*_GIVEN_HEADS).order_by(heads.c.id)
_LOCK_HEADS = {
    Lock.REFER: Statement(_HEADS.with_for_update(read=True, key_share=True)),
    Lock.CHANGE: Statement(_HEADS.with_for_update(key_share=True)),
    Lock.EXCLUSIVE: Statement(_HEADS.with_for_update()),
}
_REMOVE_HEADS = Statement(delete(heads).where(*_GIVEN_HEADS))

_STATE = ("is_latest", "is_live", "status", "updated_at", "deleted_at", "deleted_by")


async def lock_documents(
    db: Session, collection: BoundCollection, ids: Sequence[str], lock: Lock
) -> None:
    """Locks the documents. Read them in a later statement, to see the last writer's work."""
    await db.fetch(_LOCK_HEADS[lock], collection=collection.name, ids=ids)


class VersionStore:
    """Inserts, updates and deletes the versions of one collection.

    A version's content never changes. Only its state does: its flags, status and timestamps.
    So the search index changes only when a version is added, or becomes history.
    """

    def __init__(self, collection: BoundCollection, drift: Drift) -> None:
        self._drift = drift
        self._collection = collection
        self._name = collection.name
        table = table_of(collection)
        given = given_rows(table)
        has_given_id = table.c.id == any_(_IDS)
        same_version = (table.c.id == given.c.id, table.c.version_id == given.c.version_id)
        self._state = [name for name in _STATE if name in table.c]
        self._search = None if collection.is_global else search_index_of(collection)
        self._add = Statement(_insert_versions(table, drift.unknown_columns))
        self._set_state = self._state_change(
            update(table).where(*same_version).values({name: given.c[name] for name in self._state})
        )
        self._take_down = self._state_change(
            update(table)
            .where(has_given_id, table.c.is_live, prefer_current_index(table))
            .values(is_live=false())
        )
        self._remove = Statement(delete(table).where(has_given_id))
        newest_first = table.c.updated_at.desc()
        age = func.row_number().over(partition_by=table.c.id, order_by=newest_first).label("age")
        ages = select(table.c.version_id, age).where(has_given_id).subquery()
        too_old = select(ages.c.version_id).where(ages.c.age > bindparam("keep", type_=Integer))
        self._prune = Statement(
            delete(table)
            .where(has_given_id, ~table.c.is_live, table.c.version_id.in_(too_old))
            .returning(table.c.version_id)
        )

    def _state_change(self, change: Update) -> Statement:
        return Statement(self._search.removing_history(change) if self._search else change)

    async def add_documents(self, db: Session, rows: Sequence[Row]) -> set[str]:
        """Stores new documents, skips those whose id is in use, and returns the stored ids."""
        new = [{"collection": self._name, "id": r["id"], "tenant": r.get("tenant")} for r in rows]
        added = {head["id"] for head in await db.fetch(_ADD_HEADS, rows=new)}
        defaults = {name: json_text.load(value) for name, value in self._drift.defaults}
        await self._insert(db, [defaults | row for row in rows if row["id"] in added])
        return added

    async def add_versions(self, db: Session, rows: Sequence[Row], previous: Sequence[Row]) -> None:
        """Stores new versions, and the new state of the versions that they follow."""
        kept_words: list[Row] = []
        if self._search and self._drift.unknown_searchable:
            kept_words = await self._search.words_of(db, previous, self._drift.unknown_searchable)
        await self.set_state(db, previous)
        await self._insert(db, rows, kept_words)

    async def _insert(
        self, db: Session, rows: Sequence[Row], kept_words: Sequence[Row] = ()
    ) -> None:
        await db.fetch(self._add, rows=rows)
        if self._search:
            await self._search.add(db, rows, kept_words)
        if self._collection.file_fields:
            await files.add_uses(db, self._collection, rows)

    async def set_state(self, db: Session, rows: Sequence[Row]) -> None:
        names = ("id", "version_id", *self._state)
        await db.fetch(self._set_state, rows=[{name: row[name] for name in names} for row in rows])

    async def clear_live_flag(self, db: Session, ids: Sequence[str]) -> None:
        """Clears the live flag of the documents' versions."""
        if ids:
            await db.fetch(self._take_down, ids=ids)

    async def prune(self, db: Session, ids: Sequence[str], keep: int) -> list[str]:
        """Deletes all but the live version and the `keep` newest. Returns the deleted ids."""
        return [row["version_id"] for row in await db.fetch(self._prune, ids=ids, keep=keep)]

    async def remove_documents(self, db: Session, ids: Sequence[str]) -> None:
        await db.fetch(self._remove, ids=ids)
        await db.fetch(_REMOVE_HEADS, collection=self._name, ids=ids)


versions_of = lru_cache(maxsize=1024)(VersionStore)


def _insert_versions(declared: Table, unknown_columns: Sequence[str]) -> Insert:
    """Builds the INSERT. A column that is not declared keeps the previous version's value."""
    table = declared.to_metadata(MetaData()) if unknown_columns else declared
    for name in unknown_columns:
        table.append_column(Column(name, Text))  # Its type never reaches the SQL.
    given = given_rows(table)
    if not unknown_columns:
        return insert(table).from_select(table.c.keys(), select(given))
    stored = table.alias()
    previous = (
        select(stored.c.id, *stored.c[*unknown_columns])
        .where(stored.c.id == given.c.id)
        .order_by(stored.c.updated_at.desc())
        .limit(literal_column("1"))
        .lateral()
    )
    values = (
        case((previous.c.id.is_(None), given.c[name]), else_=previous.c[name])
        if name in unknown_columns
        else given.c[name]
        for name in table.c.keys()  # noqa: SIM118
    )
    rows = select(*values).select_from(given.outerjoin(previous, true()))
    return insert(table).from_select(table.c.keys(), rows)
