"""The search index through saves, changed declarations, the upgrade from 0.1, and `reindex`."""

import asyncio
import subprocess
import sys

import pytest

from masthead import Project, Workflow, fields
from masthead.db.database import open_database
from masthead.db.throwaway import throwaway_database
from masthead.services.operations.migrations import migrate
from masthead.services.operations.reindexing import reindex
from masthead.settings import load_settings
from tests.release import dumping, museum
from tests.support.database import connected
from tests.support.migrations import Deployment, posts
from tests.support.paths import ROOT

title = fields.Text("title")


@pytest.fixture
async def db(open_site):
    return Deployment(open_site, await open_site(Project()))


async def test_only_a_save_extracts_words_and_history_keeps_none(db):
    async def indexed():
        """`xmin` is the transaction that wrote the row."""
        return await db.column("SELECT xmin || ' ' || open_words FROM content_posts__words")

    client = await db.start(posts(title, workflow=Workflow()))
    id = (await client.create({"title": "one"}))["id"]
    (first,) = await indexed()
    for status in ("published", "archived", "draft", "published"):
        await client.change_status(id, status)
    assert await indexed() == [first]

    await client.update(id, {"title": "two"})
    await client.update(id, {"title": "three"})
    assert sorted(each.split("'")[1] for each in await indexed()) == ["one", "three"]
    counts = [
        await client.count(search=w, mode=m)
        for m in ("published", "latest")
        for w in ("one", "three")
    ]
    assert counts == [1, 0, 0, 1]

    await client.delete(id)
    assert len(await indexed()) == await client.count(search="three", mode="trash") == 1
    await client.undelete(id)
    assert await client.count(search="three", mode="latest") == 1
    await client.delete(id)
    await client.purge(id)
    assert await indexed() == []


async def test_a_field_that_gets_hidden_or_removed_is_not_searched_and_nothing_is_rebuilt(db):
    def declared(*more):
        return posts(title, fields.Array("links", [fields.Text("label"), *more]))

    old = await db.start(declared(fields.Text("memo")))
    await old.create({"title": "owl", "links": [{"label": "wren", "memo": "lark"}]})
    stored = (
        "SELECT xmin::text FROM content_posts UNION SELECT xmin::text FROM content_posts__words"
    )
    before = await db.column(stored)

    hidden = fields.Text("memo", read=False)
    for more in ([hidden, fields.Text("new")], [fields.Text("memo", searchable=False)], []):
        await db.start(declared(*more))
        public = db.site.anonymous.collection("posts")
        assert [await public.count(search=each) for each in ("owl wren", "lark")] == [1, 0]
    assert await db.column(stored) == before


async def test_an_older_worker_does_not_search_a_field_that_it_does_not_know(db):
    await db.start(posts(title))
    old = db.site.anonymous.collection("posts")
    new = await db.start(posts(title, fields.Text("memo", read=False), fields.Text("teaser")))
    await new.create({"title": "owl", "memo": "lark", "teaser": "wren"})
    assert [await old.count(search=each) for each in ("owl", "lark", "wren")] == [1, 0, 0]


@pytest.mark.parametrize(
    ("changed", "search"),
    [
        (posts(title, fields.Text("memo")), "lark"),
        (posts(title, fields.Text("kind", default="wren")), "wren"),
        (posts(fields.Text("name", renamed_from="title")), "owls"),
        (posts(title, name="notes", renamed_from="posts"), "owls"),
        (
            Project(collections=posts(title).collections, search_languages={"en": "english"}),
            "owl x",
        ),
    ],
)
async def test_a_change_that_gives_stored_documents_new_words_indexes_them(db, changed, search):
    old = await db.start(posts(title, fields.Text("memo", searchable=False)))
    await old.create({"title": "owls x", "memo": "lark"})
    assert await (await db.migrate(changed)).count(search=search) == 1


async def test_a_stored_document_with_too_many_words_is_indexed_in_part(db):
    def declared(searchable):
        return posts(*(fields.Text(f"part{n}", searchable=searchable) for n in range(6)))

    parts = {f"part{n}": " ".join(f"{n}{word:099}" for word in range(2000)) for n in range(6)}
    await (await db.start(declared(False))).create_many([parts, {"part0": "owl"}])
    new = await db.start(declared(True))
    assert [await new.count(search=each) for each in (f"{0:0100} 5{0:099}", "owl")] == [1, 1]


