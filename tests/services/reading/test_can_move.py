"""The Python client tells whether a caller may move a document."""

from masthead import Collection, Project, fields
from tests.support.client_shortcuts import problems
from tests.support.projects import tree_project
from tests.support.projects.tree_project import plant


async def test_a_writer_can_move_only_pages_that_they_see_and_that_are_not_live(open_site):
    site = await open_site(tree_project.project)
    editor, writer = await site.caller("editor"), await site.caller("writer")
    pages = editor.collection("pages")
    live, draft = await plant(pages, "live"), await plant(pages, "draft", publish=False)
    secret = await pages.create({"title": "secret", "is_secret": True})
    ids = [live["live"], draft["draft"], secret["id"], "nonsense"]

    async def answers(caller):
        return [await caller.collection("pages").can("move", id) for id in ids]

    assert await answers(editor) == [True, True, True, False]
    assert await answers(writer) == [False, True, False, False]
    assert await answers(site.anonymous) == [False] * 4


async def test_move_is_not_a_verb_without_a_manual_order(open_site):
    site = await open_site(Project(collections=[Collection("notes", fields=[fields.Text("text")])]))
    notes = site.system.collection("notes")
    found = await problems(notes.can("move", (await notes.create({}))["id"]))
    assert found["verb"].startswith("must be one of update, delete, ")
    assert "move" not in found["verb"]
