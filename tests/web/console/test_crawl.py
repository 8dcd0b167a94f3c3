"""The console offers only what will work, whatever the user's roles are."""

import pytest

from tests.support.database import connected
from tests.support.projects.console_project import PASSWORD
from tests.web.console.crawling.crawler import ROUTES, Crawler, route_of
from tests.web.console.crawling.project import (
    OUTSIDER,
    SPARE_ABILITY,
    STAFF,
    TENANT,
    furnish,
    project,
)
from tests.web.console.crawling.snapshots import Snapshots

# What the markup cannot tell about a valid input, by the end of the input's name.
KNOWN = {
    "tenant": TENANT,
    "locale": "fr",
    "ability": SPARE_ABILITY,
    "patterns": SPARE_ABILITY,
    "where": "",
}
ANSWERS = [
    KNOWN | {"email": "newcomer@example.com"},
    KNOWN | {"email": OUTSIDER, "user": OUTSIDER, "name": TENANT},
]


@pytest.fixture
async def site(open_site, tmp_path):
    return await open_site(project, storage_url=str(tmp_path), argon2_memory_kib=8, argon2_passes=1)


async def test_no_link_or_control_that_a_modest_role_is_offered_is_refused_or_fails(
    site, hire, visit, tmp_path
):
    staff = {roles[0]: await hire(*roles, tenant=tenant) for roles, tenant in STAFF}
    await furnish(site, staff["writer"])
    problems, reached = [], set()
    async with connected(site.database_url) as connection:
        snapshots = await Snapshots.of(connection, tmp_path)
        for role, user in staff.items():
            visitor = await visit()
            sign_in = await visitor.open("/")
            home = await sign_in.press("Sign in", _email=user.email, _password=PASSWORD)
            answers = [{"_email": user.email} | each for each in ANSWERS]
            crawler = Crawler(visitor.http, snapshots, answers)
            await crawler.crawl(home.response)
            problems += [f"{role}: {problem}" for problem in crawler.problems]
            reached |= crawler.reached

    problems += [
        f"No role reached {method} {route.path}. Add a role or content that leads to it."
        for route in ROUTES
        for method in sorted(route.methods - {"HEAD"})
        if (method, route.path) not in reached and route is not route_of("/no/such/page")
    ]
    assert not problems, "\n".join(problems)
