"""Automatic persisted queries, which let a client send a hash instead of the query text."""

import hashlib
from contextlib import suppress

from cachetools import LRUCache

from masthead.errors import MastheadError, ValidationError
from masthead.services.runtime.runtime import Runtime

_ENTRY_BYTES = 256  # Overhead for each entry, so that tiny queries also use up the limit.


class PersistedQueryNotFound(MastheadError):
    """The hash is unknown. Clients recognize this code and message, and then send the text."""

    code = "PERSISTED_QUERY_NOT_FOUND"


class PersistedQueries:
    """A cache of the query texts that this worker received most recently, by their SHA-256."""

    def __init__(self, runtime: Runtime) -> None:
        self._texts = LRUCache[str, bytes](
            runtime.settings.persisted_query_bytes, lambda text: len(text) + _ENTRY_BYTES
        )

    def resolve(self, persisted: object, query: str | None) -> str:
        """Returns the text for a `persistedQuery` extension. If `query` is given, it is stored."""
        match persisted:
            case {"version": 1, "sha256Hash": str(digest)}:
                digest = digest.lower()
            case _:
                raise ValidationError('"persistedQuery" must have "version": 1 and a "sha256Hash".')
        if query is None:
            if (text := self._texts.get(digest)) is None:
                raise PersistedQueryNotFound("PersistedQueryNotFound")
            return text.decode(errors="surrogatepass")
        text = query.encode(errors="surrogatepass")
        if hashlib.sha256(text).hexdigest() != digest:
            raise ValidationError('"sha256Hash" is not the SHA-256 of the query.')
        with suppress(ValueError):  # A query that is too large to cache still runs.
            self._texts[digest] = text
        return query
