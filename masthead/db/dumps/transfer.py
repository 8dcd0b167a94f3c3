"""Moves a deployment's objects between its schema and a file."""

import os
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import asyncpg

from masthead.db.connector import connect_to_server
from masthead.db.dumps.programs import find_program, run_program
from masthead.db.dumps.script import END_MARKER
from masthead.db.dumps.selection import Selection
from masthead.db.grants import PROTECT_NEW_TABLES
from masthead.db.own_objects import OWN_PREFIX, is_own_table
from masthead.db.schemas import Schema, find_schema, quoted
from masthead.errors import StartupError

# Each table, view and sequence. A sequence that belongs to a table counts as a part of it.
_RELATIONS = """SELECT relation.relname, coalesce(owner.relname, relation.relname) AS part_of
    FROM pg_class AS relation
    JOIN pg_namespace AS space ON space.oid = relation.relnamespace
    LEFT JOIN pg_depend ON relation.relkind = 'S' AND objid = relation.oid
        AND classid = 'pg_class'::regclass AND refclassid = classid AND deptype IN ('a', 'i')
    LEFT JOIN pg_class AS owner ON owner.oid = refobjid
    WHERE nspname = $1 AND relation.relkind IN ('r', 'p', 'v', 'm', 'f', 'S')"""
_DUMP_OPTIONS = ("--no-owner", "--no-privileges", "--no-unlogged-table-data", "--encoding=UTF8")


@dataclass(frozen=True)
class Target:
    """The schema to back up or to restore into, and how to reach it."""

    url: str
    schema: Schema
    server_version: int
    is_embedded: bool


async def find_target(url: str, direct_url: str | None, *, is_embedded: bool) -> Target:
    """Finds the schema that the site at `url` uses, whatever the search path of `direct_url`."""
    async with await connect_to_server(url) as connection:
        schema = await find_schema(connection, url, must_exist=False)
        # A pooler would pass the programs' session settings on to other clients.
        if not direct_url and await connection.is_through_pooler():
            raise StartupError("The database is behind a pooler. Set MASTHEAD_DIRECT_URL.")
        return Target(direct_url or url, schema, connection.get_server_version().major, is_embedded)


async def is_set_up(target: Target) -> bool:
    """Whether the schema contains any of Masthead's own tables."""
    async with await connect_to_server(target.url, "MASTHEAD_DIRECT_URL") as connection:
        relations = await connection.fetch(_RELATIONS, target.schema.name)
    return any(name.startswith(OWN_PREFIX) for name, _ in relations)


async def dump(target: Target, file: Path) -> None:
    """Writes a backup. The file appears only when complete, and only its owner can read it."""
    pg_dump = find_program(
        "pg_dump", min_version=target.server_version, prefer_bundled=target.is_embedded
    )
    arguments = [*_DUMP_OPTIONS, f"--schema={target.schema.quoted}"]
    # Excluding the others, rather than listing ours, also covers a collection that is being added.
    arguments += [f"--exclude-table={name}" for name in await _tables_of_others(target)]
    with (
        tempfile.TemporaryFile(dir=file.parent) as whole,
        tempfile.NamedTemporaryFile(dir=file.parent, prefix=f".{file.name}.") as draft,
    ):
        run_program(pg_dump, target.url, arguments, output=whole)
        draft.writelines(Selection(whole, target.schema).render())
        draft.flush()
        os.fsync(draft.fileno())
        os.link(draft.name, file)


def load(target: Target, file: Path) -> list[str]:
    """Restores a backup in one transaction. Returns the tables of others that it left out."""
    psql = find_program("psql", prefer_bundled=target.is_embedded)
    with file.open("rb") as opened:
        opened.seek(max(0, file.stat().st_size - 1000))
        if END_MARKER not in opened.read():
            raise StartupError(f"{file} is incomplete, or `masthead backup` did not write it.")
        selection = Selection(opened, target.schema)
        arguments = ["--no-psqlrc", "--set=ON_ERROR_STOP=1", "--file=-"]
        run_program(psql, target.url, arguments, source=_transaction(selection, target.schema))
    return selection.skipped_tables


def _transaction(selection: Selection, schema: Schema) -> Iterator[bytes]:
    # Not psql's --single-transaction, which would commit if this process died halfway.
    yield b"BEGIN; SET client_encoding = 'UTF8';\n"
    if not schema.exists:
        yield f"CREATE SCHEMA {schema.quoted};\n".encode()
    yield from selection.render()
    yield f"\nSET search_path = {schema.quoted}; {PROTECT_NEW_TABLES}; COMMIT;\n".encode()


async def _tables_of_others(target: Target) -> list[str]:
    """Returns the quoted names of what `pg_dump` must not lock or read."""
    schema = target.schema
    async with await connect_to_server(target.url) as connection:
        try:
            async with connection.transaction(isolation="repeatable_read"):
                relations = await connection.fetch(_RELATIONS, schema.name)
                layouts = await connection.fetch(
                    f"SELECT collection FROM {schema.quoted}.masthead_layouts"
                )
        except asyncpg.PostgresError as error:
            raise StartupError(f"Cannot read Masthead's tables: {error}.") from None
    collections = [name for (name,) in layouts]
    return [
        f"{schema.quoted}.{quoted(name)}"
        for name, part_of in relations
        if not is_own_table(part_of, collections)
    ]
