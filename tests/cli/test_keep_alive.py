"""The server keeps idle connections open for longer than load balancers reuse them."""

import pytest

from masthead import Project
from masthead.cli.server import http
from masthead.settings import load_settings


@pytest.mark.parametrize(("given", "seconds"), [({}, 75), ({"keep_alive_seconds": 620}, 620)])
async def test_the_setting_reaches_the_server(external, monkeypatch, given, seconds):
    timeouts = []

    async def serve(server, sockets):
        timeouts.append(server.config.timeout_keep_alive)

    monkeypatch.setattr(http.UvicornServer, "serve", serve)
    for name, value in external.items():
        monkeypatch.setenv(name, value)
    await http.serve_project(Project(), load_settings(None, **given), None, print)
    assert timeouts == [seconds]
