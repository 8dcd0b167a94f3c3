"""Lets signed-in users read and change their own profile, password and sessions."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from masthead.db.identity import sessions, users
from masthead.db.session import Row
from masthead.errors import Forbidden, InvalidCredentials, NotFound, Unauthenticated
from masthead.model.fields import Text
from masthead.model.fields.links import parse_id
from masthead.rules.actors import Actor, ApiKeyAuth
from masthead.services.identity import passwords, refresh_tokens
from masthead.services.identity.actors import provider_of
from masthead.services.identity.inputs import InputValidator
from masthead.services.identity.password_attempts import password_attempt
from masthead.services.identity.records import assert_version, changes_to, record_of
from masthead.services.identity.users import (
    PROFILE,
    get_row,
    password_field,
    reporting_duplicates,
)
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

_PROFILE = InputValidator(*PROFILE)
_NO_PROFILE = dict.fromkeys([*_PROFILE.fields, "version_id", "last_sign_in_at"])


@dataclass(frozen=True, kw_only=True)
class Viewer:
    """The caller's identity, roles and profile. For an API key, the profile fields are `None`."""

    id: str
    email: str | None
    is_staff: bool
    is_super_admin: bool
    abilities: list[str]
    roles: list[str]
    tenants: list[str]
    tenant: str | None
    version_id: str | None
    username: str | None
    given_name: str | None
    family_name: str | None
    preferred_locale: str | None
    remember_me: bool | None
    last_sign_in_at: datetime | None
    ctx: RequestContext = field(repr=False)
    """The request as this caller, who has only just become known if they are signing in."""


@dataclass(frozen=True, kw_only=True)
class ActiveSession:
    """One of a user's sessions that has not ended or expired."""

    id: str
    is_current: bool
    address: str | None
    user_agent: str | None
    created_at: datetime
    refreshed_at: datetime
    expires_at: datetime


async def viewer(ctx: RequestContext) -> Viewer | None:
    actor = ctx.actor
    if actor.id is None:
        return None
    in_tenant = actor.in_tenant(ctx.tenant) if ctx.tenant else actor
    return record_of(
        Viewer,
        _NO_PROFILE if isinstance(actor, ApiKeyAuth) else await get_row(ctx, actor.id),
        id=actor.id,
        email=actor.email,
        is_staff=actor.is_staff,
        is_super_admin=actor.is_super_admin,
        abilities=_abilities(ctx, in_tenant),
        roles=sorted(actor.roles | in_tenant.roles),
        tenants=sorted(actor.memberships),
        tenant=ctx.tenant,
        ctx=ctx,
    )


async def update_profile(
    ctx: RequestContext, *, if_version: str | None = None, **profile: Any
) -> Viewer | None:
    user_id = require_user_id(ctx)
    values = _PROFILE.parse(**profile)
    with reporting_duplicates():
        async with ctx.db.transaction():
            user = await get_row(ctx, user_id, lock=True)
            assert_version(user, if_version, "account")
            if changes := changes_to(user, values):
                await users.change(ctx.db, user_id, changes)
                await audit.record(ctx, AuditEvent("user.update", user_id, fields=list(changes)))
    return await viewer(ctx)


async def change_password(ctx: RequestContext, current_password: str, new_password: str) -> None:
    """Changes the caller's password and ends their other sessions.

    A wrong current password counts as a failed sign-in.
    """
    user_id, email = require_user_id(ctx), ctx.actor.email
    if not provider_of(ctx).capabilities.password_change or email is None:
        raise Forbidden(
            "This site does not store your password. Change it with your sign-in provider."
        )
    validator = InputValidator(
        Text("current_password"), password_field(ctx.settings, "new_password")
    )
    validator.parse(current_password=current_password, new_password=new_password)
    async with password_attempt(ctx, email) as attempt:
        if not await passwords.verify_password(ctx, current_password, attempt.password_hash):
            raise InvalidCredentials("The current password is wrong.")
        password_hash = await passwords.hash_password(ctx, new_password)
        async with ctx.db.transaction():
            await attempt.confirm(user_id)
            await store_password(ctx, user_id, password_hash)


async def store_password(ctx: RequestContext, user_id: str, password_hash: str) -> None:
    """Saves a password hash and ends the user's sessions, except the caller's own.

    Call it in a transaction.
    """
    await users.set_password(ctx.db, user_id, password_hash)
    await sessions.remove_all(ctx.db, user_id, but=ctx.actor.session_id)
    await audit.record(ctx, AuditEvent("user.setPassword", user_id, fields=["password"]))


async def list_sessions(ctx: RequestContext) -> list[ActiveSession]:
    def describe(row: Row) -> ActiveSession:
        return record_of(ActiveSession, row, is_current=row["id"] == ctx.actor.session_id)

    return [describe(row) for row in await sessions.get_live(ctx.db, require_user_id(ctx))]


async def end_session(ctx: RequestContext, session_id: str) -> None:
    user_id, parsed = require_user_id(ctx), parse_id(session_id)
    if not (parsed and await refresh_tokens.end(ctx, user_id, parsed)):
        raise NotFound("You have no such session.")


async def end_other_sessions(ctx: RequestContext) -> int:
    user_id = require_user_id(ctx)
    async with ctx.db.transaction():
        ended = await sessions.remove_all(ctx.db, user_id, but=ctx.actor.session_id)
        await audit.record(ctx, *[AuditEvent("session.signOut", user_id)] * ended)
    return ended


def require_user_id(ctx: RequestContext) -> str:
    """Returns the caller's user id. Raises an error if the caller is not a user."""
    actor = ctx.actor
    if actor.is_anonymous:
        raise Unauthenticated("Sign in first.")
    if actor.id is None or isinstance(actor, ApiKeyAuth):
        raise Forbidden("Only a user has an account. Sign in as a user to do this.")
    return actor.id


def _abilities(ctx: RequestContext, in_tenant: Actor) -> list[str]:
    """The caller's unconditional abilities. Tenant roles count only where they are enforced."""
    catalog = ctx.runtime.catalog

    def holds(key: str) -> bool:
        if key in catalog.subjects:
            return ctx.actor_on(catalog.subjects[key][0]).has_ability(key)
        return (in_tenant if key.startswith("tenant.") else ctx.actor).has_ability(key)

    return sorted(ability.key for ability in catalog.abilities if holds(ability.key))
