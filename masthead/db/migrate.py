"""Brings the database up to the declaration, in one transaction under an advisory lock."""

from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, NullPool, func, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import create_async_engine
from sqlalchemy.schema import CreateColumn

from masthead.db.connection import connect_directly
from masthead.db.content_tables import table_of
from masthead.db.statements import DIALECT
from masthead.db.tables import layouts
from masthead.errors import StartupError
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog

_LOCK = int.from_bytes(b"masthead")
_SCRIPTS = ScriptDirectory(Path(__file__).with_name("revisions"))


async def migrate(url: str, catalog: Catalog, *, apply: bool = True) -> None:
    engine = create_async_engine(
        "postgresql+asyncpg://", async_creator=lambda: connect_directly(url), poolclass=NullPool
    )
    try:
        async with engine.begin() as connection:
            await connection.run_sync(_migrate if apply else _assert_migrated, catalog)
    except DBAPIError as error:
        reason = str(error.orig.__cause__ or error.orig).splitlines()[0] if error.orig else error
        raise StartupError(f"The database refused to be set up: {reason}.") from error


def _assert_migrated(connection: Connection, catalog: Catalog) -> None:
    advice = "Run `masthead migrate` first, since this command changes nothing."
    _assert_not_newer(revision := _revision_of(connection))
    if revision != _SCRIPTS.get_current_head():
        raise StartupError(f"The database is not set up for this Masthead. {advice}")
    stored = {row.collection: row.layout for row in connection.execute(select(layouts))}
    for name, collection in catalog.collections.items():
        if name not in stored:
            raise StartupError(f"The database lacks the collection {name}. {advice}")
        for column, kind in _layout(collection)["columns"].items():
            # Removing a field changes the derived columns, and `check` must still run then.
            if column in collection.stored and stored[name]["columns"].get(column) != kind:
                raise StartupError(f"The database lacks {name}.{column} as declared. {advice}")


def _revision_of(connection: Connection) -> str | None:
    context = MigrationContext.configure(connection, opts={"version_table": "masthead_revision"})
    return context.get_current_revision()


def _assert_not_newer(revision: str | None) -> None:
    if revision and all(revision != known.revision for known in _SCRIPTS.walk_revisions()):
        raise StartupError("A newer Masthead has migrated this database. Upgrade this one.")


def _migrate(connection: Connection, catalog: Catalog) -> None:
    connection.execute(select(func.pg_advisory_xact_lock(_LOCK)))
    _assert_not_newer(_revision_of(connection))
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", _SCRIPTS.dir)
    command.upgrade(config, "head")
    stored = {row.collection: row.layout for row in connection.execute(select(layouts))}
    for name, collection in catalog.collections.items():
        layout = _layout(collection)
        if name not in stored:
            table_of(collection).create(connection)
        elif stored[name] != layout:
            _extend(connection, collection, stored[name], layout)
        new = insert(layouts).values(collection=name, layout=layout)
        connection.execute(
            new.on_conflict_do_update(index_elements=["collection"], set_={"layout": layout})
        )


def _layout(collection: BoundCollection) -> dict[str, Any]:
    table = table_of(collection)
    return {
        "columns": {column.name: column.type.compile(DIALECT) for column in table.c},
        "indexes": sorted(str(index.name) for index in table.indexes),
    }


def _extend(connection: Connection, collection: BoundCollection, old: Any, new: Any) -> None:
    table = table_of(collection)
    for name, kind in new["columns"].items():
        if name not in old["columns"]:
            column = CreateColumn(table.c[name]).compile(dialect=DIALECT)
            connection.exec_driver_sql(
                f'ALTER TABLE "{table.name}" ADD COLUMN IF NOT EXISTS {column}'
            )
        elif old["columns"][name] != kind:
            raise StartupError(f"{collection.name}.{name} is stored as another type.")
    for index in table.indexes:
        index.create(connection, checkfirst=True)
