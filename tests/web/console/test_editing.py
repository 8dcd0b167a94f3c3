"""Nothing that was typed is lost, and nothing is offered that would be refused."""

import re

from masthead import AUTHENTICATED, Access, Collection, Project, fields
from tests.support.projects.console_project import PASSWORD, png, project


async def test_a_failed_save_keeps_what_was_typed_and_marks_each_field(site, hire, visit):
    page = await (await visit(await hire("editor"))).open("/collections/specimens/new")
    typed = {
        "f.count": ["many"],
        "f.notes": ["\nLong thoughts"],
        "f.place.altitude": ["-1"],
        "f.colours": ["green"],
        "f.layout": ["new1:quote"],
        "f.extra": ["{"],
    }
    page = await page.press("Save", typed)
    assert "Extra must be valid JSON" in page.text
    assert typed.items() <= page.form("Save").values.items()

    page = await page.press("Save", {"f.extra": "{}"})
    assert page.status == 422
    for problem in [
        "Name is required.",
        "Count must be a whole number.",
        "Altitude must be at least 0.",
        "Words is required.",
    ]:
        assert problem in page.text

    mended = {
        "f.name": "Quartz",
        "f.count": "2",
        "f.place.altitude": "",
        "f.layout.new1.words": "Hi",
    }
    await page.press("Save", mended)
    (saved,) = await site.system.collection("specimens").find()
    assert (saved["notes"], saved["colours"], saved["extra"]) == ("\nLong thoughts", ["green"], {})
    assert saved["layout"][0]["words"] == "Hi"


async def test_a_colleagues_save_in_between_is_a_conflict_that_loses_neither_text(
    site, hire, visit
):
    stored = site.system.collection("specimens")
    first = await stored.create({"name": "Quartz", "links": [{"label": "Old"}, {"label": "Idle"}]})
    id, old = first["id"], first["links"][0]["id"]
    page = await (await visit(await hire("editor"))).open(f"/collections/specimens/{id}")
    await stored.update(id, {"notes": "Their text", "count": 7, "links": [{"label": "Theirs"}]})

    typed = {"f.notes": "My text", "f.price": "2.50", f"f.links.{old}.label": "Edited"}
    page = await page.press("Save", typed)
    assert page.status == 409
    assert "You both changed Notes, Links 1." in page.text and "Their text" in page.text
    assert page.form("Save").values["f.notes"] == ["My text"]
    assert (await stored.get(id))["notes"] == "Their text"

    await page.press("Save", {"resolve.f.notes": "mine", f"resolve.f.links.{old}": "keep"})
    merged = await stored.get(id)
    assert (merged["notes"], merged["count"], str(merged["price"])) == ("My text", 7, "2.50")
    assert [link["label"] for link in merged["links"]] == ["Edited", "Theirs"]

    page = await (await page.follow("Specimens")).follow("Quartz")
    await stored.update(id, {"links_patch": [{"id": merged["links"][0]["id"], "label": "Newer"}]})
    page = await page.press("Save", {"f.links": []})
    assert "Newer" in page.text and "Theirs" not in page.text

    await stored.delete(id)
    gone = await page.press("Save", {"f.notes": "An hour of work"})
    assert gone.status == 404 and "An hour of work" in gone.text
    assert "This specimen is in the trash." in gone.text


async def test_only_the_version_that_was_read_is_published(site, hire, visit):
    posts = site.system.collection("posts")
    post = await posts.create({"title": "Reviewed"})
    visitor = await visit(await hire("editor"))
    page, listed = [await visitor.open(f"/collections/posts{it}") for it in (f"/{post['id']}", "")]
    other = await posts.create({"title": "Other"})
    await posts.update(post["id"], {"title": "Slipped in"})

    assert "Move to draft" not in listed.offers
    assert (await page.press("Publish")).status == 409
    selected = [f"{each['id']}:{each['version_id']}" for each in (post, other)]
    listed = await listed.press("Publish", selected=selected)
    assert "1 post. Left 1 unchanged: “Slipped in”: Changed after the list was" in listed.text
    assert [each["title"] for each in await posts.find()] == ["Other"]


async def test_an_edit_outlives_its_session_and_even_its_cookies(site, hire, visit):
    editor = await hire("editor")
    visitor = await visit(editor)
    page = await visitor.open("/globals/site_settings")
    await site.system.admin.set_user_password(editor.id, PASSWORD)  # That ends every session.

    door = await page.press("Save", {"f.motto": "First"})
    door = await door.press("Sign in", _email=editor.email, _password="a slip")
    page = await door.press("Sign in", _email=editor.email, _password=PASSWORD)
    assert (await site.system.global_("site_settings").get())["motto"] == "First"

    visitor.http.cookies.clear()
    door = await (await page.press("Save", {"f.motto": "Second"})).press("Send it again")
    page = await door.press("Sign in", _email=editor.email, _password=PASSWORD)
    assert (await site.system.global_("site_settings").get())["motto"] == "Second"
    assert "Restored" in (await (await page.follow("History")).press("Restore this version")).text


