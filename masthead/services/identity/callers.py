"""Builds actors from the database rows of users and API keys."""

import hashlib

from masthead.db.identity import callers
from masthead.db.session import Row
from masthead.errors import AccountDisabled, TokenExpired, Unauthenticated
from masthead.rules.actors import Actor, AdminAuth, ApiKeyAuth, UserAuth
from masthead.rules.roles import RoleRegistry
from masthead.services.identity.role_cache import snapshot_at
from masthead.services.identity.users import split_roles
from masthead.services.runtime.context import RequestContext

API_KEY_PREFIX = "mhk_"

_SESSION_ENDED = "The session has ended. Sign in again."


def token_digest(token: str) -> bytes:
    """The hash that is stored instead of a token. Tokens are random, so a fast hash is safe."""
    return hashlib.sha256(token.encode(errors="replace")).digest()


def user_actor(row: Row, role_registry: RoleRegistry, session_id: str | None = None) -> Actor:
    global_roles, memberships = split_roles(row["assigned"])
    return (AdminAuth if row["is_staff"] else UserAuth)(
        role_registry,
        id=row["id"],
        email=row["email"],
        attrs=row["attributes"],
        is_super_admin=row["is_super_admin"],
        is_email_verified=row["is_email_verified"],
        global_roles=global_roles,
        memberships=memberships,
        secondary_tenants=frozenset(row["secondary_tenants"]),
        session_id=session_id,
    )


def key_actor(row: Row, role_registry: RoleRegistry) -> Actor:
    global_roles, memberships = split_roles((row["tenant"], role) for role in row["roles"])
    return ApiKeyAuth(
        role_registry,
        id=row["id"],
        label=f"key:{row['name']}",
        global_roles=global_roles,
        memberships=memberships,
    )


async def authenticate_user(
    ctx: RequestContext, row: Row | None, session_id: str | None = None
) -> Actor:
    """Returns the user's actor, unless the account is missing or disabled or the session ended."""
    if row is None:
        raise Unauthenticated(_SESSION_ENDED)
    assert_enabled(row)
    if session_id is not None and not row["session_is_live"]:
        raise Unauthenticated(_SESSION_ENDED)
    return user_actor(row, (await snapshot_at(ctx, row["revision"])).role_registry, session_id)


async def authenticate_key(ctx: RequestContext, row: Row | None) -> Actor:
    """Returns an API key's actor and records the use, unless the key is unknown or expired."""
    if row is None:
        raise Unauthenticated("The API key is unknown or revoked.")
    if row["has_expired"]:
        raise TokenExpired("The API key has expired.")
    if not row["was_just_used"]:
        await callers.record_key_use(ctx.db, row["id"])
    return key_actor(row, (await snapshot_at(ctx, row["revision"])).role_registry)


def assert_enabled(user: Row) -> None:
    if not user["is_enabled"]:
        raise AccountDisabled("The account is disabled.")
