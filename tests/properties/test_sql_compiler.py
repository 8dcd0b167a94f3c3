"""SQL is the engine's only evaluator. Here it is held to a naive one, on generated conditions."""

from datetime import UTC, date, datetime
from decimal import Decimal
from random import Random
from types import SimpleNamespace

import pytest

from masthead import (
    NOW,
    Access,
    Collection,
    F,
    Forbidden,
    HasRole,
    Me,
    Project,
    Role,
    Via,
    View,
    Workflow,
    fields,
)
from masthead.rules.describe import describe
from masthead.rules.tree import And, Compare, Not, Op, Or, Related
from tests.properties.reference import Reference
from tests.properties.worlds import World

# Few values, so that they often tie. Only `word` is ordered: collations differ on the others.
VALUES = {
    "word": ["a", "ab", "b", "ba"],
    "text": ["", "a", "A", "50%", "5_%", "a\\b", "%", "_", "\\", "it's"],
    "number": [-1, 0, 1, 2**31 - 1],
    "ratio": [-0.5, 0.0, 0.1, 1e300],
    "price": [Decimal("0.1"), Decimal("0.10"), Decimal("-3"), Decimal("9007199254740993.5")],
    "flag": [True, False],
    "day": [date(1999, 12, 31), date(2000, 1, 1)],
    "moment": [
        datetime(year, 1, 1, microsecond=n, tzinfo=UTC) for year in (2000, 2999) for n in (0, 1)
    ],
    "colour": ["red", "blue"],
    "colours": ["red", "blue", "green"],
    "secret": [1, 2, 3],
}
LINKS = {
    "parent": ("id", "parent"),
    "friend": ("id", "friend"),
    "peers": ("id", "peers"),
    "children": ("parent", "id"),
    "admirers": ("friend", "id"),
    "followers": ("peers", "id"),
}
MATCHES = [
    *LINKS.values(),
    ("word", "word"),
    ("number", "secret"),
    ("colours", "colour"),
    ("peers", "peers"),
]
ATTRIBUTES = {"word": "ab", "number": 1, "colour": "red", "words": ["a", "b"], "nothing": []}

tried = SimpleNamespace(rule=None)
items = Collection(
    "items",
    tenant_scoped=True,
    workflow=Workflow(),
    fields=[
        fields.Text("word"),
        fields.Text("text"),
        fields.Integer("number"),
        fields.Float("ratio"),
        fields.Decimal("price"),
        fields.Boolean("flag"),
        fields.Date("day"),
        fields.DateTime("moment"),
        fields.Select("colour", VALUES["colour"]),
        fields.Select("colours", VALUES["colours"], many=True),
        fields.Integer("secret", read=F.flag),
        fields.Relation("parent", to="items"),
        fields.Relation("friend", to="items", read=F.flag),
        fields.Relation("peers", to="items", many=True),
        fields.Backlinks("children", to="items", via="parent"),
        fields.Backlinks("admirers", to="items", via="friend"),
        fields.Backlinks("followers", to="items", via="peers"),
    ],
    access=Access(read=F.colour != "blue", update=lambda ctx: tried.rule),
    views=[View("ruled", fields=["word"], read=lambda ctx: tried.rule)],
)
project = Project(
    collections=[items], roles=[Role("member", abilities=["collections.*"]), Role("other")]
)


class Conditions:
    """Generates callers' filters, or with `in_rules` all that only a rule may have as well."""

    def __init__(self, dice, ids, *, in_rules):
        self.dice = dice
        self.in_rules = in_rules
        self.values = VALUES | dict.fromkeys(["id", "parent", "friend", "peers"], (*ids, "no id"))

    def any(self, depth=3):
        dice = self.dice
        match dice.choice(["test", "not", "join", "join", "link", "via"]) if depth else "test":
            case "not":
                return Not(self.any(depth - 1))
            case "join":
                parts = [self.any(dice.randrange(depth)) for _ in range(dice.randint(2, 3))]
                return dice.choice([And, Or])(tuple(parts))
            case "via" if self.in_rules:
                match = dict(dice.sample(MATCHES, dice.choice([1, 1, 2])))
                return Via("items", match=match, where=self.any(depth - 1))
            case "link" | "via":
                name = dice.choice(list(LINKS))
                is_single = name in ("parent", "friend")
                quantifier = "one" if is_single else dice.choice(["some", "every", "none"])
                return Related(name, quantifier, self.any(depth - 1))
        return self.on_caller() if self.in_rules and dice.random() < 0.35 else self.on_row()

    def on_row(self):
        dice = self.dice
        name = dice.choice(list(self.values))
        operators = project.catalog.collection("items").fields[name].operators
        unordered = {Op.GT, Op.GTE, Op.LT, Op.LTE} if name == "text" else set()
        op = dice.choice(sorted(operators - unordered))
        if op is Op.IS_NULL:
            return Compare(name, op, dice.random() < 0.5)
        if op in (Op.IN, Op.NOT_IN):
            return Compare(name, op, dice.choices(self.values[name], k=dice.randrange(4)))
        return Compare(name, op, dice.choice(self.values[name]))

    def on_caller(self):
        attrs = Me.attrs
        return self.dice.choice([
            HasRole("member"), HasRole("other"), F.moment <= NOW,
            F.word == attrs.word, F.number > attrs.number, F.colours.contains(attrs.colour),
            F.word.in_(attrs.words), F.word.not_in(attrs.words), F.word.not_in(attrs.nothing),
            attrs.number >= 1, attrs.word != "ab", attrs.missing.is_null(),
            F.word == attrs.missing, F.word != attrs.missing, F.word.not_in(attrs.missing),
            F.parent == attrs.missing, attrs.missing == 1, attrs.missing != 1,
        ])  # fmt: skip


