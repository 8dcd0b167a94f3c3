"""Groups, arrays, blocks and rich text."""

import asyncio
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Forbidden,
    HasRole,
    Mask,
    Project,
    Role,
    fields,
)
from tests.support.client_shortcuts import MISSING_ID, add, collection, outcome, problems, titles

CHIEF = HasRole("chief")
VALUES = [
    fields.Text("text"),
    fields.Integer("whole"),
    fields.Float("real"),
    fields.Decimal("exact"),
    fields.Boolean("flag"),
    fields.Date("day"),
    fields.DateTime("moment"),
    fields.Select("size", ["small", "very big"]),
    fields.Select("sizes", ["small", "very big"], many=True),
    fields.Json("extra"),
]
LINK = [
    fields.Text("label", required=True),
    fields.Integer("weight", default=1),
    fields.Text("memo", read=CHIEF),
    fields.Relation("people", "people", many=True),
]
pages = Collection(
    "pages",
    fields=[
        fields.Text("title"),
        fields.RichText("body"),
        fields.Relation("owner", "people"),
        fields.Group("values", VALUES),
        fields.Group(
            "settings",
            [
                fields.Email("email", update=False),
                fields.Text("theme", default="light"),
                fields.Text("token", read=CHIEF),
                fields.Relation("contact", "people"),
            ],
        ),
        fields.Array("links", LINK, max_items=12),
        fields.Array("vault", [fields.Text("label")], read=CHIEF),
        fields.Blocks(
            "layout",
            [
                fields.Block("menu", [fields.Array("links", LINK)]),
                fields.Block("contact", [fields.Email("email", mask=Mask.email(unless=CHIEF))]),
                fields.Block("values", VALUES),
            ],
        ),
    ],
    access=Access(read=PUBLIC),
)
PROJECT = Project(
    collections=[pages, collection("people", access=Access(read=PUBLIC & (F.title != "spy")))],
    roles=[Role("editor", abilities=["collections.*"]), Role("chief")],
)


@pytest.fixture
def project():
    return PROJECT


async def test_values_inside_json_keep_their_types_and_are_checked(site, editor):
    pages = editor.collection("pages")
    values = {
        "text": 'a "quoted"\\ line\n',
        "whole": -(2**31),
        "real": 1e22,
        "exact": Decimal("12345678901234567890.123456789012345678900"),
        "flag": False,
        "day": date(2026, 3, 29),
        "moment": datetime(2026, 3, 29, 0, 30, 0, 1, tzinfo=UTC),
        "size": "very big",
        "sizes": ["very big", "small"],
        "extra": {"big": 2**70, "list": [True, 1, None]},
    }
    page = await pages.create({"values": values, "layout": [{"block_type": "values", **values}]})
    assert (await pages.update(page["id"], page))["version_id"] == page["version_id"]
    page = await pages.update(page["id"], {"title": "Saved again"})
    assert page["values"] == values
    assert page["layout"][0].items() >= values.items()
    assert [type(page["values"][name]) for name in values] == list(map(type, values.values()))
    assert (await editor.graphql("{ pages { nodes { values { exact day size } } } }")).data[
        "pages"
    ]["nodes"][0]["values"] == {
        "exact": "12345678901234567890.123456789012345678900",
        "day": "2026-03-29",
        "size": "VERY_BIG",
    }

    await add(editor, "pages", "Empty")
    for name in values.keys() - {"sizes", "extra"}:
        assert await titles(editor, "pages", {"values": {name: values[name]}}) == ["Saved again"]
        assert await titles(editor, "pages", {"values": {name: {"$ne": values[name]}}}) == ["Empty"]
    assert await titles(editor, "pages", F.values.extra.is_null()) == ["Empty"]

    bad = {"text": "a\0", "moment": "2026-03-29T00:30:00", "extra": {"\ud800": 1}, "whole": 2**31}
    found = await problems(
        pages.create({"values": bad, "layout": [{"block_type": "values", **bad}]})
    )
    assert set(found) == {f"{place}.{name}" for place in ("values", "layout.0") for name in bad}


