"""The processes behind a benchmark: starting them, waiting for them and always stopping them."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measurement import HOST, BenchmarkError

INTERRUPTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
GRACE_SECONDS = 30


@dataclass(frozen=True)
class Process:
    name: str
    child: subprocess.Popen[bytes]
    log: Path
    stop_signal: signal.Signals

    def failure(self) -> BenchmarkError:
        tail = "\n".join(self.log.read_text(errors="replace").splitlines()[-15:])
        status = self.child.returncode
        return BenchmarkError(f"{self.name} ended with status {status}. From {self.log}:\n{tail}")

    def stop(self) -> None:
        """End the whole group, because a `run` script may be in the middle of npm or psql."""
        with suppress(ProcessLookupError):
            os.killpg(self.child.pid, self.stop_signal)
            deadline = time.monotonic() + GRACE_SECONDS
            while self.child.poll() is None and time.monotonic() < deadline:
                time.sleep(0.05)
            os.killpg(self.child.pid, signal.SIGKILL)
        self.child.wait()


class Supervisor:
    def __init__(self, stack: ExitStack) -> None:
        self.stack = stack
        self.running: list[Process] = []

    def reserve_port(self) -> int:
        holder = self.stack.enter_context(socket.socket())
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind((HOST, 0))
        port: int = holder.getsockname()[1]
        # Held, so that no other program is handed it during a long load. Only Linux lets the
        # server bind it meanwhile.
        if sys.platform != "linux":
            holder.close()
        return port

    def start(
        self,
        name: str,
        command: Sequence[str | Path],
        log: Path,
        stop_signal: signal.Signals = signal.SIGTERM,
        **options: Any,
    ) -> Process:
        with log.open("wb") as output:
            child = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **options,
            )
        process = Process(name, child, log, stop_signal)
        self.running.append(process)
        return process

    def finish(self, process: Process) -> None:
        status = process.child.wait()
        self.running.remove(process)
        if status:
            raise process.failure()

    def wait_until(self, ready: Callable[[], bool]) -> None:
        """Wait with no deadline, since a load may take many minutes, unless a process ends."""
        while not ready():
            for process in self.running:
                if process.child.poll() is not None:
                    raise process.failure()
            time.sleep(0.25)


@contextmanager
def supervise() -> Iterator[Supervisor]:
    """Stop whatever the block started, last first, however the block ends."""
    for number in INTERRUPTS:
        if signal.getsignal(number) != signal.SIG_IGN:  # As under nohup.
            signal.signal(number, signal.default_int_handler)
    with ExitStack() as stack:
        supervisor = Supervisor(stack)
        try:
            yield supervisor
        finally:
            for number in INTERRUPTS:  # A second Ctrl-C must not leave servers behind.
                signal.signal(number, signal.SIG_IGN)
            for process in supervisor.running:
                stack.callback(process.stop)


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((HOST, port)) == 0


def find_postgres() -> Path | None:
    """The folder of PostgreSQL's server programs, which many systems keep off the PATH."""
    folders = []
    if shutil.which("pg_config"):
        answer = subprocess.run(["pg_config", "--bindir"], capture_output=True, text=True)
        folders += [Path(line) for line in answer.stdout.splitlines()]
    if initdb := shutil.which("initdb"):
        folders.append(Path(initdb).resolve().parent)
    folders += sorted(Path("/usr/lib/postgresql").glob("[0-9][0-9]/bin"), reverse=True)
    return next((folder for folder in folders if (folder / "initdb").exists()), None)


def start_postgres(supervisor: Supervisor, programs: Path, home: Path) -> str:
    """Serve the cluster kept in `home`, with default settings, and return its URL."""
    home.mkdir(exist_ok=True)
    options: dict[str, Any] = {"cwd": home}
    if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
        account = pwd.getpwnam("nobody")
        os.chown(home, account.pw_uid, account.pw_gid)
        options |= {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}
    data, log = home / "data", home.with_suffix(".log")
    if not data.exists():
        fresh = home / "data-loading"
        shutil.rmtree(fresh, ignore_errors=True)
        flags = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C"]
        initdb = supervisor.start("initdb", [programs / "initdb", *flags, fresh], log, **options)
        supervisor.finish(initdb)
        fresh.rename(data)
    port = str(supervisor.reserve_port())
    address = ["-h", HOST, "-p", port]
    command: list[str | Path] = [programs / "postgres", "-D", data, *address, "-k", ""]
    # On SIGTERM it would wait for its clients to leave.
    supervisor.start("PostgreSQL", command, log, signal.SIGINT, **options)
    probe: list[str | Path] = [programs / "pg_isready", "-q", "-U", "postgres", *address]
    supervisor.wait_until(lambda: subprocess.run(probe).returncode == 0)
    return f"postgresql://postgres@{HOST}:{port}/postgres"
