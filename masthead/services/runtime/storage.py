"""Where the bytes are kept: a folder, or a bucket."""

import asyncio
import logging
import os
import re
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import timedelta
from pathlib import Path
from typing import IO, Any
from urllib.parse import parse_qsl, unquote, urlsplit

import obstore
from obstore.exceptions import BaseError
from obstore.store import LocalStore, S3Store

from masthead.errors import StartupError, Unavailable
from masthead.model.project import Project
from masthead.settings import Settings

log = logging.getLogger("masthead")

_CHUNK = 256 * 1024
_WINDOW = 2 * 2**20
_PATIENCE: Any = {"max_retries": 2, "retry_timeout": timedelta(seconds=5)}


class Storage:
    """The setting, or else the project's `storage`, or else a folder inside the data folder."""

    def __init__(self, project: Project, settings: Settings) -> None:
        place = settings.storage_url or project.storage or settings.data_dir / "files"
        self._store: Any = _store_at(place) if isinstance(place, str | Path) else place
        self._folder = self._store if isinstance(self._store, Path) else None

    async def put(self, id: str, content: IO[bytes]) -> None:
        with _faults():
            await obstore.put_async(self._opened(), _key(id), content, max_concurrency=2)
            if self._folder:
                await asyncio.to_thread(_write_through, self._folder / _key(id))

    async def read(self, id: str, span: range) -> AsyncIterator[bytes]:
        # A window at a time, so that a slow reader never runs into the store's timeout.
        for start in range(span.start, span.stop, _WINDOW):
            end = min(start + _WINDOW, span.stop)
            with _faults():
                window = await obstore.get_range_async(
                    self._opened(), _key(id), start=start, end=end
                )
                if len(window) < end - start:  # obstore returns as much as there is.
                    raise EOFError(f"{_key(id)} is cut short")
            for offset in range(0, end - start, _CHUNK):
                yield bytes(window[offset : offset + _CHUNK : 1])

    async def remove(self, ids: Sequence[str]) -> None:
        for id in ids:
            with _faults(), suppress(FileNotFoundError):
                await obstore.delete_async(self._opened(), _key(id))

    def _opened(self) -> Any:
        if isinstance(self._store, Path):  # Made late, since most projects hold no files.
            self._store.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._store = LocalStore(self._store)
        return self._store


def _key(id: str) -> str:
    """No part of it comes from a caller."""
    return f"{id[:2]}/{id}"


def _write_through(file: Path) -> None:
    """obstore syncs nothing, so a power cut could keep a document and lose its file."""
    for path in (file, file.parent, file.parent.parent):
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _store_at(place: str | Path) -> Path | S3Store:
    if isinstance(place, Path) or "://" not in place:
        return Path(place).absolute()
    with suppress(ValueError, BaseError):  # Their messages can quote the secret.
        url = urlsplit(place)
        options: Any = dict(parse_qsl(url.query))
        if url.scheme == "file" and url.netloc in ("", "localhost"):
            return Path(unquote(url.path))
        if url.scheme == "s3" and url.hostname and not url.port:
            if url.username:
                options["access_key_id"] = unquote(url.username)
                options["secret_access_key"] = unquote(url.password or "")
            # obstore takes any text here, and panics at the first request.
            endpoint = options.get("endpoint", "https://")
            if not re.match("https?://", endpoint) or re.search(r"\s", "".join(options.values())):
                raise ValueError
            is_plain = endpoint.startswith("http://")
            return S3Store(
                url.hostname,
                prefix=unquote(url.path).strip("/") or None,
                config=options,
                client_options={"allow_http": True} if is_plain else None,
                retry_config=_PATIENCE,
            )
    raise StartupError(
        "The storage must be a folder, or a URL such as s3://bucket/prefix?region=eu-west-1 with "
        "special characters percent-encoded, and https:// before an endpoint. "
        "Check MASTHEAD_STORAGE_URL and Project(storage=)."
    )


@contextmanager
def _faults() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # Not all of obstore's have a class in common.
        log.warning("The file storage failed: %s", str(error).partition("\n")[0])
        raise Unavailable("The file storage is unavailable. Try again shortly.") from error
