"""What is typed in a browser outlasts outages, reloads, closed tabs and ended sessions."""

import asyncio

from playwright.async_api import expect

from tests.support.browser import button, lose_response, pick, press, rendering, stored_in
from tests.support.projects.console_project import PASSWORD

PHONE = {"width": 360, "height": 720}


async def sign_in(place, user):
    await place.get_by_label("Email").fill(user.email)
    await place.get_by_label("Password").fill(PASSWORD)
    await button(place, "Sign in").click()


async def hold(page, pattern):
    """Delays the next request that matches. Returns events: it has arrived, and it may go on."""
    has_arrived, may_go = asyncio.Event(), asyncio.Event()

    async def wait(route):
        has_arrived.set()
        await may_go.wait()
        await route.continue_()

    await page.route(pattern, wait, times=1)
    return has_arrived, may_go


async def test_a_form_outlasts_outages_and_its_session_and_is_saved_once(site, hire, browse):
    editor, other = await hire("editor"), await hire("editor")
    stored = site.system.collection("specimens")
    page = await browse(editor, "/collections/specimens/new")
    notice, dialog = page.locator(".toast"), page.get_by_role("dialog")
    await page.get_by_label("Name", exact=True).fill("Quartz")
    await button(page, "Add quote").click()
    await page.keyboard.type("Rare")

    for failure, message in [
        (lambda route: route.abort(), "cannot be reached"),
        (lambda route: route.fulfill(status=502, body="<h1>Bad Gateway</h1>"), "did not answer"),
        (lose_response, "cannot be reached"),
    ]:
        await page.route("**/new", failure, times=1)
        await page.keyboard.press("Control+s")
        await expect(notice).to_contain_text(message)
    await page.get_by_label("Country").fill("Norway")
    await press(page, "Save", "Saved.")
    (saved,) = await stored.find()
    assert (saved["place"]["country"], len(saved["layout"])) == ("Norway", 1)
    assert page.url.endswith(saved["id"])

    # Typing goes on during a slow save, in a block that gets its id from that save.
    await button(page, "Add quote").click()
    await page.keyboard.type("Very")
    has_arrived, may_go = await hold(page, page.url)
    async with rendering(page):
        await page.keyboard.press("Control+s")
        await has_arrived.wait()
        await page.keyboard.type(" rare")
        scrolled = await page.evaluate("scrollY")
        may_go.set()
    await page.keyboard.type(" indeed")
    await expect(page.get_by_label("Words").last).to_have_value("Very rare indeed")
    assert await page.evaluate("scrollY") == scrolled > 0

    await page.context.clear_cookies()
    await page.keyboard.press("Control+s")
    await sign_in(dialog, other)
    await expect(dialog).to_contain_text("Another user opened this page")
    assert (await stored.get(saved["id"]))["layout"][1]["words"] == "Very"
    async with rendering(page):
        await sign_in(dialog, editor)
    assert (await stored.get(saved["id"]))["layout"][1]["words"] == "Very rare indeed"
    assert await stored_in(page) == ""


async def test_unsaved_work_is_merged_when_it_is_restored_and_belongs_to_one_user(
    site, hire, browse
):
    admin, other = await hire(super_admin=True), await hire("editor")
    stored = site.system.collection("specimens")
    id = (await stored.create({"name": "Quartz", "notes": "One\n\nTwo"}))["id"]
    closed = await browse(admin, f"/collections/specimens/{id}")
    url, page = closed.url, await closed.context.new_page()
    for each in (closed, page):
        each.on("dialog", lambda warning: warning.accept())
    offer = button(page, "Restore them")
    await closed.get_by_label("Notes").fill("One\n\nMine")
    await closed.get_by_label("Name", exact=True).fill("My name")
    async with closed.expect_event("close"):
        await closed.close(run_before_unload=True)
    await stored.update(id, {"notes": "Theirs\n\nTwo", "name": "Their name", "count": 7})

    await page.goto(f"{url}?locale=fr")
    await expect(offer).to_have_count(0)
    for user, offers in ((other, 0), (admin, 1)):
        await page.context.clear_cookies()
        await page.goto(url)
        await sign_in(page, user)
        await page.wait_for_url(url)
        await expect(offer).to_have_count(offers)
    await offer.click()
    await expect(page.get_by_label("Notes")).to_have_value("Theirs\n\nMine")
    await page.reload()
    await offer.click()
    await page.get_by_label("Use theirs").check()
    assert (await stored.get(id))["notes"] == "Theirs\n\nTwo"
    await press(page, "Save", "Saved.")
    saved = await stored.get(id)
    assert (saved["notes"], saved["name"], saved["count"]) == ("Theirs\n\nMine", "Their name", 7)
    assert await stored_in(page) == ""

    await page.goto(f"{browse.base}/users/new")
    await page.get_by_label("Email").fill("wren@")
    await page.get_by_label("Password").fill(PASSWORD)
    async with rendering(page):
        await button(page, "Create user").click()
    await expect(page.get_by_label("Password")).to_have_value(PASSWORD)
    assert "wren@" in await stored_in(page) and PASSWORD not in await stored_in(page)
    await button(page, "Sign out").click()
    await button(page.get_by_role("dialog"), "Sign out").click()
    await page.wait_for_url("**/sign-in")
    assert await stored_in(page) == ""


