"""Gives an application's own routes a Python client with the rights of their caller."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.requests import HTTPConnection

from masthead.services.client import Client
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime
from masthead.web.request_context import identify, new_context


async def client_for(runtime: Runtime, request: HTTPConnection) -> Client:
    @asynccontextmanager
    async def open_request() -> AsyncIterator[RequestContext]:
        async with new_context(runtime, request) as ctx:
            await identify(ctx, request)
            yield ctx

    async with open_request() as ctx:
        _ = ctx.actor  # It raises the error of a bad token.
    return Client(open_request)
