"""`/`, and paths with a slash too many or too few."""

import pytest
from starlette.responses import PlainTextResponse

QUERY = {"query": "{ __typename }"}


@pytest.mark.parametrize(
    ("settings", "target"), [({}, "/admin/"), ({"console": False}, "/graphql")]
)
async def test_the_root_leads_to_the_first_page_that_is_on(open_site, project, settings, target):
    site = await open_site(project, **settings)
    response = await site.http.get("/")
    assert (response.status_code, response.headers["location"]) == (307, target)
    assert (await site.http.post("/", json=QUERY)).status_code == 404


async def test_without_pages_the_root_names_the_endpoints(open_site, project):
    site = await open_site(project, console=False, graphiql=False, public_url="https://a.test/cms")
    for path in ("/", "/cms", "/cms/"):
        paths = (await site.http.get(path)).json()
        assert paths == {"graphql": "/cms/graphql", "health": "/cms/health"}


async def test_routes_that_a_project_adds_to_the_app_come_first(site):
    site.app.add_route("/", PlainTextResponse("Home"))
    site.app.mount("/docs", PlainTextResponse("Docs"))
    assert (await site.http.get("/")).text == "Home"
    assert (await site.http.get("/docs")).headers["location"] == "./docs/"


async def test_a_post_or_a_socket_with_an_extra_slash_is_served_in_place(site, serve, open_socket):
    assert (await site.http.post("/graphql/", json=QUERY)).json()["data"]
    assert (await site.http.post("/health/")).status_code == 405
    await open_socket(await serve(site.app) + "/graphql/?ignored=")


async def test_a_get_with_an_extra_slash_is_redirected_without_a_scheme_or_host(site):
    for path, location in {
        "/graphql/?query=%7Ba%7D": "../graphql?query=%7Ba%7D",
        "/health//": "../../health",
        "/files/1/a%3Fb/?token=t": "../a%3Fb?token=t",
        "/nothing/": None,
        "http://testserver//other.test/": None,
    }.items():
        response = await site.http.get(path)
        assert response.headers.get("location") == location
        assert response.status_code == (307 if location else 404)