async def test_an_update_keeps_moves_and_patches_items_by_id(editor):
    pages = editor.collection("pages")
    page = await pages.create({"links": [{"label": label} for label in "abc"]})
    id, (a, b, c) = page["id"], [link["id"] for link in page["links"]]

    async def links(**data):
        return [(x["id"], x["label"], x["weight"]) for x in (await pages.update(id, data))["links"]]

    assert await links(links_patch=[{"id": b, "weight": 5}]) == [
        (a, "a", 1),
        (b, "b", 5),
        (c, "c", 1),
    ]
    moved = await links(links=[{"id": c, "label": "C"}, {"label": "d"}, {"id": b}])
    assert (moved[0], moved[1][1:], moved[2]) == ((c, "C", 1), ("d", 1), (b, "b", 5))

    for data, expected in [
        ({"links": [{"id": a}]}, {"links.0": "does not match any item of this list"}),
        (
            {"links_patch": [{"label": "x"}]},
            {"links_patch.0": "does not match any item of this list"},
        ),
        ({"links": [{"id": b}, {"id": b}]}, {"links.1": "is in the list twice"}),
        ({"links": [{"id": b}, {"weight": 2}]}, {"links.1.label": "is required"}),
        ({"links": [{"label": "x"}] * 13}, {"links": "must have at most 12 items"}),
        ({"links": {"label": "x"}}, {"links": "must be a list"}),
        ({"links": [None]}, {"links.0": "must be an object"}),
        ({"settings": []}, {"settings": "must be an object"}),
        (
            {"settings": {"them": 1}},
            {"settings.them": "is not a known field. Did you mean 'theme'?"},
        ),
        (
            {"layout": [{}]},
            {"layout.0": "must name exactly one kind of block: menu, contact, values"},
        ),
    ]:
        assert await problems(pages.update(id, data)) == expected
    assert await links(links=None) == []


async def test_parallel_patches_to_different_items_and_group_fields_all_stay(editor):
    pages = editor.collection("pages")
    page = await pages.create({"links": [{"label": "x"}] * 10})
    patches = [{"links_patch": [{"id": x["id"], "weight": n}]} for n, x in enumerate(page["links"])]
    patches += [{"values": {"whole": 7}}, {"values": {"text": "t"}}]
    await asyncio.gather(*(pages.update(page["id"], patch) for patch in patches))

    saved = await pages.get(page["id"])
    assert [link["weight"] for link in saved["links"]] == list(range(10))
    assert (saved["values"]["whole"], saved["values"]["text"]) == (7, "t")
    assert (
        await outcome(pages.update(page["id"], patches[0], if_version=page["version_id"]))
        == "CONFLICT"
    )


async def test_blocks_are_a_union_and_nest_in_graphql(editor):
    selection = """{ id layout { __typename
      ... on PageLayoutMenuBlock { id links { id label people { title } } } } }"""
    create = f"""mutation($l: [PageLayoutBlockInput!]) {{
      page: createPage(data: {{layout: $l}}) {selection} }}"""
    patch = f"""mutation($id: ID!, $l: [PageLayoutBlockInput!]) {{
      page: updatePage(id: $id, data: {{layoutPatch: $l}}) {selection} }}"""
    ada = await add(editor, "people", "Ada")
    given = [{"menu": {"links": [{"label": "Home", "people": [ada]}]}}, {"contact": {}}]
    page = (await editor.graphql(create, l=given)).data["page"]
    menu, contact = page["layout"]
    assert contact == {"__typename": "PageLayoutContactBlock"}

    link = {"id": menu["links"][0]["id"], "label": "Start"}
    result = await editor.graphql(
        patch, id=page["id"], l=[{"menu": {"id": menu["id"], "linksPatch": [link]}}]
    )
    assert result.data["page"]["layout"] == [
        menu | {"links": [link | {"people": [{"title": "Ada"}]}]},
        contact,
    ]

    for wrong in ({}, {"menu": {}, "contact": {}}, {"contact": {"id": menu["id"]}}):
        assert (await editor.graphql(patch, id=page["id"], l=[wrong])).code == "VALIDATION"


async def test_a_rule_on_an_inner_field_names_its_path_and_lets_it_be_sent_back(editor):
    pages = editor.collection("pages")
    id = await add(editor, "pages", "Home", settings={"email": "a@example.com"})
    saved = await pages.update(id, {"settings": {"email": "a@example.com", "theme": "dark"}})
    assert saved["settings"] == {"email": "a@example.com", "theme": "dark", "contact": None}
    for settings in ({"email": "b@example.com"}, None):
        with pytest.raises(Forbidden) as refusal:
            await pages.update(id, {"settings": settings})
        assert refusal.value.details == {"field": "settings.email"}
    assert await titles(editor, "pages", F.settings.token == "x") == "FORBIDDEN"


