"""Reads the file of a multipart upload into a temporary file, and enforces the size limit."""

import logging
from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import aclosing, asynccontextmanager

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from masthead.errors import Unavailable, ValidationError
from masthead.settings import Settings

log = logging.getLogger("masthead")

_OVERHEAD_BYTES = 16 * 1024  # Allowed in addition to the file, for boundaries and headers.
_USAGE = "Send one file as multipart/form-data."


class _LimitedMultiPartParser(MultiPartParser):
    """Starlette's parser, with a limit on the file size and a check for an incomplete body.

    `MultiPartParser`, its `on_end` and its `stream` are not documented API. Only this module uses
    them, and tests/web/files/test_multipart_parser.py guards that use.
    """

    def __init__(self, request: Request, settings: Settings) -> None:
        body = self._checked_body(request, settings)
        super().__init__(
            request.headers, body, max_files=1, max_fields=16, max_part_size=_OVERHEAD_BYTES
        )
        self._has_ended = False

    def on_end(self) -> None:
        self._has_ended = True

    async def _checked_body(
        self, request: Request, settings: Settings
    ) -> AsyncGenerator[bytes, None]:
        received = 0
        async with aclosing(request.stream()) as chunks:
            async for chunk in chunks:
                received += len(chunk)
                settings.assert_within("max_upload_bytes", received - _OVERHEAD_BYTES)
                yield chunk
        if not self._has_ended:
            raise MultiPartException("The body ends before its last boundary.")


@asynccontextmanager
async def received_file(request: Request, settings: Settings) -> AsyncIterator[UploadFile]:
    """Yields the uploaded file, and deletes its temporary copy when the block ends."""
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise ValidationError(_USAGE)
    if (content_length := request.headers.get("content-length", "")).isdecimal():
        settings.assert_within("max_upload_bytes", int(content_length[:20]) - _OVERHEAD_BYTES)
    parser = _LimitedMultiPartParser(request, settings)
    async with aclosing(parser.stream):
        try:
            form = await parser.parse()
        except MultiPartException as problem:
            raise ValidationError(f"{problem.message} {_USAGE}") from None
        except OSError as error:
            log.warning("An upload cannot be written to the temporary folder (TMPDIR): %s", error)
            raise Unavailable("The server cannot take this file now. Try again shortly.") from None
    try:
        parts = [part for _, part in form.multi_items() if isinstance(part, UploadFile)]
        if not parts:
            raise ValidationError(f"No part has a file name. {_USAGE}")
        yield parts[0]
    finally:
        await form.close()
