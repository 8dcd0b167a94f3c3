"""Sign-up, sign-in, refresh and sign-out.

None of them requires an actor, so they work even if the request carries an expired token.
"""

from collections.abc import Awaitable, Callable
from dataclasses import asdict, dataclass, replace
from typing import Any

from masthead.db.identity import users
from masthead.errors import (
    AccountDisabled,
    Forbidden,
    TokenExpired,
    Unauthenticated,
    ValidationError,
)
from masthead.model.emails import canonical_email
from masthead.model.sessions import AuthSession, Capabilities, RefreshCookie
from masthead.services.identity import refresh_tokens
from masthead.services.identity.actors import provider_of
from masthead.services.identity.audit_events import record_as
from masthead.services.identity.cleanup import Sweeper
from masthead.services.identity.inputs import InputValidator, assert_text
from masthead.services.identity.password_attempts import SIGN_IN, password_attempt
from masthead.services.identity.passwords import hash_password
from masthead.services.identity.store import DatabaseSessionStore
from masthead.services.identity.throttle import Throttle, reset_account_throttle
from masthead.services.identity.users import (
    EMAIL,
    PROFILE,
    assert_email_is_free,
    get_row,
    parse_lookup_email,
    password_field,
    reporting_duplicates,
)
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True, kw_only=True)
class ProjectCapabilities(Capabilities):
    """What the session provider supports, and whether the project allows sign-up."""

    sign_up: bool


def capabilities(ctx: RequestContext) -> ProjectCapabilities:
    supported = provider_of(ctx).capabilities
    sign_up = (
        ctx.runtime.project.sign_up and supported.password_sign_in and supported.password_change
    )
    return ProjectCapabilities(**asdict(supported), sign_up=sign_up)


async def sign_in(
    ctx: RequestContext, email: str, password: str, *, use_cookie: bool = False
) -> AuthSession:
    cookie = _usable_cookie(ctx) if use_cookie else None
    email = parse_lookup_email(email)
    assert_text(password=password)
    await ctx.runtime.part(Sweeper).run_if_due(ctx)
    async with password_attempt(ctx, email) as attempt:
        store = DatabaseSessionStore(ctx, attempt)
        session = await provider_of(ctx).sign_in_with_password(store, email, password)
        if not attempt.is_signed_in:  # The provider keeps its sessions elsewhere.
            async with ctx.db.transaction():
                await attempt.record_sign_in(str(session.actor.id))
    return await _deliver_refresh_token(ctx, session, cookie)


async def sign_up(
    ctx: RequestContext,
    email: str,
    password: str,
    *,
    use_cookie: bool = False,
    on_created: Callable[[str], Awaitable[None]] | None = None,
    **profile: Any,
) -> AuthSession:
    """Creates an end user account, and signs in to it.

    `on_created` gets the new user's id, and runs in the transaction that creates them.
    """
    if not capabilities(ctx).sign_up:
        raise Forbidden("Sign-up is turned off for this project.")
    if use_cookie:
        _usable_cookie(ctx)
    validator = InputValidator(EMAIL, password_field(ctx.settings), *PROFILE)
    values = validator.parse(email=email, password=password, **profile)
    email, values["email"] = values["email"], canonical_email(values["email"])
    throttle = Throttle(ctx, "sign-up", values["email"])
    async with ctx.db.transaction():
        await throttle.count()
    password_hash = await hash_password(ctx, values.pop("password"))
    with reporting_duplicates():
        async with ctx.db.transaction():
            await assert_email_is_free(ctx, email)
            await reset_account_throttle(ctx, SIGN_IN, values["email"])
            user_id = await users.add(ctx.db, values | {"password_hash": password_hash})
            await record_as(ctx, user_id, AuditEvent("user.signUp", user_id, fields=list(values)))
            if on_created:
                await on_created(user_id)
    return await sign_in(ctx, email, password, use_cookie=use_cookie)


async def refresh(ctx: RequestContext, refresh_token: str | None) -> AuthSession:
    """Renews a session. Without `refresh_token`, it reads and updates the refresh cookie."""
    assert_text(refresh_token=refresh_token)
    cookie = ctx.refresh_cookie if refresh_token is None else None
    if not (token := cookie.read() if cookie else refresh_token):
        raise Unauthenticated("There is no refresh token. Sign in.")
    try:
        session = await provider_of(ctx).refresh_session(DatabaseSessionStore(ctx), token)
    except (Unauthenticated, TokenExpired):
        if cookie:
            cookie.clear()
        raise
    await ctx.runtime.part(Sweeper).run_if_due(ctx)
    return await _deliver_refresh_token(ctx, session, cookie)


async def sign_out(ctx: RequestContext, refresh_token: str | None) -> bool:
    """Ends the session of `refresh_token`, or else those of the cookie and the access token.

    Returns `False` if a session may still be active, because the only credential was an expired
    access token.
    """
    assert_text(refresh_token=refresh_token)
    provider, cookie = provider_of(ctx), ctx.refresh_cookie
    if refresh_token is not None:
        await provider.revoke_session(DatabaseSessionStore(ctx), refresh_token)
        return True
    cookie_token = cookie.read() if cookie else None
    if cookie and cookie_token:
        await provider.revoke_session(DatabaseSessionStore(ctx), cookie_token)
        cookie.clear()
    try:
        actor = ctx.actor
    except TokenExpired:
        return bool(cookie_token)
    except (Unauthenticated, AccountDisabled):
        return True
    if actor.id and actor.session_id:
        await refresh_tokens.end(ctx, actor.id, actor.session_id)
    return True


def _usable_cookie(ctx: RequestContext) -> RefreshCookie:
    if ctx.refresh_cookie is None:
        raise ValidationError({"use_cookie": "can only be used in an HTTP request"})
    ctx.refresh_cookie.assert_same_site()
    return ctx.refresh_cookie


async def _deliver_refresh_token(
    ctx: RequestContext, session: AuthSession, cookie: RefreshCookie | None
) -> AuthSession:
    """Puts the refresh token in the cookie or in the result, never in both."""
    if cookie is None or session.refresh_token is None:
        return session
    is_remembered = (await get_row(ctx, session.actor.id))["remember_me"]
    cookie.write(session.refresh_token, session.refresh_expires_at if is_remembered else None)
    return replace(session, refresh_token=None)
