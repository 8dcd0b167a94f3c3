"""A form takes effect once, and only for the user who filled it in."""

import asyncio

import asyncpg
import httpx
import pytest

from masthead import Collection, Hooks, Project, fields
from tests.support.console_client import Visitor
from tests.support.projects.console_project import PASSWORD
from tests.support.waiting import eventually

SCRIPT = {"Masthead-Form": "script"}


async def sql(site, query):
    connection = await asyncpg.connect(site.database_url)
    try:
        return await connection.fetch(query)
    finally:
        await connection.close()


@pytest.fixture
def hook():
    """A hook that counts its calls, and waits while `may_finish` is clear."""

    async def hook(ctx):
        hook.calls += 1
        await hook.may_finish.wait()

    hook.calls, hook.may_finish = 0, asyncio.Event()
    return hook


async def test_a_form_that_is_sent_again_on_any_worker_has_no_second_effect(
    open_site, visit, hook, statements
):
    title = fields.Text("title", required=True)
    project = Project(
        collections=[Collection("notes", fields=[title], hooks=Hooks(before_create=hook))]
    )
    site = await open_site(project)
    other = await open_site(project, database_url=site.database_url)
    notes, user = site.system.collection("notes"), await site.caller(super_admin=True)
    visitor = await visit(app=site.app)
    visitor.http.headers.update(await user.headers())
    page = await visitor.open("/collections/notes/new")
    assert (await page.press("Save")).status == 422

    async def is_running():
        return hook.calls == 1

    async def is_waiting():
        return any("AS is_running" in each.message for each in statements)

    first = asyncio.create_task(page.press("Save", {"f.title": "One"}))
    await eventually(is_running)
    visitor.http._transport = httpx.ASGITransport(other.app)
    second = asyncio.create_task(page.press("Save", {"f.title": "One"}))
    await eventually(is_waiting)
    hook.may_finish.set()
    pages = [await first, await second, await page.press("Save", {"f.title": "One"})]
    (note,) = await notes.find()
    assert {each.response.url.path for each in pages} == {f"/admin/collections/notes/{note['id']}"}
    assert "Note created." in pages[-1].text and hook.calls == 1

    # This is what a worker leaves behind if it is killed.
    await sql(site, "UPDATE masthead_submissions SET outcome = NULL")
    unknown = await page.press("Save", {"f.title": "One"})
    assert "may have been saved" in unknown.text and await notes.count() == 1
    await unknown.press("Send it again")
    assert await notes.count() == 2

    await sql(site, "UPDATE masthead_submissions SET expires_at = now() - interval '1 s'")
    restarted = await open_site(project, database_url=site.database_url)
    visitor.http._transport = httpx.ASGITransport(restarted.app)
    page = await visitor.open("/collections/notes/new")
    await page.press("Save", {"f.title": "Three"}, headers=SCRIPT)
    assert len(await sql(site, "SELECT FROM masthead_submissions")) == 1
    changed = await page.press("Save", {"f.title": "Three, edited"}, headers=SCRIPT)
    assert changed.status == 409 and await notes.count() == 3


@pytest.mark.parametrize("moment", ["before_create", "after_create"])
async def test_a_sender_who_leaves_and_tries_again_gets_one_document(
    open_site, serve, hook, moment
):
    notes = Collection("notes", fields=[fields.Text("title")], hooks=Hooks(**{moment: hook}))
    site = await open_site(Project(collections=[notes]))
    headers = await (await site.caller(super_admin=True)).headers()
    url = await serve(site.app)

    async def is_running():
        return hook.calls > 0

    async def is_settled():
        return moment == "after_create" or not await sql(site, "SELECT FROM masthead_submissions")

    async with httpx.AsyncClient(base_url=url, headers=headers, trust_env=False) as http:
        page = await Visitor(http).open("/collections/notes/new")
        first = asyncio.create_task(page.press("Save", {"f.title": "One"}))
        await eventually(is_running)
        first.cancel()
        await eventually(is_settled)
        hook.may_finish.set()
        assert (await page.press("Save", {"f.title": "One"})).status == 303
    assert await site.system.collection("notes").count() == 1


async def test_a_reload_makes_no_second_key_and_its_secret_is_not_stored(site, hire, visit):
    page = await (await visit(await hire(super_admin=True))).open("/api-keys")
    created, again = [await page.press("Create key", {"f.name": "Build"}) for _ in range(2)]
    (key,) = (await site.system.admin.api_keys()).nodes
    assert f'value="{key.prefix}' in created.response.text
    assert f'value="{key.prefix}' not in again.response.text
    assert "already sent" in again.text
    (row,) = await sql(site, "SELECT outcome FROM masthead_submissions")
    assert len(row["outcome"]) < 300, "It has room for an address and a notice, not for the page."

    restored = await page.press("Create key", {"f.name": "Other"}, _restore="")
    assert restored.form("Create key").values["f.name"] == ["Other"]
    assert (await site.system.admin.api_keys()).total_count == 1


async def test_a_form_is_never_saved_as_another_person(site, hire, visit):
    author, other = await hire("editor"), await hire("editor")
    authors, visitor = site.system.collection("authors"), await visit(author)
    page = await visitor.open("/collections/authors/new")
    await site.system.admin.set_user_password(author.id, PASSWORD)  # That ends every session.

    door = await page.press("Save", {"f.name": "Private words"})
    door = await door.press("Sign in", _email=other.email, _password=PASSWORD)
    from_old_tab = await page.press("Save", {"f.name": "Private words"})
    for refused in (door, from_old_tab):
        assert refused.status == 403 and "Another user opened this page" in refused.text
        assert "Private words" not in refused.response.text
    assert await authors.count() == 0

    await door.press("Sign in", _email=author.email, _password=PASSWORD)
    assert [each["created_by"] for each in await authors.find()] == [author.id]


async def test_a_password_that_could_not_be_shown_again_is_asked_for(site, hire, visit):
    page = await (await visit(await hire(super_admin=True))).open("/users/new")
    page = await page.press("Create user", {"f.email": "wren@", "f.password": PASSWORD})
    page = await page.press("Create user", {"f.email": "wren@example.com"})
    assert "Password is empty now. Type it again." in page.text
    assert "User created" in (await page.press("Create user", {"f.password": PASSWORD})).text
