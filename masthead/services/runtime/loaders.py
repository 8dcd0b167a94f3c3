"""Dataloaders, which turn the fanout of a request into one statement for each level."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, TypeAlias, TypeVar

from aiodataloader import DataLoader, Loader, dispatch_queue_batch

from masthead.services.runtime.context import RequestContext

Found = TypeVar("Found")
Fetch: TypeAlias = Callable[[list[str]], Awaitable[Mapping[str, Found]]]


class BatchLoader(DataLoader[Iterable[str], Mapping[str, Any]]):
    """Its keys are whole batches of ids, so a level awaits it once and not once per row."""

    def __init__(self, fetch: Fetch[Any]) -> None:
        self._fetch = fetch
        self._known: dict[str, Any] = {}
        self._turn = asyncio.Lock()
        super().__init__(cache=False)

    async def find(self, ids: Iterable[str]) -> Mapping[str, Any]:
        """The first to ask fetches for all. In the library a task of its own does that, which is
        slower, and would hold a cancelled request's connection until its statement ends."""
        found = self.load(ids)
        try:
            async with self._turn:
                if not found.done():
                    await asyncio.sleep(0)  # Sibling resolvers add their ids meanwhile.
                    self._queue = [each for each in self._queue if not each.future.done()]
                    await dispatch_queue_batch(self, self._queue.copy())
            return found.result()
        finally:
            found.cancel()

    def do_resolve_reject(self, key: Iterable[str], future: Any) -> None:
        self._queue.append(Loader(key, future))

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
