"""The dataloaders of a request. They batch its fanout, and cache each collection's read scope."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Hashable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any, Protocol, TypeAlias, TypeVar

from aiodataloader import DataLoader

from masthead.services.runtime.evaluation_lock import EvaluationLock

Key = TypeVar("Key")
Found = TypeVar("Found")
Computed = TypeVar("Computed", covariant=True)
Fetch: TypeAlias = Callable[[list[str]], Awaitable[Mapping[str, Found]]]
_Ids: TypeAlias = tuple[str, ...]


class ScopeKey(Hashable, Protocol[Computed]):
    """Identifies a read scope, and can compute it."""

    @property
    def description(self) -> str: ...

    def compute(self) -> Awaitable[Computed]: ...


class Loaders:
    """One for each request. A write clears it, since what was loaded before may have changed."""

    def __init__(self, lock: EvaluationLock) -> None:
        self._lock = lock
        self._tasks: set[asyncio.Task[Any]] = set()
        self._is_closed = False
        self._by_source: dict[Hashable, DataLoader[_Ids, Mapping[str, Any]]] = {}
        self._scopes: DataLoader[ScopeKey[Any], Any] | None = None
        self._scope_cache: dict[Any, asyncio.Future[Any]] = {}

    async def load_many(
        self, source: Hashable, ids: Sequence[str], fetch: Fetch[Found]
    ) -> Mapping[str, Found]:
        """Loads documents, backlinks, counts or files by id. The result omits missing ids.

        Calls with the same `source` share a loader and its result, so sibling fields need one
        statement and no id is fetched twice. A loader's key is all the ids of a level, because a
        future for each row would be slow.
        """
        if not ids:
            return {}
        # A hook gets its own loaders. A batch from outside it could be waiting for its lock.
        key = (source, self._lock.in_progress)
        if key not in self._by_source:
            self._by_source[key] = self._loader_by_id(fetch)
        found: Mapping[str, Found] = await _load(self._by_source[key], tuple(dict.fromkeys(ids)))
        return found

    async def load_scope(self, key: ScopeKey[Found]) -> Found:
        """Loads a read scope, so that read rules and `before_read` hooks run once."""
        cached = self._scope_cache.get(key)
        scope: Found
        if cached is not None and cached.done() and not cached.cancelled():
            scope = cached.result()
        else:
            async with self._lock.hold(key, key.description):
                self._scopes = self._scopes or DataLoader(
                    self._compute_scopes, batch=False, cache_map=self._scope_cache
                )
                scope = await _load(self._scopes, key)
        return scope

    async def map_together(
        self, function: Callable[[Key], Awaitable[Found]], items: Collection[Key]
    ) -> list[Found]:
        """Calls `function` on all the items concurrently, so that what it loads is batched.

        An error is raised only after all the calls have ended.
        """
        # Calls inside a rule or a hook share its lock, so they have to take turns.
        if len(items) == 1 or self._lock.in_progress:
            return [await function(item) for item in items]
        results = []
        for outcome in await asyncio.gather(*map(function, items), return_exceptions=True):
            if isinstance(outcome, BaseException):
                raise outcome
            results.append(outcome)
        return results

    def clear(self) -> None:
        self._by_source, self._scopes, self._scope_cache = {}, None, {}

    async def close(self) -> None:
        """Stops the batches of a cancelled request, which would keep its connection busy."""
        self._is_closed = True
        self.clear()
        if self._tasks:
            for task in self._tasks:
                task.cancel()
            await asyncio.wait(self._tasks)

    def _loader_by_id(self, fetch: Fetch[Any]) -> DataLoader[_Ids, Mapping[str, Any]]:
        known: dict[str, Any] = {}
        tried: set[str] = set()
        one_at_a_time = asyncio.Lock()

        async def load(levels: list[_Ids]) -> list[Mapping[str, Any]]:
            async with one_at_a_time:
                asked = levels[0] if len(levels) == 1 else dict.fromkeys(chain(*levels))
                if missing := [id for id in asked if id not in tried] if tried else list(asked):
                    known.update(await self._track(partial(fetch, missing)))
                    tried.update(missing)
            return [known] * len(levels)

        return DataLoader(load)

    async def _compute_scopes(self, keys: list[ScopeKey[Any]]) -> list[Any]:
        (key,) = keys
        try:
            return [await self._track(key.compute)]
        except Exception as error:  # The library caches an error only if it is returned.
            return [error]

    async def _track(self, work: Callable[[], Awaitable[Found]]) -> Found:
        """The library runs each batch in a task of its own, which `close` has to find."""
        if self._is_closed:
            raise asyncio.CancelledError
        task = asyncio.current_task()
        assert task is not None
        self._tasks.add(task)
        try:
            return await work()
        finally:
            self._tasks.discard(task)


async def _load(loader: DataLoader[Key, Found], key: Key) -> Found:
    """Callers share a key's future. If one of them is cancelled, the others ask again."""
    while True:
        try:
            return await loader.load(key)
        except asyncio.CancelledError:
            loader.clear(key)
            if (task := asyncio.current_task()) and task.cancelling():
                raise
