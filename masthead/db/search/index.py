"""Writes the search index of a collection."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from typing import TypeVar

from sqlalchemy import (
    Delete,
    FromClause,
    Text,
    Update,
    any_,
    bindparam,
    cast,
    delete,
    func,
    or_,
    select,
)
from sqlalchemy.dialects.postgresql import ARRAY, insert

from masthead.db.content_tables import table_of
from masthead.db.search.kept_words import only_fields, with_kept_words
from masthead.db.search.rows import RowBuilder, Terms, TooManyWords, is_blank
from masthead.db.search.stemming import fetch_stems
from masthead.db.search.tables import concatenate, search_table_of
from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import ID
from masthead.db.values import Sql
from masthead.model.bound import BoundCollection
from masthead.model.search.extraction import MAX_FIELD_CHARACTERS, stored_passages

_Result = TypeVar("_Result")

_MAX_CHARACTERS_ON_EVENT_LOOP = 20_000


def is_findable(version: FromClause) -> Sql:
    """The condition that a search can return this version. It never returns one from history."""
    return or_(version.c.is_latest, version.c.is_live, version.c.deleted_at.is_not(None))


class SearchIndex:
    """Adds versions to the search index of one collection, and removes them."""

    def __init__(self, collection: BoundCollection) -> None:
        self._collection = collection
        self._table = table = search_table_of(collection)
        given, content = given_rows(table), table_of(collection)
        values: dict[str, Sql] = {name: given.c[name] for name in table.c.keys()}  # noqa: SIM118
        values["open_words"] = concatenate(given.c.open_parts)
        values["guarded_words"] = func.strip(concatenate(given.c.guarded_parts))
        # While a batch is reindexed, a writer may replace or delete one of its versions.
        still_findable = (
            select(*values.values())
            .where(content.c.id == given.c.id, content.c.version_id == given.c.version_id)
            .where(is_findable(content))
            .with_for_update(read=True, key_share=True, of=content)
        )
        self._add = Statement(insert(table).from_select(list(values), select(*values.values())))
        self._add_again = Statement(
            insert(table).from_select(list(values), still_findable).on_conflict_do_nothing()
        )
        are_given = (
            table.c.id == any_(bindparam("ids", type_=ARRAY(ID))),
            table.c.version_id == any_(bindparam("version_ids", type_=ARRAY(ID))),
        )
        self._remove = Statement(delete(table).where(*are_given))
        fields = table.c.open_fields.concat(table.c.guarded_fields).label("fields")
        parts = cast(table.c.open_parts.concat(table.c.guarded_parts), ARRAY(Text)).label("parts")
        self._read = Statement(
            select(*table.c["id", "locale", "unspaced"], fields, parts).where(*are_given)
        )

    async def add(self, db: Session, versions: Sequence[Row], kept_words: Sequence[Row]) -> None:
        """Indexes new versions, and adds `kept_words`, which come from `words_of`.

        Raises `ValidationError` if a version has too many words.
        """
        rows = await self.rows_for(db, versions)
        rows = with_kept_words(rows, kept_words) if kept_words else rows
        if rows := [each for each in rows if not is_blank(each)]:
            await db.fetch(self._add, rows=rows)

    async def words_of(
        self, db: Session, versions: Sequence[Row], paths: Collection[str]
    ) -> list[Row]:
        """Reads the words of fields that this worker does not know, to keep them findable."""
        return [only_fields(row, paths) for row in await db.fetch(self._read, **_keys_of(versions))]

    async def replace(self, db: Session, versions: Sequence[Row], rows: Sequence[Row]) -> None:
        """Replaces what the index has of stored versions by the result of `rows_for`."""
        await db.fetch(self._remove, **_keys_of(versions))
        await db.fetch(self._add_again, rows=rows)

    def removing_history(self, change: Update) -> Delete:
        """Extends a change to the state of versions, to remove those that it makes history."""
        table, content = self._table, table_of(self._collection)
        state = content.c["id", "version_id", "is_latest", "is_live", "deleted_at"]
        changed = change.returning(*state).cte("changed")
        same_version = (table.c.id == changed.c.id, table.c.version_id == changed.c.version_id)
        return delete(table).where(*same_version, ~is_findable(changed))

    async def rows_for(
        self, db: Session, versions: Sequence[Row], limit: int = MAX_FIELD_CHARACTERS
    ) -> list[Row]:
        """Analyses the first `limit` characters of each field, and returns the index's rows."""
        collection = self._collection
        texts = [(each, stored_passages(collection, each, limit)) for each in versions]
        size = sum(len(p.source) for _, locales in texts for each in locales.values() for p in each)
        builders = await _compute(size, lambda: [RowBuilder(collection, *each) for each in texts])
        words: dict[str, set[str]] = defaultdict(set)
        for builder in builders if collection.catalog.search_languages else ():
            for passage, found in builder.words.items():
                words[passage.locale].update(found)
        terms = Terms(await fetch_stems(db, collection.catalog, words))
        return await _compute(size, lambda: [row for each in builders for row in each.rows(terms)])

    async def rows_that_fit(
        self, db: Session, versions: Sequence[Row], limit: int = MAX_FIELD_CHARACTERS
    ) -> list[Row]:
        """Like `rows_for`, but shortens a version with too many words, which is already stored."""
        try:
            return await self.rows_for(db, versions, limit)
        except TooManyWords:
            if len(versions) == 1:
                return await self.rows_that_fit(db, versions, limit * 3 // 4)
            return [row for each in versions for row in await self.rows_that_fit(db, [each])]


search_index_of = lru_cache(maxsize=1024)(SearchIndex)


def _keys_of(versions: Sequence[Row]) -> dict[str, list[str]]:
    return {f"{name}s": [each[name] for each in versions] for name in ("id", "version_id")}


async def _compute(characters: int, work: Callable[[], _Result]) -> _Result:
    return work() if characters < _MAX_CHARACTERS_ON_EVENT_LOOP else await asyncio.to_thread(work)
