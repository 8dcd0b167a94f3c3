"""Filters inside arrays, blocks and JSON."""

import pytest

from masthead import PUBLIC, Access, DeclarationError, F, Mask, Project, Translations, fields
from tests.support.client_shortcuts import add, collection, problems, titles

LINKS = fields.Array("links", [fields.Text("label"), fields.Text("tags", many=True)])


@pytest.fixture
def project():
    hero = [
        fields.Text("heading", localized=True),
        fields.Integer("size"),
        fields.Text("memo", read=F.title != "sale"),
        fields.Text("phone", mask=Mask.redact(unless=F.title == "plain")),
        fields.Relation("next", to="pages"),
        fields.Relation("more", to="pages", many=True),
        fields.Group("extra", [LINKS, fields.Json("data")]),
    ]
    quote = [fields.Text("heading"), fields.Text("size")]
    blocks = [fields.Block("hero", hero), fields.Block("quote", quote)]
    pages = collection(
        "pages",
        fields.Blocks("layout", blocks, read=F.title != "private"),
        fields.Array("steps", [fields.Date("day")], localized=True),
        fields.Json("meta", read=F.title != "private"),
        access=Access(read=PUBLIC & (F.title != "hidden")),
    )
    return Project(collections=[pages], locales=["en", "fr"])


async def found(site, where, locale="en"):
    query = f'{{ pages(where: {where}, locale: "{locale}") {{ nodes {{ title }} }} }}'
    nodes = (await site.anonymous.graphql(query)).data["pages"]["nodes"]
    return " ".join(sorted(each["title"] for each in nodes))


async def test_filters_look_into_the_items_that_a_caller_sees(site):
    hidden, empty = [await add(site.system, "pages", title) for title in ("hidden", "empty")]
    hero = {"block_type": "hero", "memo": "m", "phone": "1"}
    links = [{"label": "a", "tags": ["x"]}, {"label": "b", "tags": ["y"]}]
    sale = hero | {
        "heading": Translations(en="Big SALE", fr="Soldes"),
        "size": 3,
        "next": hidden,
        "more": [hidden, empty],
        "extra": {"links": links, "data": {"a": 1}},
    }
    quote = {"block_type": "quote", "heading": "sale", "size": "huge"}
    steps = Translations(en=[{"day": "2030-01-01"}], fr=[])
    await add(site.system, "pages", "sale", layout=[quote, sale], steps=steps)
    await add(site.system, "pages", "private", layout=[sale])
    await add(site.system, "pages", "plain", layout=[hero | {"heading": "Hi", "next": empty}])

    for condition, expected in [
        ('heading: {contains: "sale"}', "sale"),
        ("size: {gt: 2}", "sale"),
        ("", "plain sale"),
        ('memo: {eq: "m"}', "plain"),
        ("memo: {isNull: true}", "sale"),
        ('phone: {eq: "1"}', "plain"),
        ("next: {isNull: true}", "sale"),
        ('next: {title: {eq: "empty"}}', "plain"),
        ('more: {some: {title: {eq: "hidden"}}}', ""),
        (f'more: {{some: {{id: {{eq: "{empty}"}}}}}}', "sale"),
        ("more: {some: {layout: {none: {}}}}", "sale"),
        ('extra: {links: {some: {label: {eq: "a"}, tags: {contains: "x"}}}}', "sale"),
        ('extra: {links: {some: {label: {eq: "a"}, tags: {in: ["y"]}}}}', ""),
        ('extra: {data: {path: "a", eq: 1}}', "sale"),
    ]:
        assert await found(site, f"{{layout: {{some: {{hero: {{{condition}}}}}}}}}") == expected
    for where, locale, expected in [
        ("{layout: {none: {}}}", "en", "empty private"),
        ("{layout: {every: {hero: {}}}}", "en", "empty plain private"),
        ("{layout: {some: {not: {hero: {}}}}}", "en", "sale"),
        ('{layout: {some: {hero: {heading: {in: ["Soldes", "Hi"]}}}}}', "fr", "plain sale"),
        ('{steps: {some: {day: {lt: "2031-01-01"}}}}', "en", "sale"),
        ("{steps: {some: {}}}", "fr", ""),
    ]:
        assert await found(site, where, locale) == expected, where

    public = site.anonymous
    assert await titles(public, "pages", F.layout.some(F.hero.size == 3)) == ["sale"]
    assert await titles(public, "pages", F.layout.some(F.block_type == "quote")) == ["sale"]
    for where, hint in [
        (F.layout.hero.size == 3, "Use some"),
        (F.layout.some(F.heor.size == 3), "'hero'"),
        (F.layout.some(F.hero.size == "x"), "whole number"),
    ]:
        assert hint in (await problems(public.collection("pages").find(where)))["where"]


async def test_filters_compare_parts_of_json_whatever_their_type(site):
    first = {"n": 5, "a": {"$b": "Hello"}, "list": ["x", {"k": 1}], "on": True, "no": None}
    for title, meta in [("a", first), ("b", {"n": "five"}), ("c", 7), ("private", first)]:
        await add(site.system, "pages", title, meta=meta)

    for condition, expected in [
        ('path: "n", eq: 5.0', "a"),
        ('path: "n", ne: 5', "b c private"),
        ('path: "n", gt: 4', "a"),
        ('path: "n", lt: 9', "a"),
        ('path: "n", in: [5, "five"]', "a b"),
        ('path: "n", isNull: true', "c private"),
        ('path: "no", isNull: false', ""),
        ('path: "on", eq: true', "a"),
        ('path: ["a", "$b"], contains: "ELL", startsWith: "h"', "a"),
        ('path: "list", contains: "x"', "a"),
        ('path: "list", contains: {k: 1}', "a"),
        ('path: ["list", "1", "k"], eq: 1', "a"),
        ("contains: {n: 5}", "a"),
        ("gte: 7", "c"),
    ]:
        assert await found(site, f"{{meta: {{{condition}}}}}") == expected, condition
    assert await titles(site.anonymous, "pages", (F.meta.n > 4) & F.meta.on) == ["a"]
    for where in [F.meta.n > [1], F.meta.n == {1}, F.meta["\0"] == 1, F.meta.list.some(F.k == 1)]:
        assert list(await problems(site.anonymous.collection("pages").find(where))) == ["where"]


@pytest.mark.parametrize("rule", [F.links.some(F.label == "a"), F.meta.a == 1, F.meta == 1])
def test_a_rule_cannot_look_into_items_or_json(rule):
    pages = collection("pages", LINKS, fields.Json("meta"), access=Access(read=rule))
    with pytest.raises(DeclarationError, match=r"in a rule|a rule cannot"):
        Project(collections=[pages])
