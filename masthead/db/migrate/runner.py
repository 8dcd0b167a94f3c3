"""Runs a migration: it plans, checks the stored documents, and then applies the plan or refuses."""

from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import ExitStack, asynccontextmanager, suppress
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import TypeVar

import asyncpg

from masthead.db import tables
from masthead.db.connector import SchemaConnection, connect_directly
from masthead.db.grants import PROTECT_NEW_TABLES
from masthead.db.migrate import executor, online, own_tables, roles, stored
from masthead.db.migrate.declared import declared_layout, project_digest
from masthead.db.migrate.identifiers import content_table
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.locks import migration_lock, retrying, transaction
from masthead.db.migrate.plan import Consent, MigrationStep, Obstacle, Plan
from masthead.db.migrate.planner import plan_for
from masthead.db.migrate.scan import SPOOL_IN_MEMORY, TableScan
from masthead.db.migrate.superseded import plan_for_superseded
from masthead.db.progress import Progress
from masthead.db.search.stemming import assert_languages_exist
from masthead.errors import StartupError
from masthead.model.catalog import Catalog

_Result = TypeVar("_Result")

_ONLY_ADD = Consent()
_DATABASE_ERRORS = (asyncpg.PostgresError, asyncpg.InterfaceError, OSError)


async def migrate(
    url: str,
    catalog: Catalog,
    *,
    apply: bool = True,
    consent: Consent = _ONLY_ADD,
    progress: Progress | None = None,
) -> Plan:
    """Migrates the database and returns the plan that it applied.

    The caller must then build the search indexes that the plan lists in `reindexes`.

    With `apply=False`, it changes nothing and only checks that the declaration can read the
    database.
    """
    async with _connected(url) as connection:
        migration = _Migration(connection, catalog, consent, progress or Progress())
        plan = await migration.plan()
        if not apply:
            _assert_readable(plan)
            return Plan(warnings=[] if plan.tables else plan.warnings)
        if not plan.changes_schema:
            return plan
        async with migration_lock(url, migration.progress):
            return await migration.apply()


async def preview(url: str, catalog: Catalog, consent: Consent) -> Plan:
    """Returns the plan, with any obstacles. It writes nothing and does not block requests."""
    async with _connected(url) as connection:
        migration = _Migration(connection, catalog, consent, Progress(lambda _: None))
        return await migration.checked(await migration.plan())


