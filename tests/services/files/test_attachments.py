"""Files through the life of the documents that hold them."""

import asyncio
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from masthead import PUBLIC, Conflict, NotFound, Translations, ValidationError, action
from tests.support.projects import files_project
from tests.support.projects.files_project import image, published, status_of, stored_ids


async def test_a_file_reads_and_is_served_from_every_place_that_can_hold_one(site, statements):
    editor = await site.caller("editor")
    headers = await editor.headers()
    ids = {}
    for field in ("cover", "anyFile", "gallery", "seo.image", "slides.scan", "sections.hero.image"):
        part = {"file": (f"{field}.png", image())}
        response = await site.http.post(f"/files/posts/{field}", files=part, headers=headers)
        assert response.status_code == 201, response.text
        ids[field] = response.json()["id"]
    data = {
        "cover": ids["cover"],
        "anyFile": ids["anyFile"],
        "gallery": [ids["gallery"]],
        "seo": {"image": ids["seo.image"]},
        "slides": [{"scan": ids["slides.scan"]}],
        "sections": [{"hero": {"image": ids["sections.hero.image"]}}],
    }
    created = await editor.graphql(
        """mutation($data: PostCreate!) { createPost(data: $data) {
          id cover { url name size mimeType width height } gallery { name } seo { image { name } }
          contract { url } slides { scan { name } }
          sections { ... on PostSectionsHeroBlock { image { name } } } } }""",
        data=data,
    )
    post = created.data["createPost"]
    id = post.pop("id")
    assert post == {
        "cover": {
            "url": f"/files/{ids['cover']}/cover.png",
            "name": "cover.png",
            "size": len(image()),
            "mimeType": "image/png",
            "width": 3,
            "height": 2,
        },
        "gallery": [{"name": "gallery.png"}],
        "seo": {"image": {"name": "seo.image.png"}},
        "contract": None,
        "slides": [{"scan": {"name": "slides.scan.png"}}],
        "sections": [{"image": {"name": "sections.hero.image.png"}}],
    }
    whole = await editor.collection("posts").change_status(id, "published")
    for field, file_id in ids.items():
        expected = 404 if field == "slides.scan" else 200
        assert (await site.http.get(f"/files/{file_id}/x")).status_code == expected, field

    # It may come back as it was read, which is no change.
    assert await editor.collection("posts").update(id, whole) == whole

    for _ in range(3):
        await editor.collection("posts").duplicate(id)
    await editor.collection("posts").create({})
    statements.clear()
    listed = await editor.graphql(
        "{ posts(mode: LATEST, where: {cover: {isNull: false}, gallery: {isNull: false}})"
        "{ nodes { cover { name } } } }"
    )
    assert listed.data["posts"]["nodes"] == [{"cover": {"name": "cover.png"}}] * 4
    assert sum("masthead_files" in each.message for each in statements) == 1


async def test_each_locale_and_a_global_hold_files_too(site):
    editor = await site.caller("editor")
    english = await editor.files.upload("posts", "leaflet", b"Hello", name="en.txt")
    french = await editor.files.upload("posts", "leaflet", b"Salut", name="fr.txt")
    post = await published(editor, {"leaflet": Translations(en=english, fr=french["id"])})
    posts = site.anonymous.collection("posts")
    in_french = (await posts.get(post["id"], locale="fr"))["leaflet"]
    assert (await site.http.get(in_french["url"])).content == b"Salut"
    both = (await posts.get(post["id"], locale="*"))["leaflet"]
    assert {locale: file["name"] for locale, file in both.items()} == {
        "en": "en.txt",
        "fr": "fr.txt",
    }
    copied = await editor.collection("posts").copy_to_locale(post["id"], "en", "fr")
    assert copied["leaflet"]["name"] == "en.txt"

    icon = await editor.files.upload("site_settings", "icon", image())
    saved = await editor.global_("site_settings").update({"icon": icon})
    assert await status_of(site, saved["icon"]) == 200


