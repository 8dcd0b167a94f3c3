"""One person's changes add up in a browser: after a lost response, a restore or a clash."""

from playwright.async_api import expect

from tests.support.browser import button, lose_response, press, rendering, stored_in


async def test_later_edits_go_on_from_a_lost_save_a_restore_and_their_side(site, hire, browse):
    stored = site.system.collection("specimens")
    layout = [{"block_type": "quote", "words": "Old"}]
    id = (await stored.create({"name": "Quartz", "notes": "orig", "layout": layout}))["id"]
    page = await browse(await hire("editor"), f"/collections/specimens/{id}")
    page.on("dialog", lambda warning: warning.accept())
    name, notes = page.get_by_label("Name", exact=True), page.get_by_label("Notes")
    words, remove = page.get_by_label("Words"), button(page, "Remove quote")

    async def save_unanswered(attempts=1):
        """Loses the response to the last request of a save that needs `attempts` of them."""
        await page.route(page.url, lose_response, times=1)
        if attempts > 1:
            await page.route(page.url, lambda route: route.continue_(), times=attempts - 1)
        await page.keyboard.press("Control+s")
        await expect(page.locator(".toast")).to_contain_text("cannot be reached")

    async def restore():
        async with rendering(page):
            await button(page, "Restore them").click()
        await expect(button(page, "Restore them")).to_have_count(0)

    async def saved():
        await press(page, "Save", "Saved.")
        now = await stored.get(id)
        return now["name"], now["notes"], [each["words"] for each in now["layout"]]

    await name.fill("Quartz one")
    await notes.fill("oops")
    await remove.click()
    for text in ("Kept", "Dropped"):
        await button(page, "Add quote").click()
        await words.last.fill(text)
    await save_unanswered()
    await name.fill("Quartz one two")
    await notes.fill("orig")
    await words.first.fill("Kept and more")
    await button(page, "Undo").click()
    await remove.last.click()
    assert await saved() == ("Quartz one two", "orig", ["Old", "Kept and more"])

    # The third attempt has the same content as the first.
    for attempts, text in enumerate(("A", "B"), 1):
        await notes.fill(text)
        await save_unanswered(attempts)
        assert (await stored.get(id))["notes"] == text
    await notes.fill("A")
    assert (await saved())[1] == "A"

    await notes.fill("A one")
    await button(page, "Add quote").click()
    await words.last.fill("Third")
    await save_unanswered()
    await notes.fill("A one two")
    await words.last.fill("Third time")
    await page.reload()
    await restore()
    await expect(page.get_by_text("Conflict")).to_have_count(0)
    await name.fill("Earlier")
    await page.reload()
    await name.fill("Later")
    await remove.first.click()
    await button(page, "Add quote").click()
    await words.last.fill("Fourth")
    await restore()
    await expect(name).to_have_value("Later")
    await page.get_by_label("Use the restored").check()
    assert await saved() == ("Earlier", "A one two", ["Kept and more", "Third time", "Fourth"])
    assert await stored_in(page) == ""

    await stored.update(id, {"notes": "Theirs"})
    await notes.fill("Mine")
    async with rendering(page):
        await button(page, "Save").click()
    for choice, text in (("Use theirs", "Theirs"), ("Keep mine", "Mine"), ("Use theirs", "Theirs")):
        await page.get_by_label(choice).check()
        await expect(notes).to_have_value(text)
    await notes.fill("Theirs and more")
    await expect(page.get_by_label("Keep mine")).to_be_checked()
    assert (await saved())[1] == "Theirs and more"

    await page.goto(f"{page.url}/history")
    names = (await page.locator(".versions").aria_snapshot()).splitlines()
    radios = [each.strip() for each in names if 'radio "' in each]
    assert len(set(radios)) == len(radios) > 10 and "UTC" not in "".join(radios)
