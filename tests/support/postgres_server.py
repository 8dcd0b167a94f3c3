"""Temporary servers from an installed PostgreSQL, on loopback, which tests may stop or break.

`--postgres=15` or `=18` runs the whole suite on one, in place of the embedded version.
"""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from masthead.db.embedded import cluster
from tests.support.command_line import PATIENCE, wait_for
from tests.support.external_programs import program, run

# Neither PostgreSQL nor PgBouncer runs as root.
UNPRIVILEGED = {"user": "nobody", "extra_groups": []} if os.geteuid() == 0 else {}


def binaries(version=15):
    """Debian's, those that come with the embedded server, or else whatever is on PATH."""
    bundled = cluster.binaries().parents[1] / f"pginstall{version}/bin"
    folders = [f"/usr/lib/postgresql/{version}/bin", bundled]
    return Path(program("initdb", also_in=folders)).resolve().parent


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def unprivileged_folder():
    with tempfile.TemporaryDirectory(prefix="masthead-test-") as folder:
        if UNPRIVILEGED:
            shutil.chown(folder, UNPRIVILEGED["user"])
        yield Path(folder)


def signal_family(pid, number):
    """The parent gets it first, so that it can neither start a child nor clean up after one."""
    parent = psutil.Process(pid)
    parent.send_signal(signal.SIGSTOP)
    for process in (*parent.children(), parent):
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


class Postgres:
    def __init__(self, folder, binaries):
        self.folder = folder
        self.binaries = binaries
        self.port = free_port()
        self.url = f"postgresql://masthead@127.0.0.1:{self.port}/postgres"
        self._process = None

    def run(self, name, *arguments):
        return run(self.binaries / name, *arguments, cwd=self.folder, **UNPRIVILEGED)

    def sql(self, statement):
        """Runs it as the superuser."""
        return self.run("psql", *self.login, "-XAtc", statement).strip()

    @property
    def login(self):
        return ["-h", "127.0.0.1", "-p", str(self.port), "-U", "postgres"]

    def start(self, *settings):
        given = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "fsync=off", *settings]
        command = [self.binaries / "postgres", "-D", "data", "-p", str(self.port)]
        log = self.folder / "log"
        with log.open("w") as file:
            self._process = subprocess.Popen(
                [*command, *(f"--{each}" for each in given)],
                cwd=self.folder,
                stdout=file,
                stderr=file,
                **UNPRIVILEGED,
            )
        wait_for(lambda: self._process.poll() is not None or "ready to accept" in log.read_text())
        assert self._process.poll() is None, log.read_text()

    def stop(self):
        """Without a checkpoint, as in a crash."""
        if self._process and self._process.poll() is None:
            self._process.send_signal(signal.SIGQUIT)
            self._process.wait(PATIENCE)

    @contextmanager
    def stopped(self):
        self.stop()
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def frozen(self):
        """It takes connections and statements, and answers nothing."""
        signal_family(self._process.pid, signal.SIGSTOP)
        try:
            yield
        finally:
            signal_family(self._process.pid, signal.SIGCONT)


@contextmanager
def postgres(version=15, *, replica_of=None):
    """Its role is no superuser, as at a hosted provider."""
    with unprivileged_folder() as folder:
        server = Postgres(folder, binaries(version))
        try:
            if replica_of:
                copying = ["--write-recovery-conf", "--checkpoint=fast", "--no-sync"]
                server.run("pg_basebackup", *replica_of.login, "-D", "data", *copying)
                server.start()
            else:
                options = ["--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"]
                server.run("initdb", "-D", "data", "-U", "postgres", *options)
                server.start()
                server.sql("CREATE ROLE masthead LOGIN CREATEDB IN ROLE pg_signal_backend")
            yield server
        finally:
            server.stop()


def pytest_addoption(parser):
    parser.addoption("--postgres", metavar="VERSION", help="test on this installed PostgreSQL")


def pytest_configure(config):
    version = config.getoption("postgres")
    if version and not hasattr(config, "workerinput"):  # Workers inherit the environment.
        stack = ExitStack()
        config.add_cleanup(stack.close)
        try:
            server = stack.enter_context(postgres(version))
            found = server.sql("SHOW server_version").partition(".")[0]
        except pytest.skip.Exception:
            found = None
        if found != version:
            raise pytest.UsageError(f"PostgreSQL {version} is not installed, or not on PATH.")
        os.environ["MASTHEAD_TEST_DATABASE_URL"] = server.url
