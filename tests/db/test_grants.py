"""Default privileges that hand new tables to other roles, as some hosting providers set them."""

import asyncpg
import pytest

from masthead import Project
from masthead.db.migrate import migrate
from masthead.services.operations import backups
from masthead.settings import Settings
from tests.support.database import connected
from tests.support.projects.operations_project import CREATE, project, texts

OPEN_TO = """SELECT relname FROM pg_class WHERE relnamespace = current_schema()::regnamespace
    AND relkind IN ('r', 'S') AND has_table_privilege($1, oid, 'SELECT, UPDATE')"""


@pytest.fixture(scope="module", autouse=True)
def roles(server):
    server.sql("""CREATE ROLE anon; CREATE ROLE gateway LOGIN NOINHERIT IN ROLE anon;
        GRANT anon TO masthead; CREATE ROLE servers; CREATE ROLE worker LOGIN IN ROLE servers""")


@pytest.fixture
async def owner(database_url):
    async with connected(database_url) as owner:
        await owner.execute("""ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO anon, servers;
            ALTER DEFAULT PRIVILEGES GRANT ALL ON SEQUENCES TO anon, servers;
            CREATE TABLE content_of_the_host ()""")
        yield owner


async def open_to(owner, role):
    return {name for (name,) in await owner.fetch(OPEN_TO, role)}


async def test_new_tables_are_closed_to_a_gateway_and_open_to_users_that_serve_or_back_up(
    open_site, database_url, owner, tmp_path
):
    await migrate(database_url, Project().catalog)
    await migrate(database_url, project.catalog)
    assert await open_to(owner, "anon") == {"content_of_the_host"}
    async with connected(database_url.replace("masthead@", "gateway@")) as gateway:
        with pytest.raises(asyncpg.InsufficientPrivilegeError):
            await gateway.execute("SET ROLE anon; UPDATE masthead_users SET is_super_admin = true")

    as_worker = database_url.replace("masthead@", "worker@")
    site = await open_site(project, database_url=as_worker)
    await site.anonymous.graphql(CREATE, text="Served")
    assert await texts(site) == ["Served"]
    settings = Settings(_env_file=None, database_url=as_worker)
    await backups.back_up(as_worker, settings, tmp_path / "backup.sql")

    await backups.restore(f"{database_url}?search_path=copy", settings, tmp_path / "backup.sql")
    await owner.execute("SET search_path = copy")
    assert await open_to(owner, "anon") == set()
    assert "content_notes" in await open_to(owner, "servers")


async def test_a_role_that_uses_the_older_tables_gets_the_new_ones_too(database_url, owner):
    await migrate(database_url, Project().catalog)
    await owner.execute("GRANT ALL ON ALL TABLES IN SCHEMA public TO anon")
    await migrate(database_url, project.catalog)
    assert {"masthead_users", "content_notes"} <= await open_to(owner, "anon")


async def test_check_warns_about_each_role_that_is_left_and_says_how_to_shut_it_out(
    shell, database_url, owner
):
    await migrate(database_url, project.catalog)
    await owner.execute("""GRANT SELECT (password_hash) ON masthead_users TO PUBLIC;
        GRANT SELECT ON content_notes, masthead_roles TO anon;
        ALTER TABLE masthead_roles ENABLE ROW LEVEL SECURITY""")
    shell.write("content.py", "from masthead import Project\nproject = Project()")
    settings = {"MASTHEAD_DATABASE_URL": database_url, "MASTHEAD_SECRET": "s" * 32}

    done = shell.run("check", "--strict", **settings)
    fixes = [line.partition("run: ")[2] for line in done.stdout.splitlines() if "-grant]" in line]
    assert (done.returncode, len(fixes)) == (1, 3), done
    assert "REVOKE ALL ON masthead_users FROM PUBLIC;" in fixes
    assert "REVOKE ALL ON content_notes FROM anon;" in fixes
    assert "content_of_the_host" not in done.stdout

    await owner.execute("".join(fixes))
    assert "0 warnings" in shell.output("check", "--strict", **settings)
