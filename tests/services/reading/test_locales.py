"""Localized fields, their fallback, and copying to a locale."""

from datetime import date

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Hooks,
    Mask,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import add, outcome, problems, titles

posts = Collection(
    "posts",
    workflow=Workflow(),
    fields=[
        fields.Text("title", required=True, localized=True, index=True),
        fields.Integer("rank"),
        fields.Date("day", localized=True),
        fields.Email("email", localized=True, mask=Mask.email()),
        fields.Array("steps", [fields.Text("text", required=True)], localized=True),
        fields.Array("links", [fields.Text("label", localized=True), fields.Text("url")]),
    ],
    access=Access(read=PUBLIC),
)
_SEO = [
    fields.Text("heading", required=True),
    fields.Text("robots", default="all"),
    fields.Text("legal", update=False),
]
topics = Collection(
    "topics",
    fields=[
        fields.Text("slug", required=True, unique=True, localized=True),
        fields.Group("seo", _SEO, localized=True),
        fields.Relation("post", "posts"),
    ],
)
PROJECT = Project(
    collections=[posts, topics],
    locales=["en", "fr", "de"],
    roles=[Role("editor", abilities=["collections.*"])],
)


@pytest.fixture
def project():
    return PROJECT


async def test_a_missing_translation_falls_back_in_reads_filters_sorting_and_search(site, editor):
    posts = editor.collection("posts")
    for title in (
        Translations(en="Apple", fr="Pomme"),
        "Kiwi",
        Translations(en="Zest", fr="Ecorce"),
    ):
        await posts.change_status(id := await add(editor, "posts", title), "published")

    for locale, expected in {
        "de": ["Apple", "Kiwi", "Zest"],
        "fr": ["Ecorce", "Kiwi", "Pomme"],
    }.items():
        walked, after = [], None
        while page := await posts.find(order_by="title", first=1, after=after, locale=locale):
            walked, after = [*walked, page[0]["title"]], page.end_cursor
        assert walked == expected
    either = F.title.in_(["Apple", "Kiwi"])
    assert await titles(site.anonymous, "posts", either, locale="fr") == ["Kiwi"]
    found = [
        await titles(editor, "posts", search=s, locale="fr") for s in ("apple", "pomme", "kiwi")
    ]
    assert found == [[], ["Pomme"], ["Kiwi"]]

    await editor.collection("topics").create({"slug": "a", "seo": {"heading": "h"}, "post": id})
    query = """query($l: String) {
      topics(locale: $l, where: {post: {title: {eq: "Ecorce"}}}) { nodes { post { title } } } }"""
    assert (await editor.graphql(query, l="fr")).data["topics"]["nodes"] == [
        {"post": {"title": "Ecorce"}}
    ]
    assert [(await editor.graphql(query, l=each)).code for each in ("es", "*", "")] == [
        "VALIDATION"
    ] * 3


async def test_a_write_changes_one_locale_and_publishing_covers_all(site, editor):
    posts, public = editor.collection("posts"), site.anonymous.collection("posts")
    id = await add(editor, "posts", "Apple", day="2026-01-31", steps=[{"text": "Peel"}])
    as_read = await posts.get(id, mode="latest", locale="fr")
    await posts.update(id, as_read | {"title": "Pomme", "rank": 2}, locale="fr")
    await posts.update(id, {"title": "Apfel", "steps": []}, locale="de")
    await posts.change_status(id, "published")
    await posts.update(id, {"title": None}, locale="fr")

    live = await public.get(id, locale="*")
    assert live["title"] == {"en": "Apple", "fr": "Pomme", "de": "Apfel"}
    assert (live["rank"], live["day"]) == (2, {"en": date(2026, 1, 31)})
    assert live["steps"] == {"en": as_read["steps"], "de": []}
    assert (await posts.get(id, mode="latest", locale="fr"))["title"] == "Apple"

    await posts.update(id, {"steps": None}, locale="de")
    restored = await posts.restore_version(id, live["version_id"])
    again = await posts.get(id, mode="latest", locale="*")
    assert (again["title"], again["steps"], restored["status"]) == (
        live["title"],
        live["steps"],
        "draft",
    )


async def test_required_applies_to_the_first_locale_and_inside_each_translation(editor):
    posts, topics = editor.collection("posts"), editor.collection("topics")
    assert await problems(posts.create({"title": "Pomme"}, locale="fr")) == {
        "title": "is required in en"
    }
    id = await add(editor, "posts", "Apple")
    assert await problems(posts.update(id, {"title": None})) == {"title": "is required"}
    steps = Translations(en=[{"text": "Peel"}], fr=[{}])
    assert await problems(posts.update(id, {"steps": steps})) == {"steps.0.text": "is required"}

    for seo in (Translations(fr={"heading": "h"}), Translations(en={"heading": "h"}, fr={})):
        assert await problems(topics.create({"slug": "a", "seo": seo})) == {
            "seo.heading": "is required"
        }
    seo = Translations(en={"heading": "h"}, fr={"heading": "t"})
    topic = await topics.create({"slug": "a", "seo": seo})
    assert (await topics.get(topic["id"], locale="fr"))["seo"] == {
        "heading": "t",
        "robots": "all",
        "legal": None,
    }


