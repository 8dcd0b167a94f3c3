"""The lock under which a request runs the project's rules and read hooks."""

import asyncio
from collections.abc import Hashable
from contextvars import ContextVar, Token

from masthead.errors import DeclarationError

_in_progress: ContextVar[tuple[Hashable, ...]] = ContextVar("in_progress", default=())


class EvaluationLock:
    """Runs rules and hooks one at a time. Calls that they make themselves re-enter the lock.

    Rules may read content, whose rules may read more. If sibling resolvers ran them at once, two
    could wait for each other's result forever. With the lock, such a cycle is found and reported.
    """

    def __init__(self) -> None:
        self._lock = asyncio.Lock()

    @property
    def in_progress(self) -> tuple[Hashable, ...]:
        """The keys of the evaluations that the current task is part of, outermost first."""
        return _in_progress.get()

    def hold(self, key: Hashable, description: str) -> "_Hold":
        """Use it with `async with`. `description` starts the error message for a cycle."""
        if key in _in_progress.get():
            raise DeclarationError(
                f"{description} needs its own result. Read through ctx.system()."
            )
        return _Hold(self._lock, key)


class _Hold:
    """A class, because `asynccontextmanager` is slow enough to show in every request."""

    __slots__ = ("_key", "_lock", "_token")
    _token: Token[tuple[Hashable, ...]]

    def __init__(self, lock: asyncio.Lock, key: Hashable) -> None:
        self._lock = lock
        self._key = key

    async def __aenter__(self) -> None:
        if not (outer := _in_progress.get()):
            await self._lock.acquire()
        self._token = _in_progress.set((*outer, self._key))

    async def __aexit__(self, *exception: object) -> None:
        _in_progress.reset(self._token)
        if not _in_progress.get():
            self._lock.release()
