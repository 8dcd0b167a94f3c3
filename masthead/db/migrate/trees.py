"""The part of a migration that turns a tree or a manual order on or off."""

from collections.abc import Iterator, Sequence

from masthead.db.connector import DatabaseConnection
from masthead.db.migrate.data_migration import ConversionError
from masthead.db.migrate.identifiers import content_table
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import MigrationStep, TablePlan
from masthead.db.session import Row
from masthead.model.system_fields import POSITION, POSITION_STEP
from masthead.model.trees import PARENT, ids_in_cycles


def tree_steps(old: TableLayout, new: TableLayout) -> Iterator[MigrationStep]:
    """Each needs the old workers stopped, since they would not keep the documents' places."""
    name = new.name
    if new.is_ordered != old.is_ordered:
        added = f"Give {name} a manual order. The oldest document comes first."
        removed = f"Delete the manual order of {name}."
        yield MigrationStep(added if new.is_ordered else removed, reshapes=True)
    if new.is_tree != old.is_tree:
        text = f"Make {name} a tree." if new.is_tree else f"Make {name} flat."
        if any(each.name == "path" for each in new.fields):
            text += " This changes the address of each document that has a parent."
        yield MigrationStep(text, reshapes=True, reads_values=True)


def change_positions(old: TableLayout, new: TableLayout) -> Iterator[str]:
    """Yields the statements that add and fill the column of positions, or drop it."""
    table, column = content_table(new.name), POSITION.name
    if old.is_ordered and not new.is_ordered:
        yield f"ALTER TABLE {table} DROP COLUMN {column}"
    elif new.is_ordered and not old.is_ordered:
        yield f"ALTER TABLE {table} ADD COLUMN {column} NUMERIC"
        # Counted back from now, since imported documents can share a time or have a future one.
        yield f"""UPDATE {table} AS stored SET {column} = (
            floor(extract(epoch FROM now()) * 1000000) - numbered.age
        ) * {POSITION_STEP} FROM (
            SELECT id, row_number() OVER (ORDER BY created_at DESC, id DESC) AS age
            FROM {table} WHERE is_latest OR deleted_at IS NOT NULL
        ) AS numbered WHERE stored.id = numbered.id"""


async def keep_flat_paths(connection: DatabaseConnection, plan: TablePlan) -> None:
    """In a new tree, records the paths that found the nested documents until now as old paths."""
    new, had_paths = plan.new, plan.changes_tree and not plan.derives_paths
    if new and new.is_tree and had_paths and new.declared.keep_old_paths:
        await connection.execute(
            f"""INSERT INTO masthead_old_paths (collection, digest, document_id, path)
            SELECT $1, sha256(convert_to(path, 'UTF8')), id, path FROM {content_table(new.name)}
            WHERE is_live AND {PARENT} IS NOT NULL
            ON CONFLICT (collection, digest, document_id) DO UPDATE SET left_at = now()""",
            new.name,
        )


class TreeScan:
    """Checks that the stored parents and paths of a collection can become a tree."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._parents: dict[str, str | None] = {}

    def place(self, current: Sequence[Row], versions: Sequence[Row]) -> Iterator[ConversionError]:
        """Gives all of a document's `versions` the parent that its `current` ones have."""
        parent = self._parents[current[0]["id"]] = current[0][PARENT]
        if any(row[PARENT] != parent for row in current):
            yield ConversionError(
                f"{self._name} has drafts with another parent than their live versions",
                "Publish those drafts, or change their parents back.",
            )
        if any("/" in (row.get("path") or "") for row in current):
            yield ConversionError(
                f"{self._name} has paths with a slash, which separates a page from its parent",
                "Give them paths without one.",
            )
        for row in versions:
            row[PARENT] = parent

    def cycles(self) -> Iterator[tuple[ConversionError, str]]:
        """Yields an error for each document in a cycle, once all have been placed."""
        problem = f"The parents of {self._name} form a cycle"
        for id in ids_in_cycles(self._parents):
            yield ConversionError(problem, "Give one of them another parent, or none."), id
