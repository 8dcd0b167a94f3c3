"""Reading trees: ancestors, full paths, old paths, and lists in a manual order."""

import base64
import io
import unicodedata

import pytest

from masthead import Collection, Project, fields
from tests.support.client_shortcuts import outcome
from tests.support.projects import tree_project
from tests.support.projects.tree_project import outline, plant


@pytest.fixture
async def site(open_site):
    return await open_site(tree_project.project)


async def found_at(caller, path, name="pages", **options):
    document = await caller.collection(name).get(path=path, **options)
    return document and document.get("full_path", document["path"])


async def test_a_page_is_found_by_its_full_path_with_its_family(site, editor):
    pages = editor.collection("pages")
    ids = await plant(pages, "about", "about/팀", "about/팀/東京", "about/팀/oslo")
    await pages.update(ids["about"], {"title": "À propos"}, locale="fr")
    await pages.change_status(ids["about"], "published")

    result = await site.anonymous.graphql(
        """query($at: String) { page(fullPath: $at, locale: "fr") {
            fullPath parent { id } ancestors { title } children { nodes { fullPath } } } }""",
        at=unicodedata.normalize("NFD", "/about/팀/"),
    )
    assert result.data["page"] == {
        "fullPath": "about/팀",
        "parent": {"id": ids["about"]},
        "ancestors": [{"title": "À propos"}],
        "children": {"nodes": [{"fullPath": f"about/팀/{each}"} for each in ("東京", "oslo")]},
    }
    oslo = await pages.get(ids["oslo"], populate=["ancestors.parent"])
    assert [(each["path"], bool(each["parent"])) for each in oslo["ancestors"]] == [
        ("about", False),
        ("팀", True),
    ]
    for path in ("", "팀", "about//팀", "about/oslo", "about/" * 5000):
        assert await found_at(site.anonymous, path) is None
    assert await outcome(pages.get(ids["oslo"], full_path="about")) == "VALIDATION"
    assert await outcome(pages.get(full_path="nowhere/\0")) == "VALIDATION"
    assert await outcome(editor.collection("faqs").get(full_path="a")) == "VALIDATION"
    # This view does not show where a page is, so a lookup must not tell either.
    assert await outcome(site.system.collection("pages").view("titles").get(path="about")) == (
        "VALIDATION"
    )


@pytest.mark.parametrize("hidden_by", ["a rule", "unpublishing"])
async def test_a_hidden_ancestor_is_left_out_and_no_path_leads_through_it(site, editor, hidden_by):
    pages = editor.collection("pages")
    ids = await plant(pages, "a", "a/b", "a/b/c")
    if hidden_by == "a rule":
        await pages.update(ids["b"], {"is_secret": True})
        await pages.change_status(ids["b"], "published")
    else:
        await pages.unpublish(ids["b"])

    query = "query($id: ID) { page(id: $id) { fullPath parent { id } ancestors { path } } }"
    assert (await site.anonymous.graphql(query, id=ids["c"])).data["page"] == {
        "fullPath": None,
        "parent": None,
        "ancestors": [{"path": "a"}],
    }
    assert await found_at(site.anonymous, "a/b/c") is None
    assert await found_at(editor, "a/b/c", mode="latest") == "a/b/c"


async def test_a_path_that_was_live_finds_its_page_until_another_takes_it(site, editor):
    pages, public = editor.collection("pages"), site.anonymous
    ids = await plant(pages, "a", "a/b", "a/b/c", "x")

    async def publish(id, **changes):
        await pages.update(id, changes)
        await pages.change_status(id, "published")

    await pages.update(ids["a"], {"path": "never-live"})
    await publish(ids["a"], path="z")
    late = await pages.create({"title": "late", "parent": ids["a"]})
    await pages.change_status(late["id"], "published")
    await pages.move(ids["b"], parent=ids["x"])
    await pages.unpublish(ids["c"])
    await publish(ids["c"], path="d")
    for old in ("a/b/c", "z/b/c", "x/b/c", "x/b/d"):
        assert await found_at(public, old) == "x/b/d"
    for never_live in ("never-live", "never-live/b", "a/late", "a/b/d"):
        assert await found_at(public, never_live) is None

    new = await pages.create({"title": "a"})
    assert await found_at(public, "a") == "z"  # A draft that has the path is hidden.
    await pages.change_status(new["id"], "published")
    assert (await found_at(public, "a"), await found_at(public, "a/b")) == ("a", "x/b")
    await publish(new["id"], path="newer")
    assert await found_at(public, "a") == "newer"
    await publish(new["id"], is_secret=True)
    assert await found_at(public, "a") == "z"


