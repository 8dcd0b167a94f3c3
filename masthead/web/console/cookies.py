"""The console's cookies. Scripts cannot read them, and the API does not accept them."""

from datetime import datetime
from urllib.parse import quote, unquote

from starlette.requests import Request
from starlette.responses import Response

from masthead.errors import Forbidden
from masthead.settings import Settings
from masthead.web.cookies import name_suffix
from masthead.web.origins import is_same_origin
from masthead.web.proxies import is_https

_PLAIN = "masthead_console_"
_SECURE = f"__Host-{_PLAIN}"  # No other host can set these. Their path must be "/".
_CREDENTIALS = ("access", "csrf", "refresh")


class ConsoleCookies:
    """Reads the cookies of one request, and collects changes to send with the response."""

    def __init__(self, request: Request, path: str, settings: Settings) -> None:
        self._request = request
        self._path = path
        self._is_https = is_https(request, settings.trusted_proxies)
        self._outgoing: dict[str, tuple[str, datetime | None]] = {}

    def get(self, name: str) -> str:
        if name in self._outgoing:
            return self._outgoing[name][0]
        return unquote(self._request.cookies.get(self._full_name(name), ""))

    def set(self, name: str, value: str, expires_at: datetime | None = None) -> None:
        self._outgoing[name] = (value, expires_at)

    def pop(self, name: str) -> str:
        if value := self.get(name):
            self.set(name, "")
        return value

    def changes(self) -> dict[str, str]:
        """The values that the response will set, except credentials."""
        return {name: self.get(name) for name in self._outgoing if name not in _CREDENTIALS}

    def send(self, response: Response) -> None:
        for name, (value, expires_at) in self._outgoing.items():
            is_secure = self._is_secure(name)
            response.set_cookie(
                self._full_name(name),
                quote(value, safe=""),
                max_age=None if value else 0,
                expires=expires_at,
                path="/" if is_secure else self._path,
                secure=is_secure,
                httponly=True,
                samesite="lax",  # A user who follows a link from an email stays signed in.
            )

    def _full_name(self, name: str) -> str:
        return (_SECURE if self._is_secure(name) else _PLAIN) + name + name_suffix(self._request)

    def _is_secure(self, name: str) -> bool:
        """Whether this cookie gets the `Secure` flag and the `__Host-` prefix.

        Behind a proxy that is not in the settings, only the Origin header of a form post reveals
        HTTPS. That is early enough for the session cookies, but not for the CSRF cookie, which is
        set before the sign-in form is posted.
        """
        from_secure_page = self._request.headers.get("origin", "").startswith("https://")
        was_secure = any(each.startswith(_SECURE) for each in self._request.cookies)
        return self._is_https or (name != "csrf" and (from_secure_page or was_secure))


class SessionCookie:
    """The `RefreshCookie` that the session services read and write."""

    def __init__(self, request: Request, cookies: ConsoleCookies, settings: Settings) -> None:
        self._request = request
        self._settings = settings
        self._cookies = cookies

    def assert_same_site(self) -> None:
        """Rejects form posts and script requests from other sites. Links are allowed."""
        if "origin" not in self._request.headers and self._request.method != "POST":
            return
        if not is_same_origin(self._request, self._settings):
            raise Forbidden("A page from another site cannot use the console.")

    def read(self) -> str | None:
        return self._cookies.get("refresh") or None

    def write(self, token: str, expires_at: datetime | None) -> None:
        self._cookies.set("refresh", token, expires_at)

    def clear(self) -> None:
        self._cookies.set("refresh", "")
