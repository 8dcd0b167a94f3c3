"""Wraps the parts of SQLAlchemy's compiler that are outside its stable public API.

Masthead builds SQL with SQLAlchemy Core but runs it without an `Engine`, so it needs some of these
parts. `tests/db/test_sqlalchemy_internals.py` checks each of them.
"""

from typing import Any, NamedTuple

from sqlalchemy import URL, ClauseElement, Column, ColumnElement, Dialect, Table
from sqlalchemy.sql.compiler import SQLCompiler

# PostgreSQL reserves these words too, but SQLAlchemy would leave them unquoted.
_MISSING_RESERVED_WORDS = {"collation", "concurrently", "lateral", "system_user", "tablesample"}


def _create_dialect() -> Dialect:
    dialect_class: Any = URL.create("postgresql+asyncpg").get_dialect()
    dialect: Dialect = dialect_class(paramstyle="numeric_dollar")
    preparer = dialect.identifier_preparer
    # Not `|=`, which would change a set that the host application's engines also use.
    preparer.reserved_words = preparer.reserved_words | _MISSING_RESERVED_WORDS
    return dialect


DIALECT = _create_dialect()


class CompiledClause(NamedTuple):
    """SQL text with the placeholders `$1`, `$2` and so on, and what belongs in them."""

    sql: str
    parameter_names: tuple[str, ...]
    """In the order of the placeholders."""
    bound_values: dict[str, Any]
    """The values that the clause itself contains, by parameter name."""


def compile_clause(clause: ClauseElement) -> CompiledClause:
    compiled = clause.compile(dialect=DIALECT)
    assert isinstance(compiled, SQLCompiler)
    bound_values = {
        name: parameter.effective_value
        for parameter, name in compiled.bind_names.items()
        if not parameter.required
    }
    return CompiledClause(compiled.string, tuple(compiled.positiontup or ()), bound_values)


def table_identifier(table: Table) -> str:
    """Returns the table's name for use in SQL text, quoted if necessary."""
    return DIALECT.identifier_preparer.format_table(table)


def column_infos(column: ColumnElement[Any]) -> list[dict[Any, Any]]:
    """Returns the `info` of each table column behind `column`, which may belong to an alias."""
    return [each.info for each in column.base_columns if isinstance(each, Column)]