@pytest.fixture
async def stage(open_site, seed):
    """Live rows that link to each other, and to trashed and unpublished ones."""
    world = await World.open(open_site, project, seed, "only")
    dice, ids, rows = world.dice, [], []

    async def write(*arguments, tenant="ours"):
        return await world.write("items", *arguments, tenant=tenant)

    def data(targets):
        row = {name: dice.choice([None, *values]) for name, values in VALUES.items()}
        return row | {
            "flag": dice.choice([True, True, False, None]),
            "colours": dice.sample(VALUES["colours"], dice.randrange(3)),
            "parent": dice.choice([None, *targets[-6:]]),
            "friend": dice.choice([None, *targets[-6:]]),
            "peers": dice.sample(targets, min(len(targets), dice.randrange(4))),
        }

    for number in range(30):
        row = data(ids)
        ids.append(id := await write("create", row))
        if number % 10 != 3:
            await write("change_status", id, "published")
            rows.append(row | {"id": id})
        if number % 10 == 5:
            await write("update", id, data(ids))
    for row in rows[4::9]:
        await write("delete", row["id"])
        rows.remove(row)
    for _ in range(4):
        id = await write("create", data([]), tenant="theirs")
        await write("change_status", id, "published", tenant="theirs")
    caller = await world.site.caller("member", tenant="ours", attrs=ATTRIBUTES)
    return SimpleNamespace(caller=caller, ids=ids, rows=rows, with_drafts=set(ids[5::10]))


def as_the_caller_sees(rows):
    """Hidden rows are gone, and hidden values and links to hidden rows are null."""
    shown = {row["id"]: dict(row) for row in rows if row["colour"] != "blue"}
    for row in shown.values():
        if not row["flag"]:
            row["secret"] = row["friend"] = None
        row |= {name: None for name in ("parent", "friend") if row[name] not in shown}
        row["peers"] = [id for id in row["peers"] if id in shown]
    return list(shown.values())


async def test_a_filter_matches_what_it_would_if_hidden_data_did_not_exist(stage, seed):
    conditions = Conditions(Random(seed), stage.ids, in_rules=False)
    reference = Reference(as_the_caller_sees(stage.rows), LINKS)
    sizes = set()
    for _ in range(200):
        where = conditions.any()
        found = {row["id"] for row in await stage.caller.collection("items").find(where)}
        assert found == reference.matching(where), describe(where)
        sizes.add(len(found))
    assert len(sizes) > len(reference.rows) / 2, "The filters hardly tell rows apart."


async def test_a_rule_lets_through_the_rows_that_it_describes(stage, seed):
    conditions = Conditions(Random(seed), stage.ids, in_rules=True)
    variables = {f"Me.attrs.{name}": value for name, value in ATTRIBUTES.items()}
    variables |= {"Me.attrs.missing": None, "NOW": datetime.now(UTC)}
    exact = Reference(stage.rows, LINKS, variables, ("member",))
    cautious = Reference(stage.rows, LINKS, variables, ("member",), cautious=True)
    query = "{ items { nodes { id can { update } } } }"
    for _ in range(160):
        rule = tried.rule = conditions.any()
        try:
            found = {r["id"] for r in await stage.caller.collection("items").view("ruled").find()}
        except Forbidden:
            found = set()
        # The two differ only behind a negated link, where we fail closed.
        assert cautious.matching(rule) <= found <= exact.matching(rule), describe(rule)

        # Writes judge rows that are handed to SQL, and not read from the table.
        for node in (await stage.caller.graphql(query)).data["items"]["nodes"]:
            if node["id"] not in stage.with_drafts:
                assert node["can"]["update"] == (node["id"] in found), describe(rule)


async def test_a_missing_variable_does_not_count_in_a_branch_that_the_caller_rules_out(stage):
    missing, other = F.word == Me.attrs.missing, HasRole("other")
    for where in (missing & other, other & missing):
        tried.rule = ~F.peers.some(where)
        assert await stage.caller.collection("items").view("ruled").count() == len(stage.rows)
