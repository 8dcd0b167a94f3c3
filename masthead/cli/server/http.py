"""Runs uvicorn in this process until a stop signal arrives."""

import gc
import socket
import sys
from collections.abc import Callable
from typing import Any

import uvicorn
from starlette.types import ASGIApp

from masthead.cli.server.listener import BACKLOG
from masthead.cli.server.uvicorn_internals import UvicornServer
from masthead.model.project import Project
from masthead.services.runtime.telemetry.exporters import export_spans_if_requested
from masthead.settings import Settings
from masthead.web.app import create_app

GRACE_SECONDS = 20
"""How long requests in progress may take to finish after a stop signal."""


async def serve_project(
    project: Project,
    settings: Settings,
    listener: socket.socket,
    on_ready: Callable[[], object],
    *,
    access_log: bool = False,
) -> None:
    export_spans_if_requested()
    app = create_app(project, **settings.model_dump(exclude={"project"}))
    # We run the lifespan ourselves, because uvicorn would print a traceback for a failed start.
    async with app.lifespan():
        await serve_app(
            app,
            listener,
            on_ready,
            access_log=access_log,
            ws_max_size=settings.max_body_bytes,
            timeout_keep_alive=settings.keep_alive_seconds,
        )


async def serve_app(
    app: ASGIApp, listener: socket.socket, on_ready: Callable[[], object], **options: Any
) -> None:
    """Serves any ASGI app on `listener`. `options` are passed to `uvicorn.Config`."""
    config = uvicorn.Config(
        app,
        http="httptools",
        interface="asgi3",
        lifespan="off",
        log_config=None,
        proxy_headers=False,  # MASTHEAD_TRUSTED_PROXIES decides which proxies to trust.
        server_header=False,
        backlog=BACKLOG,
        timeout_graceful_shutdown=GRACE_SECONDS,
        **options,
    )

    def after_startup() -> None:
        _tune_garbage_collector()
        # The event loop waits this long for a computing thread, several times in each request.
        sys.setswitchinterval(0.0005)
        on_ready()

    await UvicornServer(config, after_startup).serve([listener])


def _tune_garbage_collector() -> None:
    # Objects from start-up live as long as the process, so later collections can skip them.
    gc.collect()
    gc.freeze()
    # A page of documents is thousands of objects, which the default would scan again and again.
    gc.set_threshold(20_000, 5, 5)
