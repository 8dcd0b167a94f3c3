"""Builds search indexes again: after a migration that needs it, and for `masthead reindex`."""

import logging
from collections.abc import Callable, Sequence
from time import monotonic
from typing import TypeAlias

from masthead.db.database import Database
from masthead.db.search.rebuild import Rebuild
from masthead.errors import MastheadError, NotFound, StartupError
from masthead.model.catalog import Catalog

OnProgress: TypeAlias = Callable[[str], object]
"""Called with a line of text that says how far a rebuild has come."""

_SECONDS_BETWEEN_REPORTS = 2
_FEW_DOCUMENTS = 100  # These take too little time to report on.

log = logging.getLogger("masthead")


async def finish_reindexing(
    database: Database,
    catalog: Catalog,
    names: Sequence[str],
    on_progress: OnProgress | None = None,
) -> None:
    """Builds the search indexes that a migration has left to do."""
    for name in names:
        db = database.session()
        try:
            await Rebuild(db, catalog.collections[name], _reporter(name, on_progress)).resume()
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
            each.name: await Rebuild(db, each, _reporter(each.name, on_progress)).run()
            for each in collections
        }
    finally:
        await db.close()


def _reporter(name: str, on_progress: OnProgress | None) -> Callable[[int, int], None]:
    """Returns a callback that reports at the start, every few seconds, and at the end."""
    last_report: float | None = None

    def report(done: int, total: int) -> None:
        nonlocal last_report
        is_due = last_report is None or monotonic() - last_report > _SECONDS_BETWEEN_REPORTS
        if total > _FEW_DOCUMENTS and (is_due or done == total):
            last_report = monotonic()
            text = f"Building the search index of {name}: {done:,} of {total:,} documents."
            # A warning, because start-up waits for this and most commands log nothing lower.
            (on_progress or log.warning)(text)

    return report
