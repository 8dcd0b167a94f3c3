"""Finds the base path: the prefix under which callers reach the app, such as `/cms`.

It comes from `MASTHEAD_PUBLIC_URL`, from a trusted proxy's `X-Forwarded-Prefix`, or from the ASGI
`root_path`, which includes mounts.
"""

from collections.abc import Sequence
from urllib.parse import quote

from starlette.routing import BaseRoute
from starlette.types import Scope

from masthead.settings import Settings
from masthead.web.proxies import forwarded_prefix

_KEY = "masthead.base_path"  # `root_path` will also include our own inner mounts.


def with_base_path(scope: Scope, settings: Settings, routes: Sequence[BaseRoute]) -> Scope:
    """Returns the request as it would be if the app were mounted at its base path."""
    root_path = scope.get("root_path", "")
    base_path = settings.public_path or _join(forwarded_prefix(scope, settings), root_path)
    path = _path_in_app(scope)
    # The prefix is still there if the proxy does not strip it, or if the caller bypasses the proxy.
    if base_path != root_path and _is_under(path, base_path) and not _is_taken(base_path, routes):
        path = path.removeprefix(base_path)
    path = base_path + (path or "/")
    if (base_path, path) != (root_path, scope["path"]):
        scope = {**scope, "root_path": base_path, "path": path, "raw_path": quote(path).encode()}
    scope[_KEY] = base_path
    return scope


def base_path_of(scope: Scope) -> str:
    """The request's base path, not quoted. It has no slash at its end, and may be empty."""
    return str(scope.get(_KEY, ""))


def below_base_path(scope: Scope, key: str = "path") -> str:
    """The scope's `path` or `root_path` without the base path."""
    return str(scope[key]).removeprefix(scope[_KEY])


def _join(prefix: str, root_path: str) -> str:
    # A proxy may announce a prefix that the server or the mount knows already.
    return (root_path if _is_under(root_path, prefix) else prefix + root_path).rstrip("/")


def _path_in_app(scope: Scope) -> str:
    path: str = scope["path"]
    root_path = scope.get("root_path", "")
    # Some servers leave their part of `root_path` out of `path`.
    for start in (root_path, root_path.removeprefix(scope.get("app_root_path", ""))):
        if _is_under(path, start):
            return path.removeprefix(start)
    return path


def _is_taken(base_path: str, routes: Sequence[BaseRoute]) -> bool:
    """Whether the base path starts like a route, as `/admin` does. Then it must be stripped."""
    first = "/" + base_path[1:].partition("/")[0]
    return any(_is_under(getattr(route, "path", ""), first) for route in routes)


def _is_under(path: str, prefix: str) -> bool:
    return path == prefix or path.startswith(f"{prefix}/")