async def test_a_file_lasts_as_long_as_some_version_holds_it(site, tmp_path):
    editor = await site.caller("editor")
    posts = editor.collection("posts")
    old = await editor.files.upload("posts", "seo.image", b"old")
    new = await editor.files.upload("posts", "seo.image", b"new")
    first = await published(editor, {"seo": {"image": old}})
    id, old = first["id"], first["seo"]["image"]
    new = (await posts.update(id, {"seo": {"image": new}}))["seo"]["image"]
    assert [await status_of(site, old), await status_of(site, new)] == [200, 404]
    await posts.change_status(id, "published")
    assert [await status_of(site, old), await status_of(site, new)] == [404, 200]
    assert await editor.files.read(old) == b"old"  # From the history.

    assert (await posts.restore_version(id, first["version_id"]))["seo"]["image"] == old
    copy = await posts.duplicate(id)
    assert copy["seo"]["image"] == old

    await posts.delete(copy["id"])
    await posts.delete(id)
    assert await status_of(site, new) == 404
    assert await editor.files.read(old) == b"old"  # From the trash.
    await posts.purge(id)
    assert stored_ids(tmp_path) == {old["id"]}
    assert (await posts.undelete(copy["id"]))["seo"]["image"] == old
    await posts.delete(copy["id"])
    await posts.purge(copy["id"])
    assert stored_ids(tmp_path) == set()
    with pytest.raises(NotFound):
        await editor.files.read(old)


async def test_pruned_versions_hard_deletes_and_unused_uploads_leave_no_bytes(site, tmp_path):
    editor = await site.caller("editor")
    papers = editor.collection("papers")
    a, b, c, unused = [
        (await editor.files.upload("papers", "pdf", b"text"))["id"] for _ in range(4)
    ]
    paper = await papers.create({"pdf": a})
    await papers.update(paper["id"], {"pdf": b})
    assert stored_ids(tmp_path) == {a, b, c, unused}
    await papers.update(paper["id"], {"pdf": c})
    assert stored_ids(tmp_path) == {b, c, unused}

    assert await site.cms.sweep_files() == 0
    with time_machine.travel(datetime.now(UTC) + timedelta(hours=25)):
        later = (await editor.files.upload("papers", "pdf", b"text"))["id"]
    assert stored_ids(tmp_path) == {b, c, later}
    with pytest.raises(ValidationError, match="This file is no longer available"):
        await papers.create({"pdf": unused})
    await papers.delete(paper["id"])
    assert stored_ids(tmp_path) == {later}
    with time_machine.travel(datetime.now(UTC) + timedelta(hours=50)):
        assert await site.cms.sweep_files() == 1
    assert stored_ids(tmp_path) == set()


async def test_an_upload_in_a_transaction_that_fails_leaves_no_bytes(open_site, tmp_path):
    @action(access=PUBLIC, mutation=True)
    async def render(ctx, fails: bool) -> str:
        file = await ctx.client.files.upload("papers", "pdf", b"%PDF-1.7")
        await ctx.client.collection("papers").create({"pdf": file})
        if fails:
            raise Conflict("Not now.")
        return file["id"]

    site = await open_site(
        replace(files_project.project, actions=[render]), storage_url=str(tmp_path)
    )
    kept = await site.system.action("render", fails=False)
    with pytest.raises(Conflict):
        await site.system.action("render", fails=True)
    assert stored_ids(tmp_path) == {kept}


async def test_documents_that_share_a_file_go_at_once_and_take_it_along(site, tmp_path):
    papers = site.system.collection("papers")
    file = await site.system.files.upload("papers", "pdf", b"shared")
    made = await asyncio.gather(*(papers.create({"pdf": file}) for _ in range(6)))
    await asyncio.gather(*(papers.delete(each["id"]) for each in made[1:]))
    assert await site.system.files.read(file) == b"shared"
    made[1:] = await papers.create_many([{"pdf": file}] * 5)
    await asyncio.gather(*(papers.delete(each["id"]) for each in made))
    await site.cms.sweep_files()
    assert stored_ids(tmp_path) == set()
