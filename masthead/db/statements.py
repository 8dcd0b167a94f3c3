"""SQL text, compiled once by SQLAlchemy Core and then run straight on asyncpg."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import (
    ClauseElement,
    ColumnElement,
    Table,
    TableValuedAlias,
    bindparam,
    column,
    func,
    literal_column,
)
from sqlalchemy.dialects.postgresql import JSONB
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg
from sqlalchemy.dialects.postgresql.base import RESERVED_WORDS
from sqlalchemy.sql.compiler import SQLCompiler

DIALECT = PGDialect_asyncpg(paramstyle="numeric_dollar")  # type: ignore[no-untyped-call]
# PostgreSQL reserves these too, and SQLAlchemy would leave them unquoted.
DIALECT.identifier_preparer.reserved_words = RESERVED_WORDS | {
    "collation",
    "concurrently",
    "lateral",
    "system_user",
    "tablesample",
}


class Statement:
    """Keep one at module level, with `bindparam`s, for whatever runs often."""

    def __init__(self, clause: ClauseElement) -> None:
        compiled = clause.compile(dialect=DIALECT)
        assert isinstance(compiled, SQLCompiler)
        self.sql = compiled.string
        self.names = tuple(compiled.positiontup or ())
        self._fixed = {
            name: parameter.effective_value
            for parameter, name in compiled.bind_names.items()
            if not parameter.required
        }

    def arguments(self, values: Mapping[str, Any]) -> list[Any]:
        return [values[name] if name in values else self._fixed[name] for name in self.names]


def given_rows(table: Table) -> TableValuedAlias:
    """The parameter `rows`, a list of dicts, read as rows of `table`."""
    return rows_in(table, bindparam("rows", type_=JSONB))


def rows_in(table: Table, json: ColumnElement[Any]) -> TableValuedAlias:
    name = DIALECT.identifier_preparer.format_table(table)
    rows = func.jsonb_populate_recordset(literal_column(f"NULL::{name}"), json)
    return rows.table_valued(*(column(each.name, each.type) for each in table.c))
