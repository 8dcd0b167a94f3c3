"""Lets the writers of one document wait in the process, where they hold no connection."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterable
from contextlib import ExitStack, asynccontextmanager
from weakref import WeakValueDictionary

from masthead.db.session import lock_timed_out
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime


@asynccontextmanager
async def queue_for(
    ctx: RequestContext, documents: Iterable[tuple[str, str]]
) -> AsyncIterator[Callable[[], None]]:
    """Waits for this process's earlier writers. Yields a function that lets the next one go.

    The database's locks still decide. A transaction that is open already does not queue here: it
    may hold such locks, and PostgreSQL could not see a deadlock between the two kinds.
    """
    locks = ctx.runtime.part(_locks)
    seconds = ctx.settings.lock_timeout
    until = asyncio.get_running_loop().time() + seconds if seconds else None
    with ExitStack() as held:
        for document in () if ctx.db.is_in_transaction else sorted(documents):
            lock = locks.setdefault(document, asyncio.Lock())
            try:
                async with asyncio.timeout_at(until):
                    await lock.acquire()
            except TimeoutError:
                raise lock_timed_out() from None
            held.callback(lock.release)
        yield held.close


def _locks(runtime: Runtime) -> WeakValueDictionary[tuple[str, str], asyncio.Lock]:
    return WeakValueDictionary()
