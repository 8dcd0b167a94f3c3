"""Stores the content of uploaded files, in a folder or in a bucket."""

import asyncio
import logging
import os
import re
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import timedelta
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any
from urllib.parse import parse_qsl, unquote, urlsplit

import obstore
from obstore.exceptions import BaseError
from obstore.store import LocalStore, S3Store

from masthead.errors import StartupError, Unavailable
from masthead.model.project import Project
from masthead.settings import Settings

if TYPE_CHECKING:
    from obstore.store import ObjectStore, RetryConfig

log = logging.getLogger("masthead")

_CHUNK = 256 * 1024
_WINDOW = 2 * 2**20
_RETRY_CONFIG: "RetryConfig" = {"max_retries": 2, "retry_timeout": timedelta(seconds=5)}


class Storage:
    """Writes, reads and removes file content by id.

    The location is `MASTHEAD_STORAGE_URL`, or else the project's `storage`, or else a folder inside
    the data folder.
    """

    def __init__(self, project: Project, settings: Settings) -> None:
        location = settings.storage_url or project.storage or settings.data_dir / "files"
        self._store: Path | ObjectStore = (
            _store_at(location) if isinstance(location, str | Path) else location
        )
        if type(self._store) is S3Store:
            self._store = _without_bulk_delete(self._store)
        self._folder = self._store if isinstance(self._store, Path) else None

    async def put(self, id: str, content: IO[bytes]) -> None:
        with _storage_errors():
            await obstore.put_async(self._open_store(), _key(id), content, max_concurrency=2)
            if self._folder:
                await asyncio.to_thread(_fsync, self._folder / _key(id))

    async def read(self, id: str, span: range) -> AsyncIterator[bytes]:
        # Fetch one window at a time, so that a slow reader cannot hit the store's timeout.
        for start in range(span.start, span.stop, _WINDOW):
            end = min(start + _WINDOW, span.stop)
            with _storage_errors():
                window = await obstore.get_range_async(
                    self._open_store(), _key(id), start=start, end=end
                )
                if len(window) < end - start:  # obstore returns as much as there is.
                    raise EOFError(f"{_key(id)} is truncated")
            for offset in range(0, end - start, _CHUNK):
                yield bytes(window[offset : offset + _CHUNK : 1])

    async def remove(self, ids: Sequence[str]) -> None:
        for id in ids:
            with _storage_errors(), suppress(FileNotFoundError):
                await obstore.delete_async(self._open_store(), _key(id))

    def _open_store(self) -> "ObjectStore":
        if isinstance(self._store, Path):  # Created on first use: most projects have no files.
            self._store.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._store = LocalStore(self._store)
        return self._store


def _key(id: str) -> str:
    """The object's key in the store. No part of it comes from a caller."""
    return f"{id[:2]}/{id}"


def _fsync(file: Path) -> None:
    """Syncs a file to disk. obstore does not, so a power cut could lose a saved document's file."""
    is_windows = os.name == "nt"  # It syncs only files, and only those that are open for writing.
    for path in (file,) if is_windows else (file, file.parent, file.parent.parent):
        descriptor = os.open(path, os.O_RDWR if is_windows else os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _store_at(location: str | Path) -> Path | S3Store:
    if isinstance(location, Path) or "://" not in location:
        return Path(location).absolute()
    with suppress(ValueError, BaseError):  # Their messages can quote the secret.
        url = urlsplit(location)
        options: Any = dict(parse_qsl(url.query))
        if url.scheme == "file" and url.netloc in ("", "localhost"):
            return Path(unquote(url.path))
        if url.scheme == "s3" and url.hostname and not url.port:
            if url.username:
                options["access_key_id"] = unquote(url.username)
                options["secret_access_key"] = unquote(url.password or "")
            # obstore accepts any text here, and then panics on the first request.
            endpoint = options.get("endpoint", "https://")
            if not re.match("https?://", endpoint) or re.search(r"\s", "".join(options.values())):
                raise ValueError
            is_http = endpoint.startswith("http://")
            return S3Store(
                url.hostname,
                prefix=unquote(url.path).strip("/") or None,
                config=options,
                client_options={"allow_http": True} if is_http else None,
                retry_config=_RETRY_CONFIG,
            )
    raise StartupError(
        "The storage must be a folder, or a URL such as s3://bucket/prefix?region=eu-west-1 with "
        "special characters percent-encoded, and https:// before an endpoint. "
        "Check MASTHEAD_STORAGE_URL and Project(storage=)."
    )


def _without_bulk_delete(store: S3Store) -> S3Store:
    """Copies a store so that it uses plain `DELETE`. Some services have no `POST /?delete`."""
    config: Any = {"disable_bulk_delete": True, **store.config}
    return S3Store(
        prefix=store.prefix,
        config=config,
        client_options=store.client_options,
        retry_config=store.retry_config,
        credential_provider=store.credential_provider,
    )


@contextmanager
def _storage_errors() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # obstore's errors have no common base class.
        log.warning("The file storage failed: %s", str(error).partition("\n")[0])
        raise Unavailable("The file storage is unavailable. Try again shortly.") from error
