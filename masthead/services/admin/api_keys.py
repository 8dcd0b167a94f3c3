"""Creates, lists and revokes API keys.

A key has roles, like a user. It keeps working after the user who created it is deleted.
"""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import partial

from masthead.db.identity import api_keys
from masthead.errors import NotFound, ValidationError
from masthead.model.fields import DateTime
from masthead.model.fields.links import parse_id
from masthead.services.admin.authorization import admin_transaction, assert_admin_actor
from masthead.services.admin.members import ROLES, assert_assignable
from masthead.services.admin.pagination import AdminPage, PageRequest, page_of
from masthead.services.admin.tenants import get_tenant_row
from masthead.services.identity.callers import API_KEY_PREFIX, key_actor, token_digest
from masthead.services.identity.inputs import InputValidator, TrimmedText
from masthead.services.identity.records import record_of
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

_INPUT = InputValidator(
    TrimmedText("name", required=True, max_length=200), ROLES, DateTime("expires_at")
)
_SHOWN_CHARACTERS = 10


@dataclass(frozen=True, kw_only=True)
class ApiKey:
    """A server's credential, without its secret."""

    id: str
    name: str
    prefix: str
    """The first characters of the secret, which help to identify the key."""
    roles: list[str]
    tenant: str | None
    created_by: str | None
    created_at: datetime
    expires_at: datetime | None
    last_used_at: datetime | None
    revoked_at: datetime | None


@dataclass(frozen=True)
class IssuedApiKey:
    """A new API key, with its secret."""

    api_key: ApiKey
    secret: str = field(repr=False)
    """Returned only once. Only its hash is stored."""


_key_of = partial(record_of, ApiKey)


async def list_api_keys(ctx: RequestContext, window: PageRequest) -> AdminPage[ApiKey]:
    assert_admin_actor(ctx, "admin.apiKeys.read")
    return await page_of(ctx, api_keys.listing(), window, _key_of)


async def create_api_key(
    ctx: RequestContext,
    name: str,
    roles: Sequence[str],
    *,
    tenant: str | None = None,
    expires_at: datetime | str | None = None,
) -> IssuedApiKey:
    """Creates a key. With `tenant`, the key has its roles only in that tenant."""
    async with admin_transaction(ctx, "admin.apiKeys.create") as authority:
        values = _INPUT.parse(name=name, roles=roles, expires_at=expires_at)
        if values["expires_at"] and values["expires_at"] <= datetime.now(UTC):
            raise ValidationError({"expires_at": "must be in the future"})
        assert_assignable(authority.role_registry, values["roles"])
        if tenant is not None:
            await get_tenant_row(ctx, tenant)
        authority.assert_may_change_roles(values["roles"], tenant=tenant)
        secret = API_KEY_PREFIX + secrets.token_urlsafe(32)
        values |= {"digest": token_digest(secret), "prefix": secret[:_SHOWN_CHARACTERS]}
        row = await api_keys.add(
            ctx.db, values | {"tenant": tenant, "created_by": authority.actor.id}
        )
        authority.assert_may_result_in(key_actor(row, authority.role_registry))
        details = {"roles": row["roles"]}
        await audit.record(
            ctx, AuditEvent("apiKey.create", row["id"], tenant=tenant, details=details)
        )
        return IssuedApiKey(_key_of(row), secret)


async def revoke_api_key(ctx: RequestContext, key_id: str) -> ApiKey:
    """Revokes a key, even one with more access than the caller, because a leak is urgent."""
    async with admin_transaction(ctx, "admin.apiKeys.delete"):
        parsed = parse_id(key_id)
        row = await api_keys.get(ctx.db, parsed) if parsed else None
        if row is None:
            raise NotFound("There is no such API key.")
        if row["revoked_at"] is None:
            row = await api_keys.revoke(ctx.db, row["id"])
            await audit.record(ctx, AuditEvent("apiKey.revoke", row["id"], tenant=row["tenant"]))
        return _key_of(row)
