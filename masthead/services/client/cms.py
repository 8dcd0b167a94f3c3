"""The open project that `project.connect()` returns, from which Python code gets clients."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from typing import Any

from masthead.model.project import Project
from masthead.rules.actors import Actor
from masthead.services.client import Client
from masthead.services.client.startup import open_runtime
from masthead.services.files.cleanup import sweep
from masthead.services.identity.actors import actor_of_user, anonymous_actor
from masthead.services.runtime.context import RequestContext, system_actor
from masthead.services.runtime.runtime import Runtime
from masthead.settings import load_settings


class Cms:
    """Creates clients.

    Each call of a client is a separate request, made with the rights that the caller has at that
    time.
    """

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime

    def system(self, label: str, *, tenant: str | None = None) -> Client:
        """A client that skips every check except validation. The audit log records `label`."""
        actor = system_actor(self._runtime, label)

        async def resolve(ctx: RequestContext) -> Actor:
            return actor

        return self._client(resolve, tenant)

    def anonymous(self, *, tenant: str | None = None) -> Client:
        """A client for a caller who has not signed in."""
        return self._client(anonymous_actor, tenant)

    async def as_user(self, user: str, *, tenant: str | None = None) -> Client:
        """A client for the user with that email address or id, who must exist and be enabled."""
        async with RequestContext(self._runtime) as ctx:
            user_id = (await actor_of_user(ctx, user)).id or user
        return self._client(lambda ctx: actor_of_user(ctx, user_id), tenant)

    async def sweep_files(self) -> int:
        """Removes the files that nothing uses, and returns their number."""
        async with RequestContext(self._runtime) as ctx:
            return await sweep(ctx)

    def _client(
        self, resolve: Callable[[RequestContext], Awaitable[Actor]], tenant: str | None
    ) -> Client:
        @asynccontextmanager
        async def open_request() -> AsyncIterator[RequestContext]:
            async with RequestContext(self._runtime) as ctx:
                ctx.identify(await resolve(ctx), tenant)
                yield ctx

        return Client(open_request)


@asynccontextmanager
async def connect(project: Project, **settings: Any) -> AsyncIterator[Cms]:
    async with open_runtime(project, load_settings(**settings)) as runtime:
        yield Cms(runtime)
