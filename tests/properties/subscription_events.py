"""Listens to a subscription without a socket, and reads its events afterwards."""

import asyncio

from tests.support.live_server import PATIENCE
from tests.support.subscribers import follow, start


async def subscribe(caller, request):
    """Returns a function that reads all that has happened since, or else gives the refusal."""
    outcome = await start(caller, request.query, request.variables)

    async def heard():
        if isinstance(outcome, dict):
            return [outcome]
        responses = []

        async def send(response):
            responses.append(response)

        await follow(caller, outcome, send)
        return responses

    return heard


async def wait_to_hear(heard, id):
    """Notices come in order, so all have arrived once that of the last write has."""
    async with asyncio.timeout(PATIENCE):
        while id not in str(await heard()):
            pass
