"""`client.transaction()`: several calls that commit together."""

import asyncio
from contextlib import suppress

import pytest

from masthead import AUTHENTICATED, Access, Conflict, Forbidden, Hooks, Project, fields
from tests.support.client_shortcuts import add, collection, create, titles

saved = []


async def try_a_second_note(ctx):
    if ctx.doc["title"] == "with a hook":
        with suppress(Conflict):
            async with ctx.client.transaction() as client:
                await add(client, "notes", "undone", code="same")
                await add(client, "notes", "refused", code="same")


PROJECT = Project(
    collections=[
        collection(
            "notes",
            fields.Text("code", unique=True),
            access=Access(read=AUTHENTICATED, create=AUTHENTICATED),
            hooks=Hooks(
                before_create=try_a_second_note,
                after_create=lambda ctx: saved.append(ctx.doc["title"]),
            ),
        )
    ]
)


@pytest.fixture
def project():
    saved.clear()
    return PROJECT


async def test_writes_appear_together_and_their_after_hooks_wait_for_the_commit(site):
    ada = await site.cms.as_user((await site.caller()).id)
    notes = ada.collection("notes")
    async with ada.transaction() as client:
        await notes.create({"title": "a", "code": "x"})
        await asyncio.gather(add(client, "notes", "b"), add(ada, "notes", "c"))
        assert await create(ada, "notes", code="x") == "CONFLICT"
        assert await titles(ada, "notes") == ["a", "b", "c"]
        assert await titles(site.system, "notes") == saved == []
    assert await titles(site.system, "notes") == sorted(saved) == ["a", "b", "c"]


async def test_an_error_undoes_the_block_that_it_leaves(site):
    ada = await site.caller()
    with pytest.raises(Forbidden):
        async with ada.transaction():
            await ada.collection("notes").delete(await add(ada, "notes", "undone"))
    async with ada.transaction():
        await add(ada, "notes", "with a hook")
        with suppress(ZeroDivisionError):
            async with ada.transaction():
                await add(ada, "notes", "undone")
                raise ZeroDivisionError
    assert await titles(ada, "notes") == saved == ["with a hook"]
    assert len(await site.system.admin.activity(action="document")) == 1


async def test_other_tasks_that_share_the_client_stay_outside(site):
    began, ended = asyncio.Event(), asyncio.Event()

    async def add_after(event, title):
        await event.wait()
        await add(site.system, "notes", title)

    earlier = asyncio.create_task(add_after(began, "started before"))
    with suppress(ZeroDivisionError):
        async with site.system.transaction():
            later = asyncio.create_task(add_after(ended, "outlived it"))
            began.set()
            await earlier
            raise ZeroDivisionError
    ended.set()
    await later
    assert await titles(site.system, "notes") == ["outlived it", "started before"]
