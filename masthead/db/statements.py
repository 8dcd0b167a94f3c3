"""SQL text, compiled once by SQLAlchemy Core and then run straight on asyncpg."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import (
    ClauseElement,
    Table,
    TableValuedAlias,
    bindparam,
    column,
    func,
    literal_column,
)
from sqlalchemy.dialects.postgresql import JSONB
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg
from sqlalchemy.sql.compiler import SQLCompiler

DIALECT = PGDialect_asyncpg(paramstyle="numeric_dollar")  # type: ignore[no-untyped-call]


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


def given_rows(table: Table, parameter: str = "rows") -> TableValuedAlias:
    """A list of dicts, bound as one parameter, that reads as rows of `table`."""
    row_type = literal_column(f"NULL::{DIALECT.identifier_preparer.format_table(table)}")  # type: ignore[var-annotated]
    rows = func.jsonb_populate_recordset(row_type, bindparam(parameter, type_=JSONB))
    return rows.table_valued(*(column(each.name, each.type) for each in table.c))
