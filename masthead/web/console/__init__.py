"""The admin console and its routes. Views call the services, which make all access decisions."""

from collections.abc import Awaitable, Callable
from pathlib import Path

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from masthead.services.runtime.runtime import Runtime
from masthead.web.console.dispatch import dispatch
from masthead.web.console.request import View
from masthead.web.console.views import (
    account,
    api_keys,
    arrange,
    audit_log,
    blank_items,
    documents,
    explain,
    files,
    history,
    home,
    lists,
    permissions,
    policies,
    role_abilities,
    roles,
    tenants,
    user_options,
    users,
)

_GET, _POST, _BOTH = ["GET"], ["POST"], ["GET", "POST"]

_PAGES: list[tuple[list[str], str, View]] = [
    (_GET, "/", home.overview),
    (_BOTH, "/sign-in", account.after_sign_in),
    (_POST, "/sign-out", account.sign_out),
    (_POST, "/tenant", account.switch_tenant),
    (_BOTH, "/account", account.edit),
    (_POST, "/preview", documents.preview),
    (_BOTH, "/collections/{name}", lists.browse),
    (_GET, "/collections/{name}/options", lists.options),
    (_BOTH, "/collections/{name}/arrange", arrange.arrange),
    (_BOTH, "/collections/{name}/new", documents.create),
    (_BOTH, "/collections/{name}/{id}", documents.edit),
    (_BOTH, "/collections/{name}/{id}/history", history.compare),
    (_BOTH, "/globals/{name}", documents.edit),
    (_BOTH, "/globals/{name}/history", history.compare),
    (_GET, "/blank-items/{name}", blank_items.show),
    (_POST, "/files/{name}/{field}", files.upload),
    (_GET, "/files/{id}", files.download),
    (_GET, "/users", users.browse),
    (_GET, "/users/options", user_options.options),
    (_BOTH, "/users/new", users.create),
    (_BOTH, "/users/{id}", users.edit),
    (_BOTH, "/roles", roles.browse),
    (_POST, "/policy-check", policies.check),
    (_POST, "/ability-check", role_abilities.check_abilities),
    (_BOTH, "/roles/{role}", role_abilities.edit_abilities),
    (_BOTH, "/roles/{role}/policies", policies.edit),
    (_BOTH, "/roles/{role}/members", roles.edit_members),
    (_BOTH, "/roles/{role}/settings", roles.edit_settings),
    (_GET, "/permissions", permissions.matrix),
    (_GET, "/permissions/abilities", permissions.abilities),
    (_GET, "/permissions/abilities/{key}", permissions.holders),
    (_GET, "/permissions/explain", explain.show),
    (_GET, "/permissions/explain/options", explain.document_options),
    (_BOTH, "/tenants", tenants.browse),
    (_BOTH, "/tenants/{slug}", tenants.edit),
    (_BOTH, "/api-keys", api_keys.browse),
    (_GET, "/activity", audit_log.browse),
    (_GET, "/activity/tenants", audit_log.tenant_options),
    (_BOTH, "/{elsewhere:path}", home.not_found),
]


def console_routes(runtime: Callable[[], Awaitable[Runtime]]) -> list[BaseRoute]:
    def route(methods: list[str], path: str, view: View) -> Route:
        async def endpoint(request: Request) -> Response:
            return await dispatch(await runtime(), request, view)

        return Route(path, endpoint, methods=methods)

    static_files = StaticFiles(directory=Path(__file__).with_name("static"))
    # The version is a folder in the URL, so that the files that a file imports have it too.
    static = [Mount(path, static_files) for path in ("/static/v-{version}", "/static")]
    return [
        # Relative, so that it works behind any proxy.
        Route("/admin", RedirectResponse("admin/")),
        Mount("/admin", routes=[*static, *(route(*page) for page in _PAGES)]),
    ]
