"""Finds the Alembic revision of Masthead's own tables, and renders the SQL that upgrades them."""

from functools import cache
from io import StringIO
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory

from masthead.db.connector import DatabaseConnection
from masthead.errors import StartupError

_FOLDER = str(Path(__file__).parent.with_name("revisions"))
_SCRIPTS = ScriptDirectory(_FOLDER)


async def revision_of(connection: DatabaseConnection) -> str | None:
    """Returns the database's revision, or `None` if Masthead has not set it up."""
    if not await connection.fetchval("SELECT to_regclass('masthead_revision') IS NOT NULL"):
        return None
    revision: str | None = await connection.fetchval("SELECT version_num FROM masthead_revision")
    if revision and all(revision != known.revision for known in _SCRIPTS.walk_revisions()):
        raise StartupError("A newer Masthead has migrated this database. Upgrade Masthead.")
    return revision


def is_newest(revision: str | None) -> bool:
    return revision == _SCRIPTS.get_current_head()


@cache
def upgrade_script(revision: str | None) -> str:
    script = StringIO()
    config = Config(output_buffer=script)
    config.set_main_option("script_location", _FOLDER.replace("%", "%%"))
    command.upgrade(config, f"{revision}:head" if revision else "head", sql=True)
    return script.getvalue()
