"""Statements that SQLAlchemy Core compiles once, and that then run directly on asyncpg."""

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

from masthead.db.sqlalchemy_internals import compile_clause, table_identifier


class Statement:
    """Compiled SQL and its parameters.

    For a statement that runs often, use `bindparam` and keep it in a module-level constant.
    """

    def __init__(self, clause: ClauseElement) -> None:
        self.sql, self._names, self._bound_values = compile_clause(clause)

    def arguments(self, values: Mapping[str, Any]) -> list[Any]:
        bound = self._bound_values
        return [values[name] if name in values else bound[name] for name in self._names]


def given_rows(table: Table) -> TableValuedAlias:
    """Reads the parameter `rows`, a list of dicts, as rows of `table`."""
    return rows_in(table, bindparam("rows", type_=JSONB))


def rows_in(table: Table, json: ColumnElement[Any]) -> TableValuedAlias:
    """Reads a JSON array of objects as rows of `table`."""
    rows = func.jsonb_populate_recordset(literal_column(f"NULL::{table_identifier(table)}"), json)
    return rows.table_valued(*(column(each.name, each.type) for each in table.c))
