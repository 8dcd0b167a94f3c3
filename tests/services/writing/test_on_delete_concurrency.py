"""A write that overlaps a delete never leaves a document pointing at a deleted one."""

import asyncio

import pytest

from masthead import F
from tests.support.client_shortcuts import add, create, delete, edit, outcome
from tests.support.migrations import holding
from tests.support.projects import tracker_project


@pytest.fixture
def project():
    return tracker_project.project


async def overlapping(site, first, second):
    """The outcome of `second`, which has to wait for the uncommitted `first`."""
    client = site.cms.system("first")
    async with holding(site.database_url, "SELECT") as until_waiting, client.transaction():
        assert await first(client) == "ok"
        waiting = asyncio.create_task(second(site.system))
        await until_waiting(1)
    return await waiting


@pytest.mark.parametrize("name", ["tasks", "invoices"])
async def test_whichever_comes_second_sees_the_other(site, name):
    system, referrers = site.system, site.system.collection(name)

    async def by_creating(board):
        return lambda client: create(client, name, board=board)

    async def by_updating(board):
        id = await add(system, name, "moved")
        return lambda client: edit(client, name, id, board=board)

    async def by_undeleting(board):
        id = await referrers.delete(await add(system, name, "back", board=board))
        return lambda client: outcome(client.collection(name).undelete(id))

    for way, refusal in [
        (by_creating, "VALIDATION"),
        (by_updating, "VALIDATION"),
        (by_undeleting, "CONFLICT"),
    ]:
        early, late = await add(system, "boards", "early"), await add(system, "boards", "late")
        remove_early, remove_late = (
            lambda c, id=id: delete(c, "boards", id) for id in (early, late)
        )
        assert await overlapping(site, remove_early, await way(early)) == refusal
        deleted = await overlapping(site, await way(late), remove_late)
        remaining = await referrers.count(F.board.id == late, mode="latest")
        assert (deleted, remaining) == (("ok", 0) if name == "tasks" else ("CONFLICT", 1))
    stored = await referrers.find(mode="latest")
    boards = {each["id"] for each in await system.collection("boards").find()}
    assert [each for each in stored if each["board"] not in (None, *boards)] == []
    assert len(stored) == (1 if name == "tasks" else 4)


async def test_a_document_that_moves_away_in_time_is_not_deleted(site):
    old, new = [await add(site.system, "boards", title) for title in ("old", "new")]
    task = await add(site.system, "tasks", "task", board=old)
    move, remove = lambda c: edit(c, "tasks", task, board=new), lambda c: delete(c, "boards", old)
    assert await overlapping(site, move, remove) == "ok"
    assert (await site.system.collection("tasks").get(task))["board"] == new


async def test_pointing_at_a_document_does_not_wait_for_its_editors(site):
    board, editor = await add(site.system, "boards", "board"), site.cms.system("editor")
    async with editor.transaction():
        await edit(editor, "boards", board)
        assert await create(site.system, "tasks", board=board) == "ok"


async def test_deletes_that_share_dependants_race_with_creates_and_do_not_deadlock(site):
    system = site.system
    tasks = [await add(system, "tasks", "task") for _ in range(4)]
    people = [await add(system, "people", "person") for _ in range(4)]
    pairs = [{"task": task, "author": author} for task in tasks for author in people]
    await system.collection("comments").create_many(pairs)
    calls = []
    for number, (task, author) in enumerate(zip(tasks, people, strict=True)):
        calls += [create(system, "comments", **pair) for pair in pairs[number::4]]
        calls += [delete(system, "tasks", task), delete(system, "people", author)]
    assert set(await asyncio.gather(*calls)) <= {"ok", "VALIDATION"}
    assert await system.collection("tasks").count() == 0
    assert await system.collection("comments").count() == 0
