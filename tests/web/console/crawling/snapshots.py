"""Saves and restores all that a site stores, so that one step of a crawl cannot spoil the next."""

from graphlib import TopologicalSorter
from typing import NamedTuple

_REFERENCES = """
    SELECT relid::regclass::text, array(
        SELECT confrelid::regclass::text FROM pg_constraint WHERE conrelid = relid AND contype = 'f'
    ) FROM pg_stat_user_tables
"""


class Snapshot(NamedTuple):
    script: str
    files: dict


class Snapshots:
    def __init__(self, connection, folder, tables):
        self._connection, self._folder, self._tables = connection, folder, tables

    @classmethod
    async def of(cls, connection, folder):
        """`folder` has the site's uploads."""
        references = dict(await connection.fetch(_REFERENCES))
        return cls(connection, folder, list(TopologicalSorter(references).static_order()))

    async def take(self):
        arrays = (f"quote_literal(array(SELECT t FROM {table} t))" for table in self._tables)
        literals = await self._connection.fetchrow(f"SELECT {', '.join(arrays)}")
        statements = [f"DELETE FROM {table}" for table in reversed(self._tables)] + [
            f"INSERT INTO {table} SELECT * FROM unnest({rows}::{table}[])"
            for table, rows in zip(self._tables, literals, strict=True)
        ]
        files = {path: path.read_bytes() for path in self._folder.rglob("*") if path.is_file()}
        return Snapshot(";".join(statements), files)

    async def restore(self, snapshot):
        await self._connection.execute(snapshot.script)
        for path, content in snapshot.files.items():
            if not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
