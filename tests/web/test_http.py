"""GraphQL over HTTP: methods, media types, statuses, caching and persisted queries."""

import asyncio
import hashlib
import json
from pathlib import Path

from tests.support.external_programs import npm, run
from tests.support.projects import newsroom

NEW, PLAIN = "application/graphql-response+json", "application/json"
TAGS = "{ tags { nodes { name } } }"
CREATE = 'mutation { createTag(data: {name: "A"}) { name } }'


def persisted(query):
    digest = hashlib.sha256(query.encode()).hexdigest()
    return {"persistedQuery": {"version": 1, "sha256Hash": digest}}


def code_of(response):
    return response.json()["errors"][0]["extensions"]["code"]


async def test_every_audit_of_graphql_http_passes(site, serve):
    npm()
    script = Path(__file__).parents[2] / "scripts/audit"
    printed = await asyncio.to_thread(run, script, await serve(site.app) + "/graphql")
    assert printed == "61 of 61 audits passed\n"


async def test_the_media_type_follows_accept(site):
    for accept, expected in [
        ("*/*", PLAIN),
        ("text/html, application/*;q=0.1", PLAIN),
        (f"{NEW}, {PLAIN}", NEW),
        (f"{NEW},{PLAIN};q=0.9", NEW),
        (f"{NEW}; charset=utf-8; q=0.5, {PLAIN}", PLAIN),
        (f"{NEW};q=0, */*", PLAIN),
        (f"{NEW.upper()};q=nan", NEW),
        ("text/html", None),
        (f"{PLAIN};q=0, */*", None),
    ]:
        response = await site.http.post(
            "/graphql", json={"query": TAGS}, headers={"Accept": accept}
        )
        assert response.status_code == (200 if expected else 406), accept
        assert response.headers["content-type"] == f"{expected or PLAIN}; charset=utf-8"


async def test_the_status_says_whether_anything_ran(open_site):
    site = await open_site(newsroom.project, max_body_bytes=500)
    bad_token = {"Authorization": "Bearer nonsense"}
    for body, headers, statuses, code in [
        ({"query": "{"}, {}, (200, 400), "VALIDATION"),
        ({"query": TAGS, "operationName": "Other"}, {}, (200, 400), "VALIDATION"),
        ({"query": CREATE}, {}, (200, 200), "UNAUTHENTICATED"),
        ({"query": TAGS}, bad_token, (200, 200), "UNAUTHENTICATED"),
        ({"query": "{ nothing }"}, bad_token, (200, 401), "UNAUTHENTICATED"),
        ([{"query": TAGS}], {}, (400, 400), "VALIDATION"),
        ({"query": TAGS + " " * 500}, {}, (413, 413), "LIMIT_EXCEEDED"),
        ({"query": TAGS}, {"Content-Type": "text/plain"}, (415, 415), "VALIDATION"),
        ({"query": TAGS}, {"Content-Type": f"{PLAIN};charset=latin1"}, (415, 415), "VALIDATION"),
    ]:
        for accept, status in zip((PLAIN, NEW), statuses, strict=True):
            response = await site.http.post(
                "/graphql", json=body, headers=headers | {"Accept": accept}
            )
            assert (response.status_code, code_of(response)) == (status, code), body
            assert ("www-authenticate" in response.headers) == (status == 401)
    assert (await site.http.put("/graphql", json={"query": TAGS})).status_code == 405
    response = await site.http.get("/graphql", params={"query": TAGS, "variables": "{"})
    assert response.status_code == 400 and '\\"variables\\" is not valid JSON' in response.text


async def test_get_never_writes(site):
    headers = await (await site.caller("editor")).headers()
    both = f"query Read {TAGS} {CREATE.replace('mutation', 'mutation Write')}"
    await site.http.post("/graphql", json={"query": CREATE, "extensions": persisted(CREATE)})
    for params in (
        {"query": CREATE},
        {"query": both, "operationName": "Write"},
        {"extensions": json.dumps(persisted(CREATE))},
    ):
        for method in ("GET", "HEAD"):
            response = await site.http.request(method, "/graphql", params=params, headers=headers)
            assert (response.status_code, response.headers["allow"]) == (405, "POST")
    response = await site.http.get("/graphql", params={"query": both, "operationName": "Read"})
    assert response.json() == {"data": {"tags": {"nodes": []}}}


async def test_only_an_anonymous_read_may_be_shared_and_its_tag_ignores_hidden_writes(open_site):
    site = await open_site(newsroom.project, anonymous_max_age=30)
    posts, query = site.system.collection("posts"), {"query": "{ posts { nodes { title } } }"}

    async def get(params=query, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        return await site.http.get("/graphql", params=params, headers=headers)

    first = await get()
    tag = first.headers["etag"]
    draft = await posts.create({"title": "Draft"})
    for known in (tag, f'"other", W/{tag}'):
        again = await get(if_none_match=known)
        assert (again.status_code, again.content) == (304, b"")
    for response in (first, again):
        assert response.headers["cache-control"] == "public, max-age=30, must-revalidate"
        assert response.headers["vary"] == "Accept, Authorization, Masthead-Tenant"
        assert response.headers["etag"] == tag
    assert (await get(if_none_match=tag, accept=NEW)).status_code == 200

    for response in (
        await get(if_none_match=tag, **await (await site.caller()).headers()),
        await get({"query": "{ __typename }"}, authorization="Bearer nonsense"),
        await get({"query": "{ posts(mode: LATEST) { totalCount } }"}),
        await site.http.post("/graphql", json=query),
    ):
        assert (response.status_code, "etag" in response.headers) == (200, False)
        assert response.headers["cache-control"] == "private, no-store"

    await posts.change_status(draft["id"], "published")
    assert "Draft" in (await get(if_none_match=tag)).text


async def test_persisted_queries_are_checked_and_bounded(open_site):
    site = await open_site(newsroom.project, persisted_query_bytes=1000)

    async def by_hash(query):
        return await site.http.get("/graphql", params={"extensions": json.dumps(persisted(query))})

    async def send(query, extensions=None):
        body = {"query": query, "extensions": extensions or persisted(query)}
        return await site.http.post("/graphql", json=body)

    missing = await by_hash(TAGS)
    assert missing.json()["errors"] == [
        {"message": "PersistedQueryNotFound", "extensions": {"code": "PERSISTED_QUERY_NOT_FOUND"}}
    ]
    assert (missing.status_code, missing.headers["cache-control"]) == (200, "private, no-store")
    for wrong in (persisted(TAGS), {"persistedQuery": {"version": 2}}, {"persistedQuery": 1}):
        assert (await send("{ me { id } }", wrong)).status_code == 400
    assert code_of(await by_hash(TAGS)) == "PERSISTED_QUERY_NOT_FOUND"

    assert (await send(TAGS)).json() == {"data": {"tags": {"nodes": []}}}
    assert "data" in (await send(TAGS + " " * 1000)).json()
    assert (await by_hash(TAGS)).json() == {"data": {"tags": {"nodes": []}}}
    for spaces in range(1, 5):
        await send(TAGS + " " * spaces)
    assert code_of(await by_hash(TAGS)) == "PERSISTED_QUERY_NOT_FOUND"
