"""The interface of session providers, and the store and records that Masthead gives them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Protocol

from masthead.errors import Forbidden
from masthead.rules.actors import Actor


@dataclass(frozen=True, kw_only=True)
class Capabilities:
    """What a provider can do, so that a client shows only the forms that work."""

    password_sign_in: bool = False
    password_change: bool = False
    """The passwords are the ones that Masthead stores."""
    magic_link: bool = False
    sso: bool = False
    issuer: str | None = None
    """Where clients get their tokens, if not from `signIn`."""


@dataclass(frozen=True, kw_only=True)
class AuthSession:
    """What a client gets for signing in or refreshing."""

    actor: Actor
    access_token: str = field(repr=False)
    expires_at: datetime
    refresh_token: str | None = field(default=None, repr=False)
    refresh_expires_at: datetime | None = None


@dataclass(frozen=True)
class StoredSession:
    """A session as the store keeps it, with the refresh token to hand to the client."""

    id: str
    user_id: str
    refresh_token: str = field(repr=False)
    expires_at: datetime


@dataclass(frozen=True, kw_only=True)
class OutsideIdentity:
    """A person whom an external system has authenticated."""

    issuer: str
    subject: str
    verified_email: str | None = None
    given_name: str | None = None
    family_name: str | None = None


class SessionStore(Protocol):
    """Masthead's users and sessions, on the connection of the request."""

    async def actor(self, user_id: str, session_id: str | None = None) -> Actor:
        """Returns the user's current rights.

        Raises an error for a missing or disabled user, or for a session that has ended.
        """

    async def actor_known_as(
        self, identity: OutsideIdentity, *, create: bool = True, link_by_email: bool = True
    ) -> Actor:
        """Returns the user with that issuer and subject, linked or created on first use."""

    async def check_password(self, email: str, password: str) -> str:
        """Returns the user's id, or raises `InvalidCredentials`.

        It takes the same time whether the email address or the password is wrong.
        """

    async def open_session(self, user_id: str, lifetime: timedelta) -> StoredSession:
        """Start a session, with its first refresh token."""

    async def rotate_session(
        self, refresh_token: str, lifetime: timedelta, grace: timedelta
    ) -> StoredSession:
        """Exchanges a refresh token for its successor.

        Using the same token again within `grace` returns the same successor. Using it later ends
        the session.
        """

    async def end_session(self, refresh_token: str) -> None:
        """End the session that the token belongs to, if there is one."""

    def keys(self, purpose: str) -> Sequence[bytes]:
        """Returns keys from `MASTHEAD_SECRET`, then from previous secrets. Sign with the first."""

    async def release(self) -> None:
        """Is no longer needed, since a request holds no connection between statements."""


class SessionProvider(Protocol):
    """Turns credentials into tokens, and tokens into actors.

    A subclass needs only `verify_access_token`. Masthead throttles and audits sign-ins, and
    handles API keys, whatever the provider.
    """

    capabilities: Capabilities = Capabilities()

    async def verify_access_token(self, store: SessionStore, token: str) -> Actor:
        """Returns the token's actor, or raises `TokenExpired` or `Unauthenticated`.

        It runs on every request.
        """
        ...

    async def resolve_actor(
        self, store: SessionStore, user_id: str, session_id: str | None = None
    ) -> Actor:
        """The actor for a user whom a token names."""
        return await store.actor(user_id, session_id)

    async def sign_in_with_password(
        self, store: SessionStore, email: str, password: str
    ) -> AuthSession:
        """Starts a session, or raises `InvalidCredentials`."""
        raise Forbidden("This project has no sign-in by password. See authCapabilities.")

    async def refresh_session(self, store: SessionStore, refresh_token: str) -> AuthSession:
        """Exchange a refresh token for new tokens."""
        raise Forbidden("This project does not refresh sessions. Ask the token's issuer.")

    async def revoke_session(self, store: SessionStore, refresh_token: str) -> None:
        """Sign out."""
        await store.end_session(refresh_token)


class RefreshCookie(Protocol):
    """The cookie in which a browser keeps its refresh token, where scripts cannot read it."""

    def assert_same_site(self) -> None:
        """Raises `Forbidden` when another site made the browser send the request."""

    def read(self) -> str | None:
        """The token, if the request has one and passes `assert_same_site`."""

    def write(self, token: str, expires_at: datetime | None) -> None:
        """Sets the cookie. Without `expires_at`, it lasts until the browser closes."""

    def clear(self) -> None: ...
