"""The work of a request depends on its result, and not on how much other data there is."""

from tests.support.database import sql
from tests.support.growing_site import FORMER_PROJECT, PROJECT, grow, work_of

SIZE = 10_000
MOST_ROWS = 450  # The long history has 1,000 versions, and every other scan would read more.


async def test_no_request_reads_much_more_than_its_result(open_site):
    former = await open_site(FORMER_PROJECT)
    site = await open_site(PROJECT, database_url=former.database_url, pool_size=1)
    assert await sql(site, "select from masthead_layouts where layout::text ~ 'is_removed'")
    cases = await grow(site, SIZE, SIZE)

    work = {name: await work_of(site, case) for name, case in cases.items()}

    assert {name: it for name, it in work.items() if it.rows > MOST_ROWS} == {}
    assert {name: it for name, it in work.items() if it.buffers > 200 + 2 * it.rows} == {}
    assert {name: it for name, it in work.items() if name.startswith("Count") and it.rows} == {}
    assert all(it.buffers for it in work.values())
