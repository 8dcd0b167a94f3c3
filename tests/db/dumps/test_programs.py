"""Which `pg_dump` a backup runs."""

import pytest

from masthead import StartupError
from masthead.db.dumps import programs
from masthead.db.embedded import embedded_postgres
from masthead.db.embedded.programs import bundled_folders
from masthead.services.operations import backups
from masthead.settings import Settings
from tests.support.database import connected


@pytest.fixture(autouse=True)
def only_path_and_bundled(monkeypatch):
    monkeypatch.setattr(programs, "_PACKAGE_FOLDERS", ())


def test_the_first_program_that_is_new_enough_is_chosen(tmp_path, monkeypatch):
    on_path = tmp_path / "pg_dump"
    on_path.write_text("#!/bin/sh\necho 'pg_dump (PostgreSQL) 17.2 (Debian 17.2-1)'")
    on_path.chmod(0o700)
    monkeypatch.setenv("PATH", str(tmp_path))
    bundled_16, bundled_18 = (str(folder / "pg_dump") for folder in bundled_folders())

    assert programs.find_program("pg_dump", min_version=16) == str(on_path)
    assert programs.find_program("pg_dump", min_version=16, prefer_bundled=True) == bundled_16
    assert programs.find_program("pg_dump", min_version=18) == bundled_18
    with pytest.raises(StartupError, match="needs pg_dump 99 or newer"):
        programs.find_program("pg_dump", min_version=99)


async def test_a_server_of_version_18_is_backed_up_with_nothing_on_path(
    database_url, tmp_path, monkeypatch
):
    newest = bundled_folders()[-1]
    monkeypatch.setattr("masthead.db.embedded.cluster.binaries", lambda: newest)
    monkeypatch.setenv("PATH", str(tmp_path))
    settings, file = Settings(_env_file=None, database_url=database_url), tmp_path / "backup.sql"
    with embedded_postgres(tmp_path, durable=False) as url:
        async with connected(url) as database:
            assert database.get_server_version().major == 18
            await database.execute("CREATE TABLE masthead_layouts (collection text PRIMARY KEY)")
        await backups.back_up(url, settings, file)
    await backups.restore(database_url, settings, file)
