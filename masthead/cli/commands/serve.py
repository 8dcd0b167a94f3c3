"""`masthead serve` and `masthead dev`: run the server for production or for development."""

from __future__ import annotations

import asyncio
import os
import sys
from contextlib import suppress
from functools import partial
from socket import socket
from typing import TYPE_CHECKING, Annotated

import typer

from masthead.cli.output import print_result
from masthead.cli.server.listener import listen, url_of
from masthead.cli.signals import run_async

if TYPE_CHECKING:
    from masthead.settings import Settings

Host = Annotated[str, typer.Option(help="The address to listen on. 0.0.0.0 means all.")]
Port = Annotated[int, typer.Option(min=0, max=65535, help="The port. 0 picks a free one.")]
AccessLog = Annotated[bool, typer.Option(help="Log a line for each request.")]


def serve(
    host: Host = "127.0.0.1",
    port: Port = 8000,
    workers: Annotated[
        int, typer.Option(min=1, help="The number of processes. Use one for each core.")
    ] = 1,
    access_log: AccessLog = False,
) -> None:
    """Serve the project for production."""
    from masthead.cli.database import keep_database_running, with_runtime
    from masthead.cli.project_loader import load_project
    from masthead.cli.server.http import serve_project
    from masthead.cli.server.logs import configure_server_logging
    from masthead.cli.server.supervisor import supervise_workers
    from masthead.schema.builder import build_schema
    from masthead.services.runtime.telemetry.metrics import shared_by_workers
    from masthead.settings import load_settings

    settings = load_settings()
    configure_server_logging(settings)
    project = load_project(settings)
    with (
        suppress(KeyboardInterrupt),
        listen(host, port) as listener,
        keep_database_running(settings),
    ):
        on_ready = partial(_print_urls, listener, settings)
        if workers == 1:
            run_async(serve_project, project, settings, listener, on_ready, access_log=access_log)
        else:
            build_schema(project.catalog)  # Reject invalid GraphQL names before creating tables.
            with_runtime(project, settings, lambda _: asyncio.sleep(0))  # This runs the migration.
            with shared_by_workers(settings):
                supervise_workers(listener, access_log, workers, on_ready)


def dev(host: Host = "127.0.0.1", port: Port = 8000, access_log: AccessLog = True) -> None:
    """Serve the project, and reload it on changes. It watches Python files and .env."""
    from masthead.cli.database import keep_database_running
    from masthead.cli.project_loader import load_project
    from masthead.cli.server.logs import configure_server_logging
    from masthead.cli.server.supervisor import reload_on_change
    from masthead.cli.server.worker import WorkerConfig
    from masthead.settings import load_settings

    # Cached bytecode has a timestamp in seconds, so Python could miss a quick second save.
    os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
    sys.dont_write_bytecode = True
    settings = load_settings()
    configure_server_logging(settings)
    load_project(settings)  # Fail before creating a database in a folder with no project.
    with (
        suppress(KeyboardInterrupt),
        listen(host, port) as listener,
        keep_database_running(settings),
    ):
        config = WorkerConfig(listener.fileno(), access_log, is_development=True)
        reload_on_change(config, partial(_print_urls, listener, settings))


def _print_urls(listener: socket, settings: Settings) -> None:
    url = url_of(listener)
    console = f" and the console at {url}/admin" if settings.console else ""
    print_result(f"Serving GraphQL at {url}/graphql{console}")
