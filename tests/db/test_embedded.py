"""The embedded PostgreSQL, with real servers and real processes."""

import asyncio
import os
import pwd
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

import asyncpg
import pytest

from masthead.db.embedded import embedded_postgres
from masthead.errors import StartupError
from tests.support.live_server import PATIENCE

Holder = subprocess.Popen[str]
Spawn = Callable[[Path], Holder]

as_root = pytest.mark.skipif(os.geteuid() != 0, reason="needs root")

# Prints the URL, then holds the server until its input ends. After Ctrl-C it goes on holding,
# as a web server does while it finishes its requests.
HOLDER = """
import pathlib, signal, sys
from masthead.db.embedded import embedded_postgres

signal.signal(signal.SIGINT, lambda *_: print("interrupted", flush=True))
with embedded_postgres(pathlib.Path(sys.argv[1]), durable=False) as url:
    print(url, flush=True)
    sys.stdin.read()
"""


def query(url: str, sql: str) -> Any:
    async def run() -> Any:
        connection = await asyncpg.connect(url)
        try:
            return await connection.fetchval(sql)
        finally:
            await connection.close()

    # With a factory, the runner leaves the thread's own event loop alone.
    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        return runner.run(run())


def started_at(url: str) -> Any:
    return query(url, "SELECT pg_postmaster_start_time()")


def socket_dir(url: str) -> Path:
    return Path(parse_qs(urlsplit(url).query)["host"][0])


def pid_file(data_dir: Path) -> Path:
    return data_dir / "postgres/16/postmaster.pid"


def next_line(holder: Holder) -> str:
    assert holder.stdout
    return holder.stdout.readline().strip()


def leave(*holders: Holder) -> None:
    for holder in holders:
        assert holder.stdin
        holder.stdin.close()
    assert [holder.wait(PATIENCE) for holder in holders] == [0] * len(holders)


@pytest.fixture
def spawn() -> Iterator[Spawn]:
    with ExitStack() as stack:
        yield lambda data_dir: stack.enter_context(
            subprocess.Popen(
                [sys.executable, "-c", HOLDER, data_dir],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
                start_new_session=True,
            )
        )


@pytest.fixture(scope="module")
def data_dir() -> Iterator[Path]:
    """A cluster that tests take turns with, under a folder of mode 700 with a short path."""
    with tempfile.TemporaryDirectory(dir="/tmp") as parent:
        path = Path(parent).resolve() / "data"
        with pytest.MonkeyPatch.context() as patch:
            for name, value in {"LC_ALL": "POSIX", "TZ": "Asia/Tokyo", "PGPORT": "1"}.items():
                patch.setenv(name, value)
            with embedded_postgres(path, durable=False) as url:
                assert query(url, "SELECT 1") == 1
        yield path


def test_the_server_is_the_same_whatever_the_environment(data_dir: Path) -> None:
    with embedded_postgres(data_dir, durable=False) as url:
        assert query(url, "SHOW server_version").startswith("16.")
        assert query(url, "SHOW server_encoding") == "UTF8"
        assert query(url, "SHOW timezone") == "UTC"
        assert query(url, "SHOW listen_addresses") == ""
        assert query(url, "SHOW fsync") == "off"
        assert query(url, "SELECT 'Z' < 'a' AND 'z' < 'é'")
        assert query(url, "SELECT lower('ÉЖ') = 'éж' AND 'ÉCOLE' ILIKE 'école'")


def test_data_survives_a_restart_and_is_synced_by_default(data_dir: Path) -> None:
    with embedded_postgres(data_dir, durable=False) as url:
        query(url, "CREATE TABLE kept AS SELECT 7 AS n")
    with embedded_postgres(data_dir) as url:
        assert query(url, "SELECT n FROM kept") == 7
        assert query(url, "SHOW fsync") == "on"


def test_the_path_of_the_url_picks_a_database_that_the_user_created(data_dir: Path) -> None:
    with embedded_postgres(data_dir, durable=False) as url:
        query(url, "CREATE DATABASE other")
        other = url.replace("/masthead?", "/other?")
        assert query(other, "SELECT current_database()") == "other"
        query(url, "DROP DATABASE other WITH (FORCE)")


def test_the_data_stays_private_and_out_of_git(data_dir: Path) -> None:
    secret = data_dir / "secret"
    secret.touch(mode=0o600)
    with embedded_postgres(data_dir, durable=False) as url:
        for folder in (data_dir.parent, data_dir, socket_dir(url)):
            assert stat.S_IMODE(folder.stat().st_mode) == 0o700
        with pytest.raises(asyncpg.InsufficientPrivilegeError):
            query(url, f"SELECT pg_read_file('{secret}')")
    assert (stat.S_IMODE(secret.stat().st_mode), secret.stat().st_uid) == (0o600, os.geteuid())
    assert (data_dir / ".gitignore").read_text() == "*\n"


