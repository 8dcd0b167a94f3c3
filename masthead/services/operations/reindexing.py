"""Builds search indexes again: after a migration that needs it, and for `masthead reindex`."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from masthead.db.database import Database
from masthead.db.migrate.declared import declared_layout
from masthead.db.progress import Progress
from masthead.db.search.rebuild import Rebuild
from masthead.errors import MastheadError, NotFound, StartupError
from masthead.model.catalog import Catalog

OnProgress: TypeAlias = Callable[[str], object]
"""Called with a line of text that says how far the work has come."""


async def finish_reindexing(
    database: Database,
    catalog: Catalog,
    names: Sequence[str],
    on_progress: OnProgress | None = None,
) -> None:
    """Builds the search indexes that a migration has left to do."""
    for name in names:
        db, collection = database.session(), catalog.collections[name]
        try:
            await Rebuild(db, collection, Progress(on_progress)).resume(
                declared_layout(collection).declaration
            )
        except MastheadError as error:
            raise StartupError(
                f"The search index of {name} is not finished. {error.message} "
                "Run `masthead migrate` to continue."
            ) from error
        finally:
            await db.close()


async def reindex(
    database: Database, catalog: Catalog, names: Sequence[str], on_progress: OnProgress
) -> dict[str, int]:
    """Indexes the named collections again, or all. Returns the number of documents in each."""
    collections = [catalog.collection(name) for name in names] or [
        each for each in catalog.collections.values() if not each.is_global
    ]
    if is_global := next((each.name for each in collections if each.is_global), None):
        raise NotFound(f"{is_global} is a global, which has no search index.")
    db = database.session()
    try:
        return {
            each.name: await Rebuild(db, each, Progress(on_progress)).run() for each in collections
        }
    finally:
        await db.close()
