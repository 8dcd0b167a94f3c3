"""Turns the events of an active subscription into GraphQL responses."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any

from graphql import Executor

from masthead.compat.graphql_core import await_if_needed
from masthead.schema.errors import format_response
from masthead.schema.telemetry import record_event, traced_operation
from masthead.services.runtime.context import RequestContext
from masthead.services.subscriptions.events import ChangeEvent
from masthead.services.subscriptions.subscriber import OpenRequest, Subscriber


@dataclass(frozen=True)
class Subscription:
    """A subscription that was accepted. Its selection is executed once for each event."""

    executor: Executor[Any]
    watch: Subscriber

    async def follow(
        self, open_request: OpenRequest, send: Callable[[dict[str, Any]], Awaitable[None]]
    ) -> None:
        """Sends a response for each event, until the subscription ends."""
        await self.watch.follow(open_request, self._render, send)

    @traced_operation
    async def _render(self, ctx: RequestContext, event: ChangeEvent) -> dict[str, Any]:
        executor = self.executor.build_per_event_executor(event)
        executor.context_value = ctx
        result: Any = await await_if_needed(executor.execute_operation())
        return record_event(ctx, executor.operation, format_response(result, ctx))