async def test_what_a_writer_cannot_see_inside_is_neither_lost_nor_copied(site, editor):
    pages, system = editor.collection("pages"), site.system.collection("pages")
    ada, spy = [await add(site.system, "people", name) for name in ("Ada", "spy")]
    first = await system.create(
        {
            "settings": {"token": "t", "contact": spy},
            "links": [{"label": "a", "memo": "m", "people": [spy, ada]}],
            "vault": [{"label": "v"}],
            "layout": [{"block_type": "contact", "email": "desk@example.com"}],
        }
    )
    id, as_read = first["id"], await pages.get(first["id"])
    assert "vault" not in as_read
    assert as_read["links"][0]["people"] == [ada]
    assert (await pages.update(id, as_read | {"vault": None}))["version_id"] == first["version_id"]
    assert await titles(editor, "pages", F.settings.contact.title == "spy") == []
    for target in (spy, MISSING_ID):
        assert await problems(pages.update(id, {"settings": {"contact": target}})) == {
            "settings.contact": "does not match any document in people that you can read"
        }

    link = {"id": first["links"][0]["id"], "people": []}
    await pages.update(id, {"settings": None, "links": [link], "vault": [{"label": "w"}]})
    stored = await system.get(id)
    assert stored["settings"] == {"email": None, "theme": None, "token": "t", "contact": spy}
    assert (stored["links"][0]["memo"], stored["links"][0]["people"]) == ("m", [spy])
    assert [item["label"] for item in stored["vault"]] == ["v", "w"]

    await system.update(id, {"settings": {"token": "newer"}})
    await pages.restore_version(id, first["version_id"])
    stored = await system.get(id)
    assert (stored["settings"]["token"], stored["links"]) == ("newer", first["links"])

    copy = await system.get(
        (await pages.duplicate(id, {"settings": {"email": "c@example.com"}}))["id"]
    )
    assert copy["settings"] == {
        "email": "c@example.com",
        "theme": "light",
        "token": None,
        "contact": None,
    }
    assert (copy["links"][0]["memo"], copy["links"][0]["people"]) == (None, [ada])
    assert (copy["vault"], copy["layout"][0]["email"]) == ([], None)
    assert copy["links"][0]["id"] != link["id"]


async def test_a_restore_treats_a_hidden_target_as_none_and_brings_back_bare_items(site, editor):
    ada, spy = [await add(site.system, "people", name) for name in ("Ada", "spy")]
    pages, layout = editor.collection("pages"), [{"block_type": "contact"}]
    for owner in (None, spy):
        old = await site.system.collection("pages").create({"owner": owner, "layout": layout})
        await pages.update(old["id"], {"owner": ada, "layout": []})
        restored = await pages.restore_version(old["id"], old["version_id"])
        assert (restored["owner"], restored["layout"]) == (None, old["layout"])


async def test_a_duplicate_keeps_the_fields_of_a_group_that_it_does_not_change(editor):
    id = await add(editor, "pages", "Home", values={"text": "kept", "whole": 1})
    copy = await editor.collection("pages").duplicate(id, {"values": {"whole": 2}})
    assert (copy["values"]["text"], copy["values"]["whole"]) == ("kept", 2)


async def test_rich_text_renders_to_html_that_runs_nothing(editor):
    render = (
        "mutation($b: String) { createPage(data: {body: $b}) { body html: body(format: HTML) } }"
    )
    for markdown, html in {
        None: None,
        "*a* [b](https://example.com)": '<p><em>a</em> <a href="https://example.com">b</a></p>\n',
        "<script>alert(1)</script>": "<p>&lt;script&gt;alert(1)&lt;/script&gt;</p>\n",
        "[a](JaVaScRiPt:alert(1))": "<p>[a](JaVaScRiPt:alert(1))</p>\n",
        "![a](data:text/html,x)": "<p>![a](data:text/html,x)</p>\n",
        '![" onerror="x](/a)': '<p><img src="/a" alt="&quot; onerror=&quot;x" /></p>\n',
    }.items():
        result = await editor.graphql(render, b=markdown)
        assert result.data["createPage"] == {"body": markdown, "html": html}
