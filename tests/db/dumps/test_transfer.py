"""Backups in a database that has several schemas, or that another application shares."""

import subprocess

import pytest

from masthead import StartupError
from masthead.db import dumps
from masthead.db.dumps.selection import Selection
from masthead.db.migrate import migrate
from masthead.db.throwaway import throwaway_database
from masthead.services.operations import backups
from masthead.settings import Settings
from tests.release import dumping, museum
from tests.support.database import connected
from tests.support.projects.operations_project import CREATE, project, texts

SETTINGS = Settings(_env_file=None, database_url="postgresql://external")
HOST = """
    CREATE TYPE mood AS ENUM ('good');
    CREATE TABLE content_notes_meta (id serial PRIMARY KEY, secret text, mood mood);
    INSERT INTO content_notes_meta (secret) VALUES ('Host secret');
    CREATE FUNCTION content_notes_meta_touch() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RETURN NEW; END $$;
    CREATE TRIGGER touch BEFORE UPDATE ON content_notes_meta
        FOR EACH ROW EXECUTE FUNCTION content_notes_meta_touch();
    CREATE FUNCTION host_audit() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$"""
ATTACHED = """
    ALTER TABLE content_notes_meta ADD author uuid REFERENCES masthead_users;
    CREATE VIEW host_users AS SELECT email FROM masthead_users;
    CREATE TRIGGER audit AFTER INSERT ON masthead_users
        FOR EACH ROW EXECUTE FUNCTION host_audit()"""
# What must move with a site, and text that only looks like a name in its schema.
OWN = """
    CREATE INDEX content_notes_tuned ON content_notes (id) WHERE text = 'public.content_notes';
    CREATE FUNCTION content_notes_stamp() RETURNS trigger LANGUAGE plpgsql SET search_path = public
        AS $$ BEGIN RETURN NEW; END $$;
    CREATE TRIGGER stamp BEFORE INSERT ON content_notes
        FOR EACH ROW WHEN (NEW.is_latest) EXECUTE FUNCTION content_notes_stamp()"""
TEXT = "public.content_notes\n\\.\n-- Name: x; Type: TABLE; Schema: public; Owner: -"
OBJECTS = """SELECT relname FROM pg_class WHERE relnamespace = $1::text::regnamespace
    UNION ALL SELECT proname FROM pg_proc WHERE pronamespace = $1::text::regnamespace
    UNION ALL SELECT conname FROM pg_constraint WHERE connamespace = $1::text::regnamespace
    UNION ALL SELECT tgname FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
    WHERE relnamespace = $1::text::regnamespace AND NOT tgisinternal ORDER BY 1"""


def back_up_as_release_0_1(server, url, file):
    options = ["--no-owner", "--no-privileges", "--no-unlogged-table-data", f"--file={file}"]
    subprocess.run([server.binaries / "pg_dump", *options, url], check=True)


async def test_only_our_objects_are_backed_up_and_they_go_into_any_schema(
    open_site, server, database_url, tmp_path
):
    site = await open_site(project, database_url=database_url)
    await site.system.collection("notes").create({"text": TEXT})
    async with connected(database_url) as admin:
        await admin.execute(OWN)
        ours = await admin.fetch(OBJECTS, "public")
        await admin.execute(f"{HOST}; {ATTACHED}")
    async with connected(database_url.replace("masthead@", "postgres@")) as superuser:
        await superuser.execute("""CREATE SCHEMA closed; CREATE TABLE closed.keys ();
            CREATE TABLE "Unread*able" (id serial)""")
    first, second = tmp_path / "public.sql", tmp_path / "cms.sql"
    await backups.back_up(database_url, SETTINGS, first)
    for word in ("Host secret", "content_notes_meta", "host_", "mood", "closed", "Unread"):
        assert word not in first.read_text()

    # Next to the original, into a schema that the restore creates. The direct URL names none.
    in_cms = f'{database_url}?search_path="C\'.ms"'
    direct = SETTINGS.model_copy(update={"direct_url": database_url})
    assert await backups.restore(in_cms, direct, first) == []
    copy = await open_site(project, database_url=in_cms)
    await copy.caller()
    await copy.anonymous.graphql(CREATE, text="zzz")
    assert (await texts(site), await texts(copy)) == ([TEXT], [TEXT, "zzz"])
    await backups.back_up(in_cms, direct, second)
    assert "public.masthead" not in second.read_text()

    # Into a prepared schema, and into one where the host's objects already are.
    async with throwaway_database(server.url) as url, connected(url) as admin:
        await admin.execute('CREATE SCHEMA "C\'.ms"; CREATE SCHEMA cms')
        for schema in ('"C\'.ms"', "cms"):
            await backups.restore(f"{url}?search_path={schema}", SETTINGS, second)
            assert await admin.fetch(OBJECTS, schema) == ours
        tuned = await admin.fetchval("SELECT pg_get_indexdef('cms.content_notes_tuned'::regclass)")
        assert "'public.content_notes'" in tuned
        stamp = "SELECT proconfig FROM pg_proc WHERE oid = 'cms.content_notes_stamp'::regproc"
        assert await admin.fetchval(stamp) == ["search_path=cms"]
        await admin.execute(HOST)
        await backups.restore(url, SETTINGS, second)
        assert await texts(await open_site(project, database_url=url)) == [TEXT, "zzz"]


async def test_a_backup_by_release_0_1_restores_without_what_belongs_to_others(
    shell, server, database_url
):
    await dumping.load(dumping.FOLDER / "0001", database_url)
    count = "SELECT count(*) FROM content_exhibits"
    async with connected(database_url) as admin:
        ours, rows = await admin.fetch(OBJECTS, "public"), await admin.fetchval(count)
        await admin.execute(f"{HOST}; {ATTACHED}; SELECT lo_from_bytea(0, 'large')")
        await admin.execute("CREATE SCHEMA masthead; ALTER TABLE content_rooms SET SCHEMA masthead")
    back_up_as_release_0_1(server, database_url, shell.folder / "old.sql")

    async with throwaway_database(server.url) as url:
        in_cms = f"{url}?search_path=cms"
        printed = shell.output("restore", "old.sql", MASTHEAD_DATABASE_URL=in_cms)
        assert printed.endswith("were left out: public.content_notes_meta.\n")
        async with connected(in_cms) as admin:
            assert await admin.fetch(OBJECTS, "cms") == ours
            await migrate(in_cms, museum.project.catalog)
            assert await admin.fetchval(count) == rows


async def test_a_restore_asks_which_of_two_sites_and_leaves_nothing_if_it_is_interrupted(
    server, database_url, tmp_path, monkeypatch
):
    async with connected(database_url) as admin:
        for name in ("one", "two"):
            await admin.execute(f"""CREATE SCHEMA {name};
                CREATE TABLE {name}.masthead_layouts AS SELECT '{name}' AS collection""")
        back_up_as_release_0_1(server, database_url, file := tmp_path / "old.sql")
        with pytest.raises(StartupError, match="each of the schemas one, two"):
            await backups.restore(database_url, SETTINGS, file)
        await admin.execute("DROP SCHEMA one, two CASCADE")

        def interrupted(self, render=Selection.render):
            yield from render(self)
            raise KeyboardInterrupt

        url = f"{database_url}?search_path=two"
        target = await dumps.find_target(url, None, is_embedded=False)
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(Selection, "render", interrupted)
            dumps.load(target, file)
        assert await backups.restore(url, SETTINGS, file) == ["one.masthead_layouts"]
        assert await admin.fetchval("SELECT collection FROM two.masthead_layouts") == "two"
