"""How a transfer says how far it has come."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from itertools import islice
from typing import TypeAlias, TypeVar

from masthead.services.transfer.scratch import Spool

Item = TypeVar("Item")

OnProgress: TypeAlias = Callable[[str, int, int], object]
"""Takes the name of a stage, how much of it is done, and how much there is."""


def unwatched(stage: str, done: int, total: int) -> None:
    pass


async def in_batches(
    items: Spool[Item], size: int, stage: str, on_progress: OnProgress
) -> AsyncIterator[list[Item]]:
    done = 0
    for batch in batches_of(iter(items), size):
        yield batch
        done += len(batch)
        on_progress(stage, done, len(items))
        await asyncio.sleep(0)  # Work that never waits could not be cancelled.


def batches_of(items: Iterator[Item], size: int) -> Iterator[list[Item]]:
    return iter(lambda: list(islice(items, size)), [])
