"""Where PostgreSQL draws lines of its own, a project either works or is told which line it met."""

import asyncio
from urllib.parse import urlsplit
from uuid import uuid4

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    Conflict,
    F,
    LimitExceeded,
    Mask,
    Project,
    StartupError,
    ValidationError,
    fields,
)
from masthead.db.sqlalchemy_internals import DIALECT
from masthead.services.runtime.context import RequestContext
from tests.support.database import connected

OPEN = Access(read=PUBLIC, create=PUBLIC, update=PUBLIC)


def things_with(*declared, name="things", **options):
    return Project(collections=[Collection(name, fields=declared, access=OPEN)], **options)


async def test_reserved_words_the_longest_names_and_odd_options_are_spelled_safely(open_site):
    plural, group, first, second = "t" * 47 + "s", "g" * 48, "f" * 47 + "1", "f" * 47 + "2"
    options = ["100%", "%(a)s", "it's", "b\\", "$1", ":c"]
    project = things_with(
        fields.Text("system_user", index=True),
        fields.Select("collation", options=options),
        fields.Text(first, index=True, localized=True, mask=Mask.redact(unless=F.lateral == 1)),
        fields.Integer("lateral"),
        fields.Group(
            group,
            fields=[
                fields.Text(first, read=F.lateral == 1),
                fields.Text(second, read=F.lateral == 2),
            ],
        ),
        name=plural,
        locales=["en", "fr"],
    )
    site = await open_site(project)
    things = site.anonymous.collection(plural)
    data = {"system_user": "ada", "lateral": 1, first: "a", group: {first: "b", second: "c"}}
    await things.create_many([data | {"collation": option} for option in options])
    for option in options:
        (found,) = await things.find(where=F.collation == option, search="ada", order_by=first)
        assert (found["collation"], found[first], found[group]) == (option, "a", {first: "b"})

    async with connected(site.database_url) as database:
        reserved = await database.fetch("SELECT word FROM pg_get_keywords() WHERE catcode ~ '[RT]'")
    assert [word for (word,) in reserved if DIALECT.identifier_preparer.quote(word) == word] == []


async def test_hundreds_of_text_fields_are_searched(open_site):
    names = [f"text{number}" for number in range(250)]
    things = (await open_site(things_with(*map(fields.Text, names)))).anonymous.collection("things")
    await things.create_many([{name: f"{name}{end}" for name in names} for end in "ab"])
    assert await things.count(search="text0a text125a text249a") == 1


async def test_a_filter_has_one_parameter_for_each_value_however_often_it_repeats(site, statements):
    """Each part of the order past a cursor repeats it, and parameters end at 32,767."""
    tags = site.system.collection("tags")
    await tags.create_many([{"name": "A%"}, {"name": "B%"}, {"name": "C"}])
    asked = {"where": {"name": {"$contains": "%"}}, "order_by": "name", "first": 1}
    page = await tags.find(**asked, after=(await tags.find(**asked)).end_cursor)
    assert ([tag["name"] for tag in page], page.has_next_page) == (["B%"], False)
    assert len(statements[-1].arguments) == 3  # The text, and the cursor's name and id.


async def test_a_row_or_a_statement_that_is_too_wide_is_refused_with_its_cause(open_site):
    numbers = [fields.Float(f"number{n}", read=F.number0 == 1) for n in range(1050)]
    site = await open_site(things_with(*numbers))
    with pytest.raises(ValidationError, match="store in a row"):  # One holds 8,160 bytes.
        await site.system.collection("things").create({each.name: 1 for each in numbers})
    with pytest.raises(LimitExceeded, match="fewer fields"):  # One returns 1,664 columns.
        await site.anonymous.collection("things").find()
    assert (await site.anonymous.graphql("{ things { nodes { number1 } } }")).data


async def test_a_transaction_that_a_neighbouring_read_has_failed_is_not_acknowledged(site):
    async with RequestContext(site._runtime) as ctx:
        with pytest.raises(Conflict):
            async with ctx.db.transaction():
                await ctx.db.run("CREATE TABLE lost ()")
                await asyncio.gather(ctx.db.run("SELECT 1 / 0"), return_exceptions=True)
        assert await ctx.db.run("SELECT to_regclass('lost') AS found") == [{"found": None}]


async def test_a_lock_timeout_of_the_database_is_a_conflict(site):
    async with connected(site.database_url) as other, RequestContext(site._runtime) as ctx:
        await other.execute("BEGIN; LOCK masthead_heads")
        await ctx.db.run("SET lock_timeout = 1")
        with pytest.raises(Conflict):
            await ctx.db.run("SELECT FROM masthead_heads")


async def test_a_database_that_is_not_in_utf_8_stops_start_up(open_site, masthead_server, project):
    name = f"masthead_test_{uuid4().hex}"
    url = urlsplit(masthead_server)._replace(path=f"/{name}").geturl()
    async with connected(masthead_server) as server:
        await server.execute(
            f"CREATE DATABASE {name} TEMPLATE template0 ENCODING LATIN1 LOCALE 'C'"
        )
        try:
            with pytest.raises(StartupError, match=r"LATIN1.*UTF8"):
                await open_site(project, database_url=url)
        finally:
            await server.execute(f"DROP DATABASE {name} WITH (FORCE)")
