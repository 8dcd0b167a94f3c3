"""Names the users, API keys and tenants in the audit log, for a reader who may list them."""

from collections.abc import Iterable
from dataclasses import dataclass

from masthead.db import audit_log
from masthead.db.session import Row
from masthead.model.fields.links import parse_id
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.identity.inputs import assert_text
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class RecordName:
    """The name of a user, an API key or a tenant."""

    name: str
    is_deleted: bool = False


async def find_accounts(ctx: RequestContext, ids: Iterable[str]) -> dict[str, RecordName]:
    """The users and API keys with these ids, including deleted users and revoked keys."""
    reader = assert_admin_actor(ctx, "admin.activity.read")
    wanted = list(set(filter(None, map(parse_id, ids))))
    found: dict[str, RecordName] = {}
    if wanted and reader.has_ability("admin.users.read"):
        found |= _by_id(await audit_log.user_names(ctx.db, wanted))
    if wanted and reader.has_ability("admin.apiKeys.read"):
        found |= _by_id(await audit_log.key_names(ctx.db, wanted))
    return found


async def find_tenant_names(ctx: RequestContext, slugs: Iterable[str]) -> dict[str, RecordName]:
    reader = assert_admin_actor(ctx, "admin.activity.read")
    wanted = list(set(slugs))
    assert_text(tenant="".join(wanted))
    if not (wanted and reader.has_ability("admin.tenants.read")):
        return {}
    return _by_id(await audit_log.tenant_names(ctx.db, wanted))


def _by_id(rows: list[Row]) -> dict[str, RecordName]:
    return {
        row["id"]: RecordName(row["name"] or "A user with no name", row["is_deleted"])
        for row in rows
    }
