"""Text sorts alphabetically, from an index, even where the database's collation is "C"."""

import pytest

from masthead import Collection, F, Project, fields
from tests.support.database import connected, sql

IN_ORDER = [
    *(
        "Alpha",
        "alpha",
        "Ärger",
        "beta",
        "Émile",
        "emmer",
        "Łódź",
        "lung",
        "“Mare”",
        '"Nile"',
        "O'Brien",
        "Œuvre",
        "Oslo",
    ),
    *("Straße", "Strasser", "van Dijk", "vandal", "zeta", "Zulu"),
    *("άλφα", "Βήτα", "Ωμέγα"),
    *("арбуз", "Ґанок", "дом", "Ёлка", "еш", "Євген", "икра", "Іван", "йод", "Яблоко"),
]
people = Collection(
    "people",
    fields=[
        fields.Text("name", index=True),
        fields.Text("alias", localized=True, read=F.name != "nobody"),
        fields.Select("team", ["beta", "Gamma", "Émile"]),
    ],
    indexes=[["team", "-name"]],
)
PROJECT = Project(collections=[people], locales=["en", "fr"])


@pytest.fixture
def project():
    return PROJECT


@pytest.fixture
async def people(site):
    ((has_alphabet,),) = await sql(site, "SELECT 'a' < 'B'")
    assert not has_alphabet, "These tests need a server whose collation orders by code point."
    return site.system.collection("people")


async def test_text_is_sorted_paged_and_compared_alphabetically(site, people):
    names = [*IN_ORDER[::2], None, *IN_ORDER[1::2]]
    await people.create_many([{"name": name, "alias": name} for name in names])
    for key, expected in [("name", [*IN_ORDER, None]), ("-alias", [None, *IN_ORDER[::-1]])]:
        found, after = [], None
        while page := await people.find(order_by=key, first=4, after=after, locale="fr"):
            found, after = [*found, *(each["name"] for each in page)], page.end_cursor
        assert found == expected

    between = await people.find((F.name > "beta") & (F.name <= "Łódź"), order_by="name")
    assert [each["name"] for each in between] == ["Émile", "emmer", "Łódź"]
    assert await people.count(F.name == "alpha") == 1


async def test_options_sort_alphabetically_and_the_longest_text_fits_its_index(people):
    longest = "".join(chr(0x20000 + n * 7919 % 40000) for n in range(500))
    await people.create_many([{"team": t, "name": longest} for t in ("Gamma", "beta", "Émile")])
    assert [each["team"] for each in await people.find(order_by="team")] == [
        "beta",
        "Émile",
        "Gamma",
    ]


async def test_a_sorted_page_is_read_from_an_index(site, people, statements):
    teams = ["beta", "Gamma", "Émile"]
    await people.create_many([{"name": f"É{n % 500}", "team": teams[n % 3]} for n in range(1000)])
    async with connected(site.database_url) as database:
        await database.execute("ANALYZE; SET enable_bitmapscan = off")  # The table is small.
        for where, order in [
            (None, "name"),
            (None, ["team", "-name"]),
            (F.team == "beta", "-name"),
        ]:
            after = (await people.find(where, order_by=order, first=100)).end_cursor
            for cursor in (None, after):
                await people.find(where, order_by=order, first=5, after=cursor)
                last = statements[-1]
                plan = await database.fetch(f"EXPLAIN ANALYZE {last.message}", *last.arguments)
                scans = [line for (line,) in plan if " on content_people " in line]
                assert scans
                for scan in scans:
                    assert "Index Scan" in scan, scan
                    assert "never executed" in scan or float(scan.split("rows=")[2].split()[0]) <= 6
