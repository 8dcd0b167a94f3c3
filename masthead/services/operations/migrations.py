"""Runs `masthead migrate`, for the schema changes that are not made automatically at startup."""

import logging

from masthead.db import migrate as database
from masthead.db.database import open_database
from masthead.db.migrate import Consent, Plan
from masthead.db.progress import Progress
from masthead.model.project import Project
from masthead.services.operations.reindexing import OnProgress, finish_reindexing
from masthead.settings import Settings, load_settings


async def add_for_development(project: Project, url: str) -> None:
    """Migrates as a server does when it starts, but also goes back to an earlier declaration."""
    plan = await database.migrate(url, project.catalog, consent=Consent(revert=True))
    for warning in plan.warnings:
        logging.getLogger("masthead").warning("%s", warning)


async def migrate(
    project: Project,
    url: str,
    *,
    dry_run: bool = False,
    prune: bool = False,
    prune_history: bool = False,
    tenant: str | None = None,
    settings: Settings | None = None,
    on_progress: OnProgress | None = None,
) -> Plan:
    """Migrates the database, and returns the plan that was applied.

    A change that is not allowed raises `StartupError`. A dry run lists it in the plan's `obstacles`
    instead.
    """
    consent = Consent(
        reshape=True, revert=True, prune=prune, prune_history=prune_history, tenant=tenant
    )
    if dry_run:
        return await database.preview(url, project.catalog, consent)
    plan = await database.migrate(
        url, project.catalog, consent=consent, progress=Progress(on_progress)
    )
    async with open_database(url, settings or load_settings(None)) as opened:
        await finish_reindexing(opened, project.catalog, plan.reindexes, on_progress)
    return plan
