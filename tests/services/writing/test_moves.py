"""Moving documents in a tree, and reordering those with a manual order."""

import asyncio
import random

import pytest

from masthead import Collection, DeclarationError, HasRole, Hooks, Project, Role, fields
from tests.support.client_shortcuts import outcome, problems
from tests.support.projects import tree_project
from tests.support.projects.tree_project import outline, plant

MOVE = """mutation($id: ID!, $parent: ID, $before: ID) {
    movePage(id: $id, parent: $parent, before: $before) { fullPath } }"""


@pytest.fixture
async def site(open_site):
    return await open_site(tree_project.project)


async def test_a_page_goes_before_a_sibling_under_a_parent_or_to_the_end(site, editor):
    pages = editor.collection("pages")
    ids = await plant(pages, "a", "a/b", "a/b/c", "a/d", "e")

    async def move(title, **to):
        moved = await editor.graphql(MOVE, id=ids[title], **{k: ids.get(v) for k, v in to.items()})
        return moved.code or moved.data["movePage"]["fullPath"]

    assert await move("d", before="b") == "a/d"
    assert await outline(pages) == ["a", "a/d", "a/b", "a/b/c", "e"]
    assert await move("d") == "a/d"
    assert await move("b", parent="e") == "e/b"
    assert await move("d", before="c") == "e/b/d"
    assert await outline(pages) == ["a", "e", "e/b", "e/b/d", "e/b/c"]
    assert await move("c", parent=None, before="a") == "c"
    assert await move("d", parent=None) == "d"
    assert await outline(pages) == ["c", "a", "e", "e/b", "d"]

    assert await move("a", parent="e", before="d") == "CONFLICT"
    assert await move("e", parent="b") == await move("e", parent="e") == "VALIDATION"
    assert await move("e", before="b") == await move("e", before="e") == "VALIDATION"
    assert await problems(pages.move(ids["a"], parent="nonsense")) == {"parent": "must be an id"}
    assert await outline(pages) == ["c", "a", "e", "e/b", "d"]


async def test_a_move_publishes_no_draft_and_no_version_undoes_it(site, editor):
    pages, public = editor.collection("pages"), site.anonymous.collection("pages")
    ids = await plant(pages, "a", "b")
    first = await pages.get(ids["b"])
    draft = await pages.update(ids["b"], {"title": "Draft", "path": "draft"})

    moved = await pages.move(ids["b"], parent=ids["a"], if_version=draft["version_id"])
    assert (moved["version_id"], moved["full_path"]) == (draft["version_id"], "a/draft")
    assert (await public.get(full_path="a/b"))["title"] == "b"
    assert await public.get(full_path="a/draft") is None
    restored = await pages.restore_version(ids["b"], first["version_id"])
    assert restored["parent"] == ids["a"]
    assert [each["parent"] for each in await pages.history(ids["b"])] == [ids["a"]] * 3

    # An update moves at once too, and saves a version only if something else changed.
    only_moved = await pages.update(ids["b"], {"parent": None})
    assert only_moved["version_id"] == restored["version_id"]
    await pages.update(ids["b"], {"parent": ids["a"], "title": "Both"})
    assert [each["title"] for each in await public.find()] == ["a", "b"]
    assert await outline(public) == ["a", "a/b"]


