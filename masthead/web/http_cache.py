"""HTTP cache headers. Only responses to anonymous GET requests may be cached."""

import hashlib

from starlette.requests import Request
from starlette.responses import Response

NO_STORE = (b"cache-control", b"private, no-store")


def make_cacheable(request: Request, response: Response, max_age: int) -> Response:
    """Adds an ETag and public cache headers, or returns 304 if the client has this response.

    The ETag depends only on the response itself, so it reveals nothing about hidden data.
    """
    digest = hashlib.sha256(f"{response.media_type}\n".encode() + response.body)
    tag = f'"{digest.hexdigest()[:32]}"'
    client_tags = ",".join(request.headers.getlist("if-none-match")).split(",")
    # A proxy that compresses the body marks the tag as weak.
    if any(each.strip().removeprefix("W/") in (tag, "*") for each in client_tags):
        response = Response(status_code=304)
    response.headers.update(
        {
            "etag": tag,
            "cache-control": f"public, max-age={max_age}, must-revalidate",
            "vary": "Accept, Authorization, Masthead-Tenant",
        }
    )
    return response
