"""Masthead under a prefix in someone else's app, and behind a proxy."""

import re

import httpx
import pytest
from fastapi import FastAPI
from starlette.applications import Starlette

from masthead import create_app
from tests.support.projects import newsroom

SECRET = "s" * 32


@pytest.mark.parametrize("host", [Starlette, FastAPI])
async def test_it_works_under_a_prefix(host, site, serve, open_socket):
    cms = create_app(newsroom.project, database_url=site.database_url, secret=SECRET)
    app = host(lifespan=cms.lifespan)
    app.mount("/api/cms", cms)
    url = await serve(app) + "/api/cms"
    socket = await open_socket(url)
    id = await socket.subscribe("subscription { tagChanged { node { name } } }")
    await site.system.collection("tags").create({"name": "A"})
    assert await socket.event(id) == {"node": {"name": "A"}}
    async with httpx.AsyncClient(trust_env=False) as http:
        response = await http.post(f"{url}/graphql", json={"query": "{ tags { totalCount } }"})
        assert response.json() == {"data": {"tags": {"totalCount": 1}}}
        assert (await http.get(f"{url}/health")).status_code == 200


async def test_with_no_lifespan_it_starts_on_the_first_request_or_says_that_it_cannot(site, caplog):
    cms = create_app(newsroom.project, database_url=site.database_url, secret=SECRET)
    app = Starlette()
    app.mount("/cms", cms)
    app.mount("/broken", create_app(newsroom.project, database_url="mysql://", secret=SECRET))
    async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://a") as http:
        assert (await http.get("/cms/health")).status_code == 200
        response = await http.get("/broken/graphql?query={__typename}")
    assert response.status_code == 503
    assert response.json()["errors"][0]["extensions"]["code"] == "UNAVAILABLE"
    assert "MASTHEAD_DATABASE_URL" in caplog.text and "MASTHEAD" not in response.text
    async with cms.lifespan():  # Leaving it closes the pool.
        pass


async def test_behind_a_proxy_that_strips_a_prefix_no_address_is_the_inner_one(open_site, serve):
    site = await open_site(newsroom.project, trusted_proxies="127.0.0.1")
    user = await site.caller()
    await site.system.admin.set_user_password(user.id, "correct horse")
    inner = await serve(site.app)
    forwarded = {"X-Forwarded-Proto": "https", "X-Forwarded-For": "203.0.113.7"}
    async with httpx.AsyncClient(base_url=inner, headers=forwarded, trust_env=False) as http:
        page = await http.get("/graphql", headers={"Accept": "text/html"})
        own = re.findall(r'(?:src|href)="(?!https:|data:)([^"]+)"', page.text)
        assert own and all(address.startswith("graphiql/") for address in own)
        for address in own:
            assert (await http.get(address)).status_code == 200
        query = f"""mutation {{
          signIn(email: "{user.email}", password: "correct horse", useCookie: true) {{ expiresAt }}
        }}"""
        response = await http.post("/graphql", json={"query": query})
    assert "Secure" in response.headers["set-cookie"]
    sessions = await user.graphql("{ authSessions { address } }")
    assert sessions.data == {"authSessions": [{"address": "203.0.113.7"}]}
