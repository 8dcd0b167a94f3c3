"""Compares this worker's declaration of a collection with the one that the database has."""

from masthead.db.migrate.declared import declared_layout
from masthead.db.migrate.drift import Drift
from masthead.db.session import schema_changed
from masthead.db.stored_layouts import DriftChecks
from masthead.model.bound import BoundCollection
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime


def declaration_of(collection: BoundCollection) -> str:
    """Returns a digest that changes when the collection's fields do."""
    return declared_layout(collection).declaration


async def current_drift(ctx: RequestContext, collection: BoundCollection) -> Drift:
    return await ctx.runtime.part(_drift_checks).current(ctx.db, collection)


async def assert_is_newest(ctx: RequestContext, collection: BoundCollection) -> None:
    """Raises `Unavailable` if the database has been migrated to another declaration."""
    if (await current_drift(ctx, collection)).is_outdated:
        raise schema_changed()


def _drift_checks(runtime: Runtime) -> DriftChecks:
    return DriftChecks()
