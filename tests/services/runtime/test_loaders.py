"""The dataloaders of a request, when callers share a batch or are cancelled."""

import asyncio

import pytest

from masthead.services.runtime.evaluation_lock import EvaluationLock
from masthead.services.runtime.loaders import Loaders


class Source:
    """Its batches wait until `may_answer` is set."""

    def __init__(self):
        self.batches, self.answered = [], 0
        self.is_fetching, self.may_answer = asyncio.Event(), asyncio.Event()

    async def fetch(self, ids):
        self.batches.append(ids)
        self.is_fetching.set()
        await self.may_answer.wait()
        self.answered += 1
        return {id: id.upper() for id in ids}


@pytest.fixture
def loaders():
    return Loaders(EvaluationLock())


@pytest.mark.parametrize("other", ["a", "b"])
async def test_a_batch_is_fetched_for_the_others_when_the_first_to_ask_is_cancelled(loaders, other):
    source = Source()
    first, second = (
        asyncio.create_task(loaders.load_many("letters", [id], source.fetch)) for id in ("a", other)
    )
    await source.is_fetching.wait()
    first.cancel()
    source.may_answer.set()
    assert (await second)[other] == other.upper()
    assert source.batches == [sorted({"a", other})]


async def test_no_id_is_fetched_twice_until_a_write(loaders):
    source = Source()
    source.may_answer.set()
    for ids in ("ab", "bc", "ab"):
        await loaders.load_many("letters", ids, source.fetch)
    loaders.clear()
    await loaders.load_many("letters", "a", source.fetch)
    assert source.batches == [["a", "b"], ["c"], ["a"]]


@pytest.mark.parametrize("has_started", [True, False])
async def test_the_end_of_a_request_stops_its_batches(loaders, has_started):
    source = Source()
    caller = asyncio.create_task(loaders.load_many("letters", "a", source.fetch))
    await (source.is_fetching.wait() if has_started else asyncio.sleep(0))
    caller.cancel()
    await loaders.close()
    source.may_answer.set()
    for _ in range(10):
        await asyncio.sleep(0)
    assert source.answered == 0
