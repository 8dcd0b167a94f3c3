from contextlib import AsyncExitStack

import pytest
from websockets.asyncio.client import connect

from masthead.db import listener
from tests.live import PATIENCE
from tests.web.sockets import Socket


@pytest.fixture
async def open_socket(serve, monkeypatch):
    """`await open_socket(url, parameters)` is acknowledged. With `init=False` it is only open."""
    monkeypatch.setattr(listener, "_PATIENCE", PATIENCE)  # Or a slow ping would mean a REFETCH.
    async with AsyncExitStack() as stack:

        async def open(url, parameters=None, *, init=True, **options):
            options = {"subprotocols": ["graphql-transport-ws"], "proxy": None, **options}
            opening = connect(f"ws{url[4:]}/graphql", open_timeout=PATIENCE, **options)
            socket = Socket(await stack.enter_async_context(opening))
            if init:
                await socket.send(type="connection_init", payload=parameters)
                assert await socket.receive() == {"type": "connection_ack"}
            return socket

        yield open
