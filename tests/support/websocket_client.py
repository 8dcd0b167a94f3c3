"""A client of graphql-transport-ws, written from the protocol."""

import asyncio
import json
from collections import defaultdict
from itertools import count

import pytest
from websockets.exceptions import ConnectionClosed

from tests.support.live_server import PATIENCE


class Socket:
    def __init__(self, connection):
        self.connection = connection
        self._ids = map(str, count(1))
        self._unread = defaultdict(list)

    async def send(self, **message):
        await self.connection.send(json.dumps(message))

    async def receive(self, id=None):
        """The next message of one operation, or with no id the next that belongs to none."""
        while not self._unread[id]:
            message = json.loads(await asyncio.wait_for(self.connection.recv(), PATIENCE))
            self._unread[message.get("id")].append(message)
        return self._unread[id].pop(0)

    async def subscribe(self, query, **variables):
        """Returns the operation's id once the server has dealt with it."""
        id = next(self._ids)
        await self.send(type="subscribe", id=id, payload={"query": query, "variables": variables})
        await self.settle()
        return id

    async def settle(self):
        await self.send(type="ping")
        assert await self.receive() == {"type": "pong"}

    async def event(self, id):
        message = await self.receive(id)
        assert message["type"] == "next" and "errors" not in message["payload"], message
        (event,) = message["payload"]["data"].values()
        return event

    async def error(self, id):
        message = await self.receive(id)
        assert message["type"] == "error", message
        return message["payload"][0]

    async def closing(self):
        """The code and the reason with which the server closes, before it sends anything else."""
        with pytest.raises(ConnectionClosed) as closed:
            pytest.fail(await asyncio.wait_for(self.connection.recv(), PATIENCE))
        assert not any(self._unread.values())
        return closed.value.rcvd.code, closed.value.rcvd.reason
