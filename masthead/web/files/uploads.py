"""Reads the one file of a multipart request, through a temporary file and within the limit."""

from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import aclosing, asynccontextmanager

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from masthead.errors import ValidationError
from masthead.settings import Settings

_OVERHEAD_BYTES = 16 * 1024  # What a request may have beside the file's own bytes.
_USAGE = "Send one file as multipart/form-data."


class _LimitedMultiPartParser(MultiPartParser):
    """Starlette's has no limit on a file, and does not notice a body that breaks off."""

    def __init__(self, request: Request, settings: Settings) -> None:
        body = self._whole_body(request, settings)
        super().__init__(
            request.headers, body, max_files=1, max_fields=16, max_part_size=_OVERHEAD_BYTES
        )
        self._has_ended = False

    def on_end(self) -> None:
        self._has_ended = True

    async def _whole_body(
        self, request: Request, settings: Settings
    ) -> AsyncGenerator[bytes, None]:
        received = 0
        async with aclosing(request.stream()) as chunks:
            async for chunk in chunks:
                received += len(chunk)
                settings.assert_within("max_upload_bytes", received - _OVERHEAD_BYTES)
                yield chunk
        if not self._has_ended:
            raise MultiPartException("The body breaks off before its last boundary.")


@asynccontextmanager
async def received_file(request: Request, settings: Settings) -> AsyncIterator[UploadFile]:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise ValidationError(_USAGE)
    if (announced := request.headers.get("content-length", "")).isdecimal():
        settings.assert_within("max_upload_bytes", int(announced[:20]) - _OVERHEAD_BYTES)
    parser = _LimitedMultiPartParser(request, settings)
    async with aclosing(parser.stream):
        try:
            form = await parser.parse()
        except MultiPartException as problem:
            raise ValidationError(f"{problem.message} {_USAGE}") from None
    try:
        parts = [part for _, part in form.multi_items() if isinstance(part, UploadFile)]
        if not parts:
            raise ValidationError(f"No part has a file name. {_USAGE}")
        yield parts[0]
    finally:
        await form.close()
