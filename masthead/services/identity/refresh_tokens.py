"""Opens and ends stored sessions, and rotates their refresh tokens."""

import base64
import hmac
import secrets
from datetime import timedelta

from masthead.db.identity import sessions
from masthead.db.session import Row
from masthead.errors import TokenExpired, Unauthenticated
from masthead.model.sessions import StoredSession
from masthead.services.identity.audit_events import record_as
from masthead.services.identity.callers import token_digest
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.keys import Keyring

_PREFIX = "mhr_"
_MAX_USER_AGENT = 500


async def open_session(ctx: RequestContext, user_id: str, lifetime: timedelta) -> StoredSession:
    """Stores a new session with its first refresh token. Call it in a transaction."""
    user_agent = ctx.user_agent and ctx.user_agent[:_MAX_USER_AGENT]
    session = await sessions.add(ctx.db, user_id, lifetime, ctx.address, user_agent)
    token = _encode(secrets.token_bytes(32))
    await sessions.add_token(ctx.db, session, token_digest(token))
    return _stored_session(session, token)


async def rotate(
    ctx: RequestContext, token: str, lifetime: timedelta, grace: timedelta
) -> StoredSession:
    """Exchanges a refresh token for its successor. Reusing one after `grace` ends the session."""
    digest = token_digest(token)
    async with ctx.db.transaction():
        session = await sessions.lock_by_token(ctx.db, digest)
        state = session and await sessions.get_token(ctx.db, digest)
        if not session or not state:
            raise Unauthenticated("The refresh token is unknown or revoked. Sign in again.")
        if state["has_expired"]:
            raise TokenExpired("The refresh token has expired. Sign in again.")
        successors = _successors(ctx, token)
        if state["spent_for"] is None:
            session = await sessions.extend(ctx.db, session["id"], lifetime, ctx.address)
            await sessions.spend_token(ctx.db, digest)
            await sessions.add_token(ctx.db, session, token_digest(successors[0]))
            return _stored_session(session, successors[0])
        if state["spent_for"] < grace:
            for successor in successors:
                if await sessions.get_token(ctx.db, token_digest(successor)):
                    return _stored_session(session, successor)
        await sessions.remove(ctx.db, session["user_id"], session["id"])
        await record_as(ctx, None, AuditEvent("session.replay", session["user_id"]))
    # Raised after the commit, because a rollback would restore the session.
    raise Unauthenticated(
        "The refresh token was used before, so the session has ended. Sign in again."
    )


async def end_by_token(ctx: RequestContext, token: str) -> None:
    async with ctx.db.transaction():
        if session := await sessions.lock_by_token(ctx.db, token_digest(token)):
            await end(ctx, session["user_id"], session["id"])


async def end(ctx: RequestContext, user_id: str, session_id: str) -> bool:
    """Ends a session. Returns whether the user had it."""
    async with ctx.db.transaction():
        if ended := await sessions.remove(ctx.db, user_id, session_id):
            await record_as(ctx, user_id, AuditEvent("session.signOut", user_id))
        return ended


def _successors(ctx: RequestContext, token: str) -> list[str]:
    """Derives the next refresh token, once for each key in the keyring.

    Only hashes are stored, so a random successor could not be given to a second tab again.
    """
    keys = ctx.runtime.part(Keyring).keys("refresh token")
    return [_encode(hmac.digest(key, token.encode(), "sha256")) for key in keys]


def _encode(token: bytes) -> str:
    return _PREFIX + base64.urlsafe_b64encode(token).decode().rstrip("=")


def _stored_session(session: Row, token: str) -> StoredSession:
    return StoredSession(session["id"], session["user_id"], token, session["expires_at"])
