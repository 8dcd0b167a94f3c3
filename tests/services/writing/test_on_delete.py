"""`on_delete`: what deleting, undeleting and purging do to the documents that point at one."""

from dataclasses import replace

import pytest

from masthead import Conflict, DeclarationError, F, Global, Project, Translations, fields
from masthead.services.operations.migrations import migrate
from tests.support.client_shortcuts import (
    add,
    collection,
    delete,
    edit,
    outcome,
    problems,
    publish,
    titles,
)
from tests.support.projects import tracker_project
from tests.support.projects.tracker_project import calls, cascade

OK, REFUSED = "ok", "CONFLICT"


@pytest.fixture
def project():
    calls.clear()
    return tracker_project.project


async def left(client, *names, mode="latest"):
    return [title for name in names for title in await titles(client, name, mode=mode)]


def undelete(client, name, id):
    return outcome(client.collection(name).undelete(id))


async def test_a_cascade_goes_through_the_pipeline_and_undelete_brings_back_exactly_those(site):
    system, owner = site.system, await site.caller("owner")
    board, other = await add(system, "boards", "board"), await add(system, "boards", "other")
    task = await add(system, "tasks", "task", board=board, secret=True)
    await add(system, "tasks", "elsewhere", board=other)
    await add(system, "comments", "comment", task=task)
    await add(system, "visits", "visit", board=board)
    await delete(system, "tasks", await add(system, "tasks", "earlier", board=board))
    calls.clear()

    answer = await owner.graphql("mutation($id: ID!) { deleteBoard(id: $id) }", id=board)
    assert answer.data == {"deleteBoard": board}
    assert await left(system, "tasks", "comments", "visits") == ["elsewhere"]
    assert [title for _, _, title in calls] == ["board", "task", "visit", "comment"]
    assert (await system.collection("tasks").get(task, mode="trash"))["deleted_by"] == owner.id
    entries = await system.admin.activity(action="document.delete", actor_id=owner.id)
    assert {(each.collection, each.actor_label) for each in entries} == {
        ("boards", None),
        *((name, "cascade") for name in ("tasks", "visits", "comments")),
    }

    calls.clear()
    await owner.collection("boards").undelete(board)
    assert await left(system, "tasks", "comments", "visits") == ["elsewhere", "task", "comment"]
    assert calls == [("undelete", f"{each}s", each) for each in ("board", "task", "comment")]

    # The second time, the task was deleted by itself, so it stays in the trash.
    await delete(system, "tasks", task)
    await delete(owner, "boards", board)
    await undelete(owner, "boards", board)
    assert await left(system, "tasks", "comments", mode="trash") == ["earlier", "task", "comment"]

    await delete(owner, "boards", board)
    calls.clear()
    await owner.collection("boards").purge(board)
    assert await left(system, "tasks", "comments", mode="trash") == []
    assert sorted(title for _, _, title in calls) == ["board", "comment", "earlier", "task"]


async def test_a_hard_delete_removes_the_dependants_for_good(site):
    system = site.system
    sprint = await add(system, "sprints", "sprint")
    await add(system, "comments", "comment", task=await add(system, "tasks", "task", sprint=sprint))
    await delete(system, "tasks", await add(system, "tasks", "earlier", sprint=sprint))
    await delete(system, "sprints", sprint)
    for mode in ("latest", "trash"):
        assert await left(system, "tasks", "comments", mode=mode) == []


async def test_a_refusal_anywhere_undoes_the_whole_cascade(site):
    system = site.system
    boards = [await add(system, "boards", title) for title in ("a", "b")]
    tasks = [await add(system, "tasks", "task", board=board) for board in boards]
    pinned = await add(system, "comments", "pinned", task=tasks[1])
    both = F.title.in_(["a", "b"])
    assert await outcome(system.collection("boards").delete_many(both)) == "FORBIDDEN"
    await edit(system, "comments", pinned, title="loose")
    invoice = await add(system, "invoices", "invoice", tasks=tasks[1:])
    assert await outcome(system.collection("boards").delete_many(both)) == REFUSED
    assert (await left(system, "boards", "tasks"), calls) == (["a", "b", "task", "task"], [])

    await delete(system, "invoices", invoice)
    assert await system.collection("boards").delete_many(both) == boards
    await undelete(system, "boards", boards[0])
    assert [each["id"] for each in await system.collection("tasks").find()] == tasks[:1]


