"""A rule is checked in every locale that an operation reads, copies or writes."""

import io
import json

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Forbidden,
    Global,
    HasRole,
    Mask,
    Project,
    Role,
    Translations,
    fields,
)
from tests.access.outcomes import outcome

CHIEF = HasRole("chief")
IS_READY = F.ready == True  # noqa: E712


def may_translate(ctx):
    return ctx.locale == "en" or not ctx.actor.has_role("english")


def content():
    return [
        fields.Text("title", localized=True),
        fields.Boolean("ready", localized=True),
        fields.Array("links", [fields.Text("label", localized=True)]),
        fields.Group(
            "seo",
            [
                fields.Text("summary"),
                fields.Text("memo", read=CHIEF),
                fields.Relation("related", to="posts"),
            ],
            localized=True,
        ),
    ]


access = Access(read=CHIEF | (PUBLIC & IS_READY), update=may_translate)
notes = Collection(
    "notes",
    fields=[
        fields.Boolean("ready", localized=True),
        fields.Text("hidden", localized=True, read=IS_READY),
        fields.Text("masked", localized=True, mask=Mask.redact(unless=IS_READY)),
    ],
)
PROJECT = Project(
    collections=[Collection("posts", fields=content(), access=access), notes],
    globals=[Global("banner", fields=content(), access=access)],
    locales=["en", "fr"],
    roles=[
        Role(name, abilities=["collections.*", "globals.*"])
        for name in ("chief", "editor", "english")
    ],
)
NOT_READY_IN_FRENCH = {
    "title": Translations(en="Apple", fr="Pomme"),
    "ready": Translations(en=True, fr=False),
}


@pytest.fixture
def project():
    return PROJECT


async def stored(site, id):
    return await site.system.collection("posts").get(id, locale="*")


async def test_a_hidden_translation_is_in_no_read_of_all_locales(site):
    id = (await site.system.collection("posts").create(NOT_READY_IN_FRENCH))["id"]
    await site.system.global_("banner").update(NOT_READY_IN_FRENCH)
    editor = await site.caller("editor")
    posts = editor.collection("posts")
    await editor.export("posts", file := io.BytesIO())

    assert await posts.get(id, locale="fr") is None
    for read in [
        await posts.get(id, locale="*"),
        *await posts.find(locale="*"),
        *await posts.history(id, locale="*"),
        await editor.global_("banner").get(locale="*"),
        json.loads(file.getvalue()),
    ]:
        assert read["title"] == {"en": "Apple"}
    chief = await site.caller("chief")
    assert (await chief.collection("posts").get(id, locale="*"))["title"]["fr"] == "Pomme"


async def test_field_rules_and_masks_are_judged_in_each_locale(site):
    texts = dict.fromkeys(["hidden", "masked"], Translations(en="open", fr="secret"))
    await site.system.collection("notes").create(texts | {"ready": Translations(en=True, fr=False)})
    (note,) = await (await site.caller("editor")).collection("notes").find(locale="*")
    assert note["hidden"] == {"en": "open"}
    assert note["masked"] == {"en": "open", "fr": "[redacted]"}


async def test_a_translation_does_not_name_a_target_that_is_hidden_in_its_locale(site):
    posts = site.system.collection("posts")
    target = (await posts.create(NOT_READY_IN_FRENCH))["id"]
    seo = Translations(en={"related": target}, fr={"related": target})
    id = (await posts.create({"ready": True, "seo": seo}))["id"]
    read = await site.anonymous.collection("posts").get(id, locale="*")
    assert [read["seo"][locale]["related"] for locale in ("en", "fr")] == [target, None]


async def test_a_duplicate_leaves_out_a_hidden_translation(site):
    id = (await site.system.collection("posts").create(NOT_READY_IN_FRENCH))["id"]
    editor = await site.caller("editor")
    query = "mutation($id: ID!) { duplicatePost(id: $id) { id } }"
    copy = (await editor.graphql(query, id=id)).data["duplicatePost"]["id"]
    assert (await stored(site, copy))["title"] == {"en": "Apple"}


async def test_a_restore_leaves_a_hidden_translation_as_it_is(site):
    posts = site.system.collection("posts")
    old = await posts.create(NOT_READY_IN_FRENCH)
    await posts.update(old["id"], {"title": Translations(en="Pear", fr="Poire")})
    editor = await site.caller("editor")
    await editor.collection("posts").restore_version(old["id"], old["version_id"])
    assert (await stored(site, old["id"]))["title"] == {"en": "Apple", "fr": "Poire"}


