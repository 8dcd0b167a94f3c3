"""Writes and loads the dumps: one folder for each format, named after its Alembic revision."""

import json
import re
import shutil
import subprocess
import tempfile
from contextlib import asynccontextmanager
from pathlib import Path

import asyncpg
from alembic.script import ScriptDirectory

from masthead.db import revisions
from masthead.db.embedded import embedded_postgres
from masthead.db.embedded.cluster import binaries
from masthead.db.throwaway import throwaway_database
from masthead.services.client.startup import open_runtime
from masthead.settings import load_settings
from masthead.testing import Site
from tests.release import annex, museum, seed

FOLDER = Path(__file__).with_name("dumps")
CURRENT = FOLDER / ScriptDirectory(Path(revisions.__file__).parent).get_current_head()

_PLAIN_SQL = ["--no-owner", "--no-privileges", "--no-unlogged-table-data", "--column-inserts"]
# Comments, commands for psql, and settings that differ between versions of PostgreSQL.
_NOT_PORTABLE = re.compile(r"^(--|\\|SET |SELECT pg_catalog\.set_config).*\n+", re.MULTILINE)


async def write():
    """Makes the folder of the current format anew."""
    with tempfile.TemporaryDirectory() as scratch:
        made = Path(scratch, "dump")
        with embedded_postgres(Path(scratch, "server"), durable=False) as server:
            async with throwaway_database(server) as url:
                async with _serving(museum.earlier_project, url, made) as site:
                    await seed.before_the_migration(site)
                async with _serving(annex.project, url, made) as site:
                    issued = await seed.after_the_migration(site)
                sql = subprocess.check_output([binaries() / "pg_dump", *_PLAIN_SQL, url])
        tidy = re.sub(r";\n\n+", ";\n", _NOT_PORTABLE.sub("", sql.decode()))
        (made / "database.sql").write_text(tidy, "utf-8")
        (made / "issued.json").write_text(json.dumps(issued, indent=2) + "\n")
        shutil.rmtree(CURRENT, ignore_errors=True)
        shutil.copytree(made, CURRENT)


async def load(folder, url):
    """Fills an empty database, and returns the credentials that go with it."""
    connection = await asyncpg.connect(url)
    try:
        await connection.execute((folder / "database.sql").read_text("utf-8"))
    finally:
        await connection.close()
    return json.loads((folder / "issued.json").read_text())


@asynccontextmanager
async def _serving(project, url, folder):
    settings = load_settings(
        None,
        database_url=url,
        direct_url=None,
        replica_url=None,
        secret=museum.SECRET,
        storage_url=str(folder / "files"),
    )
    async with open_runtime(project, settings) as runtime:
        site = Site(runtime)
        async with site.http:
            yield site
