"""Lets users end their own membership of a tenant."""

from dataclasses import replace

from masthead.db.identity import users
from masthead.errors import Forbidden
from masthead.model.fields import Text
from masthead.rules.actors import Actor
from masthead.services.admin.authorization import changing_grants
from masthead.services.admin.membership_restrictions import lifts_restriction
from masthead.services.identity.account import require_user_id
from masthead.services.identity.callers import user_actor
from masthead.services.identity.inputs import InputValidator
from masthead.services.identity.users import get_row, roles_by_tenant
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

_INPUT = InputValidator(Text("tenant", required=True))


async def leave_tenant(ctx: RequestContext, tenant: str) -> bool:
    """Removes the caller from a tenant, and returns whether they were a member.

    The result does not reveal whether the tenant exists.
    """
    user_id = require_user_id(ctx)
    _INPUT.parse(tenant=tenant)
    # Check before taking the lock. Otherwise any user could delay administrative changes.
    if tenant not in ctx.actor.memberships:
        return False
    async with changing_grants(ctx, authorize=lambda actor: None) as authority:
        user = await get_row(ctx, user_id, lock=True)
        if not (held := roles_by_tenant(user["assigned"]).get(tenant)):
            return False
        assert_may_leave(ctx, user_actor(user, authority.role_registry), tenant)
        await users.assign(ctx.db, user_id, [], tenant)
        await users.change(ctx.db, user_id, {})
        details = {"removed": sorted(held)}
        event = AuditEvent(
            "user.leaveTenant", user_id, tenant=tenant, fields=["roles"], details=details
        )
        await audit.record(ctx, event)
        return True


def assert_may_leave(ctx: RequestContext, member: Actor, tenant: str) -> None:
    outsider = replace(member, memberships={})
    if lifts_restriction(ctx.runtime.catalog, member.in_tenant(tenant), outsider.in_tenant(tenant)):
        raise Forbidden(
            "You cannot leave this tenant, because your roles in it limit what you could "
            "otherwise do there. Ask one of its managers or an administrator to remove you."
        )