async def test_a_reindex_gives_way_to_a_write_and_loses_neither(db):
    project = posts(title)
    client = await db.start(project)
    made = await client.create_many([{"title": f"owl {number}"} for number in range(120)])
    async with connected(db.url) as writer, open_database(db.url, load_settings(None)) as database:
        await writer.execute("DELETE FROM content_posts__words WHERE id <> $1", made[0]["id"])
        await writer.execute("BEGIN; SELECT FROM content_posts__words FOR UPDATE")
        lines = []
        running = asyncio.create_task(reindex(database, project.catalog, [], lines.append))
        waiting = """SELECT count(*) FROM pg_stat_activity
            WHERE datname = current_database() AND wait_event_type = 'Lock'"""
        while await db.column(waiting) == [0]:
            assert not running.done()
        assert await client.count(search="owl 0") == 1
        await client.update_many({"id": {"$ne": made[0]["id"]}}, {"title": "lark"})
        await writer.execute("COMMIT")
        assert await running == {"posts": 120}
    assert lines[-1] == "Building the search index of posts: 120 of 120 documents."
    assert [await client.count(search=each) for each in ("owl", "lark")] == [1, 119]
    assert await db.column("SELECT count(*) FROM content_posts__words") == [120]


# More makers for the dump of release 0.1, as its write pipeline would have stored them.
MORE_MAKERS = """
INSERT INTO content_makers (id, version_id, created_at, updated_at, is_latest, is_live, name)
SELECT md5(n::text)::uuid, gen_random_uuid(), now(), now(), true, true, 'Smith ' || n
FROM generate_series(1, 300) n;
INSERT INTO masthead_heads SELECT 'makers', md5(n::text)::uuid FROM generate_series(1, 300) n"""


async def test_an_upgrade_that_is_killed_midway_goes_on_from_there(
    masthead_server, open_site, shell
):
    async with throwaway_database(masthead_server) as url, connected(url) as database:
        await dumping.load(dumping.FOLDER / "0001", url)
        await database.execute(MORE_MAKERS)
        file = await database.fetchval("SELECT pg_relation_filenode('content_makers')")
        shell.env |= {
            "MASTHEAD_DATABASE_URL": url,
            "MASTHEAD_SECRET": museum.SECRET,
            "MASTHEAD_PROJECT": "tests.release.museum:project",
            "PYTHONPATH": str(ROOT),
        }
        # The fourth batch of makers never ends.
        await database.execute("""
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF (SELECT count(*) FROM content_makers__words) > 200 THEN
                    PERFORM pg_advisory_xact_lock(1);
                END IF;
                RETURN NEW;
            END $$;
            CREATE TRIGGER stall BEFORE UPDATE ON masthead_layouts
                FOR EACH ROW EXECUTE FUNCTION stall();
            SELECT pg_advisory_lock(1)""")
        command = [sys.executable, "-m", "masthead", "migrate"]
        with subprocess.Popen(
            command, cwd=shell.folder, env=shell.env, stderr=subprocess.DEVNULL
        ) as process:
            try:
                blocked = """SELECT pid FROM pg_stat_activity
                    WHERE datname = current_database() AND wait_event = 'advisory'"""
                while not (backend := await database.fetchval(blocked)):
                    assert process.poll() is None
                    await asyncio.sleep(0.05)
            finally:
                process.kill()
        await database.execute(
            f"SELECT pg_terminate_backend({backend}); DROP FUNCTION stall CASCADE"
        )

        assert "Build the search index of makers." in shell.output("migrate", "--dry-run")
        again = shell.run("migrate")
        assert again.returncode == 0
        assert again.stderr.splitlines()[0].endswith("index of makers: 140 of 302 documents.")
        assert (await migrate(museum.project, url, dry_run=True)).is_empty
        assert await database.fetchval("SELECT pg_relation_filenode('content_makers')") == file
        site = await open_site(museum.project, database_url=url)
        assert await site.system.collection("makers").count(search="smith") == 300

        # Workers of release 0.1 can still read its columns, but nothing computes them.
        columns = """SELECT array_agg(DISTINCT is_generated::text) FROM information_schema.columns
            WHERE column_name ~ '^_words_'"""
        assert await database.fetchval(columns) == ["NEVER"]
        await migrate(museum.project, url, prune=True)
        assert await database.fetchval(columns) is None

        await database.execute("TRUNCATE content_makers__words")
        assert shell.run("reindex", "makers").stdout == "Indexed 302 documents of makers.\n"
        assert await site.system.collection("makers").count(search="smith") == 300
        assert shell.error("reindex", "maker").endswith("Did you mean 'makers'?")
        assert (
            shell.error("reindex", "opening") == "opening is a global, which has no search index."
        )
