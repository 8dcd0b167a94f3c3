"""The cookie that stores a browser's refresh token. It authenticates no other call."""

from datetime import UTC, datetime

from starlette.requests import HTTPConnection
from starlette.responses import Response

from masthead.errors import Forbidden
from masthead.settings import Settings
from masthead.web.proxies import is_https

_NAME = "masthead_refresh"


class BrowserCookie:
    """The API's `RefreshCookie`: reads the token from the request and sets it on the response."""

    def __init__(self, request: HTTPConnection, settings: Settings) -> None:
        self._request = request
        self._settings = settings
        self._outgoing: tuple[str, datetime | None] | None = None

    def assert_same_site(self) -> None:
        """Rejects a request from another origin, unless the settings allow that origin.

        SameSite alone would trust sibling subdomains, and would let another site sign a user in.
        """
        headers = self._request.headers
        origin = headers.get("origin")
        if "sec-fetch-site" in headers:
            is_same_origin = headers["sec-fetch-site"] == "same-origin"
        else:
            is_same_origin = origin is None or origin.partition("://")[2] == headers.get("host")
        if not is_same_origin and origin not in self._settings.cookie_origins:
            raise Forbidden(
                "A page from another origin cannot use the session cookie. "
                "To allow it, add the origin to MASTHEAD_COOKIE_ORIGINS."
            )

    def read(self) -> str | None:
        if token := self._request.cookies.get(self._name):
            self.assert_same_site()
        return token

    def write(self, token: str, expires_at: datetime | None) -> None:
        self._outgoing = (token, expires_at)

    def clear(self) -> None:
        self._outgoing = ("", None)

    def send(self, response: Response) -> None:
        if self._outgoing is not None:
            token, expires_at = self._outgoing
            response.set_cookie(
                self._name,
                token,
                max_age=None if token else 0,
                expires=expires_at and expires_at.astimezone(UTC),  # Starlette requires UTC.
                secure=self._is_secure,
                httponly=True,
                samesite="strict",
            )

    @property
    def _name(self) -> str:
        # Only an HTTPS page of this exact host can set a cookie with this prefix.
        return f"__Host-{_NAME}" if self._is_secure else _NAME

    @property
    def _is_secure(self) -> bool:
        from_secure_page = self._request.headers.get("origin", "").startswith("https://")
        return from_secure_page or is_https(self._request, self._settings.trusted_proxies)
