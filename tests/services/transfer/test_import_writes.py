"""An import is one transaction of ordinary writes."""

import gc
from datetime import UTC, datetime

import pytest

from masthead import Access, Collection, Deny, F, Hooks, Me, Project, Role, Workflow, fields
from masthead.errors import ValidationError
from masthead.services.writing.operation import Write
from tests.support.projects.transfer_project import (
    exported,
    file_of,
    load,
    refusal,
    report,
    stored,
    uuid,
)

heard = []


async def listen(ctx):
    held = sum(isinstance(each, Write) for each in gc.get_objects()) if not heard else None
    heard.append((ctx.doc["name"], held))


def check(ctx):
    if ctx.doc["name"] == "bad":
        raise ValidationError("That name is no good.")


def tree(name, **options):
    own = [fields.Text("name"), fields.Relation("parent", to=name)]
    return Collection(name, fields=own, **options)


linked = Project(
    collections=[
        Collection("hens", fields=[fields.Relation("egg", to="eggs", required=True)]),
        Collection("eggs", fields=[fields.Relation("hen", to="hens", required=True)]),
        Collection("rings", fields=[fields.Relation("next", to="rings", required=True)]),
        tree("folders", access=Access(create=(F.name == "root") | (F.parent.created_by == Me.id))),
        tree("boxes", access=Access(read=F.name != "hidden")),
        tree("calls", hooks=Hooks(before_create=check, after_create=listen)),
        tree("desks", tenant_scoped=True),
        tree(
            "laws",
            workflow=Workflow("review", transitions={"draft": ["review"], "review": ["published"]}),
        ),
    ],
    roles=[
        Role(
            "member",
            abilities=["collections.*"],
            policies=[Deny("collections.boxes.create", where=F.parent.name == "sealed")],
        )
    ],
)


@pytest.fixture
async def small_batches(open_site):
    return await open_site(linked, max_bulk_documents=2)


def family(*rows):
    lines = (f"{uuid(id)},{name},{uuid(parent) if parent else ''}" for id, name, parent in rows)
    return "\n".join(["id,name,parent", *lines])


async def test_every_bad_row_is_named_and_nothing_is_kept(open_site, project):
    site = await open_site(project, max_bulk_documents=3)
    rows = 'name,stock,code\nA,1,a\n"B\nb",x,\n,2,\nD,-1,\nE,3,a\n,4,\nG,5,\n'
    error = await refusal(site.system, "goods", rows)
    assert error.message.splitlines() == [
        "Nothing was imported.",
        "data, line 3, column stock: 'x' is not a number. "
        "Write it without a unit, or leave it empty",
        "data, lines 5, 8, column name: is required",
        "data, line 6, column stock: must be at least 0",
        "data, line 7, column code: is taken",
    ]
    last = {"file": "data", "line": 8, "column": "name", "message": "is required"}
    assert error.details["problems"][-1] == last
    assert await report(site.system, "goods", "name,stock\n" + "A,-1\n" * 60) == [
        "data, lines 2, 3, 4 and 47 more, column stock: must be at least 0",
        "Stopped after 50 problems.",
    ]
    assert (await load(site.system, "goods", "name\nA\nB", dry_run=True)).created == 2
    assert (
        "is taken" in (await report(site.system, "goods", "name,code\nA,a\nB,a", dry_run=True))[0]
    )
    assert await stored(site.system, "goods") == []


async def test_required_relations_resolve_in_any_order_and_across_files(small_batches):
    member = await small_batches.caller("member")
    links = [(uuid(1), uuid(5)), (uuid(2), uuid(2)), (uuid(3), uuid(1)), (uuid(5), uuid(3))]
    rows = "\n".join(["id,next", *map(",".join, links)])
    assert await report(member, "rings", f"{rows}\n{uuid(6)},{uuid(9)}\n{uuid(2)},{uuid(1)}") == [
        "data, line 7: has the same id as line 3",
        "data, line 6, column next: names nothing in rings that you can read",
    ]
    await load(member, "rings", rows)
    assert await stored(member, "rings", "id", "next") == links

    hens, eggs = f"id,egg\n{uuid(1)},{uuid(2)}", f"id,hen\n{uuid(2)},{uuid(1)}"
    assert "names nothing in eggs" in (await report(member, "hens", hens))[0]
    await member.import_files({"hens": file_of(hens), "eggs": file_of(eggs)})
    assert await stored(member, "hens", "egg") == [(uuid(2),)]


