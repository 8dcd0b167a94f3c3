"""Workers that race, a migration that is killed, and the command."""

import asyncio
import subprocess
import sys

import pytest

from masthead import fields
from masthead.db.migrate import migrate
from masthead.db.migrate.locks import LOCK
from masthead.db.throwaway import throwaway_database
from masthead.errors import StartupError
from tests.support.command_line import PATIENCE
from tests.support.doc_blocks import blocks
from tests.support.migrations import history, holding, posts

PAGE = "schema-changes.md"
BEFORE = posts(fields.Text("title"), fields.Text("rank"), fields.Text("legacy"))


async def test_workers_that_start_at_once_migrate_once(masthead_server):
    more = posts(*BEFORE.collections[0].fields, fields.Integer("views", default=0))
    async with throwaway_database(masthead_server) as url:
        for project in (BEFORE, more):
            async with holding(url, f"SELECT pg_advisory_xact_lock({LOCK})") as until_waiting:
                workers = asyncio.gather(*(migrate(url, project.catalog) for _ in range(3)))
                await until_waiting(3)
            assert sorted(plan.is_empty for plan in await workers) == [False, True, True]
        async with holding(url, f"SELECT pg_advisory_xact_lock({LOCK})"), asyncio.timeout(PATIENCE):
            assert (await migrate(url, more.catalog)).is_empty, "With no change, none takes a lock."


async def test_a_write_in_flight_is_checked_too(db):
    old = await db.start(BEFORE)
    post = await old.create({"title": "One"})
    required = posts(fields.Text("title", required=True))
    async with holding(db.url, "UPDATE content_posts SET title = NULL") as until_waiting:
        starting = asyncio.create_task(migrate(db.url, required.catalog))
        await until_waiting(1)
    with pytest.raises(StartupError, match=post["id"]):
        await starting


async def test_the_manuals_migration_is_refused_then_killed_midway_and_then_applied(db, shell):
    old = await db.start(BEFORE)
    post = await old.create({"title": "One", "rank": "1"})
    await old.update(post["id"], {"title": "Two"})
    wrong = await old.create({"rank": "first"})
    (declaration,) = blocks(PAGE, "python")
    plan, refusal = (block.code for block in blocks(PAGE, "text"))
    shell.write("content.py", declaration.code)
    shell.env |= {"MASTHEAD_DATABASE_URL": db.url}

    dry_run = shell.run("migrate", "--dry-run")
    assert (dry_run.returncode, dry_run.stdout) == (1, plan)
    assert dry_run.stderr == refusal.replace("0b7c6f0e-5d0a-4c53-9a55-2f1f6f3c8e11", wrong["id"])
    await old.delete(wrong["id"])
    await old.purge(wrong["id"])

    before = await db.everything()
    # The claims are written after the columns and the values have changed.
    async with holding(db.url, "LOCK TABLE masthead_claims") as until_waiting:
        command = [sys.executable, "-m", "masthead", "migrate"]
        with subprocess.Popen(command, cwd=shell.folder, env=shell.env) as process:
            try:
                await until_waiting(1)
            finally:
                process.kill()
    assert await db.everything() == before
    assert await history(old, post, "title") == ["Two", "One"]

    output = shell.output("migrate", "--prune")
    assert output.startswith("Delete posts.legacy and its values, history included.\n")
    assert output.endswith("The database is up to date.\n")
    names = {}
    await declaration.run(names)
    new = await db.start(names["project"])
    assert await history(new, post, "headline") == ["Two", "One"]
    assert await history(new, post, "rank") == [1, 1]


async def test_the_embedded_database_renames_at_start_but_never_prunes(tmp_path):
    settings = {"data_dir": tmp_path, "database_url": None}
    async with BEFORE.connect(**settings) as cms:
        post = await cms.system("test").collection("posts").create({"title": "A", "legacy": "B"})
        headline = fields.Text("headline", renamed_from="title")
        async with posts(headline).connect(**settings):
            pass
        async with posts(headline, fields.Text("legacy")).connect(**settings) as renamed:
            found = await renamed.system("test").collection("posts").get(post["id"])
    assert (found["headline"], found["legacy"]) == ("A", "B")
    assert (tmp_path / "secret").stat().st_mode & 0o777 == 0o600


async def test_an_external_database_takes_a_secret_and_a_recent_server(
    masthead_server, open_site, monkeypatch
):
    monkeypatch.delenv("MASTHEAD_SECRET", raising=False)
    with pytest.raises(StartupError, match="Set MASTHEAD_SECRET"):
        await open_site(BEFORE, database_url=masthead_server, secret=None)
    monkeypatch.setattr("masthead.db.connector._MIN_SERVER_VERSION", 99)
    with pytest.raises(StartupError, match="is too old"):
        await open_site(BEFORE, database_url=masthead_server)