class _Migration:
    """One attempt to bring a database in line with a declaration."""

    def __init__(
        self,
        connection: SchemaConnection,
        catalog: Catalog,
        consent: Consent,
        progress: Progress,
    ) -> None:
        self._connection = connection
        self._catalog = catalog
        self._consent = consent
        self.progress = progress

    async def plan(self) -> Plan:
        catalog, consent = self._catalog, self._consent
        async with transaction(self._connection):
            await assert_languages_exist(self._connection, catalog)
            schema = await stored.read_schema(self._connection)
        plan = None
        if project_digest(catalog) in schema.superseded and not consent.revert:
            plan = plan_for_superseded(catalog, schema.layouts)
        plan = plan or plan_for(catalog, schema.layouts, consent)
        plan.upgrades_own_tables = not schema.is_newest_revision
        plan.unfinished_reindexes = [
            name
            for name in schema.reindexing
            if (collection := catalog.collections.get(name))
            and (not plan.is_superseded or _is_stored(declared_layout(collection), schema))
        ]
        if plan.changes_schema or consent.revert:
            plan.unfinished = {
                name: (schema.layouts[name], new) for name, new in schema.pending.items()
            }
        elif schema.pending:
            plan.warnings.append(
                f"A migration of {', '.join(schema.pending)} has not finished, so some writes may "
                "be refused. If it was stopped, run `masthead migrate` with its declaration to "
                "finish it, or with this one to undo it."
            )
        return plan

    async def checked(self, plan: Plan) -> Plan:
        """Scans the documents without a lock, and adds what it finds to the plan."""
        with ExitStack() as spools:
            async with transaction(self._connection):
                await self._connection.execute("SET TRANSACTION READ ONLY")
                await self._scan(plan, spools)
        return plan

    async def apply(self) -> Plan:
        plan = await self.plan()  # Another worker may have migrated.
        if not plan.changes_schema:
            return plan
        if not self._consent.reshape:
            _assert_only_adds(plan, "this command can only add to the database")
        if plan.upgrades_own_tables:
            await self._index_audit_log()
        plan = await self._apply_either_way(plan)
        async with transaction(self._connection):
            for table in plan.tables:
                await executor.release_unneeded_claims(self._connection, table)
        return plan

    async def _apply_either_way(self, plan: Plan) -> Plan:
        if not await self._must_be_online(plan):
            with suppress(_GrewLarge):
                return await self._locked(plan, self._apply_at_once)
        await self._apply_online(plan)
        return plan

    async def _must_be_online(self, plan: Plan) -> bool:
        """Renaming, converting and pruning need the old workers stopped, so they never are."""
        if (
            self._consent.prune
            or self._consent.prune_history
            or any(s.reshapes for s in plan.steps)
        ):
            return False
        slow = (t.old.name for t in plan.tables if t.old and (t.reads_values or t.new_indexes))
        return await online.is_large(self._connection, map(content_table, slow))

    async def _apply_at_once(self, original: Plan) -> Plan:
        connection, plan = self._connection, original.copy()  # The scan adds to it.
        if await self._must_be_online(plan):
            raise _GrewLarge
        await self._upgrade_and_undo(plan, resumes=False)
        with ExitStack() as spools:
            scans = await self._scan(plan, spools)
            _assert_no_obstacles(plan.obstacles)
            if any(step.reshapes for step in plan.steps):  # Too much work to repeat for one lock.
                await connection.execute("SET LOCAL lock_timeout = '30s'")
            for table in plan.tables:
                if table.old:
                    await executor.change(connection, scans[table.old.name], self._consent)
                else:
                    await executor.create(connection, table)
        await connection.execute(PROTECT_NEW_TABLES)
        await self._record(plan)
        return plan

    async def _apply_online(self, plan: Plan) -> None:
        _assert_no_obstacles((await self.checked(plan)).obstacles)
        steps = online.OnlineMigration(self._connection, plan, self._consent, self.progress)

        async def announce(plan: Plan) -> None:
            await steps.announce(await self._upgrade_and_undo(plan, resumes=True))
            await self._connection.execute(PROTECT_NEW_TABLES)

        async def finish(plan: Plan) -> None:
            await steps.finish()
            await self._record(plan)

        await self._locked(plan, announce)
        try:
            _assert_no_obstacles(await steps.fill_values(), "The migration was undone.")
            await steps.build_indexes()
        except (StartupError, asyncpg.PostgresError):
            # Otherwise the running workers would go on refusing some writes.
            with suppress(*_DATABASE_ERRORS):
                await self._locked(
                    await self.plan(), partial(self._upgrade_and_undo, resumes=False)
                )
            raise
        await self._locked(plan, finish)

    async def _upgrade_and_undo(self, plan: Plan, *, resumes: bool) -> list[str]:
        """Prepares the database for the plan. Returns the tables on which an earlier run of the
        same plan can be resumed.
        """
        connection = self._connection
        if plan.upgrades_own_tables:
            revision = await own_tables.revision_of(connection)
            await connection.execute(own_tables.upgrade_script(revision))
        wanted = [table.layout for table in plan.tables] if resumes else []
        for old, pending in plan.unfinished.values():
            if pending not in wanted:
                await online.undo(connection, old, pending)
        return [name for name, (_, pending) in plan.unfinished.items() if pending in wanted]

    async def _index_audit_log(self) -> None:
        """Builds ahead the indexes that a revision would build while it blocks every write."""
        if await online.is_large(self._connection, [tables.activity.name]):
            indexes = sorted(tables.activity.indexes, key=lambda index: str(index.name))
            await online.build_concurrently(
                self._connection, "the audit log", indexes, self.progress
            )

    async def _locked(self, plan: Plan, work: Callable[[Plan], Awaitable[_Result]]) -> _Result:
        changed = {table.old.name for table in plan.tables if table.old}
        names = [*changed.union(plan.unfinished)]
        return await retrying(self._connection, partial(work, plan), self.progress, names)

    async def _record(self, plan: Plan) -> None:
        if not plan.is_superseded:
            await stored.record_declaration(self._connection, project_digest(self._catalog))

    async def _scan(self, plan: Plan, spools: ExitStack) -> dict[str, TableScan]:
        """Scans the stored rows, and adds the obstacles, warnings and steps that depend on them."""
        connection, consent, scans = self._connection, self._consent, {}
        for table in plan.tables:
            if old := table.old:
                spool = spools.enter_context(SpooledTemporaryFile(SPOOL_IN_MEMORY))  # noqa: SIM115
                scan = scans[old.name] = TableScan(table, old, consent, spool)
                plan.obstacles += await scan.run(connection, progress=self.progress)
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


class _GrewLarge(Exception):
    """A table grew while the migration waited for its lock, as it does during an import."""


@asynccontextmanager
async def _connected(url: str) -> AsyncIterator[SchemaConnection]:
    connection = await connect_directly(url)
    try:
        yield connection
    except _DATABASE_ERRORS as error:
        reason = str(error).partition("\n")[0]
        raise StartupError(f"The database could not be migrated: {reason}.") from error
    finally:
        await connection.close()


def _is_stored(declared: TableLayout, schema: stored.StoredSchema) -> bool:
    return schema.layouts[declared.name].declaration == declared.declaration


def _assert_no_obstacles(
    obstacles: Sequence[Obstacle], outcome: str = "The database is unchanged."
) -> None:
    if obstacles:
        heading = f"The stored data does not fit this declaration. {outcome}"
        raise StartupError("\n".join([heading, *map(str, obstacles)]))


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
