"""Fixtures that open the console as a signed-in user, over HTTP or in Chromium."""

from contextlib import AsyncExitStack

import httpx
import pytest
from starlette.applications import Starlette
from starlette.routing import Mount

from tests.support.console_client import Visitor
from tests.support.projects import console_project


@pytest.fixture
async def site(open_site, tmp_path):
    return await open_site(
        console_project.project, data_dir=tmp_path, argon2_memory_kib=8, argon2_passes=1
    )


@pytest.fixture
def hire(site):
    """`await hire("editor")` is a caller who has the password `PASSWORD`."""

    async def hire(*roles, **options):
        caller = await site.caller(*roles, **options)
        await site.system.admin.set_user_password(caller.id, console_project.PASSWORD)
        return caller

    return hire


@pytest.fixture
async def visit(site):
    """`await visit(caller)` is a signed-in `Visitor`, and `await visit()` one who is not."""
    async with AsyncExitStack() as stack:

        async def visit(caller=None, *, app=site.app, origin="http://testserver"):
            http = httpx.AsyncClient(
                transport=httpx.ASGITransport(app), base_url=origin, follow_redirects=True
            )
            visitor = Visitor(await stack.enter_async_context(http))
            if caller:
                page = await visitor.open("/")
                await page.press("Sign in", _email=caller.email, _password=console_project.PASSWORD)
            return visitor

        yield visit


@pytest.fixture
async def browse(site, serve, open_page):
    """`await browse(caller, path)` is a signed-in page in Chromium, under a path prefix.

    The test fails if the page does anything that its content security policy forbids.
    """
    base = await serve(Starlette(routes=[Mount("/cms", site.app)])) + "/cms/admin"
    violations = []

    async def browse(caller, path="", **options):
        page = await open_page(base + path, **options)
        page.on("console", lambda it: "Security Policy" in it.text and violations.append(it.text))
        await page.get_by_label("Email").fill(getattr(caller, "email", caller))
        await page.get_by_label("Password").fill(console_project.PASSWORD)
        await page.keyboard.press("Enter")
        await page.wait_for_url(base + (path or "/"))
        return page

    browse.base = base
    yield browse
    assert not violations
