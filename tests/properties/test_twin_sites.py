"""The promise, on generated projects and over every channel: hidden data changes no response."""

import pytest

from tests.properties.generated import project_numbers
from tests.properties.twin_sites.channels import CHANNELS
from tests.properties.twin_sites.pair import Pair

pytestmark = pytest.mark.usefixtures("streams_end_when_idle")


@pytest.mark.parametrize("number", project_numbers(8))
async def test_sites_that_differ_only_in_hidden_data_answer_alike(open_site, seed, number):
    pair = await Pair.open(open_site, f"twins {seed} {number}")
    import time

    T = {}
    for channel in CHANNELS:
        t = time.process_time()
        await channel.run(pair)
        T[channel.run.__name__] = round(time.process_time() - t, 1)
    print(pair.writes, len(pair.visible.documents), dict(pair.answered), T)
