"""A file's bytes go only to a caller who may have them now, by whichever way they ask."""

import io
import json

import jwt

from masthead import PUBLIC, Access, F, Project, Role, fields
from tests.support.client_shortcuts import add, collection, outcome
from tests.support.fixtures.fast_hashing import open_site
from tests.support.graphql_client import SIGN_OUT

__all__ = ["open_site"]  # Fixtures.

papers = collection(
    "papers",
    fields.File("pdf"),
    fields.File("scan", private=True),
    access=Access(read=F.title != "hidden", serve=F.title != "paid"),
)
tips = collection("tips", fields.File("photo"), access=Access(create=PUBLIC))
PROJECT = Project(collections=[papers, tips], roles=[Role("writer", abilities=["collections.*"])])


async def status_of(site, url, headers=None):
    return (await site.http.get(url, headers=headers)).status_code


async def test_a_signed_url_ends_with_the_session_or_the_key_that_got_it(open_site):
    site = await open_site(PROJECT)
    scan = await site.system.files.upload("papers", "scan", b"scan")
    await add(site.system, "papers", "free", scan=scan["id"])
    session = await (await site.caller("writer")).headers()
    key = await site.system.admin.create_api_key("server", ["writer"])

    async def ask(query, headers):
        return (await site.http.post("/graphql", json={"query": query}, headers=headers)).json()

    urls = []
    for headers in (session, {"Authorization": f"Bearer {key.secret}"}):
        answer = await ask("{ papers { nodes { scan { url } } } }", headers)
        urls.append(answer["data"]["papers"]["nodes"][0]["scan"]["url"])
    for url in urls:
        response = await site.http.get(url)
        assert (response.content, response.headers["referrer-policy"]) == (b"scan", "no-referrer")

    address, _, token = urls[0].partition("?token=")
    claims = jwt.decode(token, options={"verify_signature": False})
    signed_elsewhere = jwt.encode(claims, "another secret, and one that is long enough")
    assert await status_of(site, f"{address}?token={signed_elsewhere}") == 403

    await ask(SIGN_OUT, session)
    await site.system.admin.revoke_api_key(key.api_key.id)
    assert [await status_of(site, url) for url in urls] == [401, 401]


async def test_an_upload_is_its_senders_only_until_a_document_takes_it(open_site, tmp_path):
    site = await open_site(PROJECT)
    writer = await site.caller("writer")
    pdf = await writer.files.upload("papers", "pdf", b"draft")
    tip = await site.anonymous.files.upload("tips", "photo", b"tip")

    assert await writer.files.read(pdf) == b"draft"
    assert await status_of(site, pdf["url"].partition("?")[0], await writer.headers()) == 404
    assert await outcome(site.anonymous.files.read(tip)) == "NOT_FOUND"

    id = await add(writer, "papers", "hidden later", pdf=pdf["id"])
    await site.system.collection("papers").update(id, {"title": "hidden"})
    assert await outcome(writer.files.read(pdf)) == "NOT_FOUND"

    await site.system.collection("papers").update(id, {"title": "paid", "pdf": None})
    paid = await site.system.files.upload("papers", "pdf", b"paid")
    await site.system.collection("papers").update(id, {"pdf": paid["id"]})
    await writer.export("papers", exported := io.BytesIO(), files=tmp_path)
    assert json.loads(exported.getvalue())["pdf"] == paid["id"]
    assert list(tmp_path.iterdir()) == []

    (tmp_path / "tip.txt").write_text("tip")
    rows = tmp_path / "tips.jsonl"
    rows.write_text('{"photo": "tip.txt"}')
    assert (await writer.import_files({"tips": rows}, files=tmp_path)).created == 1
