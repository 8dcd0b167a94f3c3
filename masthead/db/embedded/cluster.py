"""Creates and starts the embedded PostgreSQL cluster with the bundled programs."""

import os
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from masthead.db.embedded.programs import binaries
from masthead.errors import StartupError

VERSION = 16
PORT = 5432  # Only names the socket file.
TIMEOUT_SECONDS = 120  # Seconds. Recovery after a crash is the slow case.

# The role is not a superuser, so SQL cannot read files or run programs. It may signal backends
# because DROP DATABASE ... WITH (FORCE) has to end autovacuum workers.
_BOOTSTRAP = """\
CREATE ROLE masthead LOGIN CREATEDB IN ROLE pg_signal_backend
CREATE DATABASE masthead OWNER masthead
"""


@dataclass(frozen=True)
class Cluster:
    """The files of one cluster. `home` must be private, because the socket needs no password."""

    home: Path
    durable: bool

    @property
    def data(self) -> Path:
        return self.home / str(VERSION)

    @property
    def log(self) -> Path:
        return self.home / "server.log"

    @property
    def pid_file(self) -> Path:
        return self.data / "postmaster.pid"

    def start(self, socket: Path, lock: int) -> None:
        """Starts the server, and first creates the cluster if necessary.

        Every server process inherits the file descriptor `lock`.
        """
        if not self.data.exists():
            self._create(lock)
        # The lock was free, so these are stale. Left in place, they would stop PostgreSQL from
        # starting whenever another process has since been given the same id.
        for stale in (self.pid_file, socket.with_name(f"{socket.name}.lock")):
            stale.unlink(missing_ok=True)
        settings = {
            "listen_addresses": "",
            "port": PORT,
            "unix_socket_directories": socket.parent,
            "fsync": self.durable,
            "log_checkpoints": False,
        }
        if os.geteuid() == 0:
            # Segments in /dev/shm would be open to other processes of the `nobody` account.
            settings["dynamic_shared_memory_type"] = "mmap"
        options = shlex.join(f"--{name}={value}" for name, value in settings.items())
        self._run(self.data, lock, "pg_ctl", "start", "-s", f"-t{TIMEOUT_SECONDS}", "-o", options)

    def _create(self, lock: int) -> None:
        # It is built in another folder and renamed, so an interrupted attempt never looks finished.
        draft = self.home / "draft"
        if draft.exists():
            shutil.rmtree(draft)
        options = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C"]
        options.append(f"--lc-ctype={_unicode_locale()}")
        if not self.durable:
            options.append("--no-sync")
        self._run(draft, lock, "initdb", "--no-instructions", *options)
        options = ["--exit_on_error=on", f"--fsync={self.durable}"]
        self._run(draft, lock, "postgres", "--single", *options, "postgres", stdin=_BOOTSTRAP)
        draft.rename(self.data)

    def _run(self, data: Path, lock: int, program: str, *arguments: str, stdin: str = "") -> None:
        with self.log.open("a+", encoding="utf-8", errors="replace") as log:
            start = log.tell()
            result = subprocess.run(
                [*_unprivileged(), binaries() / program, *arguments],
                input=stdin.encode(),
                stdout=log,
                stderr=log,
                cwd=self.home,
                # The caller's locale and PG* variables must not affect the server.
                env={"PATH": os.defpath, "PGDATA": str(data), "LC_ALL": "C", "TZ": "UTC"},
                pass_fds=[lock],
                start_new_session=True,  # So that Ctrl-C in the terminal does not stop it.
            )
            if result.returncode != 0:
                log.seek(start)
                found = re.search(r"(?:FATAL|PANIC|error|setpriv|pg_ctl): +(.+)", log.read())
                reason = found[1] if found else f"{program} exited with {result.returncode}"
                raise StartupError(
                    f"The embedded PostgreSQL did not start: {reason.rstrip('.')}. "
                    f"See {self.log}, or set MASTHEAD_DATABASE_URL."
                )


def _unicode_locale() -> str:
    """Returns a locale whose case mapping covers Unicode, or "C" if the system has none."""
    if shutil.which("locale", path=os.defpath) is None:
        return "C.UTF-8"
    listed = subprocess.run(["locale", "-a"], capture_output=True, env={"PATH": os.defpath})
    installed = listed.stdout.lower().replace(b"utf8", b"utf-8").split()
    wanted = ("C.UTF-8", "en_US.UTF-8")
    return next((name for name in wanted if name.lower().encode() in installed), "C")


def _unprivileged() -> list[str]:
    """Returns the command prefix that lets root run PostgreSQL, which refuses to run as root.

    It runs as `nobody` and keeps one capability, to bypass file permissions. So the folders can
    stay private, even from other processes of `nobody`. A default Docker container allows this,
    but does not allow user namespaces.
    """
    if os.geteuid() != 0:
        return []
    import pwd  # Windows has none.

    try:
        account = pwd.getpwnam("nobody")
    except KeyError:
        account = None
    setpriv = shutil.which("setpriv") or shutil.which("setpriv", path=os.defpath)
    if account is None or setpriv is None:
        raise StartupError(
            "As root, the embedded PostgreSQL needs setpriv (from util-linux) and the account "
            "'nobody'. Run as another user, or set MASTHEAD_DATABASE_URL."
        )
    return [
        setpriv,
        f"--reuid={account.pw_uid}",
        f"--regid={account.pw_gid}",
        "--clear-groups",
        "--no-new-privs",
        "--inh-caps=+dac_override",
        "--ambient-caps=+dac_override",
        "--securebits=+no_setuid_fixup",  # Without it, access(2) ignores the capability.
    ]
