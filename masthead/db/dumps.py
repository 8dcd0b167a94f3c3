"""Backs up and restores a whole database as a SQL file, with `pg_dump` and `psql`."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import IO
from urllib.parse import quote, unquote, urlencode

from masthead.db.connector import connect_directly
from masthead.db.embedded.cluster import binaries
from masthead.db.urls import split_url
from masthead.errors import StartupError

_END_MARKER = b"-- PostgreSQL database dump complete"
_OWN_TABLES = (
    "SELECT count(*) FROM pg_tables WHERE schemaname = current_schema() AND tablename ~ $1"
)


async def assert_is_direct(url: str) -> None:
    """Rejects a pooler, which would pass the programs' session settings on to other clients."""
    async with await connect_directly(url) as connection:
        if await connection.is_through_pooler():
            raise StartupError("The database is behind a pooler. Set MASTHEAD_DIRECT_URL.")


async def is_set_up(url: str) -> bool:
    """Whether the database contains any of Masthead's own tables."""
    async with await connect_directly(url) as connection:
        return bool(await connection.fetchval(_OWN_TABLES, "^masthead_"))


def dump(url: str, file: Path, *, is_embedded: bool) -> None:
    """Writes a backup. The file appears only when complete, and only its owner can read it."""
    with tempfile.NamedTemporaryFile(dir=file.parent, prefix=f".{file.name}.") as temporary:
        options = ["--no-owner", "--no-privileges", "--no-unlogged-table-data"]
        _run("pg_dump", url, is_embedded, *options, f"--file={temporary.name}")
        _disable_transaction_timeout(temporary)
        os.link(temporary.name, file)


def load(url: str, file: Path, *, is_embedded: bool) -> None:
    """Restores a backup in one transaction."""
    with file.open("rb") as opened:
        opened.seek(max(0, file.stat().st_size - 1000))
        if _END_MARKER not in opened.read():  # psql would commit an incomplete file.
            raise StartupError(f"{file} is incomplete, or `masthead backup` did not write it.")
    options = ["--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1"]
    _run("psql", url, is_embedded, *options, f"--file={file.absolute()}")


def _disable_transaction_timeout(dump: IO[bytes]) -> None:
    """Comments out a setting that pg_dump 17 and newer write, but older servers reject."""
    if (offset := dump.read(2000).find(b"\nSET transaction_timeout ")) >= 0:
        dump.seek(offset)
        dump.write(b"\n-- ")  # As long as "SET", so the rest of the file stays in place.
        dump.flush()


def _run(name: str, url: str, is_embedded: bool, *arguments: str) -> None:
    # A program must be at least as new as the server. For an external server, the system's
    # program is more likely to be new enough than the bundled one.
    program = (None if is_embedded else shutil.which(name)) or binaries() / name
    address, parameters = split_url(url)
    environment = dict(os.environ)
    # The password goes in the environment, because other users can read a command line.
    if found := re.fullmatch(r"(postgresql://[^:/]*):([^/]*)(@[^@]*)", address):
        address, environment["PGPASSWORD"] = found[1] + found[3], unquote(found[2])
    if "password" in parameters:
        environment["PGPASSWORD"] = parameters.pop("password")
    target = f"--dbname={address}?{urlencode(parameters, quote_via=quote)}"
    result = subprocess.run(
        [program, "--no-password", target, *arguments], env=environment, capture_output=True
    )
    if result.returncode:
        raise StartupError(
            f"{name} failed: {' '.join(result.stderr.decode(errors='replace').split())}"
        )
