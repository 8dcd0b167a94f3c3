"""Builds the search index of stored documents in batches, while the site serves."""

import asyncio
from functools import partial

from sqlalchemy import Text, and_, bindparam, func, select, update

from masthead.db import statistics
from masthead.db.content_tables import table_of
from masthead.db.progress import Progress
from masthead.db.search.index import is_findable, search_index_of
from masthead.db.session import Row, Session
from masthead.db.statements import Statement
from masthead.db.tables import ID, heads, layouts
from masthead.errors import Conflict
from masthead.model.bound import BoundCollection

FIRST_ID = "00000000-0000-0000-0000-000000000000"

_FIRST_BATCH = 20
_MAX_BATCH = 1000
_CHARACTERS_PER_BATCH = 2_000_000

_COLLECTION = bindparam("collection", type_=Text)
_START = bindparam("start", type_=ID)
_REMAINING = (heads.c.collection == _COLLECTION, heads.c.id >= _START)
_COUNT = Statement(select(func.count().label("count")).where(*_REMAINING))
_NEXT_IDS = Statement(
    select(heads.c.id).where(*_REMAINING).order_by(heads.c.id).limit(bindparam("n"))
)
_THIS_LAYOUT = and_(
    layouts.c.collection == _COLLECTION,
    layouts.c.layout["declaration"].astext == bindparam("declaration", type_=Text),
)
_POSITION = Statement(select(layouts.c.reindex_from).where(_THIS_LAYOUT))
_ADVANCE = Statement(
    update(layouts)
    .where(_THIS_LAYOUT, layouts.c.reindex_from == _START)
    .values(reindex_from=bindparam("next", type_=ID))
)


class Rebuild:
    """Indexes the documents of one collection again, in the order of their ids.

    Each batch is one short transaction, so searches find every document all the time.
    """

    def __init__(self, db: Session, collection: BoundCollection, progress: Progress) -> None:
        self._db = db
        self._collection = collection
        self._name = collection.name
        self._on_progress = partial(
            progress.count, f"Building the search index of {collection.name}"
        )
        self._index = search_index_of(collection)
        table = table_of(collection)
        names = [*collection.searched_columns, *["tenant"] * collection.tenant_scoped]
        columns = [table.c[name] for name in names]
        self._versions = Statement(
            select(table.c.id, table.c.version_id, *columns).where(
                table.c.id.between(_START, bindparam("end", type_=ID)), is_findable(table)
            )
        )
        self._batch_size = _FIRST_BATCH

    async def run(self) -> int:
        """Indexes every document, and returns their number."""
        done, total = 0, await self._count_from(FIRST_ID)
        start: str | None = FIRST_ID
        while start:
            self._on_progress(min(done, total), total)
            start, count = await self._index_batch(start)
            done += count
        await self._finish(done)
        return done

    async def resume(self, declaration: str) -> None:
        """Finishes the rebuild that a migration asked for, from wherever it stopped.

        The position is stored after each batch. Several workers may run this at the same time.
        It stops if the table is migrated away from `declaration`, the digest of this worker's.
        """
        total = await self._count_from(FIRST_ID)
        start = await self._stored_position(declaration)
        done = total - await self._count_from(start) if start else total
        while start:
            self._on_progress(min(max(done, 0), total), total)
            following, count = await self._index_batch(start)
            await self._db.fetch(
                _ADVANCE,
                collection=self._name,
                declaration=declaration,
                start=start,
                next=following,
            )
            start, done = await self._stored_position(declaration), done + count
        await self._finish(total)

    async def _finish(self, total: int) -> None:
        if total:
            await statistics.refresh(self._db, self._collection)
        self._on_progress(total, total)

    async def _index_batch(self, start: str) -> tuple[str | None, int]:
        """Returns the id at which the next batch starts, and the number of documents done."""
        size = self._batch_size
        found = await self._db.fetch(_NEXT_IDS, collection=self._name, start=start, n=size + 1)
        ids = [row["id"] for row in found]
        following = ids.pop() if len(ids) > size else None
        if ids:
            versions = await self._db.fetch(self._versions, start=start, end=ids[-1])
            await self._store(versions, await self._index.rows_that_fit(self._db, versions))
            characters = max(1, len(str(versions)))
            fitting = size * _CHARACTERS_PER_BATCH // characters
            self._batch_size = max(1, min(fitting, 2 * size, _MAX_BATCH))
        return following, len(ids)

    async def _store(self, versions: list[Row], rows: list[Row]) -> None:
        while True:
            try:
                async with self._db.transaction():
                    # Give way to a writer, before PostgreSQL could end its write as a deadlock.
                    await self._db.run("SET LOCAL lock_timeout = '200ms'")
                    return await self._index.replace(self._db, versions, rows)
            except Conflict:
                await asyncio.sleep(0.5)

    async def _stored_position(self, declaration: str) -> str | None:
        row = await self._db.fetch_one(_POSITION, collection=self._name, declaration=declaration)
        return row["reindex_from"] if row else None

    async def _count_from(self, start: str) -> int:
        (row,) = await self._db.fetch(_COUNT, collection=self._name, start=start)
        return int(row["count"])
