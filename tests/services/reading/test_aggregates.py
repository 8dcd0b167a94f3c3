"""Sums and groups: what they return, what they cost, and that hidden data takes no part."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from masthead import (
    PUBLIC,
    Access,
    AfterRead,
    F,
    HasRole,
    Hooks,
    LimitExceeded,
    Mask,
    Project,
    View,
    fields,
)
from tests.support.client_shortcuts import add, collection, problems

PUBLIC_UNLESS_HIDDEN = Access(read=PUBLIC & (F.title != "hidden"))


def round_bonus(ctx):
    ctx.doc["bonus"] = 0


@pytest.fixture
def project():
    entries = collection(
        "entries",
        fields.Integer("hours", read=F.title != "private"),
        fields.Integer("bonus"),
        fields.Integer("salary", read=HasRole("boss")),
        fields.Decimal("amount"),
        fields.Float("ratio", read=F.title != "private"),
        fields.Date("day"),
        fields.DateTime("at"),
        fields.Text("client", mask=Mask.name()),
        fields.Select("kind", ["work", "rest"]),
        fields.Relation("project", to="projects"),
        fields.Relation("partners", to="projects", many=True),
        access=PUBLIC_UNLESS_HIDDEN,
        hooks=Hooks(after_read=AfterRead(round_bonus, changes=["bonus"])),
        views=[View("brief", fields=["hours"], read=PUBLIC)],
    )
    backlinks = fields.Backlinks("entries", to="entries", via="project")
    projects = collection("projects", backlinks, access=PUBLIC_UNLESS_HIDDEN)
    return Project(collections=[entries, projects])


async def fill(site, *entries):
    await site.system.collection("entries").create_many([{"title": "x"} | it for it in entries])


async def test_hidden_rows_are_absent_and_hidden_values_and_targets_are_null(site, statements):
    a, b, hidden = [await add(site.system, "projects", name) for name in ("a", "b", "hidden")]
    secrets = {"bonus": 7, "salary": 9, "client": "Ann Lee"}
    await fill(
        site,
        {"hours": 2**31 - 1, "amount": "1.50", "project": a, "partners": [a, b], **secrets},
        {"hours": 3, "amount": "2.25", "ratio": 1e308, "project": a, "partners": [hidden, b]},
        {"title": "private", "hours": 50, "ratio": 1e308, "project": hidden, "kind": "rest"},
        {"title": "hidden", "hours": 900, "ratio": 1e308, "project": b, "partners": [a]},
    )

    async def ask(selection, root="entries"):
        statements.clear()
        return (await site.anonymous.graphql(f"{{ {root} {{ {selection} }} }}")).data[root]

    await ask("totalCount")  # The first request also loads the roles.
    await ask("totalCount")
    one = len(statements)
    found = await ask(
        "aggregate { count sum { hours amount ratio bonus salary } avg { amount ratio } "
        "min { hours amount } max { hours bonus } }"
    )
    assert len(statements) == one
    assert found["aggregate"] == {
        "count": 3,
        "sum": {
            "hours": 2**31 + 2,
            "amount": "3.75",
            "ratio": 1e308,
            "bonus": None,
            "salary": None,
        },
        "avg": {"amount": "1.875", "ratio": 1e308},
        "min": {"hours": 3, "amount": "1.50"},
        "max": {"hours": 2**31 - 1, "bonus": None},
    }
    assert await ask(
        """project: groups(by: PROJECT) { key { project { title } kind } count }
        partners: groups(by: PARTNERS) { key { partners { title } } count }
        kind: groups(by: KIND, first: 2) { key { kind } count }
        secret: groups(by: [CLIENT, BONUS, SALARY]) { key { client bonus salary } count }"""
    ) == {
        "project": [
            {"key": {"project": {"title": "a"}, "kind": None}, "count": 2},
            {"key": {"project": None, "kind": None}, "count": 1},
        ],
        "partners": [
            {"key": {"partners": {"title": "b"}}, "count": 2},
            {"key": {"partners": {"title": "a"}}, "count": 1},
        ],
        "kind": [{"key": {"kind": None}, "count": 2}, {"key": {"kind": "REST"}, "count": 1}],
        "secret": [{"key": dict.fromkeys(["client", "bonus", "salary"]), "count": 3}],
    }

    found = await ask(
        "nodes { title entries { aggregate { sum { amount } } groups(by: AMOUNT) { count } } }",
        "projects",
    )
    assert len(statements) == one + 2
    assert {each["title"]: each["entries"] for each in found["nodes"]} == {
        "a": {"aggregate": {"sum": {"amount": "3.75"}}, "groups": [{"count": 1}, {"count": 1}]},
        "b": {"aggregate": {"sum": {"amount": None}}, "groups": []},
    }

    entries = site.anonymous.collection("entries")
    found = await entries.groups(by="partners", sum="amount", populate=["partners"])
    assert [(it.key["partners"]["title"], it.sum["amount"]) for it in found] == [
        ("b", Decimal("3.75")),
        ("a", Decimal("1.50")),
    ]
    nothing = await entries.aggregate({"$or": []}, sum="hours")
    assert (nothing.count, nothing.sum) == (0, {"hours": None})
    assert "cannot use" in (await problems(entries.view("brief").aggregate(sum="amount")))["sum"]
    with pytest.raises(LimitExceeded, match="sum of ratio is too large"):
        await site.system.collection("entries").aggregate(sum="ratio")


async def test_periods_start_in_the_time_zone_and_results_ignore_the_order_of_rows(site):
    await fill(
        site,
        {"at": "2030-03-31T22:30:00Z", "day": "2030-03-31", "amount": "1.0", "ratio": 1e16},
        {"at": "2030-04-02T00:00:00Z", "day": "2030-04-01", "amount": "1.00", "ratio": 1.0},
        {"at": "0001-01-01T00:00:00Z", "day": "2030-04-07", "amount": "1", "ratio": -1e16},
    )
    result = await site.anonymous.graphql(
        """{ entries {
            paris: groups(by: AT, per: MONTH, timeZone: "Europe/Paris") { key { at } count }
            weeks: groups(by: DAY, per: WEEK) { key { day } count }
            amounts: groups(by: AMOUNT) { key { amount } min { amount } sum { ratio } } } }"""
    )
    assert result.data["entries"] == {
        "paris": [
            {"key": {"at": "2030-03-31T22:00:00+00:00"}, "count": 2},
            {"key": {"at": "0001-01-01T00:00:00+00:00"}, "count": 1},
        ],
        "weeks": [
            {"key": {"day": "2030-04-01"}, "count": 2},
            {"key": {"day": "2030-03-25"}, "count": 1},
        ],
        "amounts": [{"key": {"amount": "1.00"}, "min": {"amount": "1"}, "sum": {"ratio": 1.0}}],
    }
    entries = site.anonymous.collection("entries")
    assert [each.key["at"] for each in await entries.groups(by="at", per="month")] == [
        datetime(year, month, 1, tzinfo=UTC) for year, month in [(1, 1), (2030, 3), (2030, 4)]
    ]

    for argument, options in [
        ("by", {"by": []}),
        ("by", {"by": "id"}),
        ("by", {"by": 3}),
        ("sum", {"by": "kind", "sum": "day"}),
        ("per", {"by": "kind", "per": "month"}),
        ("per", {"by": "day", "per": "decade"}),
        ("time_zone", {"by": "at", "per": "day", "time_zone": "+02:00"}),
        ("first", {"by": "kind", "first": -1}),
    ]:
        assert list(await problems(entries.groups(**options))) == [argument]


async def test_the_limits_on_a_query_count_groups_and_aggregates(open_site, project):
    site = await open_site(project, max_response_documents=5, max_root_fields=3)
    for hours in range(6):
        await fill(site, {"hours": hours})

    async def limit(selection):
        result = await site.anonymous.graphql(f"{{ entries {{ {selection} }} }}")
        return result.errors and result.errors[0]["extensions"]["limit"]

    three = "groups(by: HOURS, first: 3) { count }"
    assert not await limit(three)
    assert await limit(f"a: {three} b: {three}") == "max_response_documents"
    assert await limit("groups(by: KIND, first: 6) { count }") == "max_response_documents"
    assert not await limit("groups(by: KIND) { count }")
    many = "a: aggregate { count } b: aggregate { count } c: aggregate { count }"
    assert await limit(f"{many} {three}") == "max_root_fields"
    with pytest.raises(LimitExceeded):
        await site.anonymous.collection("entries").groups(by="hours")
