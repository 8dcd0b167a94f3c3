"""A session provider that accepts tokens from an external OpenID Connect issuer."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import timedelta
from typing import Any

import jwt

from masthead.errors import DeclarationError, TokenExpired, Unauthenticated
from masthead.model.sessions import Capabilities, OutsideIdentity, SessionProvider, SessionStore
from masthead.rules.actors import Actor
from masthead.services.identity.issuer_keys import IssuerKeys, is_safe_source

_PUBLIC_KEY_ALGORITHMS = (
    *(f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)),
    "EdDSA",
)


@dataclass(eq=False)
class OidcSessionProvider(SessionProvider):
    """Authenticates users with an issuer's tokens. Masthead still decides what they may do."""

    issuer: str
    _: KW_ONLY
    audience: str | Sequence[str]
    algorithms: Sequence[str] = ("RS256", "ES256")
    create_users: bool = True
    """Whether to create an end user account for someone who has none."""
    link_by_email: bool = True
    """Whether to link an existing account with the same verified email, once for each issuer."""
    leeway: timedelta = timedelta(seconds=10)
    keys_max_age: timedelta = timedelta(minutes=10)
    max_outage: timedelta = timedelta(hours=24)
    """How long known keys are still accepted while the issuer is down."""
    retry_after: timedelta = timedelta(seconds=2)

    def __post_init__(self) -> None:
        if not is_safe_source(self.issuer):
            raise DeclarationError("OidcSessionProvider: the issuer must be an https:// address.")
        if not self.audience:
            raise DeclarationError("OidcSessionProvider: set audience= to this API's identifier.")
        if not self.algorithms or not set(self.algorithms) <= set(_PUBLIC_KEY_ALGORITHMS):
            choices = ", ".join(_PUBLIC_KEY_ALGORITHMS)
            raise DeclarationError(
                f"OidcSessionProvider: algorithms= must list one or more of {choices}."
            )
        self.capabilities = Capabilities(sso=True, issuer=self.issuer)
        self._keys = IssuerKeys(self.issuer, self.keys_max_age, self.max_outage, self.retry_after)

    async def verify_access_token(self, store: SessionStore, token: str) -> Actor:
        try:
            claims = await self._claims(store, token)
        except jwt.ExpiredSignatureError:
            raise TokenExpired("The access token has expired. Get a new one.") from None
        except jwt.InvalidTokenError as error:
            raise Unauthenticated(f"The access token is not valid. {error}") from None
        identity = OutsideIdentity(
            issuer=self.issuer,
            subject=claims["sub"],
            verified_email=claims.get("email") if claims.get("email_verified") is True else None,
            given_name=claims.get("given_name"),
            family_name=claims.get("family_name"),
        )
        return await store.actor_known_as(
            identity, create=self.create_users, link_by_email=self.link_by_email
        )

    async def _claims(self, store: SessionStore, token: str) -> dict[str, Any]:
        header = jwt.get_unverified_header(token)
        if header.get("alg") not in self.algorithms:
            raise jwt.InvalidAlgorithmError("Its algorithm is not accepted.")
        for key in await self._keys.matching(header.get("kid"), store.release):
            try:
                return jwt.decode(
                    token,
                    key.key,
                    self.algorithms,
                    {"require": ["iss", "aud", "sub", "exp"]},
                    audience=self.audience,
                    issuer=self.issuer,
                    leeway=self.leeway,
                )
            except (jwt.InvalidSignatureError, jwt.InvalidKeyError, TypeError):
                continue  # PyJWT raises the last two for a key of another algorithm.
        raise jwt.InvalidSignatureError("None of the issuer's keys signed it.")
