"""Whole jobs, done in Chromium."""

from datetime import UTC, date, datetime
from decimal import Decimal

from playwright.async_api import expect

from masthead.web.console.views import lists
from tests.support.browser import button, pick, press
from tests.support.projects.console_project import PASSWORD, png

MARKUP = "<img src=x onerror=alert(1)>"


def link(page, name):
    return page.get_by_role("link", name=name, exact=True)


async def follow(page, control):
    """Waits until the next page has loaded, since its buttons show before its script has run."""
    async with page.expect_navigation():
        await control.click()


async def test_an_administrator_hires_a_writer_who_drafts_a_post_but_cannot_publish_it(
    site, hire, browse
):
    page = await browse(await hire(super_admin=True), "/roles")
    await page.get_by_role("textbox", name="Name", exact=True).fill("Columnist")
    await page.get_by_label("Machine name").fill("columnist")
    await press(page, "Create role", "Role created")
    for ability in ("Create", "Update", "Read drafts"):
        await page.get_by_role("group", name="Posts").get_by_label(ability, exact=True).check()
    await press(page, "Save abilities", "Abilities saved")

    await follow(page, page.get_by_role("link", name="Policies"))
    await button(page, "Add policy").click()
    await page.get_by_label("Effect").select_option("deny")
    await page.get_by_label("Ability").fill("collections.posts.update")
    await page.get_by_label("Condition").fill("data.rnak > 5")
    await expect(page.locator(".policy-result")).to_contain_text("Did you mean 'rank'?")
    await page.get_by_label("Condition").fill('{"rank": {"$gt": 5}}')
    await expect(page.locator(".policy-result")).to_have_text("This policy can be saved.")
    await press(page, "Save policies", "Policies saved")

    await follow(page, link(page, "Users"))
    await follow(page, link(page, "New user"))
    await page.get_by_label("Email").fill("wren@example.com")
    await page.get_by_label("Password").fill(PASSWORD)
    await page.get_by_label("columnist").check()
    await press(page, "Create user", "User created")
    role = await site.system.admin.role("columnist")
    assert role.abilities == [f"collections.posts.{v}" for v in ("create", "update", "readDrafts")]
    assert [(it.effect, it.where) for it in role.policies] == [("deny", {"rank": {"$gt": 5}})]

    ada = await site.system.collection("authors").create({"name": f"Ada {MARKUP}"})
    page = await browse("wren@example.com", "/collections/posts/new")
    await page.get_by_label("Title").fill("Night ferry")
    await page.get_by_label("Body").fill(f"It **sails** in May. {MARKUP}")
    await button(page, "Preview").click()
    await expect(page.locator(".prose strong")).to_have_text("sails")
    await expect(page.locator(".prose")).to_contain_text(MARKUP)
    await pick(page, "Author", "ad", MARKUP)
    cover = page.get_by_label("Cover")
    await cover.set_input_files({"name": "a.txt", "mimeType": "text/plain", "buffer": b"words"})
    await expect(page.get_by_role("alert")).to_contain_text("accepts only images.")
    image = {"name": f"{MARKUP}.png", "mimeType": "image/png", "buffer": png(48, 32)}
    await cover.set_input_files(image)
    await expect(page.locator(".thumbnail img")).to_have_js_property("naturalWidth", 48)
    await expect(page.locator(".attachment")).to_contain_text("img src=x")
    await press(page, "Save draft", "Post created")

    await expect(page.locator(".thumbnail img")).to_have_js_property("naturalWidth", 48)
    await expect(page.get_by_role("button", name="Publish")).to_have_count(0)
    await expect(link(page, "Users")).to_have_count(0)
    (post,) = await site.system.collection("posts").find(mode="latest")
    assert (post["status"], post["author"], post["cover"]["width"]) == ("draft", ada["id"], 48)
    assert await site.anonymous.collection("posts").count() == 0


async def test_an_editor_compares_versions_publishes_and_restores(site, hire, browse):
    posts = (await hire("writer")).collection("posts")
    post = await posts.create({"title": "Ferry", "body": "It sails in April."})
    await posts.update(post["id"], {"body": "It sails in May."})
    await posts.update(post["id"], {"title": "Night ferry"})
    public = site.anonymous.collection("posts")

    page = await browse(await hire("editor"), "/collections/posts")
    await follow(page, link(page, "Night ferry"))
    await follow(page, link(page, "History"))
    await expect(page.locator(".difference h3")).to_have_text(["Title"])
    await page.get_by_role("radio", name="Before").last.check()
    await follow(page, button(page, "Compare"))
    await expect(page.locator("del")).to_have_text(["Ferry", "April"])
    await expect(page.locator("ins")).to_have_text(["Night ferry", "May"])
    comparison = page.url

    await follow(page, link(page, "Night ferry"))
    await press(page, "Publish", "published")
    assert (await public.get(post["id"]))["body"] == "It sails in May."

    await page.goto(comparison)
    await press(page, "Restore this version", "Restored")
    await expect(page.get_by_label("Body")).to_have_value("It sails in April.")
    await expect(page.get_by_text("An earlier version is live.")).to_be_visible()
    assert (await public.get(post["id"]))["body"] == "It sails in May."

    await button(page, "Move to trash").click()
    await follow(page, page.get_by_role("dialog").get_by_role("button", name="Move to trash"))
    await follow(page, link(page, "Trash"))
    await page.get_by_label("Select all").check()
    await press(page, "Restore", "Restored 1 post.")


