"""Checks the behaviour of asyncpg that `db/connector.py` needs and asyncpg does not document."""

import asyncio

import asyncpg
import pytest

from masthead import Project
from masthead.db.connector import Connector, connect_directly, violated_constraint
from masthead.settings import Settings


@pytest.fixture
async def url(open_site):
    return (await open_site(Project())).database_url


@pytest.fixture
async def connection(url):
    async with await connect_directly(url) as connection:
        yield connection


async def test_an_unprepared_connection_leaves_no_statement_on_the_server(connection):
    assert await connection.fetchval("SELECT $1::text[]", ["a"]) == ["a"]
    assert await connection.fetch("SELECT name FROM pg_prepared_statements") == [], (
        "With statement_cache_size=0, asyncpg now names its statements. That breaks poolers."
    )


async def test_an_error_names_the_violated_constraint(connection):
    await connection.execute("CREATE TEMP TABLE things (n int CONSTRAINT once UNIQUE)")
    with pytest.raises(asyncpg.UniqueViolationError) as raised:
        await connection.execute("INSERT INTO things VALUES (1), (1)")
    assert violated_constraint(raised.value) == "once", "PostgresError.constraint_name has changed."


async def test_committing_a_failed_transaction_raises(connection):
    await connection.execute("BEGIN")
    with pytest.raises(asyncpg.DivisionByZeroError):
        await connection.execute("SELECT 1 / 0")
    with pytest.raises(asyncpg.TransactionRollbackError):
        await connection.commit()


async def test_a_connection_is_usable_after_an_interrupted_statement(connection):
    await connection.execute("BEGIN")
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(connection.fetch("SELECT pg_sleep(60)"), 0.1)
    await connection.reset_after_interruption()
    assert not connection.is_in_transaction(), "asyncpg no longer waits for the cancellation."
    assert await connection.fetchval("SELECT 1") == 1


async def test_ids_are_read_and_written_as_text(url):
    id = "0b7c6f0e-5d0a-4c53-9a55-2f1f6f3c8e11"
    connection = await Connector(url, Settings()).connect()
    try:
        row = await connection.fetchrow("SELECT $1::uuid, $2::uuid[]", id, [id])
    finally:
        await connection.close()
    assert tuple(row) == (id, [id]), "set_builtin_type_codec no longer replaces the uuid codec."
