"""Dataloaders, which turn the fanout of a request into one statement for each level."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, TypeAlias, TypeVar

from aiodataloader import DataLoader, Loader, dispatch_queue_batch

from masthead.services.context import RequestContext

Found = TypeVar("Found")
Fetch: TypeAlias = Callable[[list[str]], Awaitable[Mapping[str, Found]]]


class BatchLoader(DataLoader[Iterable[str], Mapping[str, Any]]):
    """Its keys are whole batches of ids, so a level awaits it once and not once per row."""

    def __init__(self, fetch: Fetch[Any]) -> None:
        self._fetch = fetch
        self._known: dict[str, Any] = {}
        self._waiting = 0
        self._tasks: list[asyncio.Task[None]] = []
        super().__init__(cache=False)

    async def find(self, ids: Iterable[str]) -> Mapping[str, Any]:
        self._waiting += 1
        try:
            return await self.load(ids)
        finally:
            self._waiting -= 1
            # A batch is a task of its own. Left to run, it would hold a cancelled request's
            # connection until its statement ends.
            if not self._waiting:
                self._queue = []
                while self._tasks:
                    self._tasks.pop().cancel()

    def do_resolve_reject(self, key: Iterable[str], future: Any) -> None:
        """As in the library, which takes three turns of the event loop where one will do."""
        self._queue.append(Loader(key, future))
        if len(self._queue) == 1:
            self._tasks.append(self.loop.create_task(self._dispatch()))

    async def _dispatch(self) -> None:
        queue, self._queue = self._queue, []
        await dispatch_queue_batch(self, queue)

    async def batch_load_fn(self, batches: list[Iterable[str]]) -> list[Mapping[str, Any]]:
        known = self._known
        asked = dict.fromkeys(chain(*batches))
        missing = [each for each in asked if each not in known] if known else list(asked)
        if missing:
            found = await self._fetch(missing)
            known.update(dict.fromkeys(missing))
            known.update(found)
        return [known] * len(batches)


async def load_batch(
    ctx: RequestContext, key: Hashable, ids: Sequence[str], fetch: Fetch[Found]
) -> Mapping[str, Found | None]:
    """What `fetch` finds for `ids`, and perhaps more. Calls with one `key` share a loader."""
    if not ids:
        return {}
    # A hook has loaders of its own: a batch from outside it would wait for the hook's turn to end.
    key = (key, ctx.memory.in_progress)
    if (loader := ctx.memory.loaded.get(key)) is None:
        loader = ctx.memory.loaded[key] = BatchLoader(fetch)
    found: Mapping[str, Found | None] = await loader.find(ids)
    return found
