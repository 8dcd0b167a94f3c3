"""What moves, upserts and the trash must neither allow nor tell about the places of documents."""

import pytest
import time_machine

from masthead import Access, Conflict, F, Project, Role, Workflow, fields
from tests.support.client_shortcuts import (
    MISSING_ID,
    add,
    collection,
    outcome,
    problems,
    publish,
)

project = Project(
    collections=[
        collection(
            "pages",
            fields.Boolean("is_secret", default=False),
            fields.Relation(
                "parent",
                to="pages",
                on_delete="restrict",
                validate=lambda id: "is closed" if id == MISSING_ID else None,
            ),
            tree=True,
            path_from="title",
            workflow=Workflow(),
            access=Access(read=F.is_secret == False, publish=F.parent.title == "blog"),  # noqa: E712
        ),
        collection("notes", fields.Relation("page", to="pages", on_delete="cascade")),
    ],
    roles=[Role("blogger", abilities=["collections.*"])],
)


@pytest.fixture
async def site(open_site):
    return await open_site(project)


async def test_a_live_page_moves_only_to_where_the_caller_may_publish_it(site):
    blogger = await site.caller("blogger")
    pages = blogger.collection("pages")
    blog, legal = [await publish(site.system, "pages", title) for title in ("blog", "legal")]
    post = await publish(blogger, "pages", "post", parent=blog)

    assert await outcome(pages.move(post, parent=legal)) == "FORBIDDEN"
    assert await outcome(pages.move(post, before=legal)) == "FORBIDDEN"
    assert await outcome(pages.update(post, {"parent": legal, "title": "terms"})) == "FORBIDDEN"
    assert (await pages.move(post))["full_path"] == "blog/post"


async def test_a_move_runs_the_validator_of_the_parent(site):
    pages = site.system.collection("pages")
    await pages.create({"title": "closed"}, id=MISSING_ID)
    page = await add(site.system, "pages", "page")

    assert await problems(pages.update(page, {"parent": MISSING_ID})) == {"parent": "is closed"}
    assert await problems(pages.move(page, parent=MISSING_ID)) == {"parent": "is closed"}


async def test_an_upsert_finds_no_page_by_its_hidden_parent(site):
    pages = (await site.caller("blogger")).collection("pages")
    secret = await add(site.system, "pages", "secret", is_secret=True)
    await add(site.system, "pages", "team", parent=secret)

    for parent in (secret, MISSING_ID):
        with pytest.raises(Conflict, match="There is no page with that version"):
            await pages.upsert({"path": "team", "parent": parent}, by="path", if_version=MISSING_ID)


async def test_a_page_whose_parent_was_purged_comes_back_at_the_top(site):
    pages = site.system.collection("pages")
    about = await add(site.system, "pages", "about")
    team = await add(site.system, "pages", "team", parent=about)
    for id in (team, about):
        await pages.delete(id)
    await pages.purge(about)

    assert (await pages.undelete(team))["full_path"] == "team"
    assert (await pages.get(full_path="team", mode="latest"))["id"] == team
    assert await outcome(pages.create({"title": "other", "path": "team"})) == "CONFLICT"


async def test_the_times_of_a_cascade_do_not_count_the_documents_between(site):
    page = await add(site.system, "pages", "page")
    for title in "abc":
        await add(site.system, "notes", title, page=page)

    with time_machine.travel("2100-01-01", tick=False):
        await site.system.collection("pages").delete(page)

    notes = await site.system.collection("notes").find(mode="trash")
    assert [note["deleted_at"].microsecond for note in notes] == [0, 0, 0]
