"""Runs a migration: it plans, locks, scans the documents, and then applies the plan or refuses."""

from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager
from tempfile import SpooledTemporaryFile

import asyncpg

from masthead.db.connector import DatabaseConnection, connect_directly
from masthead.db.grants import PROTECT_NEW_TABLES
from masthead.db.migrate import executor, own_tables, roles
from masthead.db.migrate.identifiers import content_table
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import Consent, MigrationStep, Obstacle, Plan
from masthead.db.migrate.planner import plan_for
from masthead.db.migrate.scan import TableScan
from masthead.db.search.stemming import assert_languages_exist
from masthead.errors import StartupError
from masthead.model.catalog import Catalog

LOCK = int.from_bytes(b"masthead")

_ONLY_ADD = Consent()
_SPOOL_IN_MEMORY = 1 << 24
# All settings end with the transaction, so a pooler can safely reuse the connection.
_BEGIN = """BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL statement_timeout = 0; SET LOCAL TimeZone = 'UTC'; SET LOCAL extra_float_digits = 1"""
# Requests queue behind a migration that waits for a table, so that wait has a time limit.
_ACQUIRE_LOCK = f"""SET LOCAL lock_timeout = 0; SELECT pg_advisory_xact_lock({LOCK});
    SET LOCAL lock_timeout = '30s'"""
_UNFINISHED_REINDEXES = """SELECT collection FROM masthead_layouts WHERE reindex_from IS NOT NULL
    ORDER BY collection"""


async def migrate(
    url: str, catalog: Catalog, *, apply: bool = True, consent: Consent = _ONLY_ADD
) -> Plan:
    """Migrates the database and returns the plan that it applied.

    The caller must then build the search indexes that the plan lists in `reindexes`.

    With `apply=False`, it changes nothing and only checks that the declaration can read the
    database.
    """
    async with _transaction(url) as connection:
        plan = await _plan(connection, catalog, consent)
        if not apply:
            _assert_readable(plan)
            return Plan()
        if not plan.changes_schema:
            return plan
        await connection.execute(_ACQUIRE_LOCK)
        plan = await _plan(connection, catalog, consent)  # Another worker may have migrated.
        if not consent.reshape:
            _assert_only_adds(plan, "this command can only add to the database")
        if plan.upgrades_own_tables:
            revision = await own_tables.revision_of(connection)
            await connection.execute(own_tables.upgrade_script(revision))
        if busy := [content_table(t.old.name) for t in plan.tables if t.old and any(t.all_steps())]:
            await connection.execute(f"LOCK TABLE {', '.join(sorted(busy))}")
        with ExitStack() as spools:
            scans = await _scan_tables(connection, plan, consent, spools)
            if plan.obstacles:
                lines = [
                    "The stored data does not fit this declaration. The database is unchanged."
                ]
                raise StartupError("\n".join([*lines, *map(str, plan.obstacles)]))
            for table in plan.tables:
                if table.old:
                    await executor.change(connection, table.old, scans[table.old.name], consent)
                else:
                    await executor.create(connection, table)
        await connection.execute(PROTECT_NEW_TABLES)
        return plan


async def preview(url: str, catalog: Catalog, consent: Consent) -> Plan:
    """Returns the plan, with any obstacles. It writes nothing and does not block requests."""
    async with _transaction(url) as connection:
        await connection.execute("SET TRANSACTION READ ONLY")
        plan = await _plan(connection, catalog, consent)
        with ExitStack() as spools:
            await _scan_tables(connection, plan, consent, spools)
        return plan


@asynccontextmanager
async def _transaction(url: str) -> AsyncIterator[DatabaseConnection]:
    connection = await connect_directly(url)
    try:
        await connection.execute(_BEGIN)
        yield connection
        await connection.execute("COMMIT")
    except (asyncpg.PostgresError, asyncpg.InterfaceError, OSError) as error:
        reason = str(error).partition("\n")[0]
        raise StartupError(f"The database could not be migrated: {reason}.") from error
    finally:
        await connection.close()


async def _plan(connection: DatabaseConnection, catalog: Catalog, consent: Consent) -> Plan:
    await assert_languages_exist(connection, catalog)
    stored = {}
    if revision := await own_tables.revision_of(connection):
        rows = await connection.fetch("SELECT collection, layout::text FROM masthead_layouts")
        stored = {name: TableLayout.from_json(text) for name, text in rows}
    plan = plan_for(catalog, stored, consent)
    plan.upgrades_own_tables = not own_tables.is_newest(revision)
    if not plan.upgrades_own_tables:
        rows = await connection.fetch(_UNFINISHED_REINDEXES)
        plan.unfinished_reindexes = [name for (name,) in rows if name in catalog.collections]
    return plan


async def _scan_tables(
    connection: DatabaseConnection, plan: Plan, consent: Consent, spools: ExitStack
) -> dict[str, TableScan]:
    """Scans the stored rows, and adds the obstacles, warnings and steps that depend on them."""
    scans = {}
    for table in plan.tables:
        if old := table.old:
            spool = spools.enter_context(SpooledTemporaryFile(_SPOOL_IN_MEMORY))  # noqa: SIM115
            scan = scans[old.name] = TableScan(table, old, consent, spool)
            plan.obstacles += await scan.run(connection)
            if unfit := len(scan.unfit_versions):
                text = f"Delete the old versions of {old.name} that do not fit: {unfit:,}."
                table.steps.append(MigrationStep(text))
    if scans:
        roles.report(plan, await roles.stored_roles(connection))
        known = "SELECT true FROM masthead_tenants WHERE slug = $1"
        if consent.tenant and not await connection.fetchval(known, consent.tenant):
            problem = f"There is no tenant {consent.tenant!r}"
            plan.obstacles.append(Obstacle(problem, "Create it first."))
    return scans


def _assert_readable(plan: Plan) -> None:
    reason = "this command changes nothing"
    advice = f"Run `masthead migrate` first, since {reason}."
    if plan.upgrades_own_tables:
        raise StartupError(f"The database is not set up for this version of Masthead. {advice}")
    _assert_only_adds(plan, reason)
    if missing := next((step.adds for step in plan.steps if step.adds), None):
        raise StartupError(f"The database does not have {missing} yet. {advice}")


def _assert_only_adds(plan: Plan, reason: str) -> None:
    if pending := [step.text for step in plan.steps if step.reshapes]:
        raise StartupError(
            f"Run `masthead migrate` first, since {reason}. It would do this: {' '.join(pending)}"
        )
