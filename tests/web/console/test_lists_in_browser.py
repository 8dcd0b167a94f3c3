"""Filters use the browser's time zone, and bulk actions work by keyboard and on a phone."""

import pytest
from playwright.async_api import expect

from tests.support.fixtures.fast_hashing import open_site
from tests.support.projects.console_lists_project import project

__all__ = ["open_site"]  # Fixtures.


@pytest.fixture
async def site(open_site):
    return await open_site(project)


async def test_the_time_that_a_row_shows_finds_that_row(site, hire, browse):
    await site.system.collection("posts").create_many(
        [
            {"title": "Dawn", "starts_at": "2026-06-30T20:15:42.6Z"},
            {"title": "Dusk", "starts_at": "2026-07-01T10:00:00Z"},
        ]
    )
    options = {"timezone_id": "Asia/Tokyo", "viewport": {"width": 1200, "height": 800}}
    page = await browse(await hire("editor", "auditor"), "/collections/posts", **options)
    await expect(page.get_by_role("row", name="Dawn")).to_contain_text("1 Jul 2026, 05:15:42")
    for time, found in [("", ["Dawn", "Dusk"]), ("05:15:42", ["Dawn"])]:
        await page.get_by_text("Filter", exact=True).click()
        await page.get_by_label("Field").select_option("starts_at")
        await expect(page.get_by_text("Time zone: Asia/Tokyo")).to_be_visible()
        await page.get_by_label("Value", exact=True).fill("2026-07-01")
        await page.get_by_label("time of day").fill(time)
        async with page.expect_navigation():
            await page.get_by_role("button", name="Apply").click()
        assert sorted(await page.locator(".lead").all_inner_texts()) == found

    await page.goto(f"{browse.base}/activity")
    await expect(page.get_by_text("Time zone: Asia/Tokyo")).to_be_visible()
    tops = await page.locator(".filters .labelled").evaluate_all(
        "all => all.map(it => it.offsetTop)"
    )
    assert [tops.count(top) for top in sorted(set(tops))] == [4, 2]
    day, time = await page.locator("time").first.evaluate(
        "it => new Date(it.dateTime).toLocaleString('sv').split(' ')"
    )
    for label in ("From", "To"):
        await page.get_by_label(label, exact=True).fill(day)
        await page.get_by_label(f"{label}: time of day").fill(time)
    async with page.expect_navigation():
        await page.get_by_role("button", name="Filter").click()
    await expect(page.locator("time").first).to_contain_text(time)


async def test_bulk_actions_are_two_keys_away_and_stay_uncovered_on_a_phone(site, hire, browse):
    await site.system.collection("posts").create_many([{"title": f"{n:02}"} for n in range(25)])
    phone = {"viewport": {"width": 375, "height": 667}}
    page = await browse(await hire("editor"), "/collections/posts?sort=title", **phone)
    box = page.get_by_label("Select 00")
    await box.press("Space")
    await expect(page.get_by_text("Press Enter for actions")).to_be_visible()
    for key in ("Enter", "Escape"):
        await page.keyboard.press(key)
    await expect(box).to_be_focused()
    for key in ("Enter", "Tab", "Enter"):
        await page.keyboard.press(key)
    await expect(page.get_by_text("Changed the status of 1 post.")).to_be_visible()

    await page.wait_for_load_state()
    await page.get_by_label("Select all").check()
    uncovered = await page.locator(".bulk button:visible").evaluate_all(
        """all => all.map((button) => {
            const { x, y, width, height } = button.getBoundingClientRect();
            return button === document.elementFromPoint(x + width / 2, y + height / 2);
        })"""
    )
    assert uncovered == [True] * 5
