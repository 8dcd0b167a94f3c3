"""Changing the schema on purpose, as opposed to the additions that every start makes."""

from masthead.db import migrate as database
from masthead.db.migrate import Consent, Plan
from masthead.model.project import Project


async def migrate(
    project: Project,
    url: str,
    *,
    dry_run: bool = False,
    prune: bool = False,
    prune_history: bool = False,
    tenant: str | None = None,
) -> Plan:
    """What was done. A refusal is a `StartupError`, or in a dry run the plan's `obstacles`."""
    consent = Consent(reshape=True, prune=prune, prune_history=prune_history, tenant=tenant)
    if dry_run:
        return await database.preview(url, project.catalog, consent)
    return await database.migrate(url, project.catalog, consent=consent)
