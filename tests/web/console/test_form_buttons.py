"""A button of a document's form does only what it says, and a refusal says what was not done."""

import html
import re

import pytest

from masthead import PUBLIC, Access, Collection, Project, Role, Workflow, fields
from tests.support.projects import tree_project
from tests.support.projects.tree_project import plant

quote = fields.Block("quote", [fields.Text("words", localized=True), fields.Text("source")])
STEPS = {"draft": ["published"], "published": ["archived", "draft"], "archived": ["draft"]}
PROJECT = Project(
    collections=[
        tree_project.pages,
        Collection("tags", fields=[fields.Text("name")]),
        Collection(
            "posts",
            workflow=Workflow(transitions=STEPS),
            fields=[
                fields.Text("title", required=True, localized=True),
                fields.Text("keywords", many=True, max_length=8),
                fields.Relation("tags", to="tags", many=True, on_delete="restrict"),
                fields.Blocks("layout", [quote]),
            ],
            access=Access(read=PUBLIC),
        ),
    ],
    locales=["en", "fr"],
    roles=[Role("editor", abilities=["collections.*"])],
)


@pytest.fixture
async def site(open_site):
    return await open_site(PROJECT, argon2_memory_kib=8, argon2_passes=1)


def is_unsaved(page):
    return 'data-guard="dirty"' in page.response.text


async def test_a_duplicate_gets_the_changes_and_the_original_stays_as_it_is(site, hire, visit):
    posts, visitor = site.system.collection("posts"), await visit(await hire("editor"))
    layout = [{"block_type": "quote", "words": words, "source": "Ada"} for words in "ABC"]
    id = (await posts.create({"title": "Ferry", "layout": layout}))["id"]
    before = await posts.get(id, mode="latest", locale="*")
    a, _, c = (each["id"] for each in before["layout"])
    page = await visitor.open(f"/collections/posts/{id}", locale="fr")

    page = await page.press("Duplicate", {"f.keywords": "short\nmuch too long"})
    assert "The line “much too long” must have at most 8 characters." in page.text
    assert await posts.count(mode="latest") == 1 and is_unsaved(page)
    typed = {
        "f.title": "Bac",
        "f.keywords": "short",
        "f.layout": [f"{c}:quote", f"{a}:quote", "new1:quote"],
        f"f.layout.{a}.words": "Un",
        "was.f.layout.new1.words": "",
        "f.layout.new1.words": "Neuf",
    }
    page = await page.press("Duplicate", typed)
    assert "Only the copy has your changes." in page.text
    assert await posts.get(id, mode="latest", locale="*") == before
    copy = await posts.get(page.response.url.path.split("/")[-1], mode="latest", locale="*")
    assert (copy["title"], copy["keywords"]) == ({"en": "Ferry", "fr": "Bac"}, ["short"])
    assert [(each["words"], each["source"]) for each in copy["layout"]] == [
        ({"en": "C"}, "Ada"),
        ({"en": "A", "fr": "Un"}, "Ada"),
        ({"fr": "Neuf"}, None),
    ]
    assert not {a, c} & {each["id"] for each in copy["layout"]}


async def test_lists_merge_and_a_refused_step_says_what_was_not_done(site, hire, visit):
    posts, visitor = site.system.collection("posts"), await visit(await hire("editor"))
    tags = await site.system.collection("tags").create_many([{"name": name} for name in "abcd"])
    a, b, c, d = (each["id"] for each in tags)
    first = await posts.create({"title": "Ferry", "keywords": ["sun", "moon"], "tags": [a, b]})
    id, path = first["id"], f"/collections/posts/{first['id']}"

    page = await visitor.open(path)
    await posts.update(id, {"keywords": ["sun", "lune"], "tags": [b, c]})
    page = await page.press("Save draft", {"f.keywords": "soleil\nmoon", "f.tags": [a, b, d]})
    page = await page.press("Save draft")
    saved = await posts.get(id, mode="latest")
    assert (saved["keywords"], saved["tags"]) == (["soleil", "lune"], [b, c, d])
    await posts.update(id, {"keywords": ["soleil", "nuit, x"]})
    page = await page.press("Save draft", {"f.keywords": "soleil\njour"})
    assert "Yours jour Theirs nuit, x" in page.text
    page = await page.press("Publish", {"resolve.f.keywords": "mine"})
    assert "Your changes were saved. The status is now: published." in page.text
    assert "Nothing has changed." in (await page.press("Publish changes")).text
    refused = await page.press("Archive", {"f.title": "Barge"})
    assert "a draft cannot get the status “archived”" in refused.text
    assert (await posts.get(id, mode="latest"))["title"] == "Ferry"

    history = await visitor.open(f"{path}/history")
    await posts.update(id, {"title": "Ship"})
    page = await (await page.press("Unpublish")).press("Unpublish")
    assert "It was not unpublished, and it is still live." in page.text
    history = await history.press("Restore this version")
    assert "Nothing was restored." in history.text
    used = await (await visitor.open(f"/collections/tags/{b}")).press("Move to trash")
    assert "because it is used as Tags in Posts. Remove it there first." in used.text
    for each in (page, history, used):
        assert "your changes" not in each.text.lower() and not is_unsaved(each)

    await posts.delete(id)
    assert "There is no such post." in (await (await visit(await hire())).open(path)).text


async def test_a_tree_says_which_addresses_are_lost_and_offers_no_cycle(site, hire, visit):
    pages, visitor = site.system.collection("pages"), await visit(await hire("editor"))
    ids = await plant(pages, "draft", publish=False) | await plant(pages, "a", "a/b", "a/b/c")
    page = await visitor.open(f"/collections/pages/{ids['a']}")

    (url,) = re.findall(r'data-options="([^"]+)"', page.response.text)
    options = (await visitor.http.get(html.unescape(url))).json()
    assert [each["label"] for each in options] == ["draft"]
    assert (await page.press("Save draft", {"f.parent": ids["c"]})).status == 422
    refused = await page.press("Move to trash")
    assert "Move or delete the pages below it first." in refused.text and not is_unsaved(refused)

    lost = "The live pages below it lose their addresses"
    leaf, listed = [await visitor.open(f"/collections/pages{it}") for it in (f"/{ids['c']}", "")]
    assert lost not in (await leaf.press("Unpublish")).text and "cannot find it" not in leaf.text
    selected = f"{ids['a']}:{(await pages.get(ids['a']))['version_id']}"
    assert lost in (await page.press("Unpublish")).text
    assert lost in (await listed.press("Archive", selected=selected)).text

    arrange = await visitor.open("/collections/pages/arrange")
    for question in (
        await page.press("Save draft", {"f.parent": ids["draft"]}),
        await arrange.press("Move a into the one above"),
    ):
        assert "No address will find them, not even the old ones, while “draft”" in question.text
    await question.press("Move")
    assert await pages.get(full_path="a/b") is None
    leaf = await visitor.open(f"/collections/pages/{ids['c']}")
    assert "Readers cannot find it by its address while “draft” is not live." in leaf.text
