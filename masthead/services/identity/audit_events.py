"""Writes audit entries for sign-ins, refreshes and sign-outs, which have no actor yet."""

from masthead.rules.actors import Actor
from masthead.services.runtime import audit
from masthead.services.runtime.context import RequestContext


async def record_as(ctx: RequestContext, user_id: str | None, event: audit.AuditEvent) -> None:
    """Records an event in the name of a user, or of nobody if `user_id` is `None`."""
    await audit.record(ctx, event, actor=Actor(ctx.runtime.roles_in_code, id=user_id))
