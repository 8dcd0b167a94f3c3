"""Who may upload, attach and download."""

from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest
import time_machine

from masthead import Forbidden, NotFound, TenantRequired, Unauthenticated, ValidationError
from tests.support.projects.files_project import image, published, status_of, stored_ids


async def refusal_of(writing):
    with pytest.raises(ValidationError) as raised:
        await writing
    return raised.value.fields


async def test_uploading_takes_the_right_to_write_that_field(site, tmp_path):
    writer, reader = await site.caller("writer"), await site.caller()
    editor = await site.caller("editor")
    for caller, collection, field, error in [
        (site.anonymous, "posts", "cover", Unauthenticated),
        (reader, "posts", "cover", Forbidden),
        (reader, "posts", "no_such_field", Forbidden),
        (writer, "posts", "memo", Forbidden),
        (writer, "site_settings", "icon", Forbidden),
        (writer, "posts", "title", NotFound),
        (writer, "nothing", "cover", NotFound),
        (editor, "logos", "image", TenantRequired),
    ]:
        with pytest.raises(error):
            await caller.files.upload(collection, field, image())
    response = await site.http.post("/files/posts/cover", files={"file": ("a.png", image())})
    assert response.status_code == 401
    assert response.json()["errors"][0]["extensions"]["code"] == "UNAUTHENTICATED"
    assert stored_ids(tmp_path) == set()

    memo = await editor.files.upload("posts", "memo", b"Only by updating")
    (entry,) = (await site.system.admin.activity(action="file.upload")).nodes
    assert (entry.actor_id, entry.target_id, entry.fields) == (editor.id, memo["id"], ["memo"])


async def test_a_writer_attaches_only_their_own_upload_or_what_they_can_see(site):
    editor, writer = await site.caller("editor"), await site.caller("writer")

    async def upload(field, content=b"text"):
        return (await editor.files.upload("posts", field, content))["id"]

    pending, drafted = await upload("any_file"), await upload("any_file")
    hidden, shown = await upload("slides.scan"), await upload("any_file")
    await editor.collection("posts").create({"any_file": drafted})
    post = await published(editor, {"slides": [{"scan": hidden}], "any_file": shown})
    for_another_field = (await writer.files.upload("posts", "cover", image()))["id"]

    posts = writer.collection("posts")
    missing = await refusal_of(posts.create({"any_file": str(uuid4())}))
    assert list(missing) == ["any_file"]
    for id in (pending, drafted, hidden, for_another_field):
        assert await refusal_of(posts.create({"any_file": id})) == missing
        assert await refusal_of(posts.update(post["id"], {"any_file": id})) == missing
        assert await refusal_of(posts.update(post["id"], {"gallery": [shown, id]}))
        assert await refusal_of(posts.create({"sections": [{"block_type": "hero", "image": id}]}))
    assert await refusal_of(posts.create({"any_file": "../a"})) == {
        "any_file": "must be the id of an upload"
    }
    assert await refusal_of(posts.create({"cover": shown})) == {
        "cover": "accepts only image/*, but this file is text/plain"
    }
    await posts.create({"title": "Mine", "gallery": [shown], "cover": for_another_field})
    await posts.duplicate(post["id"], {"title": "Copy"})
    mine, copy = await editor.collection("posts").find(
        {"title": {"$in": ["Mine", "Copy"]}}, mode="latest", order_by="-title"
    )
    assert [mine["gallery"][0]["id"], mine["cover"]["id"]] == [shown, for_another_field]
    assert [copy["any_file"]["id"], copy["slides"][0]["scan"]] == [shown, None]


