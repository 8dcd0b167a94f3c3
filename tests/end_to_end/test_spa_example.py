"""The example app, built from the schema and run in a browser against two worker processes."""

import asyncio
import os
import re
import runpy
import shutil
import sys
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest
from playwright.async_api import expect
from starlette.staticfiles import StaticFiles

from masthead import JwtSessionProvider
from masthead.cli import starter
from tests.support.command_line import Shell
from tests.support.doc_blocks import blocks
from tests.support.external_programs import npm, run
from tests.support.graphql_client import Visitor
from tests.support.live_server import PATIENCE

EXAMPLE = Path(__file__).parents[2] / "examples/spa"
SECRET, PASSWORD = "s" * 32, "correct horse battery"
API = re.compile("/graphql")
UNSELECTED = """
import type { DraftsQuery } from "./gql/graphql";
// @ts-expect-error
export const body = (data: DraftsQuery) => data.posts?.nodes[0].body;
"""


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    for name in ("package.json", "package-lock.json"):
        shutil.copy(EXAMPLE / name, folder)
    run(npm(), "ci", "--prefer-offline", "--no-audit", "--ignore-scripts", cwd=folder)
    return folder / "node_modules"


def shell_in_a_copy(packages, tmp_path):
    folder = tmp_path / "spa"
    left_out = shutil.ignore_patterns("node_modules", "dist", "gql", ".masthead", ".env")
    shutil.copytree(EXAMPLE, folder, ignore=left_out)
    (folder / "node_modules").symlink_to(packages)
    shell = Shell(folder, tmp_path)
    shell.env["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), shell.env["PATH"]])
    return shell


@pytest.fixture
def shell(packages, tmp_path):
    shell = shell_in_a_copy(packages, tmp_path)
    yield shell
    shell.close()


@pytest.fixture(scope="module")
def install(packages, tmp_path_factory):
    """`install(folder, server)` puts a built app there, whose `VITE_API_URL` names that server."""
    shell = shell_in_a_copy(packages, tmp_path_factory.mktemp("build"))
    placeholder = "http://127.0.0.1:1/graphql"
    run(npm(), "run", "build", cwd=shell.folder, env=shell.env | {"VITE_API_URL": placeholder})

    def install(folder, server):
        shutil.copytree(shell.folder / "dist", folder)
        for script in folder.glob("assets/*.js"):
            text = script.read_text()
            assert placeholder in text
            script.write_text(text.replace(placeholder, f"{server}/graphql"))

    return install


@pytest.fixture
def content():
    return runpy.run_path(str(EXAMPLE / "content.py"))


@pytest.fixture
def open_app(content, install, open_site, serve, open_page, tmp_path):
    """Returns a seeded site and a page. The page is on localhost, and the API on 127.0.0.1."""

    async def open_app():
        origin = (await serve(built(tmp_path / "app"))).replace("127.0.0.1", "localhost")
        site = await open_site(content["project"], cookie_origins=origin)
        await content["seed"](site.cms, PASSWORD)
        install(tmp_path / "app", await serve(site.app))
        return site, await open_page(origin)

    return open_app


async def test_an_edit_on_one_worker_reaches_the_readers_on_another_who_may_see_it(
    chromium, content, install, shell, open_site, serve, open_page
):
    site = await open_site(content["project"], secret=SECRET)
    await content["seed"](site.cms, PASSWORD)
    settings = {"MASTHEAD_DATABASE_URL": site.database_url, "MASTHEAD_SECRET": SECRET}
    origins, workers = {}, {}
    for name in ("writing", "reading"):
        origins[name] = await serve(built(shell.folder / name))
        workers[name] = shell.start("serve", MASTHEAD_COOKIE_ORIGINS=origins[name], **settings)
        install(shell.folder / name, workers[name].url)

    async def edit(title, new_title, audience):
        await stories(editor).filter(has_text=title).get_by_role("button", name="Edit").click()
        await editor.get_by_label("Title").fill(new_title)
        await editor.get_by_label("Audience").select_option(label=audience)
        await editor.get_by_role("button", name="Save").click()
        await expect(stories(editor).filter(has_text=new_title)).to_be_visible()

    editor = await open_page(origins["writing"])
    member, visitor = await open_page("about:blank"), await open_page("about:blank")
    heard_by_member, heard_by_visitor = frames_of(member), frames_of(visitor)
    for page in (member, visitor):
        await page.goto(origins["reading"])
    await sign_in(editor, "editor")

    # The member's first token has expired, so both of their links have to refresh it.
    provider = JwtSessionProvider(access_lifetime=timedelta(seconds=-1))
    stale = await open_site(
        replace(content["project"], session_provider=provider),
        database_url=site.database_url,
        secret=SECRET,
    )
    expired = [(await (await stale.caller()).headers())["Authorization"].removeprefix("Bearer ")]

    async def hand_out_expired_token(route):
        if not expired or "Refresh" not in (route.request.post_data or ""):
            return await route.continue_()
        body = await (response := await route.fetch()).json()
        body["data"]["refreshSession"]["accessToken"] = expired.pop()
        return await route.fulfill(response=response, json=body)

    await listening(heard_by_member)
    await member.route("**/graphql", hand_out_expired_token)
    heard_by_member.clear()
    await sign_in(member, "member")
    await listening(heard_by_member)
    await listening(heard_by_visitor)

    await expect(visitor.get_by_role("status")).to_have_text("4 of 6 stories")
    await expect(member.get_by_role("status")).to_have_text("4 of 9 stories")
    await expect(editor.get_by_role("button", name="Edit")).to_have_count(4)
    await expect(member.get_by_role("button", name="Edit")).to_have_count(0)

    await edit("What the auditors found", "The missing million", "Members")
    await edit("The market moves indoors", "The market stays put", "Everyone")
    await expect(stories(member).nth(1)).to_contain_text("The missing million")
    await expect(stories(visitor).first).to_have_text("The market stays put")
    await edit("The market stays put", "The market, in confidence", "Members")
    await expect(stories(member).first).to_contain_text("The market, in confidence")
    await expect(visitor.get_by_role("status")).to_have_text("4 of 5 stories")
    assert "REMOVED" in str(heard_by_visitor) and "in confidence" in str(heard_by_member)
    assert not re.search("million|confidence", str(heard_by_visitor) + await visitor.content())

    await member.reload()  # The cookie brings the session back.
    for shown in (4, 8):
        await expect(member.get_by_role("status")).to_have_text(f"{shown} of 9 stories")
        await member.get_by_role("button", name="More").click()
    await expect(stories(member).last).to_have_text("The ferry gets a winter timetable")
    await member.get_by_role("button", name="Sign out").click()
    await expect(member.get_by_role("status")).to_have_text("4 of 5 stories")


async def test_typed_text_outlasts_new_stories_outages_conflicts_and_the_session(open_app):
    site, page = await open_app()
    client = site.system.collection("stories")
    title, alert = page.get_by_label("Title"), page.get_by_role("alert")
    await sign_in(page, "editor")
    await expect(page.get_by_role("status")).to_have_text("4 of 9 stories")
    await stories(page).last.get_by_role("button", name="Edit").click()
    await title.fill("灯台 needs two keepers")

    await page.route(API, lambda route: route.abort())
    await client.create({"title": "Just in"})
    await expect(alert).to_have_text("The server did not answer. Trying again…")
    await expect(stories(page)).to_have_count(4)
    await page.unroute(API)
    await expect(stories(page).first).to_contain_text("Just in")
    await expect(alert).to_have_count(0)
    await expect(title).to_have_value("灯台 needs two keepers")
    await expect(title).to_be_focused()

    (editor,) = await site.system.admin.users(search="editor")
    await site.system.admin.set_user_password(editor.id, PASSWORD)  # This ends the session.
    await page.get_by_role("button", name="Save").click()
    await expect(alert).to_have_text("Sign in again to get your unsaved changes back.")
    await sign_in(page, "editor")
    await page.reload()

    (story,) = await client.find({"title": "The lighthouse needs a keeper"})
    await client.update(story["id"], {"title": "No keeper", "audience": "members"})
    await page.get_by_role("button", name="Save").click()
    await expect(alert).to_contain_text("Someone has saved this as “No keeper”, for members.")
    await page.get_by_role("button", name="Save").click()
    await expect(title).to_have_count(0)
    saved = await client.get(story["id"])
    assert (saved["title"], saved["audience"]) == ("灯台 needs two keepers", "members")

    async def save_with(title_first, handle):
        await title.fill(title_first)
        await page.route(API, handle, times=1)
        await page.get_by_role("button", name="Save").click()

    async def lose_response(route):
        await route.fetch()
        await route.abort()

    async def type_meanwhile(route):
        await title.fill("Typed during the save")
        await route.continue_()

    await page.get_by_role("button", name="Edit").first.click()
    await save_with("", lambda route: route.continue_())
    await expect(alert).to_have_text("Title is required. Your changes are not saved yet.")
    await save_with("Lost", lose_response)
    await expect(alert).to_have_text("The server did not answer. Save again to be sure.")
    await save_with("Slow", type_meanwhile)
    async with asyncio.timeout(PATIENCE):
        while not await client.count({"title": "Slow"}):
            await asyncio.sleep(0.05)
    await page.get_by_role("button", name="Save").click()
    await expect(stories(page).first).to_contain_text("Typed during the save")
    assert await client.count({"title": "Typed during the save"}) == 1


async def test_every_tab_shows_the_real_user(open_app):
    site, page = await open_app()
    other = await page.context.new_page()
    await other.goto(page.url)
    await sign_in(page, "editor")
    await expect(other.locator("header")).to_contain_text("editor@example.com")
    await other.get_by_role("button", name="Edit").first.click()
    await other.get_by_label("Title").fill("In confidence")

    await page.route(API, lambda route: route.abort())
    await page.get_by_role("button", name="Sign out").click()
    await expect(page.get_by_role("alert")).to_contain_text("You are still signed in.")
    async with page.expect_event("requestfailed"):
        await page.reload()
    await expect(page.locator("main")).to_have_text("The Harbour PostWaiting for the server…")
    await page.unroute(API)
    await expect(page.locator("header")).to_contain_text("editor@example.com")

    async with page.expect_request(lambda it: "SignOut" in (it.post_data or "")) as sent:
        await page.get_by_role("button", name="Sign out").click()
    await expect(other.get_by_role("status")).to_have_text("4 of 6 stories")
    await expect(other.get_by_role("button", name="Sign in")).to_be_visible()
    assert await other.evaluate("sessionStorage.length") == 0
    token = (await sent.value).headers["authorization"].removeprefix("Bearer ")
    assert await Visitor(site, token=token).whoami() == "UNAUTHENTICATED"

    async def set_no_cookie(route):
        await route.continue_(post_data=route.request.post_data.replace("useCookie: true", ""))

    await page.route("**/graphql", set_no_cookie)
    await fill_in(page, "member")
    await expect(page.get_by_role("alert")).to_contain_text("The browser refused the cookie.")


async def test_seeding_again_only_sets_the_new_password(content, open_site):
    site = await open_site(content["project"])
    await content["seed"](site.cms, "the first password")
    await content["seed"](site.cms, PASSWORD)
    assert await site.system.collection("stories").count() == 9
    assert (await Visitor(site).sign_in("editor@example.com")).code is None


async def test_the_manual_leads_to_a_typed_signed_in_query(
    chromium, shell, open_site, serve, open_page
):
    shutil.rmtree(shell.folder / "src")
    (shell.folder / "src").mkdir()
    shell.write("content.py", Path(starter.__file__).read_text())
    shell.write("index.html", '<script type="module" src="/src/main.ts"></script>')
    origin = await serve(built(shell.folder / "dist"))
    site = await open_site(starter.project, cors_origins=[origin])
    api = await serve(site.app)
    ada = await site.caller(email="ada@example.com", super_admin=True)
    await site.system.admin.set_user_password(ada.id, "your password")
    assert (await ada.graphql(blocks("front-end.md", "graphql")[0].code)).data
    for block in blocks("front-end.md", "ts"):
        name = block.code.splitlines()[0].removeprefix("// ")
        shell.write(name, block.code.replace("http://127.0.0.1:8000", api))
    shell.write("src/typed.ts", UNSELECTED)
    await asyncio.to_thread(run, npm(), "run", "build", cwd=shell.folder, env=shell.env)
    await expect((await open_page(origin)).locator("body")).to_have_text("Hello")


async def fill_in(page, role):
    await page.get_by_label("Email").fill(f"{role}@example.com")
    await page.get_by_label("Password").fill(PASSWORD)
    await page.get_by_role("button", name="Sign in").click()


async def sign_in(page, role):
    await fill_in(page, role)
    await expect(page.locator("header")).to_contain_text(role)


def stories(page):
    return page.get_by_role("listitem")


def built(folder):
    return StaticFiles(directory=folder, html=True, check_dir=False)


def frames_of(page):
    frames = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda f: frames.append(f)))
    return frames


async def listening(frames):
    async with asyncio.timeout(PATIENCE):
        while "REFETCH" not in str(frames):
            await asyncio.sleep(0.05)
