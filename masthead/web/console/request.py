"""One request to the console, with all that a view needs to answer it."""

import hmac
import logging
import secrets
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, TypeAlias
from urllib.parse import quote, urlencode

from starlette.datastructures import ImmutableMultiDict
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from masthead.errors import MastheadError, NotFound, ValidationError
from masthead.model.bound import BoundCollection
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.client import Client
from masthead.services.client.requests import OpenRequest
from masthead.services.runtime.runtime import Runtime, derive_key
from masthead.web.console.cookies import ConsoleCookies, SessionCookie
from masthead.web.console.navigation import Navigation, build_navigation
from masthead.web.console.templating import render
from masthead.web.request_context import new_context

log = logging.getLogger("masthead")

FormValues: TypeAlias = ImmutableMultiDict[str, str]
View: TypeAlias = Callable[["ConsoleRequest"], Awaitable[Response]]

_STATUS_BY_CODE = {
    **dict.fromkeys(["UNAUTHENTICATED", "TOKEN_EXPIRED", "INVALID_CREDENTIALS"], 401),
    **dict.fromkeys(["FORBIDDEN", "ACCOUNT_DISABLED"], 403),
    **dict.fromkeys(["CONFLICT", "INVALID_TRANSITION"], 409),
    "NOT_FOUND": 404,
    "LIMIT_EXCEEDED": 413,
    "RATE_LIMITED": 429,
    "INTERNAL": 500,
    "UNAVAILABLE": 503,
}


class ConsoleRequest:
    def __init__(self, runtime: Runtime, http: Request) -> None:
        self.http = http
        self.base_path = quote(http.scope["root_path"])
        self.query = http.query_params
        self.params = http.path_params
        self.is_post = http.method == "POST"
        self.form: FormValues = ImmutableMultiDict()
        self.error: MastheadError | None = None
        self.is_signed_in = False
        self.catalog = runtime.catalog
        self.tenants: dict[str, str] = {}
        """The name of each tenant that the switcher lists, by its slug."""

        self.cookies = ConsoleCookies(http, self.base_path, runtime.settings)
        self.ctx = new_context(runtime, http)
        self.ctx.refresh_cookie = self.session_cookie = SessionCookie(http, self.cookies)
        self.open_request: OpenRequest = lambda: nullcontext(self.ctx)
        self.client = Client(self.open_request)
        self.admin = self.client.admin

    # What was asked.

    @property
    def action(self) -> str:
        """The button that sent the form."""
        return self.form.get("_action", "")

    def form_for(self, action: str) -> FormValues | None:
        """The form, if this button sent it."""
        return self.form if self.action == action else None

    @property
    def wants_json(self) -> bool:
        return self.http.headers.get("accept") == "application/json"

    @property
    def collection(self) -> BoundCollection:
        collection = self.catalog.collection(self.params["name"])
        if not self.path.startswith(self.collection_url(collection)):
            raise NotFound("There is no such page.")
        return collection

    @property
    def locale(self) -> str | None:
        asked = self.query.get("locale")
        return self.catalog.locale(asked if asked in self.catalog.locales else None)

    @property
    def csrf_token(self) -> str:
        if not self.cookies.get("csrf"):
            self.cookies.set("csrf", secrets.token_urlsafe())
        key = derive_key(self.ctx.runtime.secret, "console forms")
        return hmac.digest(key, self.cookies.get("csrf").encode(), "sha256").hex()

    def has_ability(self, ability: str) -> bool:
        return self.ctx.actor.has_ability(ability)

    def require_ability(self, ability: str) -> None:
        """For a page that only has a form, and so calls no service that would refuse."""
        assert_admin_actor(self.ctx, ability)

    def page_size(self, collection: BoundCollection, wanted: int) -> int:
        return min(wanted, collection.declared.max_page_size or self.ctx.settings.max_page_size)

    # Addresses.

    @property
    def path(self) -> str:
        below = self.http.scope["path"].removeprefix(self.http.scope["root_path"])
        return self.base_path + quote(below)

    def url(self, *steps: str, **query: Any) -> str:
        path = "/".join(quote(step, safe="") for step in steps)
        return _with_query(f"{self.base_path}/{path}", list(query.items()))

    def current_url(self, **changes: Any) -> str:
        """This page with some parameters changed. `None` removes one."""
        kept = [pair for pair in self.query.multi_items() if pair[0] not in changes]
        return _with_query(self.path, [*kept, *changes.items()])

    def first_page_url(self, **changes: Any) -> str:
        """The same, from the first page of its list."""
        return self.current_url(**{"after": None, "before": None, **changes})

    def collection_url(self, collection: BoundCollection, *steps: str, **query: Any) -> str:
        area = "globals" if collection.is_global else "collections"
        return self.url(area, collection.name, *steps, **query)

    def document_url(self, collection: BoundCollection, id: str, *steps: str, **query: Any) -> str:
        return self.collection_url(
            collection, *([] if collection.is_global else [id]), *steps, **query
        )

    # Answers.

    @contextmanager
    def catch_errors(self) -> Iterator[None]:
        """Keeps a failure in `error`, so that the view goes on to show its form again."""
        try:
            yield
        except MastheadError as error:
            self.error = error
        except ClientDisconnect:
            self.error = ValidationError("The request broke off.")
        except Exception:
            log.exception("Request %s failed.", self.ctx.request_id)
            self.error = MastheadError(f"Something went wrong in request {self.ctx.request_id}.")

    @property
    def status(self) -> int:
        return _STATUS_BY_CODE.get(self.error.code, 422) if self.error else 200

    def redirect(self, notice: str, to: str | None = None, *, kind: str = "success") -> Response:
        """Redirects, by default to this page, where `notice` shows once."""
        self.cookies.set("notice", f"{kind}:{notice[:300]}")
        return RedirectResponse(to or self.current_url(), 303)

    async def render(self, template: str, /, **values: Any) -> Response:
        return self.render_template(template, nav=await build_navigation(self), **values)

    def render_template(
        self, template: str, /, nav: Navigation | None = None, **values: Any
    ) -> Response:
        kind, _, notice = self.cookies.pop("notice").partition(":")
        html = render(template, request=self, nav=nav, notice=notice, notice_kind=kind, **values)
        return HTMLResponse(html, self.status)


def _with_query(path: str, pairs: list[tuple[str, Any]]) -> str:
    query = urlencode([pair for pair in pairs if pair[1] is not None], doseq=True)
    return f"{path}?{query}" if query else path