async def test_moving_a_live_page_needs_the_right_to_publish(site, editor):
    pages, writer = editor.collection("pages"), await site.caller("writer")
    ids = await plant(pages, "live", "edited") | await plant(pages, "draft", publish=False)
    await pages.update(ids["edited"], {"title": "edited again"})
    secret = await pages.create({"title": "secret", "is_secret": True})
    theirs = writer.collection("pages")

    can = await writer.graphql("{ pages(mode: LATEST) { nodes { can { move } } } }")
    assert [each["can"]["move"] for each in can.data["pages"]["nodes"]] == [False, False, True]
    for title in ("live", "edited"):
        assert await outcome(theirs.move(ids[title])) == "FORBIDDEN"
        assert await outcome(theirs.update(ids[title], {"parent": ids["draft"]})) == "FORBIDDEN"
    assert (await theirs.move(ids["draft"], parent=ids["live"]))["full_path"] == "live/draft"
    assert await outcome(site.anonymous.collection("pages").move(ids["live"])) == "UNAUTHENTICATED"

    missing = "00000000-0000-4000-8000-000000000000"
    for argument in ("parent", "before"):
        hidden = await problems(theirs.move(ids["draft"], **{argument: secret["id"]}))
        assert hidden == await problems(theirs.move(ids["draft"], **{argument: missing}))
        assert list(hidden) == [argument]


async def test_a_path_is_unique_among_siblings_only(site, editor):
    pages = editor.collection("pages")
    ids = await plant(pages, "a", "b", "a/team")
    other = await pages.create({"title": "team", "parent": ids["b"]})
    twin = await pages.create({"title": "team", "parent": ids["b"]})
    assert (other["full_path"], twin["full_path"]) == ("b/team", "b/team-2")
    assert (await pages.duplicate(other["id"]))["full_path"] == "b/team-3"

    assert await outcome(pages.move(other["id"], parent=ids["a"])) == "CONFLICT"
    await pages.update(ids["team"], {"path": "crew"})  # Its live version still has the path.
    assert await outcome(pages.move(other["id"], parent=ids["a"])) == "CONFLICT"
    await pages.move(ids["team"], parent=None)
    assert (await pages.move(other["id"], parent=ids["a"]))["full_path"] == "a/team"
    assert await problems(pages.update(other["id"], {"path": "x/y"})) == {
        "path": "must not contain a slash. Choose a parent instead"
    }
    found = await pages.upsert({"path": "team", "parent": ids["a"], "title": "T"}, by="path")
    assert found["id"] == other["id"]
    assert (await pages.upsert({"path": "crew", "title": "C"}, by="path"))["id"] == ids["team"]


async def test_a_parent_is_deleted_only_with_its_children_and_all_return_to_their_places(site):
    pages = site.system.collection("pages")
    ids = await plant(pages, "a", "a/b")
    assert await outcome(pages.delete(ids["a"])) == "CONFLICT"

    folders = (await site.tenant("acme")).collection("folders")
    ids = await plant(folders, "a", "a/b", "a/c", "a/c/d", "e")
    await folders.delete(ids["a"])
    assert await outline(folders) == ["e"]
    await folders.undelete(ids["a"])
    assert await outline(folders) == ["a", "a/b", "a/c", "a/c/d", "e"]

    elsewhere = (await site.tenant("globex")).collection("folders")
    theirs = await plant(elsewhere, "a")
    assert await outcome(elsewhere.move(theirs["a"], parent=ids["e"])) == "VALIDATION"
    assert await outcome(elsewhere.move(theirs["a"], before=ids["e"])) == "VALIDATION"
    assert await elsewhere.get(full_path="a/b") is None


async def test_random_moves_keep_the_order_of_a_plain_list(site, editor):
    """The trash keeps its places, and 150 moves into one gap use it up twice."""
    faqs, chance = editor.collection("faqs"), random.Random(1)
    model = [each["id"] for each in await faqs.create_many([{"title": "q"}] * 8)]
    trashed = model[3]
    await faqs.delete(trashed)
    for step in range(180):
        id, before = chance.sample([each for each in model if each != trashed], 2)
        if step < 150:
            id, before = model[-3], model[-1]
        elif step % 5 == 0:
            before = None
        if id != trashed:
            await faqs.move(id, before=before)
            model.remove(id)
            model.insert(model.index(before) if before else len(model), id)
    await faqs.undelete(trashed)
    assert [each["id"] for each in await faqs.find()] == model
    assert [each["id"] for each in await faqs.find(order_by="-position")] == model[::-1]
    assert await problems(faqs.move(model[0], parent=model[1])) == {
        "parent": "cannot be used: faqs is not a tree"
    }


