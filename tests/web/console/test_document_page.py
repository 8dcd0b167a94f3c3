"""A document's page shows its true state, asks before it goes offline, and uses plain words."""

import re

import pytest

from masthead import (
    PUBLIC,
    Access,
    Allow,
    Collection,
    Global,
    HasRole,
    Project,
    Role,
    Workflow,
    fields,
)
from tests.support.projects.console_project import png

hero = fields.Block("hero", [fields.Text("heading", required=True, localized=True)])
pages = Collection(
    "pages",
    workflow=Workflow("in_review"),
    fields=[
        fields.Text("title", required=True, localized=True),
        fields.Text("summary", localized=True),
        fields.Text("code", pattern=r"[A-Z]{2}\d+"),
        fields.Integer("rank", update=HasRole("chief")),
        fields.Blocks("layout", [hero]),
        fields.File("cover"),
        fields.Relation("desk", to="desks"),
    ],
    access=Access(read=PUBLIC),
)
PROJECT = Project(
    collections=[
        pages,
        Collection("desks", fields=[fields.Text("name")]),
        Collection("memos", tenant_scoped=True, fields=[fields.Text("subject")]),
    ],
    globals=[Global("banner", workflow=Workflow(), fields=[fields.Text("text", default="Hi")])],
    locales=["en", "fr"],
    roles=[
        Role("editor", abilities=["collections.*", "globals.*"]),
        Role("founder", abilities=["collections.desks.create"]),
        Role(
            "translator",
            policies=[Allow("collections.pages.update", where=lambda ctx: ctx.locale == "fr")],
        ),
        Role("typist", abilities=["collections.pages.create", "collections.pages.update"]),
    ],
)


@pytest.fixture
async def site(open_site):
    return await open_site(PROJECT, argon2_memory_kib=8, argon2_passes=1)


async def test_a_save_says_what_became_of_the_status_and_going_offline_asks_first(
    site, hire, visit
):
    stored, visitor = site.system.collection("pages"), await visit(await hire("editor"))
    id = (await stored.create({"title": "Ferry"}))["id"]
    await stored.change_status(id, "in_review")
    page = await visitor.open(f"/collections/pages/{id}")
    page = await page.press("Save draft", {"f.title": "Barge"})
    assert "Its status was “in review”, and it is now a draft." in page.text

    for button in ("Move to in review", "Archive", "Unpublish"):
        page = await page.press("Publish")
        question = await page.press(button)
        assert "This takes the live version offline." in question.text
        assert await stored.count() == 1
        page = await question.press(button)
        assert await stored.count() == 0 and "No version is live." in page.text

    page = await (await page.press("Publish")).press("Move to in review", {"f.title": "Ship"})
    assert "An earlier version is live." in page.text


async def test_a_global_says_when_readers_get_its_defaults(site, hire, visit):
    page = await (await visit(await hire("editor"))).open("/globals/banner")
    assert "Not saved yet" in page.text and "No version is live." in page.text
    assert not page.offers & {"Unpublish", "Archive", "Publish changes"}
    page = await page.press("Save draft", {"f.text": "Sale"})
    assert "No version is live." in page.text
    page = await page.press("Publish")
    assert "This version is live." in page.text
    page = await (await page.press("Unpublish")).press("Unpublish")
    assert "No version is live. Readers get the default values." in page.text
    assert (await site.system.global_("banner").get())["text"] == "Hi"


async def test_a_page_is_begun_in_french_and_untranslated_fields_are_marked(site, hire, visit):
    stored, visitor = site.system.collection("pages"), await visit(await hire("editor"))
    page = await visitor.open("/collections/pages/new", locale="fr")
    assert "This is required in en, so it is used there too" in page.text
    page = await page.press("Save draft", {"f.title": "Bac", "f.summary": "Il part"})
    (saved,) = await stored.find(mode="latest", locale="*")
    assert (saved["title"], saved["summary"]) == ({"en": "Bac", "fr": "Bac"}, {"fr": "Il part"})
    assert page.response.url.params["locale"] == "fr"

    id = (await stored.create({"title": "A", "layout": [{"block_type": "hero", "heading": "B"}]}))[
        "id"
    ]
    page = await visitor.open(f"/collections/pages/{id}", locale="fr")
    assert "Title fr Not translated" in page.text and "Heading fr Not translated" in page.text
    added = {
        "f.title": "Un",
        "f.layout": [*page.form("Save draft").values["f.layout"], "new1:hero"],
        "was.f.layout.new1.heading": "",
        "f.layout.new1.heading": "Salut",
    }
    page = await page.press("Save draft", added)
    assert page.text.count("Not translated") == 1
    layout = (await stored.get(id, mode="latest", locale="*"))["layout"]
    assert [each["heading"] for each in layout] == [{"en": "B"}, {"en": "Salut", "fr": "Salut"}]


async def test_refusals_and_locks_are_explained_in_plain_words(site, hire, visit):
    stored, visitor = site.system.collection("pages"), await visit(await hire("editor"))
    path = f"/collections/pages/{(saved := await stored.create({'title': 'Ferry'}))['id']}"
    await stored.change_status(saved["id"], "published")

    page = await visitor.open(path)
    assert "You are not allowed to change this field." in page.text
    page = await page.press("Save draft", {"f.code": "x", "f.layout": ["new1:hero"]})
    assert "Code is not in the expected format. Layout 1 / Heading is required." in page.text
    assert "[A-Z]" not in page.text and "layout.0" not in page.text
    assert "Pick a tenant in the menu" in (await visitor.open("/collections/memos/new")).text
    assert "This form is read-only." in (await (await visit(await hire())).open(path)).text

    typist = await visit(await hire("typist"))
    page = await (await typist.open(path)).press("Save draft", {"f.title": "Barge"})
    assert "Saved as a draft. You are not allowed to read it" in page.text
    page = await (await typist.open("/collections/pages/new")).press("Save draft", {"f.title": "A"})
    assert "Page created. It is not shown, because" in page.text

    door = await (await (await visit()).open("/")).press("Sign in")
    assert "Email is required." in door.text and "Nothing was saved" not in door.text


async def test_a_modest_role_is_offered_only_what_works(site, hire, visit):
    stored = site.system.collection("pages")
    id = (await stored.create({"title": "Ferry"}))["id"]
    await stored.change_status(id, "published")
    visitor = await visit(await hire("translator", "founder"))

    page = await visitor.open(f"/collections/pages/{id}", locale="fr")
    assert "You cannot change this, because you cannot read desks." in page.text
    (url,) = re.findall(r'data-upload="([^"]+)"', page.response.text)
    token = {"X-CSRF-Token": page.form("Save draft").values["_csrf"][0]}
    for to, status in ((url, 201), (url.partition("?")[0], 403)):
        sent = await visitor.http.post(to, files={"file": ("a.png", png())}, headers=token)
        assert sent.status_code == status
    new = await visitor.open("/collections/desks/new")
    assert "/admin/collections/desks" not in dict(new.links).values()
