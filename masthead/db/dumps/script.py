"""Reads the SQL script that `pg_dump` writes, one database object at a time."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import IO, NamedTuple

END_MARKER = b"-- PostgreSQL database dump complete"

_HEADING = re.compile(rb"-- (?:Data for )?Name: .*; Type: ([A-Z ]+); Schema: .*; Owner: ")
_END_OF_ROWS = (b"\\.\n", b"\\.\r\n")
# Older servers reject the first, and the others describe the disks of the old server.
_NOT_PORTABLE = re.compile(
    rb"SET (transaction_timeout|default_tablespace|default_table_access_method) = "
)
_IDENTIFIER = r'(?:"(?:[^"]|"")+"|[^\W\d][\w$]*)'
# Comments, strings and quoted names match too, so that nothing inside them is taken for a name.
_TOKEN = re.compile(
    rf"""--[^\n]*
    | (?P<call>(?:pg_catalog\.setval|nextval)\(')(?P<sequence>(?:[^']|'')*)'
    | SET\ search_path\ TO\ '(?P<path>(?:[^']|'')*)'
    | '(?:[^']|'')*'
    | (?P<tag>\$\w*\$).*?(?P=tag)
    | (?P<schema>{_IDENTIFIER})\.(?P<name>{_IDENTIFIER})(?:\.{_IDENTIFIER})?
    | {_IDENTIFIER}""",
    re.VERBOSE | re.DOTALL,
)
_NOT_SCHEMAS = ("pg_catalog", "new", "old")


class Name(NamedTuple):
    """The full name of a table, sequence or function."""

    schema: str
    name: str


@dataclass
class Entry:
    """The statements for one object, or the start or the end of the script."""

    kind: str | None
    """`pg_dump`'s word for it, such as "INDEX". `None` for the start and the end."""
    sql: str
    rows: Iterator[bytes] = field(default_factory=lambda: iter(()))
    """The lines that follow a `COPY`. They can be read only until the next entry is."""

    @property
    def names(self) -> list[Name]:
        """The objects that the statements mention, in order."""
        return list(_names_in(self.sql))

    def render(self, schemas: Mapping[str, str]) -> Iterator[bytes]:
        """Yields the entry's text. `schemas` has the new, quoted name of each schema to replace."""
        yield _move(self.sql, schemas).encode(errors="surrogateescape")
        if self.kind == "TABLE DATA":
            yield from self.rows
            yield b"\\.\n\n\n--\n"


def read_entries(file: IO[bytes]) -> Iterator[Entry]:
    """Yields the entries of a script from its start, without holding any table in memory."""
    file.seek(0)
    kind: str | None = None
    lines: list[bytes] | None = []
    for line in file:
        heading = _HEADING.match(line)
        if heading or line.startswith(END_MARKER):
            if lines:
                yield Entry(kind, _decode(lines))
            kind = heading[1].decode() if heading else None
            # Large objects are data in the form of statements, and Masthead has none.
            lines = None if kind == "BLOBS" else []
        if lines is None or _NOT_PORTABLE.match(line):
            continue
        lines.append(line)
        if kind == "TABLE DATA" and line.startswith(b"COPY "):
            rows = takewhile(lambda row: row not in _END_OF_ROWS, file)
            yield Entry(kind, _decode(lines), rows)
            for _ in rows:
                pass
            lines = None
    if lines:
        yield Entry(kind, _decode(lines))


def _decode(lines: list[bytes]) -> str:
    return b"".join(lines).decode(errors="surrogateescape")


def _names_in(sql: str) -> Iterator[Name]:
    for token in _TOKEN.finditer(sql):
        if token["sequence"]:
            yield from _names_in(token["sequence"].replace("''", "'"))
        elif token["schema"] and token["schema"] not in _NOT_SCHEMAS:
            yield Name(_unquote(token["schema"]), _unquote(token["name"]))


def _move(sql: str, schemas: Mapping[str, str]) -> str:
    def replace(token: re.Match[str]) -> str:
        if token["sequence"]:
            sequence = _move(token["sequence"].replace("''", "'"), schemas)
            return token["call"] + sequence.replace("'", "''") + "'"
        if token["path"] and (new := schemas.get(token["path"].replace("''", "'"))):
            return f"SET search_path TO {new}"
        if token["schema"] and (new := schemas.get(_unquote(token["schema"]))):
            return new + token[0].removeprefix(token["schema"])
        return token[0]

    return _TOKEN.sub(replace, sql)


def _unquote(identifier: str) -> str:
    return identifier[1:-1].replace('""', '"') if identifier.startswith('"') else identifier
