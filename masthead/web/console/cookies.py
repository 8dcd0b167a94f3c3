"""The console's cookies. Scripts cannot read them, and the API accepts none of them."""

from datetime import datetime
from urllib.parse import quote, unquote

from starlette.requests import Request
from starlette.responses import Response

from masthead.errors import Forbidden


class Jar:
    def __init__(self, request: Request, path: str, is_secure: bool) -> None:
        self._request = request
        self._is_secure = is_secure
        # Browsers let no other host set a cookie with this prefix, which takes the path "/".
        self._prefix = "__Host-masthead_console_" if is_secure else "masthead_console_"
        self._path = "/" if is_secure else path
        self._outgoing: dict[str, tuple[str, datetime | None]] = {}

    def get(self, name: str) -> str:
        if name in self._outgoing:
            return self._outgoing[name][0]
        return unquote(self._request.cookies.get(self._prefix + name, ""))

    def set(self, name: str, value: str, expires_at: datetime | None = None) -> None:
        self._outgoing[name] = (value, expires_at)

    def pop(self, name: str) -> str:
        if value := self.get(name):
            self.set(name, "")
        return value

    def send(self, response: Response) -> None:
        for name, (value, expires_at) in self._outgoing.items():
            response.set_cookie(
                self._prefix + name,
                quote(value, safe=""),
                max_age=None if value else 0,
                expires=expires_at,
                path=self._path,
                secure=self._is_secure,
                httponly=True,
                samesite="lax",  # A link in a message must find its reader signed in.
            )


class SessionCookie:
    """The `RefreshCookie` that the session services read and write."""

    def __init__(self, request: Request, jar: Jar) -> None:
        self._request = request
        self._jar = jar

    def assert_same_site(self) -> None:
        """Another site may link to a page, but neither send a form to one nor read one."""
        headers = self._request.headers
        origin = headers.get("origin")
        if origin is None and self._request.method != "POST":
            return
        if "sec-fetch-site" in headers:
            is_ours = headers["sec-fetch-site"] == "same-origin"
        else:
            is_ours = origin is None or origin.partition("://")[2] == headers.get("host")
        if not is_ours:
            raise Forbidden("A page of another site cannot use the console.")

    def read(self) -> str | None:
        return self._jar.get("refresh") or None

    def write(self, token: str, expires_at: datetime | None) -> None:
        self._jar.set("refresh", token, expires_at)

    def clear(self) -> None:
        self._jar.set("refresh", "")
