"""Finds the one PostgreSQL schema that holds a deployment's tables.

It is the first schema of the search path. Connections then search no other, because a later one may
hold another deployment, whose tables have the same names.
"""

import re
from dataclasses import dataclass

import asyncpg

from masthead.db import urls
from masthead.errors import StartupError

_NAME = re.compile(r'"((?:[^"]|"")*)"|([^,\s]+)')
_SERVER_PATH = "SELECT current_setting('search_path'), current_user, current_schemas(false)::text"
_SCHEMAS = """SELECT nspname, has_schema_privilege(oid, 'USAGE') AS is_usable, EXISTS (
        SELECT FROM pg_catalog.pg_class
        WHERE relnamespace = space.oid AND relname = 'masthead_revision'
    ) AS is_set_up
    FROM pg_catalog.pg_namespace AS space WHERE nspname = ANY($1::text[])"""
_CONTENT_TABLES = """SELECT table_name FROM information_schema.columns
    WHERE table_schema = $1 AND starts_with(table_name, 'content_') AND column_name = 'is_latest'
    ORDER BY table_name"""


@dataclass(frozen=True)
class Schema:
    """The schema of a deployment."""

    name: str
    exists: bool
    is_whole_path: bool
    """Whether a new session searches only this schema without being told to."""

    @property
    def quoted(self) -> str:
        return quoted(self.name)


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


async def find_schema(
    connection: asyncpg.Connection, url: str, *, must_exist: bool = True
) -> Schema:
    """Returns the schema for a connection to `url`, or raises a `StartupError` if it is unclear."""
    ((setting, user, searched),) = await connection.fetch(
        _SERVER_PATH, timeout=urls.CONNECT_SECONDS
    )
    path = _parse(urls.search_path_of(url, setting))
    names = [user if name == "$user" else name for name in path]
    rows = await connection.fetch(_SCHEMAS, names, timeout=urls.CONNECT_SECONDS)
    found = {row["nspname"]: row for row in rows}
    usable = {name for name, row in found.items() if row["is_usable"]}
    # PostgreSQL skips any schema that is missing. Only the user's own is meant to be optional.
    names = [n for n, given in zip(names, path, strict=True) if given != "$user" or n in usable]
    if not names:
        raise StartupError("The search path has no schema. Add search_path=public to the URL.")
    first = names[0]
    set_up = [name for name in names if name in usable and found[name]["is_set_up"]]
    if set_up and set_up[0] != first:
        strays = await connection.fetch(_CONTENT_TABLES, first)
        raise StartupError(_describe_ambiguity(first, set_up[0], [name for (name,) in strays]))
    if first in found and first not in usable:
        raise StartupError(f"The user {user!r} may not use the schema {first!r}. Grant USAGE.")
    if must_exist and first not in found:
        raise StartupError(f"The schema {first!r} does not exist. Create it with CREATE SCHEMA.")
    return Schema(first, exists=first in found, is_whole_path=searched == f"{{{first}}}")


def _parse(search_path: str) -> list[str]:
    """Returns the names in a search path, without PostgreSQL's own schemas."""
    names = (
        exact.replace('""', '"') or re.sub("[A-Z]", lambda letter: letter[0].lower(), plain)
        for exact, plain in _NAME.findall(search_path)
    )
    return [name for name in names if name and not name.startswith("pg_")]


def _describe_ambiguity(first: str, later: str, strays: list[str]) -> str:
    message = (
        f"The search path starts with the schema {first!r}, but Masthead's tables are in "
        f"{later!r}. Add search_path={later} to the database URL to use those, or "
        f"search_path={first} for a separate site."
    )
    if strays:  # Release 0.1 created the tables of new collections in the first schema.
        message += (
            f" To use them, first move these from {first!r} to {later!r} with "
            f"ALTER TABLE ... SET SCHEMA: {', '.join(strays)}."
        )
    return message