async def test_saving_one_form_keeps_what_is_typed_in_another(site, hire, browse):
    user = await hire()
    page = await browse(await hire(super_admin=True), f"/users/{user.id}")
    await page.get_by_label("Given name").fill("Wren")
    await page.get_by_role("checkbox", name="writer").check()
    await press(page, "Save roles", "saved")
    await press(page, "Save profile", "Saved")
    saved = await site.system.admin.user(user.id)
    assert (saved.given_name, saved.roles) == ("Wren", ["writer"])


async def test_unfinished_input_is_taken_or_flagged_and_a_removal_can_be_undone(site, hire, browse):
    admin, stored = await hire(super_admin=True), site.system.collection("specimens")
    people = await site.system.collection("authors").create_many(
        [{"name": f"Author {number}"} for number in range(12)]
    )
    finders = [each["id"] for each in people[2:]]
    layout = [{"block_type": "quote", "words": words} for words in "AB"]
    before = await stored.create(
        {"name": "Quartz", "found_on": "2026-02-28", "finders": finders, "layout": layout}
    )
    page = await browse(admin, f"/collections/specimens/{before['id']}")
    picker = page.get_by_role("combobox", name="Finders")

    await page.get_by_label("Found on").press("Backspace")
    await page.get_by_label("Seen at").press_sequentially("0101")
    await picker.fill("Nobody")
    await button(page, "Save").click()
    await expect(page.locator(".toast")).to_contain_text("Nothing was saved.")
    await expect(page.locator(".unfinished")).to_contain_text(["date,", "time,", "matches"])
    assert await stored.get(before["id"]) == before

    await page.get_by_label("Found on").fill("2026-03-01")
    await page.get_by_label("Seen at").fill("2026-03-01T09:30")
    await page.get_by_label("Words").first.fill("Edited")
    await button(page, "Remove quote").first.click()
    await expect(page.get_by_text("Removed the quote.")).to_be_visible()
    await button(page, "Undo").click()
    async with page.expect_request("**/options?*") as search:
        await picker.fill("author 0")
        await page.keyboard.press("Tab")
    assert (await search.value).url.count("exclude=") == 10
    await press(page, "Save", "Saved.")
    saved = await stored.get(before["id"])
    assert saved["finders"] == [*finders, people[0]["id"]]
    assert [each["words"] for each in saved["layout"]] == ["Edited", "B"]

    await page.goto(f"{browse.base}/permissions/explain")
    await page.get_by_role("combobox", name="User").fill("nobody@example.com")
    await button(page, "Explain").click()
    await expect(page.locator(".unfinished")).to_be_visible()
    await page.get_by_role("combobox", name="User").fill(admin.email)
    await button(page, "Explain").click()
    await page.wait_for_url(f"**/explain?*user={admin.id}*")


async def test_on_a_phone_a_refused_upload_stops_a_publish_and_going_offline_asks(
    site, hire, browse
):
    posts = site.system.collection("posts")
    await site.system.collection("authors").create({"name": "Ada"})
    made = await posts.create_many([{"title": f"Story {number}"} for number in range(15)])
    page = await browse(await hire("editor"), f"/collections/posts/{made[0]['id']}", viewport=PHONE)
    await expect(button(page, "Archive")).to_be_in_viewport()
    await pick(page, "Author", "", "Ada")

    _, may_go = await hold(page, "**/files/**")
    text = {"name": "a.txt", "mimeType": "text/plain", "buffer": b"words"}
    await page.get_by_label("Cover").set_input_files(text)
    await button(page, "Publish").click()
    may_go.set()
    await expect(page.locator(".toast")).to_contain_text("Nothing was saved.")
    await expect(page.get_by_text("accepts only images")).to_be_in_viewport()
    assert await posts.count() == 0

    await press(page, "Publish", "published")
    for answer, live in (("Cancel", 1), ("Unpublish", 0)):
        await button(page, "Unpublish").click()
        await expect(page.get_by_role("dialog")).to_contain_text("takes the live version offline")
        await button(page.get_by_role("dialog"), answer).click()
        await expect(page.locator("form[aria-busy=true]")).to_have_count(0)
        assert await posts.count() == live

    await page.goto(f"{browse.base}/collections/posts")
    await page.get_by_label("Select all").check()
    await page.context.set_offline(True)
    await button(page, "Publish").click()
    await expect(page.locator(".toast")).to_contain_text("cannot be reached")
    bar, notice = [await page.locator(each).bounding_box() for each in (".bulk", ".toast")]
    upper, lower = sorted([bar, notice], key=lambda box: box["y"])
    assert upper["y"] + upper["height"] <= lower["y"]