async def test_what_a_writer_may_not_do_is_neither_offered_nor_done(site, hire, visit):
    writer = await hire("writer")
    mine = await writer.collection("posts").create({"title": "Mine"})
    await site.system.collection("posts").create({"title": "Theirs"})
    visitor = await visit(writer)
    listed = await visitor.open("/collections/posts")
    own, other = await listed.follow("Mine"), await listed.follow("Theirs")

    assert not listed.offers & {"Publish", "Move to trash", "Trash", "Specimens", "Users", "Roles"}
    assert not own.offers & {"Publish", "Archive", "Move to trash", "History", "Access"}
    assert "Save draft" not in other.offers
    assert "New author" not in (await visitor.open("/collections/authors")).offers
    form = own.form("Save draft")
    assert "was.f.title" in form.values and "was.f.rank" not in form.values

    for forced in [{"_action": "status:published"}, {"f.rank": "9", "was.f.rank": ""}]:
        assert (await visitor.http.post(form.action, data=form.values | forced)).status_code == 403
    assert await writer.collection("posts").get(mine["id"], mode="latest") == mine
    for path in ["/users", "/users/new", "/roles", "/permissions", "/api-keys", "/activity"]:
        assert (await visitor.open(path)).status == 403


async def test_a_rule_about_the_input_is_left_to_the_save(open_site, visit):
    def is_polite(ctx):
        return "please" in ctx.input["text"]

    access = Access(read=AUTHENTICATED, create=AUTHENTICATED & is_polite)
    wishes = Collection("wishes", fields=[fields.Text("text", create=is_polite)], access=access)
    site = await open_site(Project(collections=[wishes]))
    visitor = await visit(app=site.app)
    visitor.http.headers.update(await (await site.caller()).headers())

    form = await (await visitor.open("/")).follow("New wish")
    assert (await form.press("Save", {"f.text": "Tea"})).status == 403
    assert "Wish created" in (await form.press("Save", {"f.text": "Tea, please"})).text


async def test_small_pages_lose_no_list_and_no_earlier_version(open_site, visit):
    site = await open_site(project, max_page_size=1)
    ada = await site.system.collection("authors").create({"name": "Ada"})
    posts = site.system.collection("posts")
    id = (await posts.create({"title": "Ferry", "author": ada["id"]}))["id"]
    await posts.update(id, {"title": "Barge"})
    await site.cms.system("publisher").collection("posts").change_status(id, "published")
    visitor = await visit(app=site.app)
    visitor.http.headers.update(await (await site.caller(super_admin=True)).headers())

    for path in ("/", f"/collections/authors/{ada['id']}"):
        assert "Barge" in (await visitor.open(path)).offers
    history = await visitor.open(f"/collections/posts/{id}/history")
    assert "Title Ferry Barge" in history.text
    assert "publisher" not in history.text, "Whoever published a version did not write it."


async def test_a_translation_changes_one_locale_and_a_copy_is_a_new_document(site, hire, visit):
    stored = site.system.collection("specimens")
    id = (await stored.create({"name": "Salt"}))["id"]
    page = await (await visit(await hire("editor"))).open(f"/collections/specimens/{id}")

    page = await (await page.follow("fr")).press("Save", {"f.count": "1"})
    assert (await stored.get(id, locale="*"))["name"] == {"en": "Salt"}
    page = await page.press("Save", {"f.name": "Sel"})
    assert (await stored.get(id, locale="*"))["name"] == {"en": "Salt", "fr": "Sel"}
    page = await page.press("Copy from en")
    assert (await stored.get(id, locale="*"))["name"] == {"en": "Salt", "fr": "Salt"}
    await page.press("Duplicate")
    assert await stored.count() == 2


