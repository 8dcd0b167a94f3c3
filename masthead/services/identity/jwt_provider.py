"""The built-in session provider: passwords, signed access tokens and rotating refresh tokens."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache

import jwt

from masthead.errors import TokenExpired, Unauthenticated
from masthead.model.sessions import (
    AuthSession,
    Capabilities,
    SessionProvider,
    SessionStore,
    StoredSession,
)
from masthead.rules.actors import Actor

_PURPOSE = "access token"
_ALGORITHM = "HS256"


@dataclass(kw_only=True, eq=False)
class JwtSessionProvider(SessionProvider):
    """Signs users in with a password, and issues JWT access tokens and refresh tokens.

    An access token contains only the ids of a user and a session. Permissions are read from the
    database on every request.
    """

    access_lifetime: timedelta = timedelta(minutes=15)
    refresh_lifetime: timedelta = timedelta(days=30)
    grace: timedelta = timedelta(seconds=10)
    """How long a used refresh token still returns its successor, so that a second tab works."""

    capabilities = Capabilities(password_sign_in=True, password_change=True)

    async def sign_in_with_password(
        self, store: SessionStore, email: str, password: str
    ) -> AuthSession:
        user_id = await store.check_password(email, password)
        return await self._issue(store, await store.open_session(user_id, self.refresh_lifetime))

    async def refresh_session(self, store: SessionStore, refresh_token: str) -> AuthSession:
        session = await store.rotate_session(refresh_token, self.refresh_lifetime, self.grace)
        return await self._issue(store, session)

    async def verify_access_token(self, store: SessionStore, token: str) -> Actor:
        user_id, session_id, expires = _decode(token, store.keys(_PURPOSE))
        if expires <= time.time():
            raise TokenExpired("The access token has expired. Refresh the session.")
        return await self.resolve_actor(store, user_id, session_id)

    async def _issue(self, store: SessionStore, session: StoredSession) -> AuthSession:
        now = datetime.now(UTC)
        expires_at = (now + self.access_lifetime).replace(microsecond=0)
        claims = {"sub": session.user_id, "sid": session.id, "iat": now, "exp": expires_at}
        return AuthSession(
            actor=await self.resolve_actor(store, session.user_id, session.id),
            access_token=jwt.encode(claims, store.keys(_PURPOSE)[0], _ALGORITHM),
            expires_at=expires_at,
            refresh_token=session.refresh_token,
            refresh_expires_at=session.expires_at,
        )


@lru_cache(maxsize=4096)
def _decode(token: str, keys: Sequence[bytes]) -> tuple[str, str, int]:
    """Returns a token's user, session and expiry. It ignores the time, so it can be cached."""
    for key in keys:
        try:
            claims = jwt.decode(
                token,
                key,
                [_ALGORITHM],
                {"require": ["sub", "sid", "exp"], "verify_exp": False, "verify_iat": False},
            )
        except jwt.InvalidTokenError:
            continue
        return claims["sub"], claims["sid"], claims["exp"]
    raise Unauthenticated("The access token is not valid.")
