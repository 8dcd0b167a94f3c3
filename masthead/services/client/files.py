"""The Python client for files."""

import asyncio
import io
from collections.abc import AsyncIterator, Mapping
from contextlib import ExitStack
from os import PathLike
from pathlib import Path
from typing import IO, Any

from masthead.errors import ValidationError
from masthead.services.client.requests import OpenRequest
from masthead.services.files import uploads
from masthead.services.files.downloads import find_file
from masthead.services.reading.file_urls import url_of


class FilesClient:
    """Uploads and downloads files. A `file` argument is its id, or the file as it was read."""

    def __init__(self, open_request: OpenRequest) -> None:
        self._open_request = open_request

    async def upload(
        self,
        collection: str,
        field: str,
        content: bytes | PathLike[str] | IO[bytes],
        *,
        name: str | None = None,
    ) -> dict[str, Any]:
        """Uploads a file and returns the value to write into `field`.

        An open file is sent from its start.
        """
        async with self._open_request() as ctx:
            upload = await uploads.authorize_upload(
                ctx, ctx.runtime.catalog.collection(collection), field
            )
            with ExitStack() as stack:
                if isinstance(content, PathLike):
                    content = stack.enter_context(await asyncio.to_thread(Path(content).open, "rb"))
                elif isinstance(content, bytes | bytearray):
                    content = io.BytesIO(content)
                if not _is_binary_file(content):
                    raise ValidationError(
                        {"content": "must be bytes, a Path, or a binary file that can seek"}
                    )
                return await upload.store(content, name or str(getattr(content, "name", "")))

    async def stream(self, file: str | Mapping[str, Any]) -> AsyncIterator[bytes]:
        """Yields the file's bytes in chunks. Raises `NotFound` if the caller may not have them."""
        async with self._open_request() as ctx:
            found = await find_file(ctx, _id_of(file))
        async for chunk in ctx.runtime.storage.read(found["id"], range(found["size"])):
            yield chunk

    async def read(self, file: str | Mapping[str, Any]) -> bytes:
        """Returns all of the file's bytes."""
        return b"".join([chunk async for chunk in self.stream(file)])

    async def signed_url(self, file: str | Mapping[str, Any]) -> str:
        """Returns an expiring URL that works without a header, such as for a draft's image."""
        async with self._open_request() as ctx:
            return url_of(ctx, await find_file(ctx, _id_of(file)), signed=True)


def _is_binary_file(content: Any) -> bool:
    return hasattr(content, "seekable") and content.seekable() and content.read(0) == b""


def _id_of(file: str | Mapping[str, Any]) -> object:
    return file.get("id") if isinstance(file, Mapping) else file
