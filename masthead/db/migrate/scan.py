"""Scans a table's documents before a migration, to find obstacles and compute the new values."""

from collections.abc import AsyncIterator, Iterator, Sequence
from dataclasses import replace
from typing import IO, Any

from masthead import json_text
from masthead.db.claims import Claim
from masthead.db.connector import DatabaseConnection
from masthead.db.migrate.data_migration import ConversionError, RowConverter
from masthead.db.migrate.identifiers import content_table, quoted
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import Consent, Obstacle, TablePlan
from masthead.db.migrate.trees import TreeScan
from masthead.db.progress import Progress
from masthead.db.session import Row
from masthead.model.paths import path_candidates
from masthead.model.trees import PARENT
from masthead.model.unique_keys import UniqueKey
from masthead.model.workflow import PUBLISHED

SPOOL_IN_MEMORY = 1 << 24

_BATCH = 1000
_HISTORY = "history"
_HISTORY_FIX = "`masthead migrate --prune-history` deletes the old versions that do not fit."
_STATE = f"""CASE WHEN is_live THEN 'live' WHEN is_latest THEN 'draft'
    WHEN deleted_at IS NOT NULL THEN 'trash' ELSE '{_HISTORY}' END"""


class TableScan:
    """Checks and converts all versions in one table, without writing to the database.

    The new values go to the file `spool`, since a table may not fit in memory.
    """

    def __init__(
        self, table: TablePlan, old: TableLayout, consent: Consent, spool: IO[bytes]
    ) -> None:
        self.table = table
        self.pairs = table.pairs_to_read
        self.columns = [pair.new.name for pair in self.pairs if pair.new]
        self.new_claims: list[Claim] = []
        """The unique values that the last run found."""
        self.unfit_versions: list[str] = []
        keys = table.new.unique_keys if table.new else {}
        self._keys = [keys[p.new.name] for p in self.pairs if p.new and p.new.unique]
        self._keys += table.combinations_to_claim
        becomes_tree = table.changes_tree and not old.is_tree
        self._tree = TreeScan(old.name) if becomes_tree else None
        self._old = old
        self._consent = consent
        self._spool = spool
        self._obstacles: dict[ConversionError, Obstacle] = {}
        self._holders: dict[tuple[str, bytes], tuple[str, str]] = {}
        """Maps each field and digest to the id of its document and the state of the version."""
        self._paths: set[tuple[object, str]] = set()
        self._first_tenant: str | None = None

    async def run(
        self,
        connection: DatabaseConnection,
        ids: Sequence[str] | None = None,
        progress: Progress | None = None,
    ) -> list[Obstacle]:
        """Scans all documents, or the next few. Each run replaces the results of the last."""
        self._spool.seek(0)
        self._spool.truncate()
        self.new_claims = []
        if obstacle := self.table.must_be_empty:
            source = content_table(self._old.name)
            rows = await connection.fetch(
                f"SELECT id::text, {_STATE} FROM {source} WHERE {_STATE} <> '{_HISTORY}'"
            )
            if rows:
                return [replace(obstacle, documents={row[0]: row[1] for row in rows})]
        elif self.pairs or any(step.reads_values for step in self.table.steps):
            count = "SELECT count(*) FROM masthead_heads WHERE collection = $1"
            done, total = 0, await connection.fetchval(count, self._old.name) if progress else 0
            async for versions in self._documents(connection, ids):
                self._scan_document(versions)
                if progress and (done := done + 1) <= total:
                    progress.count(f"Checking {self._old.name}", done, total)
        if self.table.layout and self.table.layout.holds_profiles > self._old.holds_profiles:
            await self._check_profile_ids(connection, ids)
        for error, id in self._tree.cycles() if self._tree else ():
            self._add_obstacle(error, id, "latest")
        for obstacle in self._obstacles.values():
            if _HISTORY in obstacle.documents.values():
                obstacle.fix += f" {_HISTORY_FIX}"
        return list(self._obstacles.values())

    def batches(self) -> Iterator[str]:
        """Yields the versions to rewrite, as JSON arrays."""
        self._spool.seek(0)
        while lines := self._spool.readlines(1 << 20):
            yield f"[{b','.join(lines).decode()}]"

    async def _documents(
        self, connection: DatabaseConnection, ids: Sequence[str] | None
    ) -> AsyncIterator[list[Row]]:
        """Yields each document's versions, oldest document first.

        The live version comes first, and then the others from newest to oldest.
        """
        columns = ["id", "version_id", "created_by", f"{_STATE} AS _state"]
        columns += ["tenant"] * self._old.is_tenant_scoped
        columns += ["status AS _status"] * bool(self._old.statuses)
        for field_layout in (pair.old for pair in self.pairs if pair.old):
            name = quoted(field_layout.name)  # As a JSON number, a decimal would be rounded.
            columns.append(f"{name}::text" if field_layout.column_type == "NUMERIC" else name)
        await connection.execute(
            f"""DECLARE versions NO SCROLL CURSOR FOR SELECT row_to_json(_version.*)::text FROM (
                SELECT {", ".join(columns)} FROM {content_table(self._old.name)}
                WHERE $1::text[] IS NULL OR id = ANY($1::text[]::uuid[])
                ORDER BY created_at, id, is_live DESC, is_latest DESC, deleted_at, updated_at DESC
            ) AS _version""",
            ids,
        )
        versions: list[Row] = []
        while records := await connection.fetch(f"FETCH {_BATCH} FROM versions"):
            for row in (json_text.load(text) for (text,) in records):
                if versions and versions[0]["id"] != row["id"]:
                    yield versions
                    versions = []
                versions.append(row)
        if versions:
            yield versions
        await connection.execute("CLOSE versions")

    async def _check_profile_ids(
        self, connection: DatabaseConnection, ids: Sequence[str] | None
    ) -> None:
        error = ConversionError(
            f"A profile has the id of its user, but no user has the id of these {self._old.name}",
            "Import each of them with its user's id, point its relations at that copy, and delete "
            "it. Or use a new collection for profiles.",
        )
        for id, state in await connection.fetch(
            f"""SELECT id::text, {_STATE} FROM {content_table(self._old.name)} AS profile
            WHERE is_latest AND ($1::text[] IS NULL OR id = ANY($1::text[]::uuid[]))
            AND NOT EXISTS (SELECT FROM masthead_users WHERE id = profile.id)
            ORDER BY created_at""",
            ids,
        ):
            self._add_obstacle(error, id, state)

    def _scan_document(self, versions: Sequence[Row]) -> None:
        converter, fitting = RowConverter(), []
        for stored in versions:
            is_old = stored["_state"] == _HISTORY
            row, errors = converter.convert(self.pairs, stored, is_old)
            if not is_old:
                errors += self._state_errors(stored)
            if errors and is_old and self._consent.prune_history:
                self.unfit_versions.append(stored["version_id"])
            elif errors:
                for error in errors:
                    self._add_obstacle(error, stored["id"], stored["_state"])
            else:
                if self.table.changes_tenancy:
                    row["tenant"] = None if self._old.is_tenant_scoped else self._consent.tenant
                fitting.append((stored, row))
        current = [row for stored, row in fitting if stored["_state"] != _HISTORY]
        if self._tree and current:
            for error in self._tree.place(current, [row for _, row in fitting]):
                self._add_obstacle(error, current[0]["id"], "latest")
        if self.table.derives_paths and fitting:
            self._derive_path([row for _, row in fitting])
        for stored, row in fitting:
            if stored["_state"] in ("live", "draft"):
                self._claim(row)
            if self._differs(stored, row):
                values = {name: row[name] for name in ("id", "version_id", *self.columns)}
                self._spool.write(json_text.dump(values) + b"\n")

    def _differs(self, stored: Row, row: Row) -> bool:
        return any(
            pair.is_retyped or _serialized(row[pair.new.name]) != _serialized(before)
            for pair in self.pairs
            if pair.new
            for before in [stored[pair.old.name] if pair.old else None]
        )

    def _state_errors(self, version: Row) -> Iterator[ConversionError]:
        assert self.table.layout
        name, statuses = self.table.layout.name, self.table.layout.statuses
        status = version.get("_status")
        if status and statuses and status not in statuses:
            fix = "Give them another status first, or keep this one."
            yield ConversionError(f"{name} has documents with the status {status}", fix)
        elif status and not statuses and status != PUBLISHED:
            fix = "Publish or purge them first, or keep the workflow."
            yield ConversionError(
                f"Without a workflow, {name} would show unpublished documents", fix
            )
        if self.table.changes_tenancy and self._old.is_tenant_scoped:
            self._first_tenant = self._first_tenant or version["tenant"]
            if version["tenant"] != self._first_tenant:
                yield ConversionError(
                    f"{name} has documents of other tenants besides {self._first_tenant}",
                    "Purge the documents of all tenants but one, or keep tenant_scoped=True.",
                )

    def _derive_path(self, versions: Sequence[Row]) -> None:
        collection, first = self.table.new, versions[0]
        assert collection
        siblings = (first.get("tenant"), collection.is_tree and first[PARENT])
        path = next((row["path"] for row in versions if row["path"]), None)
        if path is None:
            path = next(
                each
                for each in path_candidates(collection, first)
                if (siblings, each) not in self._paths
            )
        for row in versions:
            row["path"] = row["path"] or path
        self._paths.add((siblings, path))

    def _claim(self, version: Row) -> None:
        this = (version["id"], version["_state"])
        for key in self._keys:
            for claim in Claim.all_of(key, version):
                holder = self._holders.setdefault((claim.field, claim.digest), this)
                if holder is this:
                    self.new_claims.append(claim)
                elif holder[0] != version["id"]:
                    self._add_obstacle(self._duplicate_error(key), *holder)
                    self._add_obstacle(self._duplicate_error(key), *this)

    def _duplicate_error(self, key: UniqueKey) -> ConversionError:
        assert self.table.new
        paths = " and ".join(f"{self.table.new.name}.{name}" for name in key.names)
        problem = f"{paths} is unique, but documents share a value"
        if len(key.fields) > 1:
            problem = f"{paths} are unique together, but documents share their values"
        fix = "Give each its own value, in its live version and in its draft."
        return ConversionError(problem, fix)

    def _add_obstacle(self, error: ConversionError, id: str, state: str) -> None:
        self._obstacles.setdefault(error, Obstacle(*error)).documents.setdefault(id, state)


def _serialized(value: Any) -> bytes:
    """Serializes a value for comparison, because in Python `True == 1`."""
    return json_text.dump(value)
