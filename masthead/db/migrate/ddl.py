"""Generates the DDL that changes a collection's table. It does not use the database."""

from collections.abc import Iterator

from sqlalchemy import Index
from sqlalchemy.schema import CreateColumn, CreateIndex, CreateTable

from masthead.db.content_tables import primary_key_name, table_name, table_of
from masthead.db.migrate.identifiers import content_table, quoted
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.plan import TablePlan
from masthead.db.migrate.trees import change_positions
from masthead.db.search.tables import search_table_name, search_table_of
from masthead.db.sqlalchemy_internals import DIALECT
from masthead.model.workflow import DRAFT, PUBLISHED


def drop_indexes(plan: TablePlan) -> Iterator[str]:
    kept = plan.layout.indexes if plan.layout and not plan.rebuilds else ()
    for name in plan.old.indexes if plan.old else ():
        if name not in kept:
            yield f"DROP INDEX IF EXISTS {quoted(name)}"


def change_columns(plan: TablePlan) -> Iterator[str]:
    """Yields the statements that create, drop or rename the table and the columns of its fields.

    Each takes the same time for any number of rows.
    """
    old, new, layout = plan.old, plan.new, plan.layout
    if old and (plan.rebuilds or not layout or _set_aside(old) - _set_aside(layout)):
        # Release 0.1 copied set-aside values to each new version with a trigger.
        yield f"DROP FUNCTION IF EXISTS {quoted(f'{table_name(old.name)}_keep')} CASCADE"
    if old and old.search and (plan.rebuilds or not layout):
        yield f"DROP TABLE {quoted(search_table_name(old.name))}"
    if old and not layout:
        yield f"DROP TABLE {content_table(old.name)}"
    if not (new and layout):
        return
    table = table_of(new)
    if not old:
        yield str(CreateTable(table).compile(dialect=DIALECT))
        yield from [_expect_largest_tenant(new.name)] if new.tenant_scoped else ()
        return
    alter = f"ALTER TABLE {content_table(new.name)}"
    if old.name != new.name:
        yield f"ALTER TABLE {content_table(old.name)} RENAME TO {content_table(new.name)}"
        before, after = (quoted(primary_key_name(each.name)) for each in (old, layout))
        yield f"{alter} RENAME CONSTRAINT {before} TO {after}"

    kept = () if plan.rebuilds else _search_columns(layout)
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
    yield from change_positions(old, layout)
    if new.workflow and not old.statuses:
        # The default stays, for older workers: whatever they save is live.
        yield f"{alter} ADD COLUMN status TEXT DEFAULT '{PUBLISHED}'"
    if new.tenant_scoped and plan.changes_tenancy:
        yield _expect_largest_tenant(new.name)


def reset_statuses(plan: TablePlan) -> Iterator[str]:
    """Turns the versions with a removed status, which are all in history, into drafts."""
    if plan.old and plan.layout and plan.layout.statuses:
        gone = ", ".join(f"'{s}'" for s in plan.old.statuses if s not in plan.layout.statuses)
        if gone:
            yield f"""UPDATE {content_table(plan.layout.name)} SET status = '{DRAFT}'
                WHERE status IN ({gone}) AND NOT is_latest AND deleted_at IS NULL"""


def create_search_table(plan: TablePlan) -> Iterator[str]:
    is_missing = plan.rebuilds or not (plan.old and plan.old.search)
    if plan.new and plan.layout and plan.layout.search and is_missing:
        table = search_table_of(plan.new)
        yield str(CreateTable(table).compile(dialect=DIALECT))
        # Most searches read only `open_words`, so that is the last column to leave a large row.
        yield f"""ALTER TABLE {quoted(table.name)} ALTER open_words SET STORAGE MAIN,
            ALTER open_parts SET STORAGE EXTERNAL"""
        yield from map(create_index, table.indexes)


def create_index(index: Index, *, concurrently: bool = False) -> str:
    statement = str(CreateIndex(index).compile(dialect=DIALECT))
    return statement.replace(" INDEX ", " INDEX CONCURRENTLY ", 1) if concurrently else statement


def undo(old: TableLayout, pending: TableLayout) -> Iterator[str]:
    """Yields the statements that remove what an unfinished online migration has added."""
    if pending.search and not old.search:
        yield f"DROP TABLE {quoted(search_table_name(old.name))}"
    for name in set(pending.indexes).difference(old.indexes):
        yield f"DROP INDEX IF EXISTS {quoted(name)}"
    added = {each.name for each in pending.fields}.difference(each.name for each in old.fields)
    for name in [*added, *["status"] * bool(pending.statuses and not old.statuses)]:
        yield f"ALTER TABLE {content_table(old.name)} DROP COLUMN {quoted(name)}"


def _expect_largest_tenant(collection: str) -> str:
    """PostgreSQL then makes a plan that all tenants share for the largest, not the average one."""
    return f"ALTER TABLE {content_table(collection)} ALTER tenant SET (n_distinct = 1)"


def _set_aside(layout: TableLayout) -> set[str]:
    return {each.name for each in layout.fields if each.is_removed}


def _search_columns(layout: TableLayout) -> tuple[str, ...]:
    return (*layout.search_columns, *layout.spare_search_columns)
