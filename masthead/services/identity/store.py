"""The implementation of `SessionStore` that Masthead passes to session providers."""

from collections.abc import Sequence
from datetime import timedelta

from masthead.db.identity import callers
from masthead.model.fields.links import parse_id
from masthead.model.sessions import OutsideIdentity, StoredSession
from masthead.rules.actors import Actor
from masthead.services.identity import external_users, refresh_tokens
from masthead.services.identity.callers import authenticate_user
from masthead.services.identity.password_attempts import PasswordAttempt, check_password
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.keys import Keyring


class DatabaseSessionStore:
    """Gives a session provider access to users, stored sessions and signing keys.

    `attempt` is the sign-in in progress, if there is one.
    """

    def __init__(self, ctx: RequestContext, attempt: PasswordAttempt | None = None) -> None:
        self._ctx = ctx
        self._attempt = attempt

    async def actor(self, user_id: str, session_id: str | None = None) -> Actor:
        row = None
        if parsed := parse_id(user_id):
            row = await callers.user_by_id(self._ctx.db, parsed, parse_id(session_id))
        return await authenticate_user(self._ctx, row, session_id)

    async def actor_known_as(
        self, identity: OutsideIdentity, *, create: bool = True, link_by_email: bool = True
    ) -> Actor:
        return await external_users.actor_known_as(self._ctx, identity, create, link_by_email)

    async def check_password(self, email: str, password: str) -> str:
        return await check_password(self._ctx, email, password)

    async def open_session(self, user_id: str, lifetime: timedelta) -> StoredSession:
        async with self._ctx.db.transaction():
            if self._attempt:
                await self._attempt.record_sign_in(user_id)
            return await refresh_tokens.open_session(self._ctx, user_id, lifetime)

    async def rotate_session(
        self, refresh_token: str, lifetime: timedelta, grace: timedelta
    ) -> StoredSession:
        return await refresh_tokens.rotate(self._ctx, refresh_token, lifetime, grace)

    async def end_session(self, refresh_token: str) -> None:
        await refresh_tokens.end_by_token(self._ctx, refresh_token)

    def keys(self, purpose: str) -> Sequence[bytes]:
        return self._ctx.runtime.part(Keyring).keys(purpose)

    async def release(self) -> None:
        pass