async def test_a_hidden_file_answers_exactly_as_a_missing_one(site):
    editor = await site.caller("editor")
    headers, strangers = await editor.headers(), await (await site.caller("writer")).headers()
    pending = await editor.files.upload("posts", "any_file", b"pending")
    drafted = await editor.files.upload("posts", "any_file", b"draft")
    hidden = await editor.files.upload("posts", "slides.scan", b"hidden")
    photo = await editor.files.upload("people", "photo", b"photo")
    passport = await editor.files.upload("people", "passport", b"passport")
    draft = await editor.collection("posts").create({"any_file": drafted})
    await published(editor, {"slides": [{"scan": hidden}]})
    await editor.collection("people").create({"photo": photo, "passport": passport})

    async def answer(id, **headers):
        response = await site.http.get(f"/files/{id}/a", headers=headers | {"If-None-Match": "*"})
        return response.status_code, response.content, dict(response.headers)

    missing = await answer(uuid4())
    assert missing[0] == 404
    for id in ("nonsense", pending["id"], drafted["id"], hidden["id"], passport["id"]):
        assert await answer(id) == await answer(id, **strangers) == missing
    for file in (drafted, hidden, passport):
        assert (await answer(file["id"], **headers))[0] == 304
    assert (await answer(photo["id"]))[0] == 304  # Through the public view.

    # A signed URL lets an <img> show what only its holder may see.
    signed = await editor.graphql(
        "query($id: ID!) { post(id: $id, mode: LATEST) { anyFile(signed: true) { url } } }",
        id=draft["id"],
    )
    assert (await site.http.get(signed.data["post"]["anyFile"]["url"])).content == b"draft"
    assert (await site.http.get(await editor.files.signed_url(hidden))).content == b"hidden"
    assert (await site.http.get(pending["url"])).content == b"pending"
    with pytest.raises(NotFound):
        await site.anonymous.files.signed_url(hidden)


async def test_the_serve_rule_keeps_the_bytes_from_some_who_read_the_document(site):
    editor, writer = await site.caller("editor"), await site.caller("writer")
    file = await editor.files.upload("papers", "pdf", b"%PDF-1.7")
    id = (await editor.collection("papers").create({"pdf": file, "is_free": False}))["id"]
    file = (await site.anonymous.collection("papers").get(id))["pdf"]
    assert file["mime_type"] == "application/pdf"
    assert await status_of(site, file) == 404
    assert await status_of(site, file, await editor.headers()) == 200

    papers = writer.collection("papers")
    assert await refusal_of(papers.create({"pdf": file}))
    assert (await papers.duplicate(id))["pdf"] is None
    await papers.update(id, {"pdf": file, "is_free": True})
    assert await status_of(site, file) == 200


async def test_a_private_file_needs_a_signature_which_expires_and_follows_its_holder(site):
    editor = await site.caller("editor")
    contract = await editor.files.upload("posts", "contract", b"terms")
    other = await editor.files.upload("posts", "contract", b"other")
    post = await published(editor, {"contract": contract})
    await published(editor, {"contract": other})
    file = (await site.anonymous.collection("posts").get(post["id"]))["contract"]
    response = await site.http.get(file["url"])
    assert (response.content, response.headers["cache-control"]) == (b"terms", "private, no-cache")

    bare = file["url"].partition("?")[0]
    assert await status_of(site, {"url": bare}, await editor.headers()) == 404
    for url in (file["url"].replace(file["id"], other["id"]), f"{bare}?token=", f"{bare}?token=é"):
        assert await status_of(site, {"url": url}) == 403
    with time_machine.travel(datetime.now(UTC) + timedelta(minutes=40)):
        assert await status_of(site, file) == 200
    with time_machine.travel(datetime.now(UTC) + timedelta(minutes=61)):
        expired = await site.http.get(file["url"])
    assert expired.json()["errors"][0]["extensions"]["code"] == "TOKEN_EXPIRED"

    editors = (await editor.collection("posts").unpublish(post["id"]))["contract"]
    systems = (await site.system.collection("posts").get(post["id"], mode="latest"))["contract"]
    assert [await status_of(site, each) for each in (file, editors, systems)] == [404, 200, 200]
    await site.system.admin.set_user_roles(editor.id, [])
    assert await status_of(site, editors) == 404


async def test_a_file_stays_inside_its_tenant(site):
    ada = await site.caller("editor", tenant="acme")
    await site.tenant("zenith")
    await site.system.admin.set_user_roles(ada.id, ["editor"], tenant="zenith")
    elsewhere = ada.in_tenant("zenith")
    pending = await ada.files.upload("invoices", "scan", b"pending")
    scan = await ada.files.upload("invoices", "scan", b"scan")
    scan = (await ada.collection("invoices").create({"scan": scan}))["scan"]
    for caller in (elsewhere, await site.tenant("zenith")):
        for file in (pending, scan):
            assert await refusal_of(caller.collection("invoices").create({"scan": file}))
            with pytest.raises(NotFound):
                await caller.files.read(file)
    assert (await site.http.get(scan["url"])).content == b"scan"

    logo = await ada.files.upload("logos", "image", image())
    logo = (await ada.collection("logos").create({"image": logo}))["image"]
    assert await status_of(site, logo) == 200
    assert await status_of(site, logo, {"Masthead-Tenant": "zenith"}) == 404
