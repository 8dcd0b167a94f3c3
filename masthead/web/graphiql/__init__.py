"""Serves the GraphiQL page. Its URLs are relative, so it works under any prefix or proxy."""

import tomllib
from html import escape
from pathlib import Path
from string import Template

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Mount
from starlette.staticfiles import StaticFiles

from masthead.model.project import Project

_HERE = Path(__file__).parent
_STATIC = _HERE / "static"
_CDN = "https://cdn.jsdelivr.net/npm/"

_WELCOME = """\
# The explorer on the left lists what you may query. Sign in at the top to see more.
# Ctrl-Space completes a name, and Ctrl-Enter runs the query.

{
  me {
    email
    roles
  }
}
"""


class GraphiQL:
    """The page and static files of GraphiQL. The HTML is built once, at start-up."""

    def __init__(self, project: Project) -> None:
        self.files = Mount("/graphiql", StaticFiles(directory=_STATIC))
        pins = tomllib.loads((_HERE / "pins.toml").read_text())
        # The build gets these files from npm. If it had no npm, the page uses a CDN.
        on_cdn = {
            name: f"{_CDN}{pin['package']}/{pin['path']}"
            for name, pin in pins.items()
            if not (_STATIC / "vendor" / name).is_file()
        }
        tags = (
            _tag(on_cdn.get(name, f"graphiql/vendor/{name}"), pin["integrity"])
            for name, pin in pins.items()
        )
        self._html = Template((_HERE / "page.html").read_text()).substitute(
            vendor="\n".join(tags),
            examples=escape(project.example_queries or _WELCOME),
            has_tenants="data-has-tenants" if _has_tenants(project) else "",
        )
        sources = " ".join(["'self'", *on_cdn.values()])
        self._headers = {
            "Cache-Control": "no-cache",
            "Vary": "Accept",
            "Content-Security-Policy": f"default-src 'self' data:; script-src {sources}; "
            f"style-src {sources} 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'",
        }

    def is_requested(self, request: Request) -> bool:
        """Whether a GET request wants the page rather than the result of an operation."""
        is_operation = not request.query_params.keys().isdisjoint(("query", "extensions"))
        return not is_operation and "json" not in request.headers.get("accept", "")

    def page(self) -> Response:
        return HTMLResponse(self._html, headers=self._headers)


def _has_tenants(project: Project) -> bool:
    declarations = (project.collections, project.globals, project.actions)
    return any(each.tenant_scoped for declared in declarations for each in declared)


def _tag(url: str, integrity: str) -> str:
    attributes = f'integrity="{integrity}" crossorigin'
    if url.endswith(".css"):
        return f'<link rel="stylesheet" href="{url}" {attributes}>'
    return f'<script defer src="{url}" {attributes}></script>'