async def test_restrict_sees_lists_items_translations_drafts_and_globals(site):
    system, invoices = site.system, site.system.collection("invoices")
    ada, bob, eve = [await add(system, "people", name) for name in ("Ada", "Bob", "Eve")]
    lines = Translations(en=[{"people": []}], fr=[{"people": []}, {"people": [ada]}])
    layout = [{"block_type": "quote", "by": bob}, {"block_type": "photo", "by": eve}]
    invoice = await publish(
        system, "invoices", "one", lines=lines, layout=[*layout, {"block_type": "quote"}]
    )
    await add(system, "tasks", "kept", reviewer=eve)
    assert [await delete(system, "people", id) for id in (ada, bob, eve)] == [REFUSED, REFUSED, OK]
    assert await left(system, "tasks") == ["kept"]

    board = await add(system, "boards", "board")
    await invoices.update(invoice, {"board": board, "layout": []})
    assert await delete(system, "boards", board) == REFUSED  # Only the draft points at it.
    assert await delete(system, "people", bob) == REFUSED  # Only the live version does.
    await invoices.change_status(invoice, "published")
    assert await delete(system, "people", bob) == OK  # Only the history does.

    await invoices.delete(invoice)
    await system.global_("home").update({"board": board})
    with pytest.raises(Conflict, match=r"cannot be deleted while home\.board points at it"):
        await system.collection("boards").delete(board)
    await system.global_("home").update({"board": None})
    assert await delete(system, "boards", board) == OK

    with pytest.raises(Conflict, match="points at a deleted document in board"):
        await invoices.undelete(invoice)
    await system.collection("boards").purge(board)
    assert await undelete(system, "invoices", invoice) == OK


async def test_either_current_version_makes_a_document_a_dependant(site):
    system, reports = site.system, site.system.collection("reports")
    old, live, draft = [await add(system, "boards", title) for title in ("old", "live", "draft")]
    report = await publish(system, "reports", "report", about={"board": old})
    await reports.update(report, {"about": {"board": live}})
    await reports.change_status(report, "published")
    await reports.update(report, {"about": {"board": draft}})
    await delete(system, "boards", old)
    assert await left(system, "reports") == ["report"]
    for board in (live, draft):
        await delete(system, "boards", board)
        assert await left(system, "reports") == []
        await undelete(system, "boards", board)
        assert (await reports.get(report, mode="latest"))["status"] == "draft"


async def test_a_document_with_two_deleted_targets_comes_back_with_the_last(site):
    system = site.system
    task, ada = await add(system, "tasks", "task"), await add(system, "people", "Ada")
    comment = await add(system, "comments", "comment", task=task, author=ada)
    await delete(system, "tasks", task)
    await delete(system, "people", ada)
    assert await undelete(system, "comments", comment) == REFUSED
    assert await undelete(system, "tasks", task) == OK
    assert await left(system, "comments") == []
    await undelete(system, "people", ada)
    assert await left(system, "comments") == ["comment"]


async def test_cycles_and_long_chains_end_and_come_back(site):
    system, tasks = site.system, site.system.collection("tasks")
    board = await add(system, "boards", "board")
    chain = [await add(system, "tasks", "link", board=board)]
    for _ in range(40):  # Deeper than hooks may nest.
        chain.append(await add(system, "tasks", "link", parent=chain[-1], blocker=chain[0]))
    await tasks.update(chain[0], {"parent": chain[-1], "blocker": chain[0]})
    await delete(system, "boards", board)
    assert await tasks.count() == 0
    await undelete(system, "boards", board)
    assert await tasks.count() == 41

    one = await add(system, "tasks", "pair")
    other = await add(system, "tasks", "pair", blocker=one)
    await tasks.update(one, {"blocker": other})
    assert await delete(system, "tasks", one) == REFUSED
    await tasks.delete_many(F.title == "pair")
    assert [await undelete(system, "tasks", id) for id in (one, other)] == [OK, OK]


async def test_a_cascade_reaches_every_tenant_and_their_subscribers(site, serve, open_socket):
    board = await add(site.system, "boards", "board")
    tenants = [await site.tenant(slug) for slug in ("north", "south")]
    cards = [await add(each, "cards", "card", board=board) for each in tenants]
    child = await add(tenants[0], "cards", "child", parent=cards[0])
    watcher = await site.caller("editor", tenant="north")
    socket = await open_socket(await serve(site.app), await watcher.headers())
    changes = await socket.subscribe("subscription { cardChanged { kind id } }")

    await delete(await site.caller("owner"), "boards", board)
    assert [await left(each, "cards") for each in tenants] == [[], []]
    events = [await socket.event(changes) for _ in range(2)]
    assert events == [{"kind": "REMOVED", "id": id} for id in (cards[0], child)]
    await undelete(site.system, "boards", board)
    assert [await left(each, "cards") for each in tenants] == [["card", "child"], ["card"]]


async def test_many_dependants_take_a_few_statements_for_each_batch(open_site, project, statements):
    site = await open_site(project, max_bulk_documents=100)
    system, tasks = site.system, site.system.collection("tasks")
    board = await add(system, "boards", "board")
    for _ in range(3):
        await tasks.create_many([{"board": board}] * 100)
    for call, count in ((delete, 0), (undelete, 300)):
        statements.clear()
        assert await call(system, "boards", board) == OK
        assert len(statements) < 100
        assert await tasks.count() == count


