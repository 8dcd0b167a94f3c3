"""Explanations and the audit log tell their reader nothing that a read would not."""

import pytest

from masthead import (
    Access,
    Allow,
    F,
    HasRole,
    Me,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)
from tests.access.outcomes import add, collection, outcome, publish

CHIEF = HasRole("chief")
posts = collection(
    "posts",
    fields.User("author", read=CHIEF),
    fields.Boolean("ready", localized=True),
    fields.Relation("source", to="sources"),
    fields.Array("pages", [fields.File("scan", read=CHIEF), fields.File("photo")]),
    workflow=Workflow(),
    access=Access(update=F.author == Me.id),
)
sources = collection("sources", access=Access(read=CHIEF | (F.title != "secret")))
OVERSEES = ["admin.permissions.read", "admin.activity.read"]
PROJECT = Project(
    collections=[posts, sources],
    locales=["en", "fr"],
    roles=[
        Role("chief", abilities=["collections.*", *OVERSEES]),
        Role("auditor", abilities=["collections.*.read*", *OVERSEES]),
        Role("support", abilities=["collections.*.read", *OVERSEES]),
        Role("writer", abilities=["collections.*"]),
        Role("cleaner", policies=[Allow("collections.posts.*", where=F.title != "Layoffs")]),
        Role("checker", policies=[Allow("collections.posts.read", where=F.ready)]),
    ],
)


@pytest.fixture
async def site(open_site, tmp_path):
    return await open_site(PROJECT, data_dir=tmp_path)


async def test_an_explanation_does_not_identify_a_hidden_author(site):
    author, other = await site.caller("writer"), await site.caller("writer")
    id = await publish(site.system, "posts", "a", author=author.id)

    async def answers(asker):
        explain = asker.admin.explain
        return [
            await explain("posts", "update", user=u.id, document_id=id) for u in (author, other)
        ]

    one, another = await answers(await site.caller("auditor"))
    assert one == another
    assert (one.allowed, one.is_certain) == (False, False)
    assert str(one).startswith("Cannot tell.")
    seen = [(each.allowed, each.is_certain) for each in await answers(await site.caller("chief"))]
    assert seen == [(True, True), (False, True)]


async def test_an_explanation_does_not_judge_a_draft_that_the_asker_cannot_read(site):
    cleaner, support = await site.caller("cleaner"), await site.caller("support")
    id = await publish(site.system, "posts", "News")
    before = await support.admin.explain("posts", "delete", user=cleaner.id, document_id=id)
    await site.system.collection("posts").update(id, {"title": "Layoffs"})

    assert await support.admin.explain("posts", "delete", user=cleaner.id, document_id=id) == before
    await cleaner.assert_cannot("delete", "posts", id)


async def test_an_explanation_takes_a_locale(site):
    id = await publish(site.system, "posts", "a", ready=Translations(en=True, fr=False))
    checker = await site.caller("checker")
    await checker.assert_can("read", "posts", id)
    await checker.assert_cannot("read", "posts", id, locale="fr")
    for locale in ("*", "xx"):
        assert await outcome(checker.explain("read", "posts", id, locale=locale)) == "VALIDATION"


async def test_undelete_can_be_explained(site):
    writer, auditor = await site.caller("writer"), await site.caller("auditor")
    id = await add(site.system, "posts", "a")
    await writer.assert_cannot("undelete", "posts", id)
    await site.system.collection("posts").delete(id)

    await writer.assert_can("undelete", "posts", id)
    await writer.assert_can("undelete", "posts")
    await writer.assert_cannot("delete", "posts", id)
    await auditor.assert_cannot("undelete", "posts", id)


async def test_an_audit_entry_does_not_name_a_relation_whose_target_may_be_hidden(site):
    await add(site.system, "posts", "a", source=await add(site.system, "sources", "secret"))

    async def named(role):
        (entry,) = await (await site.caller(role)).admin.activity(collection="posts")
        return entry.fields

    assert await named("auditor") == ["title"]
    (entry,) = await site.system.admin.activity(collection="posts")
    assert entry.fields == ["title", "source"]


async def test_an_upload_to_a_hidden_field_has_no_visible_audit_entry(site):
    for field in ("pages.scan", "pages.photo"):
        await site.system.files.upload("posts", field, b"a", name="a.txt")
    for role, expected in [("auditor", ["pages.photo"]), ("chief", ["pages.photo", "pages.scan"])]:
        entries = await (await site.caller(role)).admin.activity(action="file.upload")
        assert [entry.fields[0] for entry in entries] == expected
