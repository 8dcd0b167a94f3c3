"""Resolvers for reading the audit log."""

from datetime import datetime

from strawberry import ID

from masthead.model.naming import camel_case
from masthead.resolvers.arguments import Info, page_window
from masthead.services.admin import audit_log
from masthead.services.admin.audit_log import ActivityEntry
from masthead.services.admin.pagination import AdminPage


async def list_entries(
    info: Info,
    action: str | None = None,
    actor_id: ID | None = None,
    collection: str | None = None,
    target_id: ID | None = None,
    tenant: str | None = None,
    request_id: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
    first: int | None = None,
    after: str | None = None,
) -> AdminPage[ActivityEntry]:
    return await audit_log.list_entries(
        info.context,
        page_window(info, first, after),
        action=action,
        actor_id=actor_id,
        collection=collection,
        target_id=target_id,
        tenant=tenant,
        request_id=request_id,
        since=since,
        until=until,
    )


def changed_fields(root: ActivityEntry) -> list[str]:
    return [camel_case(name) for name in root.fields]
