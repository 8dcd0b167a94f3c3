"""The parent of the workers: it keeps several running, or restarts one when files change."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.connection import wait
from pathlib import Path

import watchfiles

from masthead.cli.interruption import STOP_SIGNALS, on_stop
from masthead.cli.output import complain, note
from masthead.cli.server import worker
from masthead.cli.server.http import GRACE_SECONDS
from masthead.cli.server.worker import Orders
from masthead.errors import StartupError

_PROGRAM = f"from {worker.__name__} import main; main()"


class Worker:
    def __init__(self, orders: Orders) -> None:
        self.pipe, theirs = multiprocessing.Pipe()
        self.pipe.send(orders)
        # The child inherits the mask, so a Ctrl-C during its imports waits for its handlers.
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        try:
            with theirs:
                self.process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _PROGRAM, str(theirs.fileno())],
                    pass_fds=[orders.listener, theirs.fileno()],
                )
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)

    def wait_until_ready(self) -> None:
        try:
            problem = self.pipe.recv()
        except (EOFError, ConnectionError):
            problem = f"A worker ended with status {self.process.wait()} before it could serve."
        if problem:
            raise StartupError(problem)


def keep_running(orders: Orders, count: int, on_ready: Callable[[], object]) -> None:
    """A worker that dies is replaced. One that cannot start stops them all."""
    with _crew() as workers:
        workers.extend(Worker(orders) for _ in range(count))
        for each in workers:
            each.wait_until_ready()
        on_ready()
        while True:
            ended = wait([each.pipe for each in workers])
            for place, each in enumerate(workers):
                if each.pipe in ended:
                    _stop([each])
                    note(f"A worker ended with status {each.process.returncode}. Starting another.")
                    workers[place] = Worker(orders)
                    workers[place].wait_until_ready()


def reload_on_change(orders: Orders, data_dir: Path, on_ready: Callable[[], object]) -> None:
    """Only the first start has to succeed. A later fault is reported, and waits for its fix."""
    changes = watchfiles.watch(
        Path.cwd(),
        watch_filter=watchfiles.PythonFilter(extra_extensions=[".env"], ignore_paths=[data_dir]),
        ignore_permission_denied=True,
        rust_timeout=200,
        yield_on_timeout=True,
    )
    next(changes)  # Watching begins here, so that no save during start-up is missed.
    with _crew() as workers:
        workers.append(Worker(orders))
        workers[0].wait_until_ready()
        on_ready()
        for changed in filter(None, changes):
            _stop(workers)
            workers[0] = Worker(orders)
            try:
                workers[0].wait_until_ready()
            except StartupError as error:
                complain(error)
            else:
                names = sorted({os.path.relpath(path) for _, path in changed})
                note(f"Reloaded after a change to {', '.join(names)}.")


@contextmanager
def _crew() -> Iterator[list[Worker]]:
    workers: list[Worker] = []
    try:
        yield workers
    finally:
        with on_stop(lambda: None):
            _stop(workers)


def _stop(workers: list[Worker]) -> None:
    deadline = time.monotonic() + GRACE_SECONDS + 5
    for each in workers:
        each.process.terminate()
    for each in workers:
        try:
            each.process.wait(deadline - time.monotonic())
        except subprocess.TimeoutExpired:
            each.process.kill()
            each.process.wait()
        each.pipe.close()
