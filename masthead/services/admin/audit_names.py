"""Names the users, API keys and tenants in the audit log, for a reader who may list them."""

from collections.abc import Iterable
from dataclasses import dataclass

from masthead.db import audit_log
from masthead.model.fields.links import parse_id
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.identity.inputs import assert_text
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class Account:
    """A user or an API key."""

    name: str
    is_deleted: bool = False


async def find_accounts(ctx: RequestContext, ids: Iterable[str]) -> dict[str, Account]:
    """The users and API keys with these ids, including deleted users and revoked keys."""
    reader = assert_admin_actor(ctx, "admin.activity.read")
    wanted = list(set(filter(None, map(parse_id, ids))))
    found = {}
    if wanted and reader.has_ability("admin.users.read"):
        for row in await audit_log.user_names(ctx.db, wanted):
            found[row["id"]] = Account(row["name"] or "A user with no name", row["is_deleted"])
    if wanted and reader.has_ability("admin.apiKeys.read"):
        found |= {it["id"]: Account(it["name"]) for it in await audit_log.key_names(ctx.db, wanted)}
    return found


async def find_tenant_names(ctx: RequestContext, slugs: Iterable[str]) -> dict[str, str]:
    reader = assert_admin_actor(ctx, "admin.activity.read")
    wanted = list(set(slugs))
    assert_text(tenant="".join(wanted))
    if not (wanted and reader.has_ability("admin.tenants.read")):
        return {}
    return {row["slug"]: row["name"] for row in await audit_log.tenant_names(ctx.db, wanted)}
