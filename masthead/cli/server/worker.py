"""The worker process that `supervisor.py` starts to serve requests.

It accepts connections on the parent's socket, and stops when the parent exits.
"""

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
from masthead.schema.builder import build_schema
from masthead.services.operations.migrations import add_for_development
from masthead.settings import load_settings


@dataclass(frozen=True)
class WorkerConfig:
    """The options that the supervisor sends to a new worker."""

    listener_fd: int
    """The file descriptor of the listening socket."""
    access_log: bool = False
    is_development: bool = False
    """The declaration is being edited. It is applied even if it is an earlier one, and if it cannot
    start, requests get the error instead of being left open."""


def main() -> None:
    """The entry point of a worker. Its one argument is the descriptor of the pipe to the parent."""
    parent = Connection(int(sys.argv[1]))
    with suppress(KeyboardInterrupt, BrokenPipeError), handle_stop_signals():
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        configure_logging()
        config = parent.recv()
        threading.Thread(target=_stop_when_parent_exits, args=[parent], daemon=True).start()
        _serve(config, parent)


def _serve(config: WorkerConfig, parent: Connection) -> None:
    """Serves the project, and sends the parent one message: `None` when ready, or the error."""
    listener = socket.socket(fileno=config.listener_fd)

    def ready() -> None:
        parent.send(None)

    try:
        settings = load_settings()
        configure_server_logging(settings)
        project = load_project(settings)
        with keep_database_running(settings) as url:
            if config.is_development and settings.database_url:
                build_schema(
                    project.catalog
                )  # Reject invalid GraphQL names before creating tables.
                run_async(add_for_development, project, url)
            run_async(
                serve_project, project, settings, listener, ready, access_log=config.access_log
            )
    except StartupError as error:
        parent.send(str(error))
        if config.is_development:
            errors = [{"message": str(error), "extensions": {"code": Unavailable.code}}]
            response = JSONResponse({"errors": errors}, 503)
            run_async(serve_app, response, listener, lambda: None, access_log=False)


def _stop_when_parent_exits(parent: Connection) -> None:
    parent.poll(None)  # The parent sends nothing more, so this returns when it exits.
    os.kill(os.getpid(), signal.SIGTERM)
