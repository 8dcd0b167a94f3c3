"""Answers HTTP in this process until a signal says to stop."""

import gc
import socket
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import uvicorn
from starlette.types import ASGIApp

from masthead.cli.server.listener import BACKLOG
from masthead.cli.signals import on_stop_signal
from masthead.model.project import Project
from masthead.settings import Settings
from masthead.web.app import create_app

GRACE_SECONDS = 20
"""How long requests that are under way get to finish."""


async def serve_project(
    project: Project,
    settings: Settings,
    listener: socket.socket,
    on_ready: Callable[[], object],
    *,
    access_log: bool = False,
) -> None:
    app = create_app(project, **settings.model_dump(exclude={"project"}))
    # Entered here, since uvicorn would turn a failed start into a traceback.
    async with app.router.lifespan_context(app):
        await serve_app(
            app, listener, on_ready, access_log=access_log, ws_max_size=settings.max_body_bytes
        )


async def serve_app(
    app: ASGIApp, listener: socket.socket, on_ready: Callable[[], object], **options: Any
) -> None:
    """`options` are uvicorn's."""
    config = uvicorn.Config(
        app,
        http="httptools",
        interface="asgi3",
        lifespan="off",
        log_config=None,
        proxy_headers=False,  # MASTHEAD_TRUSTED_PROXIES decides whom to believe.
        server_header=False,
        backlog=BACKLOG,
        timeout_graceful_shutdown=GRACE_SECONDS,
        **options,
    )
    await _Server(config, on_ready).serve([listener])


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, on_ready: Callable[[], object]) -> None:
        super().__init__(config)
        self._on_ready = on_ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        # What start-up built lives for good, so later collections need not walk through it.
        gc.collect()
        gc.freeze()
        # A page of documents is thousands of objects, which the default would scan again and again.
        gc.set_threshold(20_000, 5, 5)
        self._on_ready()

    def capture_signals(self) -> AbstractContextManager[None]:  # type: ignore[override]
        """uvicorn's own raises the signal again afterwards, in the middle of our clean-up."""
        return on_stop_signal(lambda: setattr(self, "should_exit", True))
