"""The manual's way from the embedded database to a server, and from a backup to a new folder."""

import shlex

import pytest

from masthead import StartupError
from masthead.db.embedded import embedded_postgres
from masthead.demo import project
from masthead.demo.seed import seed
from masthead.services.client.startup import open_runtime
from masthead.services.operations import backups
from masthead.settings import Settings
from masthead.testing.site import Site
from tests.support.database import connected
from tests.support.doc_blocks import blocks
from tests.support.postgres_server import binaries

EVERYTHING = """{ me { email } posts(mode: LATEST, first: 100, search: "the") {
  totalCount nodes { id versionId status path title body updatedAt author { name } } } }"""


async def contents(url):
    """Every row and index, but the notices that are kept for a minute."""
    names = "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
    async with connected(url) as database:
        tables = {row[0] for row in await database.fetch(names)} - {"masthead_changes"}
        queries = {name: f"SELECT to_jsonb(t)::text FROM {name} t" for name in tables}
        queries["indexes"] = "SELECT indexname FROM pg_indexes WHERE schemaname = 'public'"
        return {name: sorted(map(tuple, await database.fetch(q))) for name, q in queries.items()}


async def test_a_restored_site_has_every_row_and_keeps_its_users_signed_in(
    shell, database_url, open_site
):
    back_up, restore = (
        shlex.split(block.code)[1:] for block in blocks("backups.md", "sh", "Backup and restore")
    )
    data_dir, file = shell.folder / ".masthead", shell.folder / "backup.sql"
    settings = Settings(_env_file=None, database_url=None, data_dir=data_dir, min_password_length=1)
    async with open_runtime(project, settings) as runtime:
        await seed(runtime)
        old = Site(runtime)
        headers = await (await old.caller(super_admin=True)).headers()
        before = (
            await old.http.post("/graphql", json={"query": EVERYTHING}, headers=headers)
        ).json()
        rows = await contents(runtime.database.url)
        assert shell.output(*back_up).startswith("Wrote backup.sql")
        with pytest.raises(StartupError, match="already exists"):
            await backups.back_up(runtime.database.url, settings, file)
    assert before["data"]["posts"]["totalCount"] > 0
    assert file.stat().st_mode & 0o777 == 0o600

    on_server = Settings(_env_file=None, database_url=database_url)
    whole = file.read_text()
    for text, reason in {
        whole[: len(whole) // 2]: "is incomplete",
        whole.replace("CREATE INDEX", "CREATE NONSENSE", 1): "psql failed: .*NONSENSE",
    }.items():
        shell.write("damaged.sql", text)
        with pytest.raises(StartupError, match=reason):
            await backups.restore(database_url, on_server, shell.folder / "damaged.sql")
    with pytest.raises(StartupError, match=r"Cannot read .*missing\.sql"):
        await backups.restore(database_url, on_server, shell.folder / "missing.sql")
    with pytest.raises(StartupError, match="has no Masthead tables"):
        await backups.back_up(database_url, on_server, shell.folder / "empty.sql")
    assert await contents(database_url) == {"indexes": []}

    assert shell.output(*restore, MASTHEAD_DATABASE_URL=database_url) == "Restored backup.sql.\n"
    assert await contents(database_url) == rows
    with pytest.raises(StartupError, match="already has Masthead tables"):
        await backups.restore(database_url, on_server, file)

    secret = (data_dir / "secret").read_text()
    new = await open_site(project, database_url=database_url, secret=secret)
    after = await new.http.post("/graphql", json={"query": EVERYTHING}, headers=headers)
    assert after.json() == before
    await new.system.collection("tags").create({"name": "After the move"})

    await backups.back_up(database_url, on_server, shell.folder / "server.sql")
    with embedded_postgres(shell.folder / "new", durable=False) as url:
        await backups.restore(url, settings, shell.folder / "server.sql")
        assert await contents(url) == await contents(database_url)


async def test_a_backup_by_a_newer_pg_dump_goes_back_to_its_server(
    database_url, monkeypatch, tmp_path
):
    monkeypatch.setenv("PATH", str(binaries(18)))
    settings, file = Settings(_env_file=None, database_url=database_url), tmp_path / "backup.sql"
    async with connected(database_url) as database:
        await database.execute("CREATE TABLE masthead_layouts AS SELECT 'kept' AS collection")
        await backups.back_up(database_url, settings, file)
        await database.execute("DROP TABLE masthead_layouts")
        await backups.restore(database_url, settings, file)
        assert await database.fetchval("SELECT collection FROM masthead_layouts") == "kept"