async def test_concurrent_moves_never_make_a_cycle(open_site):
    things = Collection(
        "things",
        fields=[fields.Text("title"), fields.Relation("parent", to="things")],
        tree=True,
        path_from="title",
    )
    things = (await open_site(Project(collections=[things]))).system.collection("things")
    ids, chance = list((await plant(things, *"abcde")).values()), random.Random(2)
    outcomes = set()
    for _ in range(12):
        ring = chance.sample(ids, chance.randint(2, 5))
        moves = [
            chance.choice([things.move, lambda id, parent: things.update(id, {"parent": parent})])(
                id, parent=parent
            )
            for id, parent in zip(ring, [*ring[1:], ring[0]], strict=True)
        ]
        outcomes.update(await asyncio.gather(*map(outcome, moves)))
        assert len(await outline(things)) == 5  # A cycle cannot be reached from the top.
    assert outcomes == {"ok", "VALIDATION"}


async def test_a_new_document_cannot_close_a_cycle_by_reusing_an_id(open_site):
    things = Collection(
        "things",
        fields=[fields.Text("title"), fields.Relation("parent", to="things")],
        tree=True,
    )
    things = (await open_site(Project(collections=[things]))).system.collection("things")
    ids = await plant(things, "a", "a/b")
    assert await outcome(things.delete(ids["a"])) == "CONFLICT"  # Also with a parent of its own.
    await things.delete_many({"title": {"$in": ["a", "b"]}})
    await things.purge(ids["a"])
    await things.undelete(ids["b"])
    await things.create({"parent": ids["b"]}, id=ids["a"])
    assert [(await things.get(ids[title]))["parent"] for title in "ab"] == [ids["b"], None]


async def test_a_move_runs_the_update_hooks_and_the_rule_of_the_parent(open_site):
    seen = []

    def stamp(ctx):
        seen.append((ctx.previous["parent"], ctx.doc["parent"], sorted(ctx.doc)))
        ctx.doc["title"] = "stamped"

    parent = fields.Relation("parent", to="things", update=HasRole("chief"))
    things = Collection(
        "things", fields=[fields.Text("title"), parent], tree=True, hooks=Hooks(before_update=stamp)
    )
    roles = [Role(name, abilities=["collections.*"]) for name in ("chief", "editor")]
    site = await open_site(Project(collections=[things], roles=roles))
    chief, editor = [(await site.caller(role.machine_name)).collection("things") for role in roles]
    ids = await plant(chief, "a", "b")

    assert await outcome(editor.move(ids["b"], parent=ids["a"])) == "FORBIDDEN"
    assert await outcome(editor.move(ids["b"], before=ids["a"])) == "ok"
    assert (await chief.move(ids["b"], parent=ids["a"]))["title"] == "b"
    assert seen[-1][:2] == (None, ids["a"])
    assert not [name for name in seen[-1][2] if "position" in name]
    log = await site.system.admin.activity(action="document.move")
    assert [entry.fields for entry in log.nodes] == [["parent"], []]


@pytest.mark.parametrize(
    ("field", "options", "message"),
    [
        (fields.Text("parent"), {"tree": True}, "A tree needs the name 'parent'"),
        (fields.Relation("parent", to="things", read=False), {"tree": True}, "cannot be hidden"),
        (fields.Relation("parent", to="things", required=True), {"tree": True}, "be required"),
        (fields.Text("title"), {"tree": "yes"}, "tree= must be True or False"),
        (fields.Text("title"), {"keep_old_paths": True}, "keep_old_paths needs paths"),
    ],
)
def test_a_declaration_that_cannot_work_says_why(field, options, message):
    with pytest.raises(DeclarationError, match=message):
        Project(collections=[Collection("things", fields=[field], **options)])
