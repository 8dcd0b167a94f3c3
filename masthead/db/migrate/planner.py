"""Plans a migration by comparing stored layouts with the declaration. It reads no database."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from masthead.db.migrate.declared import declared_layout
from masthead.db.migrate.diff import FieldDiff, naming_obstacles, sources_of
from masthead.db.migrate.layout import FieldLayout, TableLayout
from masthead.db.migrate.old_workers import notes_on
from masthead.db.migrate.plan import Consent, FieldPair, MigrationStep, Obstacle, Plan, TablePlan
from masthead.db.migrate.search_changes import needs_reindex
from masthead.db.migrate.trees import tree_steps
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog
from masthead.model.system_fields import PATH


def plan_for(catalog: Catalog, stored: Mapping[str, TableLayout], consent: Consent) -> Plan:
    """Builds the plan. Tables are ordered so that a name is free before another table uses it."""
    declared = catalog.collections
    sources = sources_of(stored, {name: c.declared.renamed_from for name, c in declared.items()})
    undeclared = stored.keys() - sources.values()
    plan = Plan(obstacles=list(naming_obstacles("", stored, sources, declared.keys() - sources)))
    new_names = {old: new for new, old in sources.items()}
    field_diff = FieldDiff(tuple(catalog.locales), new_names, consent.prune, plan.obstacles)
    tables = [
        _plan_removed(stored[name], declared.get(name), consent) for name in sorted(undeclared)
    ]
    for name, source in sources.items():
        if source != name and name in new_names:
            problem = f"{source} cannot be renamed to {name} while {name} is being renamed"
            plan.obstacles.append(Obstacle(problem, "Migrate one rename at a time."))
        tables.append(_plan_changed(stored[source], declared[name], field_diff, consent))
    tables += [_plan_created(each) for name, each in declared.items() if name not in sources]
    plan.tables = [table for table in tables if table.layout != table.old or any(table.all_steps())]
    plan.warnings += [
        f"{path} is set aside, and {successor} starts empty. If that is a rename, "
        f'give {successor} renamed_from="{path.rpartition(".")[2]}".'
        for path, successor in _likely_renames(plan.tables)
    ]
    if not any(step.reshapes for step in plan.steps):  # Or else they are stopped first.
        plan.notes = [note for table in plan.tables for note in notes_on(table)]
    return plan


def _likely_renames(tables: Sequence[TablePlan]) -> Iterator[tuple[str, str]]:
    """Finds what is set aside while something similar is added.

    These become warnings, because a server that starts prints warnings but not steps.
    """

    def among(pairs: Sequence[FieldPair]) -> Iterator[tuple[str, str]]:
        added = {
            pair.field_layout.kind: pair.field_layout.name
            for pair in pairs
            if pair.field_layout and not pair.old
        }
        for pair in pairs:
            if pair.old and _is_set_aside(pair.old, pair.field_layout) and pair.old.kind in added:
                yield pair.path, added[pair.old.kind]
            yield from among(pair.children)

    created = [table.new.name for table in tables if table.new and not table.old]
    for table in tables:
        if table.old and _is_set_aside(table.old, table.layout) and created:
            yield table.old.name, created[0]
        yield from among(table.pairs)


def _is_set_aside(old: FieldLayout | TableLayout, new: FieldLayout | TableLayout | None) -> bool:
    return new is not None and new.is_removed and not old.is_removed


def _plan_removed(
    old: TableLayout, successor: BoundCollection | None, consent: Consent
) -> TablePlan:
    table = TablePlan(old, None, None)
    if consent.prune:
        table.steps = [MigrationStep(f"Delete {old.name} and all its documents.", reshapes=True)]
    elif successor:
        table.steps = [MigrationStep(f"Replace the empty {old.name}.", reshapes=True)]
        table.must_be_empty = Obstacle(
            f"Renaming {successor.declared.renamed_from} would overwrite {old.name}",
            "Pick another name, or delete these with `masthead migrate --prune`.",
        )
    else:
        table.layout = replace(old, is_removed=True)
        if not old.is_removed:
            table.steps = [
                MigrationStep(f"Set {old.name} aside. Its documents stay until --prune.")
            ]
    return table


def _plan_created(new: BoundCollection) -> TablePlan:
    what = f"the {'global' if new.is_global else 'collection'} {new.name}"
    step = MigrationStep(f"Create {what}.", adds=what)
    return TablePlan(None, new, declared_layout(new), steps=[step])


def _plan_changed(
    old: TableLayout, new: BoundCollection, field_diff: FieldDiff, consent: Consent
) -> TablePlan:
    pairs = field_diff.pairs(new.name, old.fields, new.writable)
    layout = replace(
        declared_layout(new),
        fields=tuple(pair.field_layout for pair in pairs if pair.field_layout),
        former_name=new.declared.renamed_from or old.former_name,
    )
    steps = [*_option_steps(old, layout, consent), *_unique_steps(old, layout, pairs)]
    steps += tree_steps(old, layout)
    table = TablePlan(old, new, layout, pairs, steps)
    table.derives_paths = any(pair.new is PATH and pair.reads_values for pair in pairs)
    if old.is_global != new.is_global or (new.is_global and table.changes_tenancy):
        table.must_be_empty = Obstacle(
            f"{new.name} cannot change to or from a global, or change a global's tenancy, "
            "once it is saved",
            "Declare the new one under another name.",
        )
    elif new.tenant_scoped and table.changes_tenancy and not consent.tenant:
        table.must_be_empty = Obstacle(
            f"{new.name} has documents without a tenant",
            "Assign them to a tenant with `masthead migrate --tenant SLUG`.",
        )
    if new.workflow and any(field_layout.name == "status" for field_layout in layout.fields):
        problem = f"A workflow needs the name of the stored field {new.name}.status"
        fix = 'Declare it under another name with renamed_from="status", or pass --prune.'
        field_diff.obstacles.append(Obstacle(problem, fix))
    # Indexes depend on the changed values, even if their names stay the same.
    table.rebuilds = any(step.reshapes for step in table.all_steps())
    if not table.rebuilds:
        table.layout = layout = _with_old_indexes(old, layout, consent)
    table.reindexes = needs_reindex(table)
    table.steps += _index_steps(old, layout, table.rebuilds)
    return table


def _option_steps(old: TableLayout, new: TableLayout, consent: Consent) -> Iterator[MigrationStep]:
    name = new.name
    if old.name != name:
        text = f"Rename {old.name} to {name}, in stored roles and the audit log too."
        yield MigrationStep(text, reshapes=True)
    if old.is_removed:
        yield MigrationStep(f"Bring back {name}, which was set aside.")
    if old.is_global != new.is_global:
        yield MigrationStep(
            f"Make {name} a {'global' if new.is_global else 'collection'}.", reshapes=True
        )
    if new.is_tenant_scoped and not old.is_tenant_scoped:
        owner = f" Its documents go to {consent.tenant}." if consent.tenant else ""
        yield MigrationStep(f"Make {name} tenant-scoped.{owner}", reshapes=True)
    elif old.is_tenant_scoped and not new.is_tenant_scoped:
        yield MigrationStep(f"Share {name} between all tenants.", reshapes=True, reads_values=True)
    if new.holds_profiles and not old.holds_profiles:
        yield MigrationStep(f"Use {name} as the users' profiles.", reads_values=True)
    elif old.holds_profiles and not new.holds_profiles:
        yield MigrationStep(f"Stop using {name} as the users' profiles.")
    if new.statuses and not old.statuses:
        yield MigrationStep(
            f"Give {name} a workflow. Existing documents are published.", adds=f"{name}.status"
        )
    elif old.statuses and not new.statuses:
        text = f"Remove the workflow of {name}. Drafts in its history become ordinary versions."
        yield MigrationStep(text, reshapes=True, reads_values=True)
    elif removed := [each for each in old.statuses if each not in new.statuses]:
        yield MigrationStep(
            f"Remove {', '.join(removed)} from the statuses of {name}.", reads_values=True
        )


def _unique_steps(
    old: TableLayout, new: TableLayout, pairs: Sequence[FieldPair]
) -> Iterator[MigrationStep]:
    new_names = {pair.old.name: pair.new.name for pair in pairs if pair.old and pair.new}
    for names in old.unique_together:
        if tuple(sorted(new_names.get(name, name) for name in names)) not in new.unique_together:
            yield MigrationStep(f"Allow duplicates of {' and '.join(names)} in {new.name}.")
    for names in new.unique_together:
        if names not in old.unique_together:
            text = f"Make {' and '.join(names)} unique together in {new.name}."
            yield MigrationStep(text, reads_values=True)


def _with_old_indexes(old: TableLayout, new: TableLayout, consent: Consent) -> TableLayout:
    """Keeps the old indexes and search columns that older workers may still use.

    Workers can run without an index, but those of release 0.1 need their search columns.
    """
    indexes = {*new.indexes, *(() if consent.reshape or old.search_columns else old.indexes)}
    spare = () if consent.prune else (*old.search_columns, *old.spare_search_columns)
    return replace(new, indexes=tuple(sorted(indexes)), spare_search_columns=tuple(sorted(spare)))


def _index_steps(old: TableLayout, new: TableLayout, rebuilds: bool) -> Iterator[MigrationStep]:
    if rebuilds:
        yield MigrationStep(f"Rebuild the indexes of {new.name}.")
        return
    had, has = (
        {*each.indexes, *each.search_columns, *each.spare_search_columns} for each in (old, new)
    )
    if has - had:
        yield MigrationStep(f"Build the missing indexes of {new.name}.")
    if had - has:
        yield MigrationStep(f"Drop the unused indexes of {new.name}.")
