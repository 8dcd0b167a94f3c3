"""Builds the response for a file download, with support for ranges and ETags."""

import re
from collections.abc import AsyncIterator, Mapping
from typing import Any
from urllib.parse import quote

from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from masthead.services.runtime.storage import Storage

_PDF = "application/pdf"
_SHOWN_INLINE = re.compile(rf"(image|audio|video)/[^+]+|text/plain|{_PDF}")
_SANDBOX = (
    "default-src 'none'; img-src 'self'; media-src 'self'; style-src 'unsafe-inline'; sandbox"
)
_ONE_RANGE = re.compile(r"bytes=([0-9]{0,18})-([0-9]{0,18})", re.IGNORECASE)


async def send_file(
    request: Request, storage: Storage, file: Mapping[str, Any], *, is_public: bool
) -> Response:
    size, tag = file["size"], f'"{file["id"]}"'  # A file's content never changes.
    headers = {
        "ETag": tag,
        "Accept-Ranges": "bytes",
        # Caches must revalidate, so that a file disappears together with its document.
        "Cache-Control": f"{'public' if is_public else 'private'}, no-cache",
        "Vary": "Authorization, Masthead-Tenant",
    }
    client_tags = request.headers.get("if-none-match", "")
    if client_tags == "*" or tag in client_tags:
        return Response(None, 304, headers)
    requested = _requested_range(request.headers, size, tag)
    span = range(size) if requested is None else requested
    if not span:
        return Response(None, 416, headers | {"Content-Range": f"bytes */{size}"})
    headers |= _content_headers(file) | {"Content-Length": str(len(span))}
    if requested:
        headers["Content-Range"] = f"bytes {span[0]}-{span[-1]}/{size}"
    status = 206 if requested else 200
    if request.method == "HEAD":
        return Response(None, status, headers)
    chunks = storage.read(file["id"], span)
    # Read the first chunk now, while a failure can still change the response status.
    return StreamingResponse(_prepend(await anext(chunks), chunks), status, headers)


def _content_headers(file: Mapping[str, Any]) -> dict[str, str]:
    """The type, file name and security headers of a download.

    A type that could contain a script is sent as an attachment. If it is opened anyway, the sandbox
    keeps it out of our origin.
    """
    name, mime_type = file["name"], file["mime_type"]
    disposition = "inline" if _SHOWN_INLINE.fullmatch(mime_type) else "attachment"
    ascii_name = re.sub(r"[^A-Za-z0-9 ._()-]", "_", name)
    filenames = f"filename=\"{ascii_name}\"; filename*=UTF-8''{quote(name, '')}"
    headers = {
        "Content-Type": f"{mime_type}; charset=utf-8" if mime_type == "text/plain" else mime_type,
        "Content-Disposition": f"{disposition}; {filenames}",
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
    }
    # Browsers' PDF viewers do not work in a sandbox, and have their own.
    return headers if mime_type == _PDF else headers | {"Content-Security-Policy": _SANDBOX}


def _requested_range(headers: Headers, size: int, tag: str) -> range | None:
    """The byte range to send, or `None` for the whole file.

    HTTP allows a server to ignore a malformed range, and a request for several ranges.
    """
    requested = _ONE_RANGE.fullmatch(headers.get("range", ""))
    if not requested or headers.get("if-range", tag) != tag:
        return None
    first, last = requested.groups()
    if not first:
        return range(max(size - int(last), 0), size) if last else None
    if last and int(last) < int(first):
        return None
    return range(int(first), min(int(last) + 1, size) if last else size)


async def _prepend(first: bytes, rest: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    yield first
    async for chunk in rest:
        yield chunk
