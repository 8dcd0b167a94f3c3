"""CORS: every response carries its headers, and unsafe settings stop start-up."""

import httpx
import pytest

from masthead import StartupError, create_app
from masthead.schema.api import GraphQLApi
from tests.support.projects import newsroom

APP, BLOG = "https://app.example.com", "https://blog.example.com"


async def test_every_response_carries_the_headers_for_listed_origins_only(open_site, monkeypatch):
    site = await open_site(
        newsroom.project,
        cors_origins="https://BLOG.example.com:443, capacitor://localhost",
        cookie_origins=[APP],
        max_body_bytes=100,
    )

    async def fail(*arguments):
        raise RuntimeError

    site.app.add_route("/broken", fail)
    transport = httpx.ASGITransport(site.app, raise_app_exceptions=False)
    for origin, is_allowed, has_credentials in [
        (APP, True, True),
        (BLOG, True, False),
        ("capacitor://localhost", True, False),
        (f"{APP}.example.org", False, False),
        ("null", False, False),
    ]:
        async with httpx.AsyncClient(
            transport=transport, base_url="http://cms", headers={"Origin": origin}
        ) as http:
            asking = {
                "Access-Control-Request-Method": "POST",
                "Access-Control-Request-Headers": "authorization,masthead-tenant,traceparent",
            }
            preflight = await http.options("/graphql", headers=asking)
            assert preflight.is_success == is_allowed
            read = await http.get("/graphql?query={__typename}")
            responses = [
                read,
                await http.get(read.url, headers={"If-None-Match": read.headers["etag"]}),
                await http.post("/graphql", json={}),
                await http.get("/nowhere"),
                await http.delete("/graphql"),
                await http.post("/graphql", json={"query": " " * 100}),
                await http.get("/broken"),
            ]
            with monkeypatch.context() as patch:
                patch.setattr(GraphQLApi, "execute", fail)
                responses.append(await http.get(read.url))
        assert [each.status_code for each in responses] == [200, 304, 400, 404, 405, 413, 500, 500]
        for headers in (each.headers for each in (preflight, *responses)):
            assert headers.get("access-control-allow-origin") == (origin if is_allowed else None)
            assert ("access-control-allow-credentials" in headers) == has_credentials
            assert "Origin" in headers["vary"]
    # A cache must not give a page the copy that it kept for a caller with no origin.
    assert "Origin" in (await site.http.get("/graphql?query={__typename}")).headers["vary"]


async def test_no_origin_is_allowed_by_default(site):
    response = await site.http.get("/graphql?query={__typename}", headers={"Origin": APP})
    assert "access-control-allow-origin" not in response.headers


@pytest.mark.parametrize("setting", ["cors_origins", "cookie_origins"])
def test_anything_but_a_list_of_origins_stops_start_up(setting):
    for origin in ("*", "null", "https://*.example.com", f"{APP}/", "app.example.com"):
        with pytest.raises(StartupError, match=f"MASTHEAD_{setting.upper()}.*list each origin"):
            create_app(newsroom.project, **{setting: f"{BLOG},{origin}"})