@as_root
def test_root_shares_nothing_with_the_account_that_it_borrows(data_dir: Path) -> None:
    with embedded_postgres(data_dir, durable=False) as url:
        assert pid_file(data_dir).stat().st_uid == pwd.getpwnam("nobody").pw_uid
        assert socket_dir(url).stat().st_uid == 0
        assert query(url, "SHOW dynamic_shared_memory_type") == "mmap"


async def test_one_process_holds_it_twice_and_leaves_on_other_threads(data_dir: Path) -> None:
    first, second = (embedded_postgres(data_dir, durable=False) for _ in range(2))
    url = first.__enter__()
    assert await asyncio.to_thread(second.__enter__) == url
    await asyncio.to_thread(first.__exit__, None, None, None)
    assert await asyncio.to_thread(query, url, "SELECT 1") == 1
    second.__exit__(None, None, None)
    assert not pid_file(data_dir).exists()


def test_an_error_inside_passes_through_and_stops_the_server(data_dir: Path) -> None:
    with pytest.raises(OSError, match="mine"), embedded_postgres(data_dir, durable=False):
        raise OSError("mine")
    assert not pid_file(data_dir).exists()


def test_processes_that_start_at_once_share_a_server_under_an_awkward_path(
    tmp_path: Path, spawn: Spawn
) -> None:
    data_dir = tmp_path / ("long " * 30) / 'it\'s "é", $HOME & more'
    first, *others = holders = [spawn(data_dir) for _ in range(3)]
    (url,) = {next_line(holder) for holder in holders}
    started = started_at(url)
    assert stat.S_IMODE(socket_dir(url).stat().st_mode) == 0o700
    leave(first)
    assert started_at(url) == started
    leave(*others)
    assert not pid_file(data_dir).exists()
    assert not socket_dir(url).exists()


def test_the_server_of_a_killed_holder_is_adopted_and_stopped(data_dir: Path, spawn: Spawn) -> None:
    holder = spawn(data_dir)
    started = started_at(next_line(holder))
    holder.kill()
    holder.wait()
    with embedded_postgres(data_dir) as url:
        assert started_at(url) == started
    assert not pid_file(data_dir).exists()


def test_a_killed_server_recovers_even_if_its_process_id_was_reused(data_dir: Path) -> None:
    with embedded_postgres(data_dir, durable=False) as url:
        query(url, "CREATE TABLE committed AS SELECT 7 AS n")
        pid, rest = pid_file(data_dir).read_text().split("\n", 1)
        os.kill(int(pid), signal.SIGKILL)
    user = pid_file(data_dir).stat().st_uid
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, user=user) as bystander:
        pid_file(data_dir).write_text(f"{bystander.pid}\n{rest}")
        with embedded_postgres(data_dir, durable=False) as url:
            assert query(url, "SELECT n FROM committed") == 7
        assert bystander.poll() is None


def test_an_interrupted_creation_is_started_over(tmp_path: Path, spawn: Spawn) -> None:
    holder = spawn(tmp_path)
    while not any(tmp_path.glob("postgres/*/PG_VERSION")):  # The draft's, unless we are late.
        assert holder.poll() is None
        time.sleep(0.005)
    holder.kill()
    with embedded_postgres(tmp_path, durable=False) as url:
        assert query(url, "SELECT current_database()") == "masthead"


def test_ctrl_c_reaches_the_holder_but_not_the_server(data_dir: Path, spawn: Spawn) -> None:
    holder = spawn(data_dir)
    url = next_line(holder)
    os.killpg(holder.pid, signal.SIGINT)
    assert next_line(holder) == "interrupted"
    assert query(url, "SELECT 1") == 1
    leave(holder)
    assert not pid_file(data_dir).exists()


def refusal(data_dir: Path) -> str:
    with pytest.raises(StartupError) as caught, embedded_postgres(data_dir, durable=False):
        pass
    assert "\n" not in str(caught.value)
    return str(caught.value)


def test_a_data_dir_that_is_a_file_is_refused_in_one_line(tmp_path: Path) -> None:
    (tmp_path / "file").touch()
    assert f"cannot use {tmp_path / 'file'}" in refusal(tmp_path / "file")


def test_a_server_that_cannot_start_gives_its_reason_in_one_line(data_dir: Path) -> None:
    version = data_dir / "postgres/16/PG_VERSION"
    version.write_text("12\n")
    try:
        assert "database files are incompatible" in refusal(data_dir)
    finally:
        version.write_text("16\n")


@as_root
def test_the_cluster_of_another_user_is_refused(tmp_path: Path) -> None:
    (tmp_path / "postgres").mkdir()
    shutil.chown(tmp_path / "postgres", "nobody")
    assert "belongs to another user" in refusal(tmp_path)


@as_root
def test_root_is_told_when_setpriv_is_missing(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    assert "needs setpriv" in refusal(tmp_path)
