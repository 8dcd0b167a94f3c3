"""Answers with a file's bytes: all, a range, or none that the browser has already."""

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
    size, tag = file["size"], f'"{file["id"]}"'  # The bytes of an id never change.
    headers = {
        "ETag": tag,
        "Accept-Ranges": "bytes",
        # A cache asks each time, so that a file is gone as soon as its document is.
        "Cache-Control": f"{'public' if is_public else 'private'}, no-cache",
        "Vary": "Authorization, Masthead-Tenant",
    }
    held = request.headers.get("if-none-match", "")
    if held == "*" or tag in held:
        return Response(None, 304, headers)
    asked = _requested_range(request.headers, size, tag)
    span = range(size) if asked is None else asked
    if not span:
        return Response(None, 416, headers | {"Content-Range": f"bytes */{size}"})
    headers |= _content_headers(file) | {"Content-Length": str(len(span))}
    if asked:
        headers["Content-Range"] = f"bytes {span[0]}-{span[-1]}/{size}"
    status = 206 if asked else 200
    if request.method == "HEAD":
        return Response(None, status, headers)
    chunks = storage.read(file["id"], span)
    # Reading begins here, while a failure can still be told by its status.
    return StreamingResponse(_prepend(await anext(chunks), chunks), status, headers)


def _content_headers(file: Mapping[str, Any]) -> dict[str, str]:
    """Whatever could hold a script is a download, and has no origin should it be opened anyway."""
    name, mime_type = file["name"], file["mime_type"]
    how = "inline" if _SHOWN_INLINE.fullmatch(mime_type) else "attachment"
    plain = re.sub(r"[^A-Za-z0-9 ._()-]", "_", name)
    headers = {
        "Content-Type": f"{mime_type}; charset=utf-8" if mime_type == "text/plain" else mime_type,
        "Content-Disposition": f"{how}; filename=\"{plain}\"; filename*=UTF-8''{quote(name, '')}",
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
    }
    # A browser's PDF viewer refuses a sandbox, and is one itself.
    return headers if mime_type == _PDF else headers | {"Content-Security-Policy": _SANDBOX}


def _requested_range(headers: Headers, size: int, tag: str) -> range | None:
    """`None` for all. HTTP lets a server ignore a range that is malformed, or one of several."""
    asked = _ONE_RANGE.fullmatch(headers.get("range", ""))
    if not asked or headers.get("if-range", tag) != tag:
        return None
    first, last = asked.groups()
    if not first:
        return range(max(size - int(last), 0), size) if last else None
    if last and int(last) < int(first):
        return None
    return range(int(first), min(int(last) + 1, size) if last else size)


async def _prepend(first: bytes, rest: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    yield first
    async for chunk in rest:
        yield chunk
