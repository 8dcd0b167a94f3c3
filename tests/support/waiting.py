"""Waits until an asynchronous condition is true."""

import asyncio

from tests.support.live_server import PATIENCE


async def eventually(condition):
    async with asyncio.timeout(PATIENCE):
        while not await condition():
            await asyncio.sleep(0.05)
