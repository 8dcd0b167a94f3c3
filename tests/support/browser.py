"""Fixtures that open pages in a real Chromium browser, and helpers for the console's forms."""

from contextlib import AsyncExitStack, asynccontextmanager
from urllib.parse import urlsplit

import pytest

from tests.support.external_programs import program
from tests.support.live_server import PATIENCE


@pytest.fixture(scope="session")
async def chromium():
    executable = program("chromium", "chromium-browser", "google-chrome")
    from playwright.async_api import async_playwright, expect

    expect.set_options(timeout=PATIENCE * 1000)
    async with async_playwright() as playwright:
        # No name resolves, so nothing leaves this machine.
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
        browser = await playwright.chromium.launch(
            executable_path=executable, args=[offline, "--no-proxy-server"]
        )
        yield browser
        await browser.close()


@pytest.fixture
async def open_page(chromium, serve):
    """`page = await open_page(url)` is a Playwright page with cookies and storage of its own.

    The test fails if a script throws, or if the page asks for anything beyond loopback.
    """
    problems = []

    def watch(request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1", "localhost"):
            problems.append(f"The page asked for {request.url}")

    async with AsyncExitStack() as stack:

        async def open(url, **options):
            context = await stack.enter_async_context(await chromium.new_context(**options))
            context.set_default_timeout(PATIENCE * 1000)
            context.on("request", watch)
            context.on("weberror", lambda thrown: problems.append(thrown.error.stack))
            page = await context.new_page()
            await page.goto(url)
            return page

        yield open
    assert not problems


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


@asynccontextmanager
async def rendering(page):
    """Waits until the block has made the console show a new page, in place or by navigating."""
    await page.evaluate("document.body.dataset.old = ''")
    yield
    await page.locator("body:not([data-old])").wait_for(state="attached")
    await page.wait_for_load_state()


async def press(page, name, notice):
    """Presses a form's button, and checks the notice of the page that follows."""
    async with rendering(page):
        await button(page, name).click()
    assert notice in await page.locator(".toast").inner_text()


async def pick(page, label, typed, option):
    await page.get_by_role("combobox", name=label).click()
    await page.keyboard.type(typed)
    await page.get_by_role("option", name=option).click()


async def stored_in(page):
    return await page.evaluate("Object.values(localStorage).join()")


async def lose_response(route):
    await route.fetch()
    await route.abort()
