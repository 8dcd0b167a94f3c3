"""Checks the parts of SQLAlchemy that Masthead uses although they may change in any release."""

import pytest
from sqlalchemy import Column, Integer, MetaData, Table, bindparam, column, select
from sqlalchemy.dialects import postgresql

from masthead import Project
from masthead.db.sqlalchemy_internals import (
    DIALECT,
    column_infos,
    compile_clause,
    table_identifier,
)
from masthead.db.statements import Statement
from masthead.db.values import constant
from tests.support.database import sql

table = Table(
    "Things",
    MetaData(),
    Column("size", Integer, info={"marked": True}),
)
size = column("size", Integer)
clause = select(size).where(size > bindparam("low"), size < bindparam("high", 9))


def test_parameters_are_numbered_and_listed_in_order():
    compiled = compile_clause(clause)
    assert " ".join(compiled.sql.split()) == (
        "SELECT size WHERE size > $1::INTEGER AND size < $2::INTEGER"
    ), "The asyncpg dialect no longer renders typed, numbered placeholders."
    assert compiled.parameter_names == ("low", "high"), "SQLCompiler.positiontup has changed."


def test_only_values_inside_the_clause_are_bound():
    assert compile_clause(clause).bound_values == {"high": 9}, (
        "SQLCompiler.bind_names, BindParameter.required or .effective_value has changed."
    )
    assert Statement(clause).arguments({"low": 1}) == [1, 9]
    with pytest.raises(KeyError, match="low"):
        Statement(clause).arguments({})


async def test_a_constant_that_looks_like_a_parameter_is_unchanged(open_site):
    texts = ["%(low)s", "%(other)s", "it's \\ %(low)s1"]
    compiled = compile_clause(select(*map(constant, texts)).where(bindparam("low") == constant("")))
    (row,) = await sql(await open_site(Project()), compiled.sql, "")
    assert list(row) == texts, "SQLAlchemy has replaced text inside a literal."


@pytest.mark.parametrize("word", ["select", "lateral", "system_user"])
def test_reserved_words_are_quoted(word):
    assert str(column(word).compile(dialect=DIALECT)) == f'"{word}"', (
        "IdentifierPreparer.reserved_words no longer decides which names are quoted."
    )


def test_other_dialects_keep_their_reserved_words():
    ours, theirs = DIALECT.identifier_preparer, postgresql.dialect().identifier_preparer
    assert ours.reserved_words is not theirs.reserved_words, (
        "Masthead has changed the reserved words of the host application's engines."
    )


def test_a_table_name_is_quoted_if_necessary():
    assert table_identifier(table) == '"Things"', "IdentifierPreparer.format_table has changed."


def test_a_column_of_an_alias_leads_to_its_table_column():
    assert column_infos(table.alias().c.size) == [{"marked": True}], (
        "ColumnElement.base_columns has changed."
    )
