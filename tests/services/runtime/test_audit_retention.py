"""Old audit log entries are deleted only if the operator asks for it."""

from tests.support.database import sql
from tests.support.projects import newsroom
from tests.support.waiting import eventually

ADD = """insert into masthead_activity (at, action, request_id, fields)
    select now() - $1::int * interval '1 day', 'user.create', 'aged ' || $1::int, '{}'
    from generate_series(1, $2)"""


async def test_entries_are_kept_for_the_number_of_days_that_is_set(site, open_site):
    async def count(days):
        return (await site.system.admin.activity(request_id=f"aged {days}")).total_count

    async def old_ones_are_gone():
        return await count(31) == 0

    await sql(site, ADD, 31, 2500)
    await sql(site, ADD, 29, 3)
    await site.system.collection("tags").create({"name": "By default"})
    assert await count(31) == 2500

    tidy = await open_site(newsroom.project, database_url=site.database_url, audit_log_days=30)
    await tidy.system.collection("tags").create({"name": "With a limit"})
    await eventually(old_ones_are_gone)
    assert await count(29) == 3
    assert (await site.system.admin.activity(action="document")).total_count == 2
