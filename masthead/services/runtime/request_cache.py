"""What a request has worked out already."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Hashable, Iterator
from contextlib import asynccontextmanager, contextmanager
from contextvars import ContextVar, Token
from datetime import UTC, datetime
from typing import Any, TypeVar

from masthead.errors import DeclarationError

Result = TypeVar("Result")
Shelf = Callable[[Any], Callable[[], Any]]

_in_progress: ContextVar[tuple[Hashable, ...]] = ContextVar("in_progress", default=())


class RequestCache:
    """Keeps results that came from rules and hooks, which may themselves read content.

    Such work takes turns, and only what it asks for runs meanwhile. So nothing runs twice, and
    work that needs its own result finds itself in progress instead of waiting for ever.
    """

    def __init__(self) -> None:
        self.loaded: dict[Hashable, Any] = {}
        """Read predicates, dataloaders and hooked documents. A write makes them stale."""
        self.lasting: dict[Hashable, Any] = {}
        self.being_written: set[Hashable] = set()
        """The documents whose write has begun, and is not stored yet."""
        self.now = datetime.now(UTC)
        """What `NOW` stands for, which only a write moves on."""
        self.set_aside: Shelf = lambda value: lambda: value
        """Keeps a value until the transaction has committed, and returns how to get it back."""
        self._turn = asyncio.Lock()

    @contextmanager
    def setting_aside_in(self, shelf: Shelf) -> Iterator[None]:
        """For a transaction with more writes than memory should hold."""
        before, self.set_aside = self.set_aside, shelf
        try:
            yield
        finally:
            self.set_aside = before

    def forget_loaded(self) -> None:
        self.loaded = {}
        self.now = datetime.now(UTC)

    def clear(self) -> None:
        """What is kept points back at its request, and such cycles would wait for the collector."""
        self.loaded = {}
        self.lasting = {}

    async def once(
        self,
        key: Hashable,
        work: Callable[[], Awaitable[Result]],
        what: str,
        *,
        lasting: bool = False,
    ) -> Result:
        """The result of `work`, or its error again."""
        kept = self.lasting if lasting else self.loaded
        if key not in kept:
            if key in self.in_progress:
                raise DeclarationError(f"{what} needs its own result. Read through ctx.system().")
            token = await self._begin(key)
            try:
                if key not in kept:
                    kept[key] = await work()
            except Exception as error:
                kept[key] = error
            finally:
                self._end(token)
        result: Result | Exception = kept[key]
        if isinstance(result, Exception):
            raise result
        return result

    @property
    def in_progress(self) -> tuple[Hashable, ...]:
        """The work that the current task is part of, outermost first."""
        return _in_progress.get()

    @asynccontextmanager
    async def working_on(self, key: Hashable) -> AsyncIterator[None]:
        token = await self._begin(key)
        try:
            yield
        finally:
            self._end(token)

    async def _begin(self, key: Hashable) -> Token[tuple[Hashable, ...]]:
        outer = _in_progress.get()
        if not outer:
            await self._turn.acquire()
        return _in_progress.set((*outer, key))

    def _end(self, token: Token[tuple[Hashable, ...]]) -> None:
        _in_progress.reset(token)
        if not _in_progress.get():
            self._turn.release()
