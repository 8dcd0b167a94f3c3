"""A process that serves for a parent, on the parent's socket, and never outlives it."""

import os
import signal
import socket
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection

from starlette.responses import JSONResponse

from masthead.cli.database import keep_database_running
from masthead.cli.output import configure_logging
from masthead.cli.project_loader import load_project
from masthead.cli.server.http import serve_app, serve_project
from masthead.cli.server.logs import configure_server_logging
from masthead.cli.signals import STOP_SIGNALS, handle_stop_signals, run_async
from masthead.errors import StartupError, Unavailable
from masthead.settings import load_settings


@dataclass(frozen=True)
class WorkerConfig:
    listener: int
    """The descriptor of the socket."""
    access_log: bool = False
    answer_when_broken: bool = False
    """A worker that cannot start tells callers why, where they would otherwise be left waiting."""


def main() -> None:
    parent = Connection(int(sys.argv[1]))
    with suppress(KeyboardInterrupt, BrokenPipeError), handle_stop_signals():
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        configure_logging()
        orders = parent.recv()
        threading.Thread(target=_stop_when_parent_exits, args=[parent], daemon=True).start()
        _serve(orders, parent)


def _serve(orders: WorkerConfig, parent: Connection) -> None:
    """Sends the parent one report: `None` once it serves, or else why it cannot."""
    listener = socket.socket(fileno=orders.listener)

    def ready() -> None:
        parent.send(None)

    try:
        settings = load_settings()
        configure_server_logging(settings)
        project = load_project(settings)
        with keep_database_running(settings):
            run_async(
                serve_project, project, settings, listener, ready, access_log=orders.access_log
            )
    except StartupError as error:
        parent.send(str(error))
        if orders.answer_when_broken:
            errors = [{"message": str(error), "extensions": {"code": Unavailable.code}}]
            answer = JSONResponse({"errors": errors}, 503)
            run_async(serve_app, answer, listener, lambda: None, access_log=False)


def _stop_when_parent_exits(parent: Connection) -> None:
    parent.poll(None)  # The parent sends nothing more, so this is the end of the pipe.
    os.kill(os.getpid(), signal.SIGTERM)
