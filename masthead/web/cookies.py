"""The cookie that stores a browser's refresh token. It authenticates no other call."""

import hashlib
from datetime import UTC, datetime

from starlette.requests import HTTPConnection
from starlette.responses import Response

from masthead.errors import Forbidden
from masthead.settings import Settings
from masthead.web.base_path import base_path_of
from masthead.web.origins import is_same_origin
from masthead.web.proxies import is_https

_NAME = "masthead_refresh"
_GRAPHIQL_NAME = "masthead_graphiql"


def name_suffix(request: HTTPConnection) -> str:
    """What keeps the cookies of two sites apart, if they have one host and different base paths.

    The cookie's path cannot do that, because it must be `/` with the prefix `__Host-`.
    """
    base_path = base_path_of(request.scope)
    return base_path and f"_{hashlib.sha256(base_path.encode()).hexdigest()[:8]}"


class BrowserCookie:
    """The API's `RefreshCookie`: reads the token from the request and sets it on the response.

    GraphiQL has a cookie of its own, so signing in there does not change a front end's user.
    """

    def __init__(self, request: HTTPConnection, settings: Settings) -> None:
        self._request = request
        self._settings = settings
        self._suffix = name_suffix(request)
        self._has_read_old_name = False
        self._outgoing: tuple[str, datetime | None] | None = None

    def assert_same_site(self) -> None:
        """Rejects a request from another origin, unless the settings allow that origin.

        SameSite alone would trust sibling subdomains, and would let another site sign a user in.
        """
        if is_same_origin(self._request, self._settings):
            return
        if self._is_for_graphiql:
            raise Forbidden(
                "Only Masthead's own page can use GraphiQL's session. "
                "Behind a proxy, keep the Host header or set MASTHEAD_PUBLIC_URL."
            )
        if self._request.headers.get("origin") not in self._settings.cookie_origins:
            raise Forbidden(
                "A page from another origin cannot use the session cookie. "
                "To allow it, add the origin to MASTHEAD_COOKIE_ORIGINS."
            )

    def read(self) -> str | None:
        cookies = self._request.cookies
        token = cookies.get(self._name + self._suffix)
        if not token and not self._is_for_graphiql and (token := cookies.get(self._name)):
            self._has_read_old_name = True  # Release 0.1 used no suffix.
        if token:
            self.assert_same_site()
        return token

    def write(self, token: str, expires_at: datetime | None) -> None:
        self._outgoing = (token, expires_at)

    def clear(self) -> None:
        self._outgoing = ("", None)

    def send(self, response: Response) -> None:
        if self._outgoing is not None:
            token, expires_at = self._outgoing
            if token and self._has_read_old_name:  # It was renewed, so it is not another site's.
                response.delete_cookie(self._name, secure=self._is_secure)
            response.set_cookie(
                self._name + self._suffix,
                token,
                max_age=None if token else 0,
                expires=expires_at and expires_at.astimezone(UTC),  # Starlette requires UTC.
                secure=self._is_secure,
                httponly=True,
                samesite="strict",
            )

    @property
    def _name(self) -> str:
        name = _GRAPHIQL_NAME if self._is_for_graphiql else _NAME
        # Only an HTTPS page of this exact host can set a cookie with this prefix.
        return f"__Host-{name}" if self._is_secure else name

    @property
    def _is_for_graphiql(self) -> bool:
        return self._request.headers.get("masthead-client") == "graphiql"

    @property
    def _is_secure(self) -> bool:
        from_secure_page = self._request.headers.get("origin", "").startswith("https://")
        return from_secure_page or is_https(self._request, self._settings.trusted_proxies)
