"""Picks one deployment's objects out of a script, which may also have those of others.

A backup by release 0.1 has the whole database, and `pg_dump` cannot select functions by name.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import IO

from masthead.db.content_tables import table_name
from masthead.db.dumps.script import Entry, Name, read_entries
from masthead.db.own_objects import OWN_PREFIX, is_own_table
from masthead.db.schemas import Schema
from masthead.errors import StartupError

# These belong to the object that they name first, whatever else they mention.
_MAIN_KINDS = ("TABLE", "TABLE DATA", "FUNCTION")
# These tie a function or a sequence to a table.
_LINK_KINDS = ("TRIGGER", "SEQUENCE", "SEQUENCE OWNED BY")
# Like privileges, these refer to roles and publications that another server may not have.
_SERVER_KINDS = ("POLICY", "PUBLICATION TABLE", "EVENT TRIGGER")


class Selection:
    """The objects of the deployment in a script. Of several, it is the one in `schema`."""

    def __init__(self, file: IO[bytes], schema: Schema) -> None:
        self._file = file
        self._schema = schema
        self._names = _own_names(file, schema.name)
        self.skipped_tables: list[str] = []
        """The tables of others that `render` has left out."""

    def render(self) -> Iterator[bytes]:
        """Yields a script that creates only these objects, in the schema."""
        moved = {name.schema for name in self._names} - {self._schema.name}
        schemas = dict.fromkeys(moved, self._schema.quoted)
        for entry in read_entries(self._file):
            if self._includes(entry):
                yield from entry.render(schemas)
            elif entry.kind == "TABLE":
                self.skipped_tables += map(".".join, entry.names[:1])

    def _includes(self, entry: Entry) -> bool:
        if entry.kind is None:
            return True
        names = entry.names[:1] if entry.kind in _MAIN_KINDS else entry.names
        return entry.kind not in _SERVER_KINDS and bool(names) and self._names.issuperset(names)


def _own_names(file: IO[bytes], preferred_schema: str) -> set[Name]:
    collections: dict[str, list[str]] = {}
    names: dict[str | None, list[list[Name]]] = defaultdict(list)
    for entry in read_entries(file):
        if mentioned := entry.names:
            names[entry.kind].append(mentioned)
            if entry.kind == "TABLE DATA" and mentioned[0].name == "masthead_layouts":
                collections[mentioned[0].schema] = _collections_in(entry)
    schema = _choose(sorted(collections), preferred_schema)
    tables = {name for name, *_ in names["TABLE"]}
    own = {t for t in tables if t.schema == schema and is_own_table(t.name, collections[schema])}
    content = set(map(table_name, collections[schema]))
    # Release 0.1 created a new collection's table in the first schema of the search path.
    missing = content - {table.name for table in own}
    own |= {table for table in tables if table.name in missing and table.schema not in collections}

    prefixes = (OWN_PREFIX, *(f"{table}_" for table in content))
    linked = (each for kind in _LINK_KINDS for each in names[kind] if not own.isdisjoint(each))
    helpers = {name for each in linked for name in each if name.name.startswith(prefixes)}
    functions = (name for name, *_ in names["FUNCTION"] if name.schema == schema)
    return own | helpers | {name for name in functions if name.name.startswith(OWN_PREFIX)}


def _collections_in(layouts: Entry) -> list[str]:
    columns = layouts.sql.rpartition("(")[2].partition(")")[0].split(", ")
    position = columns.index("collection")
    return [row.split(b"\t")[position].strip().decode() for row in layouts.rows]


def _choose(schemas: list[str], preferred: str) -> str:
    if preferred in schemas:
        return preferred
    if not schemas:
        raise StartupError("The file has no Masthead tables.")
    if len(schemas) > 1:
        raise StartupError(
            f"The file has a site in each of the schemas {', '.join(schemas)}. "
            "Choose one by adding search_path=NAME to the database URL."
        )
    return schemas[0]
