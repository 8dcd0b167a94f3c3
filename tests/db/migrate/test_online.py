"""Migrations of large tables, which hold up no request and can be stopped at any point."""

import asyncio
import subprocess
import sys
from uuid import uuid4

import pytest

from masthead import Collection, Conflict, Workflow, fields
from masthead.db.migrate import online
from masthead.errors import StartupError
from masthead.services.operations.migrations import migrate
from tests.support.client_shortcuts import outcome
from tests.support.migrations import history, holding, posts

title = fields.Text("title")
BEFORE = posts(title, fields.Array("links", [title]))
AFTER = """
from uuid import uuid4
from masthead import PUBLIC, Access, Collection, Project, fields

declared = [
    fields.Text("title", index=True),
    fields.Array("links", [fields.Text("title"), fields.Integer("weight", default=3)]),
    fields.Text("key", unique=True, default=lambda: uuid4().hex),
]
posts = Collection("posts", fields=declared, access=Access(read=PUBLIC))
project = Project(collections=[posts], locales=["en", "fr"])
"""


def after():
    exec(AFTER, names := {})
    return names["project"]


@pytest.fixture
def every_table_is_large(monkeypatch):
    monkeypatch.setattr(online, "SMALL_TABLE_BYTES", 0)
    monkeypatch.setattr(online, "_DOCUMENTS_PER_BATCH", 2)


async def test_a_migration_that_waits_for_a_long_write_holds_up_no_request(db):
    old = await db.start(posts(title))
    post = await old.create({"title": "One"})
    lines = []
    async with holding(db.url, "LOCK TABLE content_posts IN ROW EXCLUSIVE MODE") as until_waiting:
        project = posts(title, fields.Integer("rank"))
        running = asyncio.create_task(migrate(project, db.url, on_progress=lines.append))
        await until_waiting(1)
        while not lines:
            assert await old.count() == 1
            await old.update(post["id"], {"title": uuid4().hex})
        assert not running.done()
    await running
    assert lines[0].startswith("Waiting for other transactions that use posts to end (PostgreSQL")


async def test_an_online_migration_ends_as_one_transaction_would(
    db, open_site, every_table_is_large
):
    old = await db.start(posts(title, fields.Array("links", [title]), workflow=Workflow("review")))
    made = await old.create_many([{"title": "Same", "links": [{}]}] * 5)
    await old.change_status(made[0]["id"], "review")
    await old.update(made[0]["id"], {"title": "Same", "links": [{}, {}]})
    await old.delete(made[4]["id"])
    tags = Collection("tags", fields=[title])
    project = posts(
        *after().collections[0].fields, workflow=Workflow(), path_from="title", beside=[tags]
    )

    new = await db.migrate(project)
    found = await new.find(mode="latest", order_by="created_at")
    assert [each["path"] for each in found] == ["same", "same-2", "same-3", "same-4"]
    assert await history(new, made[0], "status") == ["draft", "draft"]
    links = await history(new, made[0], "links")
    assert [[link["weight"] for link in each] for each in links] == [[3, 3], [3]]
    assert await new.count(search=found[3]["key"], mode="latest") == 1
    with pytest.raises(Conflict):
        await new.create({"key": found[3]["key"]})
    assert (await new.undelete(made[4]["id"]))["path"] == "same-5"
    assert await db.schema() == await type(db)(open_site, await open_site(project)).schema()


async def test_data_that_does_not_fit_leaves_a_large_table_unchanged(db, every_table_is_large):
    await (await db.start(posts(title))).create_many([{"title": "Same"}] * 3)
    assert "documents share a value" in await db.refusal(posts(fields.Text("title", unique=True)))


async def test_a_write_that_breaks_the_plan_after_its_check_undoes_it(db, every_table_is_large):
    old = await db.start(posts(title))
    post = await old.create({"title": "One"})
    schema = await db.schema()
    project = posts(fields.Text("title", required=True), fields.Integer("rank", index=True))
    async with holding(db.url, "UPDATE content_posts SET title = NULL") as until_waiting:
        running = asyncio.create_task(migrate(project, db.url))
        await until_waiting(1)
    with pytest.raises(StartupError, match=f"(?s)was undone.*{post['id']}"):
        await running
    assert await db.schema() == schema
    await old.create({})


@pytest.mark.parametrize(
    ("obstruction", "then_back"),
    [
        ("SELECT FROM masthead_heads ORDER BY id DESC LIMIT 1 FOR UPDATE", False),  # The values.
        ("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT 1", False),  # The first index.
        ("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT 1", True),
    ],
)
async def test_a_killed_migration_can_be_run_again_or_undone(
    db, shell, caplog, obstruction, then_back
):
    old = await db.start(BEFORE)
    made = await old.create_many([{"title": f"{n:01000}", "links": [{}]} for n in range(250)])
    mine = min(made, key=lambda each: each["id"])
    schema = await db.schema()
    shell.write("content.py", AFTER)
    shell.env |= {"MASTHEAD_DATABASE_URL": db.url}

    async with holding(db.url, obstruction) as until_waiting:
        command = [sys.executable, "-m", "masthead", "migrate"]
        options = {"cwd": shell.folder, "env": shell.env, "stderr": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, **options) as process:
            try:
                await until_waiting(1)
                assert await old.count() == 250
                await old.update(mine["id"], {"title": "Saved meanwhile"})
                assert await outcome(old.create({})) == "UNAVAILABLE"  # It would have no key.
                await db.start(BEFORE)
                assert "A migration of posts has not finished" in caplog.text
            finally:
                process.kill()
            assert "Updating posts: 0 of 250 documents." in process.stderr.read()

    if then_back:
        assert (await db.plan(BEFORE)).steps[0].text == "Undo the unfinished migration of posts."
        await db.migrate(BEFORE)
        assert await db.schema() == schema
        await old.create({})
        assert await history(old, mine, "title") == ["Saved meanwhile", mine["title"]]
        return
    new = await db.migrate(after())
    assert await history(new, mine, "title") == ["Saved meanwhile", mine["title"]]
    assert len(set(await history(new, mine, "key"))) == 1
    assert await db.column("SELECT count(DISTINCT key) FROM content_posts") == [250]
    assert await db.column("SELECT count(*) FROM masthead_claims") == [250]
    assert await db.column("SELECT count(*) FROM pg_index WHERE NOT indisvalid") == [0]
    assert await db.column("SELECT DISTINCT links -> 0 ->> 'weight' FROM content_posts") == ["3"]


async def test_workers_that_start_during_an_online_migration_wait_for_it(db, every_table_is_large):
    await (await db.start(BEFORE)).create_many([{"title": "One"}] * 3)
    project = after()
    plans = await asyncio.gather(*(migrate(project, db.url) for _ in range(3)))
    assert sorted(plan.changes_schema for plan in plans) == [False, False, True]