async def test_hidden_dependants_change_no_response_and_restrict_tells_only_that_one_exists(site):
    system, owner = site.system, await site.caller("owner")

    async def answers(*referrers):
        board = await add(system, "boards", "board")
        for name, values in referrers:
            values = {key: board if value is ... else value for key, value in values.items()}
            id = await (publish if name == "invoices" else add)(system, name, name, **values)
            if values.get("code") == "billed":
                await add(system, "invoices", "invoice", tasks=[id], secret=True)
        verbs = ["deleteBoard(id: $id)", "undeleteBoard(id: $id) { title }"]
        found = [
            (await owner.graphql(f"mutation($id: ID!) {{ {verb} }}", id=board)).body
            for verb in (*verbs, verbs[0], "purgeBoard(id: $id)")
        ]
        return repr(found).replace(board, "ID")

    hidden_task = ("tasks", {"board": ..., "secret": True})
    assert await answers(hidden_task, hidden_task, ("visits", {"board": ...})) == await answers()

    hidden = ("invoices", {"board": ..., "secret": True})
    refusal = await answers(hidden)
    assert "This board cannot be deleted while other documents depend on it." in refusal
    assert "invoice" not in refusal
    assert await answers(hidden, hidden, hidden_task) == refusal
    assert await answers(("invoices", {"account": ...})) == refusal
    assert await answers(("tasks", {"board": ..., "secret": True, "code": "billed"})) == refusal

    visible = ("invoices", {"board": ...})
    assert "while invoices.board points at it" in await answers(visible)
    assert await answers(hidden, visible) == await answers(visible)


async def test_a_taken_value_keeps_everything_in_the_trash_and_names_nothing(site):
    system, owner = site.system, await site.caller("owner")
    board = await add(system, "boards", "board")
    await add(system, "tasks", "first", board=board, code="A", secret=True)
    await delete(owner, "boards", board)
    second = await add(system, "tasks", "second", code="A")
    with pytest.raises(Conflict, match="deleted with this board cannot come back") as refusal:
        await owner.collection("boards").undelete(board)
    assert (refusal.value.details, await left(system, "boards")) == ({}, [])
    await edit(system, "tasks", second, code="B")
    assert await undelete(owner, "boards", board) == OK


async def test_an_import_may_name_targets_that_come_later(site, tmp_path):
    (file := tmp_path / "tasks.csv").write_text("title,code,parent\nchild,B,A\nparent,A,\n")
    await (await site.caller("editor")).import_files({"tasks": file})
    await site.system.collection("tasks").delete_many(F.code == "A")
    assert await left(site.system, "tasks") == []


async def test_turning_it_on_keeps_old_documents_and_checks_defaults(open_site):
    def tracker(name="tasks", **options):
        relation = fields.Relation("board", to="boards", **options)
        return Project(collections=[collection("boards"), collection(name, relation)])

    old = await open_site(tracker())
    gone, board = [await add(old.system, "boards", title) for title in ("gone", "board")]
    orphan, _ = [await add(old.system, "tasks", "task", board=id) for id in (gone, board)]
    await delete(old.system, "boards", gone)

    project = tracker(on_delete="cascade", default=gone)
    system = (await open_site(project, database_url=old.database_url)).system
    assert await edit(system, "tasks", orphan, title="orphan") == OK
    assert await problems(system.collection("tasks").create({})) == {
        "board": "does not match any document in boards that you can read"
    }
    await delete(system, "boards", board)
    assert await left(system, "tasks") == ["orphan"]

    boards, jobs = tracker("jobs").collections
    renamed = Project(collections=[boards, replace(jobs, renamed_from="tasks")])
    await migrate(renamed, old.database_url)
    system = (await open_site(renamed, database_url=old.database_url)).system
    await undelete(system, "boards", board)
    assert await left(system, "jobs") == ["orphan", "task"]


@pytest.mark.parametrize(
    ("field", "message"),
    [
        (fields.Relation("a", to="boards", on_delete="null"), 'must be "keep", "cascade" or'),
        (fields.Relation("a", to="boards", many=True, on_delete="cascade"), "several targets"),
        (fields.Array("a", [cascade("b", "boards")]), "several targets"),
        (fields.Group("a", [cascade("b", "boards")], localized=True), "several targets"),
        (cascade("a", "boards"), "A global is never deleted"),
    ],
)
def test_a_cascade_needs_one_target_and_a_document_to_delete(field, message):
    with pytest.raises(DeclarationError, match=rf"^home\.a.*{message}"):
        Project(
            collections=[collection("boards")],
            globals=[Global("home", fields=[field])],
            locales=["en"],
        )
