"""Writes the audit log. Call it inside the transaction of the change."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from masthead.db import audit_log
from masthead.rules.actors import Actor
from masthead.services.runtime.context import RequestContext


@dataclass(slots=True)
class AuditEvent:
    """What happened. It names the fields that changed, and never holds their values."""

    action: str
    target_id: str | None = None
    collection: str | None = None
    version_id: str | None = None
    tenant: str | None = None
    fields: Sequence[str] = ()
    details: Mapping[str, Any] | None = None


async def record(ctx: RequestContext, *events: AuditEvent, actor: Actor | None = None) -> None:
    """`actor` stands in for the context's, which a sign-in does not have yet."""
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