async def test_old_paths_work_without_a_tree_or_a_workflow_and_stay_in_their_tenant(site):
    faqs = site.system.collection("faqs")
    (id,) = (await plant(faqs, "one")).values()
    await faqs.update(id, {"path": "two"})
    assert await found_at(site.anonymous, "one", "faqs") == "two"
    await faqs.delete(id)
    await faqs.purge(id)
    await faqs.create({"title": "other"}, id=id)
    assert await found_at(site.anonymous, "one", "faqs") is None

    acme, globex = await site.tenant("acme"), await site.tenant("globex")
    ids = await plant(acme.collection("folders"), "a", "a/b")
    await acme.collection("folders").update(ids["a"], {"path": "c"})
    assert await found_at(acme, "a/b", "folders") == "c/b"
    assert await found_at(globex, "a/b", "folders") is None


async def test_cursors_page_through_the_manual_order_and_show_no_position(site, editor):
    faqs, public = editor.collection("faqs"), site.anonymous.collection("faqs")
    ids = await plant(faqs, *"abcde")
    await faqs.update(ids["c"], {"is_secret": True})
    await faqs.move(ids["e"], before=ids["b"])

    first = await public.find(first=2)
    await faqs.delete(ids["e"])  # The cursor outlives its document.
    rest = await public.find(after=first.end_cursor)
    assert [each["title"] for each in (*first, *rest)] == list("aebd")
    assert [each["title"] for each in await public.find(last=5, before=rest.end_cursor)] == [
        "a",
        "b",
    ]
    assert b"position" not in base64.urlsafe_b64decode(first.end_cursor + "==")
    assert len(first.start_cursor) == len(first.end_cursor)
    assert await outcome(public.find(after=first.end_cursor[:-4] + "AAAA")) == "VALIDATION"
    assert not [name for name in first[0] if "position" in name]
    for name in ("position", "_position"):
        assert await outcome(public.find({name: {"$gt": "1"}})) == "VALIDATION"
    by_graphql = await site.anonymous.graphql(
        "{ faqs(orderBy: {position: DESC}) { nodes { title } } }"
    )
    assert [each["title"] for each in by_graphql.data["faqs"]["nodes"]] == list("dba")


async def test_a_field_of_the_project_keeps_its_name(open_site):
    things = Collection(
        "things", fields=[fields.Integer("position"), fields.Text("children")], tree=True
    )
    things = (await open_site(Project(collections=[things]))).system.collection("things")
    await things.create_many([{"position": 2, "children": "mine"}, {"position": 1}])
    assert [each["position"] for each in await things.find()] == [2, 1]
    assert [each["children"] for each in await things.find(order_by="position")] == [None, "mine"]


async def test_an_export_brings_the_tree_and_its_order_to_another_site(site, open_site):
    pages = site.system.collection("pages")
    ids = await plant(pages, "a", "a/team", "a/b", "c")
    await pages.move(ids["c"], before=ids["a"])
    await pages.move(ids["b"], before=ids["team"])
    await pages.move(ids["a"])  # Now it is exported after its children.
    other = await open_site(tree_project.project)

    async def copy(**options):
        file = io.BytesIO()
        await site.system.export("pages", file)
        await other.system.import_files({"pages": io.BytesIO(file.getvalue())}, **options)
        return await outline(other.anonymous.collection("pages"))

    assert await copy() == ["c", "a", "a/b", "a/team"]
    await pages.move(ids["team"], parent=ids["c"])
    assert await copy(update=True) == ["c", "c/team", "a", "a/b"]


async def test_an_import_finds_a_parent_by_its_path_and_refuses_a_cycle(site):
    pages = site.system.collection("pages")
    ids = await plant(pages, "a", "b", "a/team")
    await pages.create({"title": "team", "parent": ids["b"]})

    async def load(text):
        return await outcome(site.system.import_files({"pages": io.BytesIO(text.encode())}))

    assert await load("title,parent\nann,b/team\nc,\nd,c\n") == "ok"
    assert {"b/team/ann", "c/d"} < set(await outline(pages, mode="latest"))
    assert await load("title,parent\nx,y\ny,x\n") == "VALIDATION"


async def test_a_site_moves_with_its_live_pages_below_drafts(site, open_site):
    pages, other = site.system.collection("pages"), await open_site(tree_project.project)
    ids = await plant(pages, "hidden", "hidden/plan", "last")
    await plant(pages, "plan")
    await pages.unpublish(ids["hidden"])
    await pages.update(ids["plan"], {"title": "Next plan"})
    latest, live = io.BytesIO(), io.BytesIO()
    await site.system.export("pages", latest)
    await site.system.export("pages", live, mode="published", links_to_drafts=True)

    for number, file in enumerate((latest, live, latest)):
        await other.system.import_files({"pages": io.BytesIO(file.getvalue())}, update=number > 0)
    await other.system.collection("pages").change_status(ids["hidden"], "published")
    public = other.anonymous.collection("pages")
    assert await outline(public) == ["hidden", "hidden/plan", "last", "plan"]
    assert (await public.get(ids["plan"]))["title"] == "plan"

    await (await site.caller()).export("pages", theirs := io.BytesIO(), links_to_drafts=True)
    assert ids["hidden"].encode() not in theirs.getvalue()
