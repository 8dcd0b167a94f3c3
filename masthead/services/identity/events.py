"""Audits what happens before the request has an actor: sign-ins, refreshes and sign-outs."""

from masthead.rules.actors import Actor
from masthead.services.runtime import audit
from masthead.services.runtime.context import RequestContext


async def record_as(ctx: RequestContext, user_id: str | None, event: audit.AuditEvent) -> None:
    """`user_id` is `None` when the caller has not shown who they are."""
    await audit.record(ctx, event, actor=Actor(ctx.runtime.roles_in_code, id=user_id))