async def test_rules_on_a_target_hold_in_any_row_order(small_batches):
    member, other = await small_batches.caller("member"), await small_batches.caller("member")
    await load(member, "folders", family((3, "c", 2), (2, "b", 1), (4, "d", 3), (1, "root", None)))
    assert await member.collection("folders").count() == 4
    refused = await refusal(other, "folders", family((6, "f", 5), (5, "e", 1)))
    assert refused.code == "FORBIDDEN"
    assert (await refusal(other, "folders", family((5, "self", 5)))).code == "FORBIDDEN"

    for parent, code in [("sealed", "FORBIDDEN"), ("hidden", "VALIDATION")]:
        rows = [(2, "child", 1), (1, parent, None)]
        for order in (rows, rows[::-1]):
            assert (await refusal(member, "boxes", family(*order))).code == code
    await load(small_batches.system, "boxes", family((1, "hidden", None)))
    to_hidden = await report(member, "boxes", family((2, "child", 1)))
    assert to_hidden == await report(member, "boxes", family((2, "child", 9)))
    assert await stored(small_batches.system, "boxes", "name") == [("hidden",)]


async def test_a_user_imports_only_what_they_could_write(site):
    writer, editor = await site.caller("writer"), await site.caller("editor")
    for rows, cause in [
        ("title,status\nA,published", "You lack the ability collections.pages.publish."),
        ("title,secret\nA,s", "You may not set pages.secret."),
    ]:
        error = await refusal(writer, "pages", rows)
        assert (error.code, error.details["problems"][0]["message"]) == ("FORBIDDEN", cause)
    assert (await refusal(site.anonymous, "pages", "title\nA")).code == "UNAUTHENTICATED"
    assert await stored(site.system, "pages") == []

    rows = f"id,title,status,created_by,created_at\n{uuid(1)},A,draft,{editor.id},2001-01-01T00:00Z"
    done = await load(writer, "pages", rows)
    assert done.notes == [
        "created_at and created_by were ignored, because only the system may set them. "
        "You are the creator of the new documents."
    ]
    ((author, moment),) = await stored(editor, "pages", "created_by", "created_at")
    assert author == writer.id
    assert moment > datetime(2002, 1, 1, tzinfo=UTC)
    assert (await refusal(writer, "pages", rows, update=True)).code == "FORBIDDEN"
    assert await stored(site.anonymous, "pages", mode="published") == []


async def test_a_status_is_reached_by_the_transitions_of_the_workflow(small_batches):
    system = small_batches.system
    assert (await refusal(system, "laws", "name,status\nA,archived")).code == "INVALID_TRANSITION"
    await load(system, "laws", "name,status\nA,Published\nB,\nC,review")
    assert await stored(system, "laws", "status") == [("published",), ("draft",), ("review",)]


async def test_after_hooks_run_once_it_is_committed_and_no_batch_is_held_for_them(small_batches):
    heard.clear()
    system = small_batches.system
    assert await report(system, "calls", "name\na\nb\nbad") == [
        "data, line 4: That name is no good."
    ]
    await load(system, "calls", "name\na", dry_run=True)
    assert heard == []
    gc.collect()
    before = sum(isinstance(each, Write) for each in gc.get_objects())
    await load(system, "calls", "\n".join(["name", *"abcdefghij"]))
    assert [name for name, _ in heard] == list("abcdefghij")
    assert heard[0][1] <= before


async def test_a_long_import_tells_the_planner_how_its_tables_grow(site, statements):
    await load(site.system, "tags", "name\n" + "a\n" * 1000)
    assert sum(each.message.startswith("ANALYZE") for each in statements) == 1
    assert await site.system.collection("tags").count() == 1000


async def test_documents_stay_with_their_tenant(small_batches):
    north, south = await small_batches.tenant("north"), await small_batches.tenant("south")
    assert (await refusal(small_batches.system, "desks", "name\na")).code == "TENANT_REQUIRED"
    await load(north, "desks", family((1, "a", None)))
    assert await exported(south, "desks", "jsonl") == ""
    assert (await refusal(south, "desks", family((1, "b", None)), update=True)).code == "CONFLICT"
    assert (await refusal(south, "desks", family((2, "b", 1)))).code == "VALIDATION"
    across = await exported(small_batches.cms.system("test", tenant="*"), "desks", "csv")
    assert "column tenant: is a different tenant" in (await report(south, "desks", across))[0]
    assert await stored(north, "desks", "name", "tenant") == [("a", "north")]
