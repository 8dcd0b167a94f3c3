"""Lets a test expire access tokens without waiting for them."""

import time
from dataclasses import dataclass, field
from datetime import timedelta

import jwt

from masthead import JwtSessionProvider, TokenExpired


@dataclass(kw_only=True, eq=False)
class ExpiringProvider(JwtSessionProvider):
    """It has no grace period, so a refresh token that is used twice ends its session at once."""

    grace: timedelta = timedelta(0)
    _expired_until: float = field(default=0, init=False)

    def expire_tokens(self):
        """Expires the tokens that were issued so far. Later ones are valid."""
        self._expired_until = time.time() + self.access_lifetime.total_seconds()
        self.access_lifetime += timedelta(hours=1)

    async def verify_access_token(self, store, token):
        actor = await super().verify_access_token(store, token)
        if jwt.decode(token, options={"verify_signature": False})["exp"] <= self._expired_until:
            raise TokenExpired("The access token has expired.")
        return actor
