"""Listens to a subscription without a socket, and reads its events afterwards."""

from masthead.schema.api import GraphQLRequest


async def subscribe(caller, request):
    """Returns a function that reads all that has happened since, or else gives the refusal."""
    async with caller._request() as ctx:
        outcome = await caller._site._api.start(
            ctx, GraphQLRequest(request.query, request.variables)
        )
    if not isinstance(outcome, dict):
        await outcome.watch.start()

    async def heard():
        if isinstance(outcome, dict):
            return [outcome]
        responses = []

        async def send(response):
            responses.append(response)

        await outcome.follow(caller._request, send)
        return responses

    return heard
