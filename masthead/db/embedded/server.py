"""Starts and stops the embedded PostgreSQL server, which several processes can share.

Three file locks hold all the state, and the kernel frees each when its owner dies:

- `turn.lock` is held while a process joins or leaves, so only one does that at a time.
- `holders.lock` is shared by all processes that use the server, called holders. A holder that can
  lock it exclusively is the last one.
- `alive.lock` is inherited by every PostgreSQL process. Unlike a process id, it is never stale.
"""

import os
import re
import signal
import stat
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from socket import socket as Socket
from typing import BinaryIO

from masthead.db.embedded.cluster import PORT, TIMEOUT_SECONDS, Cluster
from masthead.db.embedded.programs import binaries
from masthead.errors import StartupError

try:
    import fcntl
    from socket import AF_UNIX
except ImportError:  # On Windows, this module must still load, for use with an external server.
    _IS_SUPPORTED = False
else:
    _IS_SUPPORTED = True


@contextmanager
def embedded_postgres(data_dir: Path, *, durable: bool = True) -> Iterator[str]:
    """Yields the URL of the PostgreSQL server that is stored under `data_dir`.

    The first holder starts the server and the last to leave stops it. `durable=False` turns fsync
    off, for throwaway servers. It has an effect only for the holder that starts the server.
    """
    if not _IS_SUPPORTED:
        raise StartupError(
            "The embedded PostgreSQL does not run on this system. "
            "Set MASTHEAD_DATABASE_URL to your own server."
        )
    binaries()  # If they are missing, say so before any folder is created.
    with ExitStack() as stack:
        try:
            cluster = Cluster(_prepare_home(data_dir), durable)
            socket = _choose_socket(cluster.home)
            turn_lock = stack.enter_context((cluster.home / "turn.lock").open("ab"))
            holders_lock = stack.enter_context((cluster.home / "holders.lock").open("ab"))
            stack.callback(_leave, cluster, socket, turn_lock, holders_lock)
            with _locked(turn_lock):
                fcntl.flock(holders_lock, fcntl.LOCK_SH)
                _start_or_adopt(cluster, socket)
        except OSError as error:
            raise StartupError(
                f"The embedded PostgreSQL cannot use {error.filename or data_dir}: "
                f"{error.strerror}. Set MASTHEAD_DATA_DIR to a folder you can write to."
            ) from error
        # The port is spelled out because clients would otherwise take it from PGPORT.
        yield f"postgresql://masthead@/masthead?host={socket.parent}&port={PORT}"


def revive_postgres(data_dir: Path) -> None:
    """Restarts the server for a holder if it has died. It never creates a new cluster."""
    if Cluster(data_dir / "postgres", durable=True).data.exists():
        with embedded_postgres(data_dir):
            pass


def _prepare_home(data_dir: Path) -> Path:
    data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    with suppress(FileExistsError), (data_dir / ".gitignore").open("x") as ignore:
        ignore.write("*\n")
    home = data_dir.resolve() / "postgres"
    _make_private(home)
    return home


def _make_private(folder: Path) -> None:
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if not stat.S_ISDIR(status.st_mode) or status.st_uid != os.geteuid():
        raise StartupError(
            f"{folder} is a link or belongs to another user. "
            "Run as its owner, or set MASTHEAD_DATA_DIR to another folder."
        )
    folder.chmod(0o700)


def _choose_socket(home: Path) -> Path:
    # A socket's path is limited to 103 bytes on some systems, and clients disagree about
    # commas, colons and spaces in a host.
    if re.fullmatch(r"[\w./-]{1,88}", str(home), re.ASCII):
        return home / f".s.PGSQL.{PORT}"
    # Not TMPDIR: it may be just as long, and every holder must compute the same path.
    status = home.stat()
    return Path(f"/tmp/masthead-{status.st_dev:x}-{status.st_ino:x}/.s.PGSQL.{PORT}")


def _start_or_adopt(cluster: Cluster, socket: Path) -> None:
    _make_private(socket.parent)
    # A killed holder may have left a server halfway through starting or stopping.
    for _ in _polling(f"The embedded PostgreSQL is not responding. See {cluster.log}."):
        with (cluster.home / "alive.lock").open("ab") as alive_lock:
            if _try_lock(alive_lock):
                cluster.start(socket, alive_lock.fileno())
        if _is_ready(cluster, socket):
            return


def _is_ready(cluster: Cluster, socket: Path) -> bool:
    with suppress(FileNotFoundError), Socket(AF_UNIX) as probe:
        state = cluster.pid_file.read_bytes().split()[-1:]
        return state == [b"ready"] and probe.connect_ex(str(socket)) == 0
    return False


def _leave(cluster: Cluster, socket: Path, turn_lock: BinaryIO, holders_lock: BinaryIO) -> None:
    with _locked(turn_lock):
        last = _try_lock(holders_lock)
        fcntl.flock(holders_lock, fcntl.LOCK_UN)
        if last:
            # If the folder was deleted, PostgreSQL notices within a minute and stops by itself.
            with suppress(FileNotFoundError):
                _stop(cluster)
            if socket.parent != cluster.home:
                with suppress(OSError):
                    socket.parent.rmdir()


def _stop(cluster: Cluster) -> None:
    with (cluster.home / "alive.lock").open("ab") as alive_lock:
        for _ in _polling(f"The embedded PostgreSQL did not stop. See {cluster.log}."):
            if _try_lock(alive_lock):
                return
            # Repeated on every pass, since a server that is starting has no pid file yet.
            with suppress(FileNotFoundError, ProcessLookupError):
                if pid := re.match(rb"([1-9]\d*)\n", cluster.pid_file.read_bytes()):
                    os.kill(int(pid[1]), signal.SIGINT)  # PostgreSQL's "fast" shutdown.


def _polling(failure: str) -> Iterator[None]:
    """Yields at short intervals, and raises `failure` when the time runs out."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while time.monotonic() < deadline:
        yield
        time.sleep(0.02)
    raise StartupError(failure)


def _try_lock(file: BinaryIO) -> bool:
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


@contextmanager
def _locked(file: BinaryIO) -> Iterator[None]:
    fcntl.flock(file, fcntl.LOCK_EX)
    try:
        yield
    finally:
        fcntl.flock(file, fcntl.LOCK_UN)
