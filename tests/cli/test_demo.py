"""`masthead demo` seeds its content once and serves its examples."""

import asyncio
import re

import asyncpg
import graphql
import pytest

from masthead.demo import project, seed
from masthead.services.client.startup import open_runtime
from masthead.settings import Settings

DESK = "{ posts(mode: LATEST) { totalCount } authors(orderBy: {name: ASC}) { nodes { email } } }"
TIP_TYPE = '{ __type(name: "Tip") { name } }'


async def test_the_demo_serves_its_examples_and_sign_ins_on_a_database_of_its_own(shell, external):
    demo = shell.start("demo", **external)
    password = demo.expect(r"(?s)the password (\S+) as.*Ctrl-C")[1]
    assert "ignores MASTHEAD_DATABASE_URL" in demo.output
    assert re.search(r"Admin console +http://\S+/admin\n", demo.output)

    text = project.example_queries
    *names, live = [operation.name.value for operation in graphql.parse(text).definitions]
    answers = {name: demo.graphql(text, operation=name) for name in names}
    assert answers["FrontPage"]["posts"]["totalCount"] == 6
    assert answers["FrontPage"]["posts"]["nodes"][0]["title"] == "Night ferry returns in May"
    assert answers["OneStory"]["post"]["author"]["name"] == "Tomas Okonjo"
    assert len(answers["ScienceStories"]["posts"]["nodes"]) == 2
    assert answers["Bylines"]["authors"]["nodes"][0]["email"] == "i***@example.com"
    assert {post["notes"] for post in answers["MyDesk"]["posts"]["nodes"]} == {None}

    assert f"subscription {live}" in text and "the bar" in text and password in text
    writer = demo.sign_in("writer@example.com", password)
    latest = text.replace("mode: PUBLISHED", "mode: LATEST")
    desk = demo.graphql(latest, operation="MyDesk", headers=writer)["posts"]["nodes"]
    assert sorted(post["status"] for post in desk) == ["DRAFT", "IN_REVIEW", *["PUBLISHED"] * 6]
    assert sum(post["can"]["update"] for post in desk) == 4

    seen = {}
    for email in re.findall(r"\w+@example\.com", demo.output):
        data = demo.graphql(DESK, headers=demo.sign_in(email, password))
        seen[email] = data["posts"]["totalCount"], data["authors"]["nodes"][0]["email"]
    assert seen == {
        "admin@example.com": (10, "imogen@example.com"),
        "editor@example.com": (10, "imogen@example.com"),
        "writer@example.com": (8, "i***@example.com"),
    }

    editor = demo.sign_in("editor@example.com", password)
    assert demo.graphql(TIP_TYPE) == {"__type": None}
    assert demo.graphql(TIP_TYPE, headers=editor) == {"__type": {"name": "Tip"}}
    assert demo.graphql("{ tips { totalCount } }", headers=editor) == {"tips": {"totalCount": 2}}

    assert demo.press_ctrl_c() == 0
    assert not shell.is_database_running(".masthead/demo")
    assert [path.name for path in (shell.folder / ".masthead").iterdir()] == ["demo"]
    real = await asyncpg.connect(external["MASTHEAD_DATABASE_URL"])
    assert await real.fetchval("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'") == 0
    await real.close()


async def test_seeding_happens_whole_and_once(external):
    settings = Settings(database_url=external["MASTHEAD_DATABASE_URL"], secret="s" * 32)
    async with open_runtime(project, settings) as runtime:
        database = await asyncpg.connect(settings.database_url)
        runtime.at_close.push_async_callback(database.close)

        async def counts():
            tables = ("masthead_users", "content_tags", "content_posts")
            return [await database.fetchval(f"SELECT count(*) FROM {table}") for table in tables]

        await database.execute("ALTER TABLE content_posts ADD CONSTRAINT fault CHECK (rank > 0)")
        with pytest.raises(asyncpg.CheckViolationError):
            await seed.seed(runtime)
        assert await counts() == [0, 0, 0]

        await database.execute("ALTER TABLE content_posts DROP CONSTRAINT fault")
        await asyncio.gather(seed.seed(runtime), seed.seed(runtime))
        assert await counts() == [3, 5, 10]
