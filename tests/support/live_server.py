"""Serves an ASGI app with a real HTTP server on loopback."""

import asyncio
import socket
from contextlib import AsyncExitStack, asynccontextmanager, nullcontext

import pytest
import uvicorn

PATIENCE = 60
"""Seconds to wait for what must happen. It is long, since the machine may be busy."""


class _Server(uvicorn.Server):
    def capture_signals(self):
        return nullcontext()  # Ctrl-C belongs to pytest.


@asynccontextmanager
async def serving(app, **options):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = {"log_config": None, "proxy_headers": False, **options}
        server = _Server(uvicorn.Config(app, timeout_graceful_shutdown=5, **options))
        running = asyncio.create_task(server.serve([listener]))
        while not server.started:
            assert not running.done(), "The server did not start."
            await asyncio.sleep(0.01)
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            await running


@pytest.fixture
async def serve(open_site):  # It names `open_site` so that servers stop before their sites.
    """`url = await serve(site.app)` serves any ASGI app until the test ends."""
    async with AsyncExitStack() as stack:
        yield lambda app, **options: stack.enter_async_context(serving(app, **options))