async def test_a_list_searches_filters_sorts_and_pages_in_few_statements(
    site, hire, visit, statements
):
    ada = await site.system.collection("authors").create({"name": "Ada"})
    posts = site.system.collection("posts")
    await posts.create({"title": "Ferry", "rank": 100, "author": ada["id"]})
    visitor = await visit(await hire("editor"))

    async def titles(**query):
        statements.clear()
        return shown(await visitor.open("/collections/posts", **query))

    def shown(page):
        return [label for label, _ in page.links if label.startswith(("Story", "Ferry"))]

    await titles()
    for_one = len(statements)
    made = await posts.create_many([{"title": f"Story {n}", "rank": n} for n in range(30)])
    await posts.change_status(made[3]["id"], "published")

    assert await titles(sort="-rank") == ["Ferry", *(f"Story {n}" for n in range(29, 5, -1))]
    assert len(statements) == for_one
    assert (
        await titles(q="ferr")
        == await titles(field="author", op="eq", value=ada["id"])
        == ["Ferry"]
    )
    assert await titles(status="published") == ["Story 3"]
    assert await titles(field=["rank"] * 2, op=["gte", "lte"], value=[4, 5]) == [
        "Story 5",
        "Story 4",
    ]
    first = await visitor.open("/collections/posts", sort="rank")
    assert {"All 31", "Draft 30", "Published 1"} <= first.offers
    second = await first.follow("Next")
    assert shown(second) == [*(f"Story {n}" for n in range(25, 30)), "Ferry"]
    assert shown(await second.follow("Previous")) == shown(first)
    assert (await visitor.open("/collections/posts", sort="nothing", after="x")).status == 422

    selected = [f"{each['id']}:{each['version_id']}" for each in made[:2]]
    trash = await (await first.press("Move to trash", selected=selected)).follow("Trash")
    await trash.press("Delete permanently", selected=selected[0])
    assert [each["title"] for each in await posts.find(mode="trash")] == ["Story 1"]


async def test_a_page_from_before_a_publish_does_not_take_the_document_down(site, hire, visit):
    posts = site.system.collection("posts")
    id = (await posts.create({"title": "Reviewed"}))["id"]
    await posts.change_status(id, "in_review")
    visitor = await visit(await hire("editor"))
    page, listed = [await visitor.open(f"/collections/posts{it}") for it in (f"/{id}", "")]
    (selected,) = re.findall(r'name="selected" value="([^"]+)"', listed.response.text)
    await posts.change_status(id, "published")

    page = await page.press("Move to draft")
    assert page.status == 409 and 'is now "published"' in page.text
    assert "Left 1 unchanged" in (await listed.press("Move to draft", selected=selected)).text
    assert await posts.count() == 1


async def test_a_saved_block_takes_a_new_image(site, hire, visit):
    editor = await hire("editor")
    specimens = editor.collection("specimens")
    layout = [{"block_type": "gallery", "slides": [{"caption": "Front"}]}]
    saved = await specimens.create({"name": "Quartz", "layout": layout})
    block = saved["layout"][0]
    page = await (await visit(editor)).open(f"/collections/specimens/{saved['id']}")

    for width in (8, 16):
        image = await editor.files.upload("specimens", "layout.gallery.slides.image", png(width))
        name = f"f.layout.{block['id']}.slides.{block['slides'][0]['id']}.image"
        page = await page.press("Save", {name: image["id"]})
        (slide,) = (await specimens.get(saved["id"]))["layout"][0]["slides"]
        assert (slide["caption"], slide["image"]["width"]) == ("Front", width)


async def test_a_translation_is_saved_with_its_switches_as_they_are_shown(open_site, visit):
    texts = [fields.Text("title", localized=True), fields.Boolean("ready", localized=True)]
    notes = Collection("notes", fields=[*texts, fields.Integer("rank")])
    site = await open_site(Project(collections=[notes], locales=["en", "fr"]))
    root = await site.caller(super_admin=True)
    await site.system.admin.set_user_password(root.id, PASSWORD)
    notes = site.system.collection("notes")
    id = (await notes.create({"title": "Draft", "ready": False}))["id"]
    page = await (await visit(root, app=site.app)).open(f"/collections/notes/{id}", locale="fr")

    page = await page.press("Save", {"f.rank": "1"})
    assert (await notes.get(id, locale="*"))["ready"] == {"en": False}
    await page.press("Save", {"f.title": "Brouillon"})
    assert (await notes.get(id, locale="*"))["ready"] == {"en": False, "fr": False}


async def test_the_history_shows_a_file_that_was_replaced_by_one_of_the_same_name(
    site, hire, visit
):
    editor = await hire("editor")
    first, second = [
        await editor.files.upload("posts", "cover", png(w), name="a.png") for w in (8, 16)
    ]
    id = (await editor.collection("posts").create({"title": "A", "cover": first["id"]}))["id"]
    await editor.collection("posts").update(id, {"cover": second["id"]})

    page = await (await visit(editor)).open(f"/collections/posts/{id}/history")
    assert "No difference" not in page.text
    assert first["id"][:8] in page.text and second["id"][:8] in page.text