async def test_removing_a_groups_translation_obeys_the_rules_inside_it(editor):
    topics = editor.collection("topics")
    seo = Translations(en={"heading": "h"}, fr={"heading": "t", "legal": "Mentions"})
    topic = await topics.create({"slug": "a", "seo": seo})
    assert await outcome(topics.update(topic["id"], {"seo": None}, locale="fr")) == "FORBIDDEN"


async def test_masked_translations_that_are_sent_back_stay_as_they_are(site, editor):
    posts, emails = editor.collection("posts"), {"en": "ada@example.com", "fr": "zoe@example.fr"}
    id = await add(site.system, "posts", "Apple", email=Translations(emails))
    whole = await posts.get(id, mode="latest", locale="*")
    assert whole["email"] == {"en": "a***@example.com", "fr": "z***@example.fr"}
    assert (await posts.update(id, whole, locale="*"))["version_id"] == whole["version_id"]
    assert await problems(posts.update(id, whole)) == {
        "email": "is hidden or masked, so Translations require the locale *"
    }
    await posts.copy_to_locale(id, "en", "fr")
    assert (await site.system.collection("posts").get(id, mode="latest", locale="*"))[
        "email"
    ] == emails


async def test_copying_to_a_locale_overwrites_or_fills_the_gaps(editor):
    posts = editor.collection("posts")
    title, links = Translations(en="Apple", fr="Pomme"), [{"label": "Home", "url": "/"}]
    id = await add(editor, "posts", title, links=links, steps=[{"text": "Peel"}])
    copy = """mutation($id: ID!, $to: String!, $overwrite: Boolean!) {
      copyPostToLocale(id: $id, source: "en", target: $to, overwrite: $overwrite) { title } }"""

    for overwrite, expected in ((False, "Pomme"), (True, "Apple")):
        result = await editor.graphql(copy, id=id, to="fr", overwrite=overwrite)
        assert result.data["copyPostToLocale"] == {"title": expected}
    await posts.update(id, {"title": "Pear", "steps": []})
    whole = await posts.get(id, mode="latest", locale="*")
    assert whole["title"] == {"en": "Pear", "fr": "Apple"}
    assert whole["links"][0]["label"] == {"en": "Home", "fr": "Home"}
    assert [step["text"] for step in whole["steps"]["fr"]] == ["Peel"]
    for target in ("en", "es", "*"):
        assert (await editor.graphql(copy, id=id, to=target, overwrite=True)).code == "VALIDATION"


async def test_a_localized_value_is_unique_within_its_locale(editor):
    topics, seo = editor.collection("topics"), {"heading": "h"}
    first = await topics.create({"slug": Translations(en="cat", fr="chat"), "seo": seo})
    second = await topics.create({"slug": "chat", "seo": seo})
    assert (
        await outcome(topics.update(second["id"], {"slug": Translations(fr="chat")})) == "CONFLICT"
    )

    copies = [await topics.duplicate(first["id"], data) for data in ({}, {}, {"slug": "kitten"})]
    assert [(await topics.get(copy["id"], locale="*"))["slug"] for copy in copies] == [
        {"en": "cat-copy", "fr": "chat-copy"},
        {"en": "cat-copy-2", "fr": "chat-copy-2"},
        {"en": "kitten", "fr": "chat-copy-3"},
    ]


async def test_related_documents_and_lists_of_hooks_follow_the_locale_of_their_root(open_site):
    heard = []
    hooks = Hooks(before_read=[lambda ctx, n=n: heard.append((n, ctx.locale)) for n in (1, 2)])
    words = Collection(
        "words",
        fields=[
            fields.Text("text", localized=True),
            fields.Relation("root", to="words"),
            fields.Backlinks("derived", to="words", via="root"),
        ],
        access=Access(read=PUBLIC),
        hooks=hooks,
    )
    site = await open_site(Project(collections=[words], locales=["en", "fr"]))
    client = site.system.collection("words")
    root = await client.create({"text": Translations(en="sea", fr="mer")})
    word = await client.create({"text": Translations(en="sailor", fr="marin"), "root": root["id"]})

    query = """query($id: ID) { en: word(id: $id) { ...around }
      fr: word(id: $id, locale: "fr") { ...around } }
      fragment around on Word { root { text derived { nodes { text } } } }"""
    assert (await site.anonymous.graphql(query, id=word["id"])).data == {
        "en": {"root": {"text": "sea", "derived": {"nodes": [{"text": "sailor"}]}}},
        "fr": {"root": {"text": "mer", "derived": {"nodes": [{"text": "marin"}]}}},
    }
    assert sorted(heard) == [(1, "en"), (1, "fr"), (2, "en"), (2, "fr")]
