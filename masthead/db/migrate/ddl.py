"""Generates the DDL that changes a collection's table. It does not use the database."""

from collections.abc import Iterator

from sqlalchemy import Table
from sqlalchemy.schema import CreateColumn, CreateIndex, CreateTable

from masthead.db.content_tables import primary_key_name, table_name, table_of
from masthead.db.migrate.identifiers import content_table, quoted
from masthead.db.migrate.layout import FieldLayout, TableLayout
from masthead.db.migrate.plan import TablePlan
from masthead.db.search.tables import search_table_name, search_table_of
from masthead.db.sqlalchemy_internals import DIALECT
from masthead.model.workflow import DRAFT, PUBLISHED


def before_values(plan: TablePlan) -> Iterator[str]:
    """Yields the statements that run before values are rewritten.

    They create, drop or rename the table and the columns of its fields.
    """
    old, new, layout = plan.old, plan.new, plan.layout
    if old and (new or not layout) and _set_aside(old):
        yield f"DROP FUNCTION IF EXISTS {_trigger_function(old)} CASCADE"
    if old and old.search and (plan.rebuilds or not layout):
        yield f"DROP TABLE {quoted(search_table_name(old.name))}"
    if old and not layout:
        yield f"DROP TABLE {content_table(old.name)}"
    if not (new and layout):
        return
    table = table_of(new)
    if not old:
        yield str(CreateTable(table).compile(dialect=DIALECT))
        return
    alter = f"ALTER TABLE {content_table(new.name)}"
    if old.name != new.name:
        yield f"ALTER TABLE {content_table(old.name)} RENAME TO {content_table(new.name)}"
        before, after = (quoted(primary_key_name(each.name)) for each in (old, layout))
        yield f"{alter} RENAME CONSTRAINT {before} TO {after}"
    kept = _kept(plan)
    yield from (f"DROP INDEX IF EXISTS {quoted(name)}" for name in old.indexes if name not in kept)

    if not old.search:
        # Computing these made every write slow. Their values stay, for the workers that read them.
        frozen = (name for name in _search_columns(old) if name in kept)
        yield from (f"{alter} ALTER {quoted(name)} DROP EXPRESSION IF EXISTS" for name in frozen)

    dropped = [name for name in _search_columns(old) if name not in kept]
    dropped += [p.old.name for p in plan.pairs if p.old and (p.is_retyped or not p.field_layout)]
    dropped += ["tenant"] * (old.is_tenant_scoped and not new.tenant_scoped)
    dropped += ["status"] * bool(old.statuses and not new.workflow)
    yield from (f"{alter} DROP COLUMN {quoted(name)}" for name in dropped)

    # Each column gets a temporary name first, since two fields may swap names.
    renamed = [
        (p.old.name, p.new.name)
        for p in plan.pairs
        if p.old and p.new and p.is_renamed and not p.is_retyped
    ]
    yield from (f"{alter} RENAME {quoted(was)} TO {quoted(f'_to_{now}')}" for was, now in renamed)
    yield from (f"{alter} RENAME {quoted(f'_to_{now}')} TO {quoted(now)}" for _, now in renamed)

    added = [p.new.name for p in plan.pairs if p.new and (p.is_retyped or not p.old)]
    added += ["tenant"] * (new.tenant_scoped and not old.is_tenant_scoped)
    for name in added:
        yield f"{alter} ADD COLUMN {CreateColumn(table.c[name]).compile(dialect=DIALECT)}"
    if new.workflow and not old.statuses:
        # The default stays, for older workers: whatever they save is live.
        yield f"{alter} ADD COLUMN status TEXT DEFAULT '{PUBLISHED}'"
    elif new.workflow and (gone := set(old.statuses).difference(layout.statuses)):
        listed = ", ".join(f"'{status}'" for status in sorted(gone))
        yield f"UPDATE {content_table(new.name)} SET status = '{DRAFT}' WHERE status IN ({listed})"


def after_values(plan: TablePlan) -> Iterator[str]:
    """Yields the statements that run after values are rewritten.

    Indexes come last, so that each is built only once.
    """
    if not (plan.new and plan.layout):
        return
    table, kept = table_of(plan.new), _kept(plan)
    if plan.layout.search and (plan.rebuilds or not (plan.old and plan.old.search)):
        yield from _create_search_table(search_table_of(plan.new))
    if plan.new.tenant_scoped and (not plan.old or plan.changes_tenancy):
        # PostgreSQL then makes a plan that all tenants share for the largest, not the average one.
        yield f"ALTER TABLE {content_table(plan.new.name)} ALTER tenant SET (n_distinct = 1)"
    for index in sorted(table.indexes, key=lambda index: str(index.name)):
        if index.name not in kept:
            yield str(CreateIndex(index).compile(dialect=DIALECT))
    if _set_aside(plan.layout):
        yield from _set_aside_trigger(plan.layout)


def _create_search_table(table: Table) -> Iterator[str]:
    yield str(CreateTable(table).compile(dialect=DIALECT))
    # Most searches read only `open_words`, so that is the last column to leave a large row.
    yield f"""ALTER TABLE {quoted(table.name)} ALTER open_words SET STORAGE MAIN,
        ALTER open_parts SET STORAGE EXTERNAL"""
    yield from (str(CreateIndex(index).compile(dialect=DIALECT)) for index in table.indexes)


def _set_aside_trigger(layout: TableLayout) -> Iterator[str]:
    """Creates a trigger that copies set-aside values to each new version, since writers do not."""
    table, assignments = content_table(layout.name), []
    for field_layout in _set_aside(layout):
        name = quoted(field_layout.name)
        is_array = (field_layout.column_type or "").endswith("[]")
        given = f"nullif(NEW.{name}, '{{}}')" if is_array else f"NEW.{name}"
        assignments.append(f"NEW.{name} := coalesce({given}, _last.{name});")
    yield f"""CREATE FUNCTION {_trigger_function(layout)}() RETURNS trigger LANGUAGE plpgsql AS $$
        DECLARE _last record;
        BEGIN
            SELECT * INTO _last FROM {table} AS _saved WHERE _saved.id = NEW.id
                ORDER BY _saved.updated_at DESC LIMIT 1;
            IF FOUND THEN {" ".join(assignments)} END IF;
            RETURN NEW;
        END $$"""
    yield f"""CREATE TRIGGER keep_removed_fields BEFORE INSERT ON {table}
        FOR EACH ROW EXECUTE FUNCTION {_trigger_function(layout)}()"""


def _trigger_function(layout: TableLayout) -> str:
    return quoted(f"{table_name(layout.name)}_keep")


def _set_aside(layout: TableLayout) -> list[FieldLayout]:
    return [field_layout for field_layout in layout.fields if field_layout.is_removed]


def _kept(plan: TablePlan) -> set[str]:
    """Returns the names of the indexes and search columns that do not change."""
    if plan.rebuilds or not (plan.old and plan.layout):
        return set()
    had, has = ({*each.indexes, *_search_columns(each)} for each in (plan.old, plan.layout))
    return had & has


def _search_columns(layout: TableLayout) -> tuple[str, ...]:
    return (*layout.search_columns, *layout.spare_search_columns)
