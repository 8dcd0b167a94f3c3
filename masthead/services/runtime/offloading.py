"""Runs long computations, such as rendering Markdown, without holding up other requests."""

import asyncio
from collections.abc import Callable, Sequence
from time import monotonic
from typing import TypeVar

from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime

Item = TypeVar("Item")
Result = TypeVar("Result")

_SLICE_SECONDS = 0.005


async def map_in_thread(
    ctx: RequestContext, function: Callable[[Item], Result], items: Sequence[Item]
) -> list[Result]:
    """Like `map`, in a thread. It works in short slices, so a cancelled request stops soon."""
    results: list[Result] = []

    def run_slice() -> None:
        until = monotonic() + _SLICE_SECONDS
        while len(results) < len(items) and monotonic() < until:
            results.append(function(items[len(results)]))

    while len(results) < len(items):
        if ctx.db.ticket.is_anonymous:
            # Each busy thread makes the event loop wait longer for the interpreter's lock.
            async with ctx.runtime.part(_anonymous_turn):
                await ctx.runtime.database.primary.scheduler.give_way()
                await asyncio.to_thread(run_slice)
        else:
            await asyncio.to_thread(run_slice)
    return results


def _anonymous_turn(runtime: Runtime) -> asyncio.Lock:
    return asyncio.Lock()
