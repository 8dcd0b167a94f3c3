"""Progress reporting for imports and exports."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from itertools import islice
from typing import TypeAlias, TypeVar

from masthead.services.transfer.scratch import Spool

Item = TypeVar("Item")

OnProgress: TypeAlias = Callable[[str, int, int], object]
"""Called with the name of a stage, the amount done and the total."""


def ignore_progress(stage: str, done: int, total: int) -> None:
    pass


async def in_batches(
    items: Spool[Item], size: int, stage: str, on_progress: OnProgress
) -> AsyncIterator[list[Item]]:
    """Yields the items in batches, and reports progress after each one."""
    done = 0
    for batch in batches_of(iter(items), size):
        yield batch
        done += len(batch)
        on_progress(stage, done, len(items))
        await asyncio.sleep(0)  # Yield to the event loop, so that the task can be cancelled.


def batches_of(items: Iterator[Item], size: int) -> Iterator[list[Item]]:
    return iter(lambda: list(islice(items, size)), [])
