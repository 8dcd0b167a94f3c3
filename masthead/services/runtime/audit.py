"""Appends events to the audit log, inside the transaction of the change that they describe."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from masthead.db import audit_log
from masthead.rules.actors import Actor
from masthead.services.runtime.audit_retention import AuditLogSweeper
from masthead.services.runtime.context import RequestContext


@dataclass(slots=True)
class AuditEvent:
    """One entry for the audit log. It names the changed fields, and never holds their values."""

    action: str
    target_id: str | None = None
    collection: str | None = None
    version_id: str | None = None
    tenant: str | None = None
    fields: Sequence[str] = ()
    details: Mapping[str, Any] | None = None


async def record(ctx: RequestContext, *events: AuditEvent, actor: Actor | None = None) -> None:
    """Appends the events. Pass `actor` during a sign-in, when the context has none yet."""
    actor = actor or ctx.actor
    origin = {
        "actor_id": actor.id,
        "actor_label": actor.label,
        "address": ctx.address,
        "request_id": ctx.request_id,
    }
    entries = [
        origin | {name: getattr(event, name) for name in AuditEvent.__slots__} for event in events
    ]
    await audit_log.append(ctx.db, entries)
    if ctx.settings.audit_log_days:
        ctx.runtime.part(AuditLogSweeper).schedule()
