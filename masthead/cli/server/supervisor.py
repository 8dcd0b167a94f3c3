"""The parent of the workers: it keeps several running, or restarts one when files change."""

import logging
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
from socket import socket

import watchfiles

from masthead.cli.output import print_note
from masthead.cli.server import worker
from masthead.cli.server.http import GRACE_SECONDS
from masthead.cli.server.worker import WorkerConfig
from masthead.cli.signals import STOP_SIGNALS, on_stop_signal, raise_if_stopping
from masthead.errors import StartupError
from masthead.services.runtime.telemetry.metrics import forget_worker

log = logging.getLogger("masthead")

_PROGRAM = f"from {worker.__name__} import main; main()"
_RETRY_SECONDS = 2


class Worker:
    def __init__(self, orders: WorkerConfig) -> None:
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


def supervise_workers(
    listener: socket, access_log: bool, count: int, on_ready: Callable[[], object]
) -> None:
    """Only the first start has to succeed. After that, a worker that ends is replaced."""
    orders = WorkerConfig(listener.fileno(), access_log)
    # The socket closes first, so that callers are refused while the last requests finish.
    with _running_workers(orders, count) as workers, listener:
        on_ready()
        while True:
            raise_if_stopping()
            ended = wait([each.pipe for each in workers])
            for place, each in enumerate(workers):
                if each.pipe in ended:
                    _stop_workers([each])
                    forget_worker(each.process.pid)
                    status = each.process.returncode
                    log.warning("A worker ended with status %s. Starting another.", status)
                    if not _replace_worker(workers, place, orders):
                        time.sleep(_RETRY_SECONDS)


def reload_on_change(orders: WorkerConfig, on_ready: Callable[[], object]) -> None:
    """Only the first start has to succeed. A later fault is reported, and waits for its fix."""
    changes = _changed_files()
    next(changes)  # Watching begins here, so that no save during start-up is missed.
    with _running_workers(orders, 1) as workers:
        on_ready()
        is_serving = True
        for names in changes:
            raise_if_stopping()
            has_crashed = is_serving and workers[0].process.poll() is not None
            if names or has_crashed:
                _stop_workers(workers)
                if is_serving := _replace_worker(workers, 0, orders):
                    print_note(f"Reloaded after {f'a change to {names}' if names else 'a crash'}.")


def _changed_files() -> Iterator[str]:
    """Their names, or "" after a moment in which none changed."""
    try:
        for changes in watchfiles.watch(
            Path.cwd(),
            watch_filter=watchfiles.PythonFilter(extra_extensions=[".env"]),
            ignore_permission_denied=True,
            rust_timeout=200,
            yield_on_timeout=True,
        ):
            yield ", ".join(sorted({os.path.relpath(path) for _, path in changes}))
    except OSError as error:
        raise StartupError(
            f"Cannot watch {Path.cwd()} for changes: {error}. Set WATCHFILES_FORCE_POLLING=1."
        ) from None


def _replace_worker(workers: list[Worker], place: int, orders: WorkerConfig) -> bool:
    workers[place] = Worker(orders)
    try:
        workers[place].wait_until_ready()
    except StartupError as error:
        log.error("A worker cannot start: %s", error)
        return False
    return True


@contextmanager
def _running_workers(orders: WorkerConfig, count: int) -> Iterator[list[Worker]]:
    """Workers that are ready to serve, and that are gone when the block ends."""
    raise_if_stopping()
    workers: list[Worker] = []
    try:
        workers.extend(Worker(orders) for _ in range(count))
        for each in workers:
            each.wait_until_ready()
        yield workers
    finally:
        with on_stop_signal(lambda: None):
            _stop_workers(workers)


def _stop_workers(workers: list[Worker]) -> None:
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
