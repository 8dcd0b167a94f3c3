"""Fixtures for a real server on loopback, and a real browser."""

import asyncio
import socket
from contextlib import AsyncExitStack, asynccontextmanager, nullcontext
from urllib.parse import urlsplit

import pytest
import uvicorn

from tests.programs import program

PATIENCE = 60
"""Seconds to wait for what must happen. It is long, since the machine may be busy."""


class _Server(uvicorn.Server):
    def capture_signals(self):
        return nullcontext()  # Ctrl-C belongs to pytest.


@asynccontextmanager
async def serving(app, **options):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = {"log_config": None, "proxy_headers": False, **options}
        server = _Server(uvicorn.Config(app, timeout_graceful_shutdown=5, **options))
        running = asyncio.create_task(server.serve([listener]))
        while not server.started:
            assert not running.done(), "The server did not start."
            await asyncio.sleep(0.01)
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            await running


@pytest.fixture
async def serve(open_site):  # It names `open_site` so that servers stop before their sites.
    """`url = await serve(site.app)` serves any ASGI app until the test ends."""
    async with AsyncExitStack() as stack:
        yield lambda app, **options: stack.enter_async_context(serving(app, **options))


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
