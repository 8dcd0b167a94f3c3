"""Snippets show the matching words in their context, as safe HTML, from visible text only."""

import pytest

from masthead import PUBLIC, Access, AfterRead, F, Hooks, Mask, Project, View, fields
from tests.support.client_shortcuts import add, collection


def shorten(ctx):
    ctx.doc["paid"] = "Subscribe to read on"


posts = collection(
    "posts",
    fields.RichText("body", localized=True),
    fields.Boolean("is_open"),
    fields.Text("notes", read=F.is_open),
    fields.Text("source", mask=Mask.name()),
    fields.Text("paid"),
    fields.Blocks("layout", [fields.Block("card", [fields.Text("text", read=F.is_open)])]),
    fields.Relation("desk", "desks"),
    access=Access(read=PUBLIC),
    views=[View("teasers", fields=["title"], read=PUBLIC)],
    hooks=Hooks(after_read=AfterRead(shorten, changes=["paid"])),
)
desks = collection(
    "desks",
    fields.RichText("body", localized=True),
    fields.Backlinks("posts", "posts", via="desk"),
    access=Access(read=PUBLIC),
)
PROJECT = Project(collections=[posts, desks], locales=["en", "fr"])


@pytest.fixture
def project():
    return PROJECT


async def snippets(site, search, root="posts", locale=None):
    query = f"""query($s: String, $l: String) {{
        {root}(search: $s, locale: $l) {{ edges {{ snippet }} }} }}"""
    result = await site.anonymous.graphql(query, s=search, l=locale)
    return [edge["snippet"] for edge in result.data[root]["edges"]]


async def test_a_snippet_is_the_rendered_text_with_its_matches_marked_and_all_else_escaped(site):
    await add(site.system, "desks", "Owls", body='A **Crè**me <script>"owl" & [co](https://x.test)')
    assert await snippets(site, "creme ow", "desks") == [
        "A <mark>Crème</mark> &lt;script&gt;&quot;<mark>owl</mark>&quot; &amp; co"
    ]
    assert await snippets(site, "owls", "desks") == ["<mark>Owls</mark>"]
    assert await snippets(site, None, "desks") == [None]


async def test_a_long_text_is_cut_between_words_and_distant_matches_are_joined(site):
    body = "alpha " * 100 + "owl " + "omega " * 100 + "lark"
    await add(site.system, "desks", "Birds", body=body)
    (one,) = await snippets(site, "owl", "desks")
    assert one == "…" + "alpha " * 6 + "<mark>owl</mark>" + " omega" * 19 + "…"
    (both,) = await snippets(site, "owl lark", "desks")
    assert both == one[:-1] + " … " + "omega " * 26 + "<mark>lark</mark>"


async def test_only_the_matching_characters_are_marked_in_text_without_spaces(site):
    await add(site.system, "desks", "", body="あ" * 300 + "明日はﾊﾞｽで東京へ" + "い" * 300)
    (snippet,) = await snippets(site, "バス 東京", "desks")
    assert snippet == f"…{'あ' * 37}明日は<mark>ﾊﾞｽ</mark>で<mark>東京</mark>へ{'い' * 113}…"


async def test_a_snippet_has_no_hidden_masked_or_replaced_text(site):
    values = {name: f"owl {name}" for name in ("notes", "source", "paid")}
    layout = [{"block_type": "card", "text": "lark in a card"}]
    await add(site.system, "posts", "lark owl", layout=layout, **values)
    assert await snippets(site, "owl") == ["lark <mark>owl</mark>"]
    assert await snippets(site, "lark") == ["<mark>lark</mark> owl"]

    await site.system.collection("posts").update_many(F.title != "", {"is_open": True})
    assert await snippets(site, "owl") == ["<mark>owl</mark> notes"]
    assert await snippets(site, "lark") == ["<mark>lark</mark> in a card"]
    assert await snippets(site, "owl", "postsTeasers") == ["lark <mark>owl</mark>"]


async def test_backlinks_and_translations_have_snippets(site):
    desk = await add(site.system, "desks", "News")
    post = await add(site.system, "posts", "One", body="An owl", desk=desk)
    await site.system.collection("posts").update(post, {"body": "Un owl"}, locale="fr")
    assert await snippets(site, "owl", locale="fr") == ["Un <mark>owl</mark>"]
    query = '{ desks { nodes { posts(search: "owl") { edges { snippet } } } } }'
    assert (await site.anonymous.graphql(query)).data["desks"]["nodes"] == [
        {"posts": {"edges": [{"snippet": "An <mark>owl</mark>"}]}}
    ]
    every = await site.system.collection("posts").find(search="owl", snippets=True, locale="*")
    assert every.snippets == ["An <mark>owl</mark>"]
