"""`ConsoleRequest`, the one argument of every console view."""

import hashlib
import hmac
import logging
import secrets
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import TypeAlias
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
from masthead.web.console.baselines import Baseline
from masthead.web.console.confirmation import ConfirmationRequired
from masthead.web.console.cookies import ConsoleCookies, SessionCookie
from masthead.web.console.messages import describe_error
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


class Restored(ValidationError):
    """Stops the save of a form that the browser had kept, and that is sent only to be shown."""

    def __init__(self) -> None:
        super().__init__("Your changes are back in the form. They are not saved yet.")


class ConsoleRequest:
    """One console request: its input, user and client, with helpers for URLs and responses.

    Templates get it as `request`.
    """

    def __init__(self, runtime: Runtime, http: Request) -> None:
        self.http = http
        self.base_path = quote(http.scope["root_path"])
        self.query = http.query_params
        self.params = http.path_params
        self.is_post = http.method == "POST"
        self.form: FormValues = ImmutableMultiDict()
        self.error: MastheadError | None = None
        self.confirmation: ConfirmationRequired | None = None
        self.baseline: Baseline | None = None
        """A view sets it after a save, so that the form can go on if the response is lost."""
        self.is_signed_in = False
        self.catalog = runtime.catalog
        self.tenants: dict[str, str] = {}
        """The name of each tenant that the switcher lists, by its slug."""

        self.cookies = ConsoleCookies(http, self.base_path, runtime.settings)
        self.ctx = new_context(runtime, http)
        self.session_cookie = SessionCookie(http, self.cookies, runtime.settings)
        self.ctx.refresh_cookie = self.session_cookie
        self.open_request: OpenRequest = lambda: nullcontext(self.ctx)
        self.client = Client(self.open_request)
        self.admin = self.client.admin

    # Input.

    @property
    def action(self) -> str:
        """The value of the button that submitted the form."""
        return self.form.get("_action", "")

    def form_for(self, action: str) -> FormValues | None:
        """The posted form if the button `action` submitted it, and otherwise `None`."""
        return self.form if self.action == action else None

    @property
    def wants_json(self) -> bool:
        return self.http.headers.get("accept") == "application/json"

    @property
    def is_scripted(self) -> bool:
        """Whether the script sent the form. The page then stays open, with all that was typed."""
        return self.is_post and "masthead-form" in self.http.headers

    @property
    def is_restoring(self) -> bool:
        """Whether the form is unsaved work from the browser's storage, to show and not to save."""
        return "_restore" in self.form

    @property
    def collection(self) -> BoundCollection:
        collection = self.catalog.collection(self.params["name"])
        if not self.path.startswith(self.collection_url(collection)):
            raise NotFound("There is no such page.")
        return collection

    @property
    def locale(self) -> str | None:
        requested = self.query.get("locale")
        return self.catalog.locale(requested if requested in self.catalog.locales else None)

    @property
    def is_translation(self) -> bool:
        """Whether the page is in another locale than the first."""
        return self.locale != self.catalog.locale(None)

    @property
    def csrf_token(self) -> str:
        if not self.cookies.get("csrf"):
            self.cookies.set("csrf", secrets.token_urlsafe())
        key = derive_key(self.ctx.runtime.secret, "console forms")
        return hmac.digest(key, self.cookies.get("csrf").encode(), "sha256").hex()

    @property
    def user_key(self) -> str:
        """Says whose a form is, and whose unsaved work a browser keeps."""
        actor = self.ctx.actor
        return hashlib.sha256(f"{actor.id or actor.label}".encode()).hexdigest()[:20]

    def new_submission_key(self) -> str:
        return secrets.token_urlsafe(16)

    def has_ability(self, ability: str) -> bool:
        return self.ctx.actor.has_ability(ability)

    def require_ability(self, ability: str) -> None:
        """Raises unless the user has `ability`. For pages that call no service that checks it."""
        assert_admin_actor(self.ctx, ability)

    def page_size(self, collection: BoundCollection, preferred: int) -> int:
        return min(preferred, collection.declared.max_page_size or self.ctx.settings.max_page_size)

    # URLs.

    @property
    def path(self) -> str:
        relative = self.http.scope["path"].removeprefix(self.http.scope["root_path"])
        return self.base_path + quote(relative)

    def url(self, *segments: str, **query: object) -> str:
        path = "/".join(quote(step, safe="") for step in segments)
        return _with_query(f"{self.base_path}/{path}", list(query.items()))

    def current_url(self, **changes: object) -> str:
        """The URL of this page with some query parameters changed. `None` removes one."""
        kept = [pair for pair in self.query.multi_items() if pair[0] not in changes]
        return _with_query(self.path, [*kept, *changes.items()])

    def first_page_url(self, **changes: object) -> str:
        """Like `current_url`, but for the first page of the list."""
        return self.current_url(**{"after": None, "before": None, **changes})

    def collection_url(self, collection: BoundCollection, *segments: str, **query: object) -> str:
        area = "globals" if collection.is_global else "collections"
        return self.url(area, collection.name, *segments, **query)

    def document_url(
        self, collection: BoundCollection, id: str, *segments: str, **query: object
    ) -> str:
        return self.collection_url(
            collection, *([] if collection.is_global else [id]), *segments, **query
        )

    # Responses.

    @contextmanager
    def catch_errors(self) -> Iterator[None]:
        """Stores an exception in `error`, so that the view can continue and show its form again."""
        try:
            yield
        except ConfirmationRequired:
            raise
        except MastheadError as error:
            refusal = self.ctx.db.refusal
            # An unfinished form is often invalid. That matters only once the user saves it.
            self.error = refusal if isinstance(refusal, Restored) else error
        except ClientDisconnect:
            self.error = ValidationError("The connection closed before the request was complete.")
        except Exception:
            log.exception("Request %s failed.", self.ctx.request_id)
            self.error = MastheadError(f"Something went wrong in request {self.ctx.request_id}.")

    def confirm(self, question: str, label: str) -> None:
        """Returns if the user has agreed to `question`, and otherwise stops the view to ask it.

        Call it before the first write. `label` is the text of the button that agrees.
        """
        required = ConfirmationRequired(question, label)
        if not (self.is_restoring or required.answer in self.form.getlist("_confirmed")):
            raise required

    @property
    def is_restored(self) -> bool:
        """Whether `error` only says that the page shows a restored form."""
        return isinstance(self.error, Restored)

    @property
    def error_message(self) -> str:
        return describe_error(self.error) if self.error else ""

    @property
    def status(self) -> int:
        return _STATUS_BY_CODE.get(self.error.code, 422) if self.error else 200

    def redirect(self, notice: str, to: str | None = None, *, kind: str = "success") -> Response:
        """Redirects to `to`, or to this page, and shows `notice` there once."""
        self.cookies.set("notice", f"{kind}:{notice[:300]}")
        return RedirectResponse(to or self.current_url(), 303)

    async def render(self, template: str, /, **values: object) -> Response:
        """Renders a page with the sidebar."""
        return self.render_template(template, nav=await build_navigation(self), **values)

    def render_template(
        self, template: str, /, nav: Navigation | None = None, **values: object
    ) -> Response:
        """Renders a page without querying the database. It has a sidebar only if `nav` is given."""
        kind, _, notice = self.cookies.pop("notice").partition(":")
        html = render(template, request=self, nav=nav, notice=notice, notice_kind=kind, **values)
        return HTMLResponse(html, self.status)


def _with_query(path: str, pairs: list[tuple[str, object]]) -> str:
    query = urlencode([pair for pair in pairs if pair[1] is not None], doseq=True)
    return f"{path}?{query}" if query else path