async def test_a_large_list_is_counted_after_it_shows_and_can_be_filtered(
    site, hire, browse, monkeypatch
):
    monkeypatch.setattr(lists, "LARGE_COLLECTION_SIZE", 2)
    ada = await site.system.collection("authors").create({"name": "Ada"})
    posts = [{"title": "Hers", "author": ada["id"]}, {"title": "One"}, {"title": "Two"}]
    await site.system.collection("posts").create_many(posts)
    page = await browse(await hire("editor"), "/collections/posts")
    await expect(page.locator("[data-count]")).to_have_text(["3", "3", "0", "0", "0", "3"])

    await page.get_by_text("Filter", exact=True).click()
    await page.get_by_label("Field").select_option("author")
    await pick(page, "Value", "", "Ada")
    await follow(page, button(page, "Apply"))
    await expect(page.locator("td .title")).to_have_text(["Hers"])
    await expect(page.get_by_role("navigation", name="Status")).to_contain_text("Draft 1")
    await follow(page, link(page, "Remove the filter on Author"))
    await expect(page.locator("td .title")).to_have_count(3)


async def test_every_kind_of_field_is_written_and_an_untouched_one_never_is(site, hire, browse):
    editor = await hire("editor")
    ada, bob = await site.system.collection("authors").create_many(
        [{"name": "Ada"}, {"name": "Bob"}]
    )
    stored = site.system.collection("specimens")
    paper = await site.system.files.upload("specimens", "papers", png(), name="find.png")
    before = await stored.create(
        {
            "name": " Quartz ",
            "lines": "\none\r\ntwo\rthree\n",
            "blank": "",
            "secret": "hidden",
            "contact": "ada@example.com",
            "ratio": 1e-7,
            "price": "1.50",
            "found_on": "0800-12-25",
            "seen_at": "2026-03-29T01:30:00.123456+02:00",
            "colours": ["blue", "red"],
            "notes": "\r\n# Notes\r\n",
            "extra": {"big": 2**70, "one": 1.0, "nothing": None},
            "finders": [ada["id"]],
            "papers": [paper["id"]],
            "links": [{"label": "One\r\n"}, {"label": "", "weight": None}],
        }
    )
    id = before["id"]
    page = await browse(editor, f"/collections/specimens/{id}", timezone_id="Pacific/Auckland")
    await expect(page.get_by_label("Contact")).to_have_value("a***@example.com")
    await expect(page.get_by_label("Secret")).to_have_count(0)
    await press(page, "Save", "Nothing has changed")

    await page.get_by_label("Count", exact=True).fill("3")
    await press(page, "Save", "Saved")
    after = await stored.get(id)
    assert {name for name in after if after[name] != before[name]} == {
        "count",
        "version_id",
        "updated_at",
    }

    for label, text in {
        "Ratio": "0.25",
        "Price": "19.90",
        "Found on": "2026-02-28",
        "Seen at": "2026-07-01T09:30",
        "Extra": "[true]",
        "Country": "Norway",
        "Lines": "",
    }.items():
        await page.get_by_label(label, exact=True).fill(text)
    await page.get_by_role("radio", name="No", exact=True).check()
    await page.get_by_label("Size").select_option("large")
    await page.get_by_label("red", exact=True).uncheck()
    await pick(page, "Finders", "bo", "Bob")
    await button(page, "Move Bob earlier").click()
    await pick(page, "Keeper", "", editor.email)
    await button(page, "Remove file").click()
    await button(page, "Move item down").first.click()
    await button(page, "Add quote").click()
    await page.keyboard.type("Rare indeed")
    await button(page, "Add gallery").click()
    for caption in ("Front", "Back"):
        await page.get_by_role("group", name="Slides").get_by_text("Add item").click()
        await page.keyboard.type(caption)
    await button(page, "Move gallery up").click()
    await press(page, "Save", "Saved")

    after = await stored.get(id)
    expected = {
        "ratio": 0.25,
        "price": Decimal("19.90"),
        "found_on": date(2026, 2, 28),
        "seen_at": datetime(2026, 7, 1, 9, 30, tzinfo=UTC),
        "extra": [True],
        "place": {"country": "Norway", "altitude": None},
        "lines": None,
        "is_rare": False,
        "size": "large",
        "colours": ["blue"],
        "finders": [bob["id"], ada["id"]],
        "keeper": editor.id,
        "papers": [],
        "links": before["links"][::-1],
        "secret": "hidden",
        "contact": "ada@example.com",
    }
    assert {name: after[name] for name in expected} == expected
    gallery, quote = after["layout"]
    assert [slide["caption"] for slide in gallery["slides"]] == ["Front", "Back"]
    assert quote["words"] == "Rare indeed"
