"""The cookie in which a browser keeps its refresh token. It authenticates no other call."""

from datetime import UTC, datetime

from starlette.requests import HTTPConnection
from starlette.responses import Response

from masthead.errors import Forbidden
from masthead.settings import Settings
from masthead.web.proxies import is_https

_NAME = "masthead_refresh"


class BrowserCookie:
    def __init__(self, request: HTTPConnection, settings: Settings) -> None:
        self._request = request
        self._settings = settings
        self._outgoing: tuple[str, datetime | None] | None = None

    def assert_same_site(self) -> None:
        """SameSite alone would trust sibling subdomains, and let another site sign a visitor in."""
        headers = self._request.headers
        origin = headers.get("origin")
        if "sec-fetch-site" in headers:
            is_ours = headers["sec-fetch-site"] == "same-origin"
        else:
            is_ours = origin is None or origin.partition("://")[2] == headers.get("host")
        if not is_ours and origin not in self._settings.cookie_origins:
            raise Forbidden(
                "A page of another origin cannot use the session cookie (MASTHEAD_COOKIE_ORIGINS)."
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
                expires=expires_at and expires_at.astimezone(UTC),  # Starlette takes no other zone.
                secure=self._is_secure,
                httponly=True,
                samesite="strict",
            )

    @property
    def _name(self) -> str:
        # Browsers let no other host, and no plain HTTP page, set a cookie with this prefix.
        return f"__Host-{_NAME}" if self._is_secure else _NAME

    @property
    def _is_secure(self) -> bool:
        from_secure_page = self._request.headers.get("origin", "").startswith("https://")
        return from_secure_page or is_https(self._request, self._settings.trusted_proxies)