async def test_a_writer_limited_to_one_locale_changes_no_other(site):
    posts = site.system.collection("posts")
    old = await posts.create({"title": Translations(en="Apple", fr="Pomme"), "ready": True})
    id = old["id"]
    english_only = await posts.update(id, {"title": Translations(fr="Poire")})
    await posts.update(id, {"title": "Pear"})
    theirs = (await site.caller("english")).collection("posts")

    with pytest.raises(Forbidden, match="Locale fr: ") as refusal:
        await theirs.restore_version(id, old["version_id"])
    assert refusal.value.details["locale"] == "fr"
    for write in [
        theirs.update(id, {"title": "Prune"}, locale="fr"),
        theirs.update(id, {"title": Translations(fr="Prune")}),
        theirs.update(id, {"title": Translations(fr=None)}, locale="*"),
        theirs.copy_to_locale(id, "en", "fr"),
    ]:
        assert await outcome(write) == "FORBIDDEN"
    assert (await stored(site, id))["title"] == {"en": "Pear", "fr": "Poire"}

    await theirs.restore_version(id, english_only["version_id"])
    assert (await stored(site, id))["title"] == {"en": "Apple", "fr": "Poire"}


async def test_removing_an_item_is_judged_in_each_locale_that_it_has(site):
    links = [{"label": Translations(en="Both", fr="Les deux")}, {"label": "English"}]
    post = await site.system.collection("posts").create({"ready": True, "links": links})
    both, english = ({"id": link["id"]} for link in post["links"])
    theirs = (await site.caller("english")).collection("posts")

    assert await outcome(theirs.update(post["id"], {"links": [english]})) == "FORBIDDEN"
    assert await outcome(theirs.update(post["id"], {"links": [english, both]})) == "ok"
    assert await outcome(theirs.update(post["id"], {"links": [both]})) == "ok"


@pytest.mark.parametrize("french", ["Caché", None])
async def test_removing_an_item_does_not_tell_whether_it_has_a_hidden_translation(site, french):
    links = [{"label": Translations(en="Shown", fr=french)}]
    id = (await site.system.collection("posts").create(NOT_READY_IN_FRENCH | {"links": links}))[
        "id"
    ]
    for role, expected in [("english", "FORBIDDEN"), ("editor", "ok")]:
        posts = (await site.caller(role)).collection("posts")
        assert await outcome(posts.update(id, {"links": []})) == expected


async def test_a_guess_at_a_hidden_translation_is_refused_whether_right_or_wrong(site):
    id = (await site.system.collection("posts").create(NOT_READY_IN_FRENCH))["id"]
    posts = (await site.caller("editor")).collection("posts")
    for guess in ("Pomme", "Poire"):
        assert await outcome(posts.update(id, {"title": Translations(fr=guess)})) == "FORBIDDEN"


async def test_a_translation_that_access_depends_on_is_kept_though_it_equals_the_fallback(site):
    posts = (await site.caller("chief")).collection("posts")
    id = (await posts.create({"title": "Apple", "ready": False}))["id"]
    await posts.update(id, {"title": "Apple", "ready": False}, locale="fr")
    await posts.update(id, {"ready": True})

    assert await site.anonymous.collection("posts").get(id, locale="fr") is None
    assert (await stored(site, id))["title"] == {"en": "Apple"}


@pytest.mark.parametrize("way", ["null", "restore"])
async def test_removing_a_translated_group_keeps_what_the_writer_cannot_see(site, way):
    system = site.system.collection("posts")
    old = await system.create({"ready": True, "seo": {"summary": "Fruit", "memo": "English"}})
    id = old["id"]
    await system.update(id, {"seo": {"summary": "Fruits", "memo": "French"}}, locale="fr")

    posts = (await site.caller("editor")).collection("posts")
    if way == "null":
        await posts.update(id, {"seo": None}, locale="fr")
    else:
        await posts.restore_version(id, old["version_id"])
    french = (await stored(site, id))["seo"]["fr"]
    assert (french["summary"], french["memo"]) == ("Fruit", "French")

    await (await site.caller("chief")).collection("posts").update(id, {"seo": None}, locale="fr")
    assert list((await stored(site, id))["seo"]) == ["en"]
