"""Fetches and caches the signing keys of an OpenID Connect issuer."""

import asyncio
import logging
import math
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import httpx
import jwt

from masthead import json_text
from masthead.errors import Unavailable

log = logging.getLogger("masthead")

_FETCH_SECONDS = 5
_MAX_DOCUMENT_BYTES = 2**20
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


def is_safe_source(url: str) -> bool:
    """Whether a URL is HTTPS or local. Anyone who can alter the keys can sign in as any user."""
    parts = urlsplit(url)
    return parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _LOOPBACK)


class IssuerKeys:
    """A cache of one issuer's keys, which stay usable for a limited time if the issuer is down."""

    def __init__(
        self, issuer: str, max_age: timedelta, max_outage: timedelta, retry_after: timedelta
    ) -> None:
        self._issuer = issuer
        self._max_age = max_age.total_seconds()
        self._max_outage = max_outage.total_seconds()
        self._retry_after = retry_after.total_seconds()
        self._keys: list[jwt.PyJWK] = []
        self._fetched_at = self._next_fetch_at = -math.inf
        self._is_down = False
        self._fetching = asyncio.Lock()

    async def matching(
        self, key_id: str | None, before_waiting: Callable[[], Awaitable[None]]
    ) -> list[jwt.PyJWK]:
        """Returns the keys that may have signed a token.

        An unknown `key_id` causes a fetch, because the issuer may have rotated its keys.
        """
        known = self._usable(key_id)
        if known and (self._age < self._max_age or self._fetching.locked()):
            return known
        fetched_at = self._fetched_at
        await before_waiting()
        async with self._fetching:
            if self._fetched_at == fetched_at and time.monotonic() >= self._next_fetch_at:
                await self._refresh()
                # Pause, so that invented key ids or an outage cannot cause a fetch per request.
                if self._is_down or not self._usable(key_id):
                    self._next_fetch_at = time.monotonic() + self._retry_after
        known = self._usable(key_id)
        if not known and self._is_down:
            raise Unavailable("The token's issuer cannot be reached. Try again shortly.")
        return known

    @property
    def _age(self) -> float:
        return time.monotonic() - self._fetched_at

    def _usable(self, key_id: str | None) -> list[jwt.PyJWK]:
        if self._is_down and self._age > self._max_age + self._max_outage:
            return []
        return [key for key in self._keys if key_id in (None, key.key_id)]

    async def _refresh(self) -> None:
        try:
            async with asyncio.timeout(_FETCH_SECONDS):
                self._keys = await self._fetch()
        except (httpx.HTTPError, httpx.InvalidURL, TimeoutError, ValueError) as error:
            log.warning("Cannot get the signing keys of %s: %r", self._issuer, error)
            self._is_down = True
        else:
            self._is_down = False
            self._fetched_at = time.monotonic()

    async def _fetch(self) -> list[jwt.PyJWK]:
        is_remote = urlsplit(self._issuer).hostname not in _LOOPBACK
        async with httpx.AsyncClient(trust_env=is_remote, timeout=_FETCH_SECONDS) as http:
            discovery = f"{self._issuer.rstrip('/')}/.well-known/openid-configuration"
            configuration = await _get_object(http, discovery)
            if (issuer := configuration.get("issuer")) != self._issuer:
                raise ValueError(f"its discovery document names a different issuer, {issuer!r}")
            if not is_safe_source(source := str(configuration.get("jwks_uri"))):
                raise ValueError(f"its jwks_uri {source!r} is not https")
            listed = (await _get_object(http, source)).get("keys")
        keys = []
        for entry in listed if isinstance(listed, list) else ():
            if isinstance(entry, dict) and _is_public_signing_key(entry):
                with suppress(jwt.PyJWTError, ValueError, KeyError, TypeError):
                    keys.append(jwt.PyJWK(entry))
        if not keys:
            raise ValueError("it lists no usable public signing key")
        return keys


def _is_public_signing_key(entry: dict[str, Any]) -> bool:
    """Rejects shared and private keys. PyJWT loads them, but a published secret proves nothing."""
    return entry.get("use", "sig") == "sig" and entry.keys().isdisjoint({"k", "d"})


async def _get_object(http: httpx.AsyncClient, url: str) -> dict[str, Any]:
    body = bytearray()
    async with http.stream("GET", url) as response:
        response.raise_for_status()
        async for chunk in response.aiter_bytes():
            body += chunk
            if len(body) > _MAX_DOCUMENT_BYTES:
                raise ValueError(f"{url} is too large")
    document = json_text.load(bytes(body))
    if not isinstance(document, dict):
        raise ValueError(f"{url} did not return a JSON object")
    return document
