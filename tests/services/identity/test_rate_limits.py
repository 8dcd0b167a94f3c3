"""The optional limits on the requests of each address and each caller."""

from types import SimpleNamespace

import pytest

from masthead.services.identity import rate_limits
from tests.support.graphql_client import Visitor
from tests.support.projects.operations_project import LIST, project


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    clock = SimpleNamespace(now=0)
    monkeypatch.setattr(rate_limits, "monotonic", lambda: clock.now)
    return clock


async def codes(*visitors):
    return [(await visitor.graphql(LIST)).code for visitor in visitors]


async def test_an_address_is_told_how_long_to_wait(open_site, clock, statements):
    site = await open_site(project, rate_limit_per_address=2)
    visitor = Visitor(site)
    assert await codes(visitor, visitor, Visitor(site, "192.0.2.2")) == [None] * 3
    statements.clear()
    (error,) = (await visitor.graphql(LIST)).errors
    limited = {"code": "RATE_LIMITED", "limit": "rate_limit_per_address", "retryAfter": 30}
    assert error["extensions"] == limited and statements == []
    assert (visitor.response.status_code, visitor.response.headers["retry-after"]) == (429, "30")
    clock.now += 30
    assert await codes(visitor, visitor) == [None, "RATE_LIMITED"]


async def test_an_address_is_an_ipv6_network_or_what_a_trusted_proxy_reports(open_site):
    site = await open_site(project, rate_limit_per_address=1, trusted_proxies="10.0.0.0/8")

    def through(peer, client):
        return Visitor(site, peer, headers={"X-Forwarded-For": client})

    networks = (Visitor(site, each) for each in ("2001:db8::1", "2001:db8::2", "2001:db8:1::1"))
    assert await codes(*networks) == [None, "RATE_LIMITED", None]
    proxied = (through("10.0.0.1", f"192.0.2.{n}") for n in (1, 2, 1))
    assert await codes(*proxied) == [None, None, "RATE_LIMITED"]
    forged = (through("192.0.2.9", f"192.0.2.{n}") for n in (3, 4))
    assert await codes(*forged) == [None, "RATE_LIMITED"]


async def test_a_caller_has_one_limit_for_all_addresses_and_routes(open_site, serve, open_socket):
    site = await open_site(project, rate_limit_per_caller=2)
    ada, kim = [await (await site.caller("reader")).headers() for _ in range(2)]
    socket = await open_socket(await serve(site.app), ada)
    assert await codes(*(Visitor(site, f"192.0.2.{n}", headers=ada) for n in (1, 2))) == [None] * 2

    assert (await socket.error(await socket.subscribe(LIST)))["extensions"]["retryAfter"] == 30
    page = await site.http.get("/admin/", headers=ada)
    upload = await site.http.post("/files/notes/text", headers=ada)
    for response in (page, upload):
        assert (response.status_code, response.headers["retry-after"]) == (429, "30")
    assert await codes(Visitor(site, headers=kim), *[Visitor(site)] * 3) == [None] * 4
    assert (await site.http.get("/health", headers=ada)).status_code == 200


async def test_the_least_recent_addresses_are_forgotten(open_site, monkeypatch):
    monkeypatch.setattr(rate_limits, "_MAX_KEYS", 2)
    site = await open_site(project, rate_limit_per_address=1)
    assert await codes(*(Visitor(site, f"192.0.2.{n}") for n in (1, 2, 3, 1))) == [None] * 4
