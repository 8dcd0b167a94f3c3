"""Supervises worker processes: replaces those that die, and reloads when files change.

uvicorn's `Multiprocess` and `ChangeReload` (as of 0.58) cannot replace this module, because:

- Their workers keep running if the parent is killed. Ours stop, and so release the port and the
  embedded database.
- They do not tell the caller when the workers are ready, or why one could not start. We print the
  URL only when it works, and a start-up error once, as one line.
- They wait without a time limit for a worker to stop, and keep the socket open meanwhile.
- They install their own signal handlers. `Multiprocess` restarts its workers on SIGHUP, where
  `masthead serve` must stop.
- `Multiprocess` exits if a replacement worker cannot start, for example during a database outage.
  We keep the other workers, and try again.
- `Multiprocess` always runs a plain `uvicorn.Server`, and has no callback for a dead worker, which
  the metrics need.
- `ChangeReload` does not restart a worker that crashed. While the project has an error, it leaves
  requests waiting, where we answer 503 with the error.
"""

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
    """The parent's handle on one worker process, with the pipe on which the worker reports."""

    def __init__(self, config: WorkerConfig) -> None:
        self.pipe, child_pipe = multiprocessing.Pipe()
        self.pipe.send(config)
        # The child inherits the mask, so a Ctrl-C during its imports waits for its handlers.
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        try:
            with child_pipe:
                self.process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _PROGRAM, str(child_pipe.fileno())],
                    pass_fds=[config.listener_fd, child_pipe.fileno()],
                )
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)

    def wait_until_ready(self) -> None:
        try:
            problem = self.pipe.recv()
        except (EOFError, ConnectionError):
            problem = f"A worker ended with status {self.process.wait()} before it was ready."
        if problem:
            raise StartupError(problem)


def supervise_workers(
    listener: socket, access_log: bool, count: int, on_ready: Callable[[], object]
) -> None:
    """Runs `count` workers until a stop signal, and replaces each one that exits.

    Only a failure of the first start raises `StartupError`. Later ones are logged and retried.
    """
    config = WorkerConfig(listener.fileno(), access_log)
    # The socket closes first, so that callers are refused while the last requests finish.
    with _running_workers(config, count) as workers, listener:
        on_ready()
        while True:
            raise_if_stopping()
            ended = wait([each.pipe for each in workers])
            for index, each in enumerate(workers):
                if each.pipe in ended:
                    _stop_workers([each])
                    forget_worker(each.process.pid)
                    status = each.process.returncode
                    log.warning("A worker ended with status %s. Starting another.", status)
                    if not _replace_worker(workers, index, config):
                        time.sleep(_RETRY_SECONDS)


def reload_on_change(config: WorkerConfig, on_ready: Callable[[], object]) -> None:
    """Runs one worker until a stop signal, and restarts it after a file changes or it crashes.

    Only a failure of the first start raises `StartupError`. A later one is logged, and the next
    change tries again.
    """
    changes = _changed_files()
    next(changes)  # Watching begins here, so that no save during start-up is missed.
    with _running_workers(config, 1) as workers:
        on_ready()
        is_serving = True
        for names in changes:
            raise_if_stopping()
            has_crashed = is_serving and workers[0].process.poll() is not None
            if names or has_crashed:
                _stop_workers(workers)
                if is_serving := _replace_worker(workers, 0, config):
                    print_note(f"Reloaded after {f'a change to {names}' if names else 'a crash'}.")


def _changed_files() -> Iterator[str]:
    """Yields the names of changed files, or "" after a short time without changes."""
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


def _replace_worker(workers: list[Worker], index: int, config: WorkerConfig) -> bool:
    """Starts a new worker at `index`, and returns whether it became ready."""
    workers[index] = Worker(config)
    try:
        workers[index].wait_until_ready()
    except StartupError as error:
        log.error("A worker cannot start: %s", error)
        return False
    return True


@contextmanager
def _running_workers(config: WorkerConfig, count: int) -> Iterator[list[Worker]]:
    """Starts workers, waits until they are ready, and stops them when the block ends."""
    raise_if_stopping()
    workers: list[Worker] = []
    try:
        workers.extend(Worker(config) for _ in range(count))
        for each in workers:
            each.wait_until_ready()
        yield workers
    finally:
        with on_stop_signal(lambda: None):
            _stop_workers(workers)


def _stop_workers(workers: list[Worker]) -> None:
    """Asks workers to stop, and kills those that are still running after the grace period."""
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
