"""The GraphiQL page. Its addresses are relative, so it works under any prefix and any proxy."""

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
# The explorer on the left lists what you may ask for. Signing in can add to it.
# Ctrl-Space completes a name, and Ctrl-Enter runs the query.

{
  me {
    email
    roles
  }
}
"""


class GraphiQL:
    def __init__(self, project: Project) -> None:
        self.files = Mount("/graphiql", StaticFiles(directory=_STATIC))
        pins = tomllib.loads((_HERE / "pins.toml").read_text())
        # The build takes the files from npm. A package that was built without npm has none.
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
            vendor="\n".join(tags), examples=escape(project.example_queries or _WELCOME)
        )
        sources = " ".join(["'self'", *on_cdn.values()])
        self._headers = {
            "Cache-Control": "no-cache",
            "Vary": "Accept",
            "Content-Security-Policy": f"default-src 'self' data:; script-src {sources}; "
            f"style-src {sources} 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'",
        }

    def is_asked_for(self, request: Request) -> bool:
        is_operation = not request.query_params.keys().isdisjoint(("query", "extensions"))
        return not is_operation and "json" not in request.headers.get("accept", "")

    def page(self) -> Response:
        return HTMLResponse(self._html, headers=self._headers)


def _tag(address: str, integrity: str) -> str:
    checked = f'integrity="{integrity}" crossorigin'
    if address.endswith(".css"):
        return f'<link rel="stylesheet" href="{address}" {checked}>'
    return f'<script defer src="{address}" {checked}></script>'
