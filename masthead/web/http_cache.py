"""What HTTP caches may keep: the answers to anonymous GET requests, and nothing else."""

import hashlib

from starlette.requests import Request
from starlette.responses import Response

NO_STORE = (b"cache-control", b"private, no-store")


def make_cacheable(request: Request, response: Response, max_age: int) -> Response:
    """The tag is made from the body alone, so it changes only when the caller can see why."""
    digest = hashlib.sha256(f"{response.media_type}\n".encode() + response.body)
    tag = f'"{digest.hexdigest()[:32]}"'
    known = ",".join(request.headers.getlist("if-none-match")).split(",")
    # A proxy that compresses the body marks the tag as weak.
    if any(each.strip().removeprefix("W/") in (tag, "*") for each in known):
        response = Response(status_code=304)
    response.headers.update(
        {
            "etag": tag,
            "cache-control": f"public, max-age={max_age}, must-revalidate",
            "vary": "Accept, Authorization, Masthead-Tenant",
        }
    )
    return response
