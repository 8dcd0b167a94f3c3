"""The data classes of a migration plan: its steps, and the obstacles that prevent it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from sqlalchemy import Index

from masthead.db.content_tables import table_of
from masthead.db.migrate.layout import FieldLayout, TableLayout
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.trees import PARENT
from masthead.model.unique_keys import UniqueKey, key_name

_DOCUMENTS_NAMED = 10


@dataclass(frozen=True, kw_only=True)
class Consent:
    """The options that allow a migration to do more than add tables and fields."""

    reshape: bool = False
    """Rename and convert. This breaks workers that still run the old declaration."""
    revert: bool = False
    """Apply the declaration even if a newer one has replaced it."""
    prune: bool = False
    """Delete what is no longer declared."""
    prune_history: bool = False
    """Delete old versions that do not fit."""
    tenant: str | None = None
    """The tenant that gets the documents of a collection that becomes tenant-scoped."""


@dataclass(frozen=True)
class MigrationStep:
    """One change in a plan, with the text that `masthead migrate` prints for it."""

    text: str
    reshapes: bool = False
    """Whether it needs `Consent.reshape`."""
    reads_values: bool = False
    """Whether the stored values must be checked or converted."""
    adds: str | None = None
    """The name of what it adds, if reads fail without that."""


@dataclass
class Obstacle:
    """A problem that prevents a migration, and how to fix it."""

    problem: str
    fix: str
    documents: dict[str, str] = field(default_factory=dict)
    """Maps the id of each affected document to the state of its version, such as `live`."""

    def __str__(self) -> str:
        named = [f"{id} ({where})" for id, where in self.documents.items()][:_DOCUMENTS_NAMED]
        if (more := len(self.documents) - len(named)) > 0:
            named.append(f"and {more:,} more")
        return f"{self.problem}{': ' if named else ''}{', '.join(named)}. {self.fix}"


@dataclass
class FieldPair:
    """A stored field and the declared one that it becomes. Either may be missing."""

    path: str
    old: FieldLayout | None
    new: Field | None
    field_layout: FieldLayout | None
    """The layout to store after the migration. `None` if the values are deleted."""
    children: list["FieldPair"] = field(default_factory=list)
    steps: list[MigrationStep] = field(default_factory=list)
    must_be_unused: str | None = None
    """Set if a field or block type can be removed only while unused. It is the fix to suggest."""
    target_names: dict[str, str] = field(default_factory=dict)
    """For a relation, maps the name of each stored target collection to its declared name."""
    pruned_locales: tuple[str, ...] = ()

    def all_steps(self) -> Iterator[MigrationStep]:
        yield from self.steps
        for child in self.children:
            yield from child.all_steps()

    @property
    def reads_values(self) -> bool:
        return any(step.reads_values for step in self.all_steps())

    @property
    def is_renamed(self) -> bool:
        return bool(self.old and self.new and self.old.name != self.new.name)

    @property
    def is_retyped(self) -> bool:
        return bool(
            self.old and self.field_layout and self.old.column_type != self.field_layout.column_type
        )


@dataclass
class TablePlan:
    """The changes to one table. `old` is `None` for a new one, and `new` for a removed one."""

    old: TableLayout | None
    new: BoundCollection | None
    layout: TableLayout | None
    """The layout to store after the migration. `None` if the table is dropped."""
    pairs: list[FieldPair] = field(default_factory=list)
    steps: list[MigrationStep] = field(default_factory=list)
    must_be_empty: Obstacle | None = None
    rebuilds: bool = False
    """Whether every index and the search table are dropped and rebuilt."""
    reindexes: bool = False
    """Whether the stored documents must be added to the search index afterwards."""
    derives_paths: bool = False

    def all_steps(self) -> Iterator[MigrationStep]:
        for pair in self.pairs:
            yield from pair.all_steps()
        yield from self.steps

    @property
    def reads_values(self) -> bool:
        return any(step.reads_values for step in self.all_steps())

    @property
    def new_indexes(self) -> list[Index]:
        """The indexes to build."""
        if not (self.new and self.layout):
            return []
        kept = self.old.indexes if self.old and not self.rebuilds else ()
        by_name = {str(index.name): index for index in table_of(self.new).indexes}
        return [by_name[name] for name in self.layout.indexes if name not in kept]

    @property
    def changes_tenancy(self) -> bool:
        return bool(self.old and self.new and self.old.is_tenant_scoped != self.new.tenant_scoped)

    @property
    def changes_tree(self) -> bool:
        return bool(self.old and self.new and self.old.is_tree != self.new.is_tree)

    @property
    def combinations_to_claim(self) -> list[UniqueKey]:
        """The unique combinations that are new, or whose values or claims may change."""
        if not (self.old and self.new and self.layout):
            return []
        changing = {pair.new.name for pair in self.pairs if pair.new and pair.reads_values}
        return [
            self.new.unique_keys[key_name(names)]
            for names in self.layout.unique_together
            if self.rebuilds
            or changing.intersection(names)
            or names not in self.old.unique_together
        ]

    @property
    def pairs_to_read(self) -> list[FieldPair]:
        needed = {name for key in self.combinations_to_claim for name in key.names}
        if self.new and self.derives_paths:
            needed.add(str(self.new.declared.path_from))
        for pair in self.pairs:
            if pair.new and (pair.reads_values or (pair.new.unique and self.changes_tenancy)):
                needed.add(pair.new.name)
        is_tree = self.new and self.new.is_tree
        if self.changes_tree or (is_tree and not needed.isdisjoint([PARENT, "path"])):
            needed.update([PARENT, "path"])  # A path is unique among siblings.
        return [p for p in self.pairs if p.reads_values or (p.new and p.new.name in needed)]


@dataclass
class Plan:
    """All the changes of one migration, with its obstacles and warnings."""

    tables: list[TablePlan] = field(default_factory=list)
    """Only the tables that change."""
    upgrades_own_tables: bool = False
    is_superseded: bool = False
    """Whether a newer declaration has replaced this one, and stays in place."""
    unfinished: dict[str, tuple[TableLayout, TableLayout]] = field(default_factory=dict)
    """The stored and the pending layout of each table on which an online migration stopped."""
    unfinished_reindexes: list[str] = field(default_factory=list)
    """The collections whose search index an earlier migration has not finished building."""
    obstacles: list[Obstacle] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What the plan means for workers that keep running with the old declaration."""

    def copy(self) -> "Plan":
        """Returns a copy that obstacles, warnings and steps can be added to."""
        tables = [replace(table, steps=[*table.steps]) for table in self.tables]
        return replace(self, tables=tables, obstacles=[*self.obstacles], warnings=[*self.warnings])

    @property
    def changes_schema(self) -> bool:
        return bool(self.upgrades_own_tables or self.tables or self.obstacles or self.unfinished)

    @property
    def is_empty(self) -> bool:
        return not (self.changes_schema or self.unfinished_reindexes)

    @property
    def reindexes(self) -> list[str]:
        """The collections whose search index must be built once the schema has changed."""
        new = (table.new.name for table in self.tables if table.new and table.reindexes)
        return list(dict.fromkeys([*self.unfinished_reindexes, *new]))

    @property
    def steps(self) -> list[MigrationStep]:
        own = (
            [MigrationStep("Bring Masthead's own tables up to date.")]
            if self.upgrades_own_tables
            else []
        )
        own += [
            MigrationStep(f"Undo the unfinished migration of {name}.")
            for name, (_, pending) in self.unfinished.items()
            if not any(table.layout == pending for table in self.tables)
        ]
        reindexes = (MigrationStep(f"Build the search index of {each}.") for each in self.reindexes)
        return [*own, *(step for table in self.tables for step in table.all_steps()), *reindexes]
