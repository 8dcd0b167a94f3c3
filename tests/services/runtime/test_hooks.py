"""What hooks and rules can do inside a request, and what happens when they go wrong."""

import asyncio
from dataclasses import fields as dataclass_fields

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    Conflict,
    DeclarationError,
    Forbidden,
    Hooks,
    Project,
    Role,
    Unauthenticated,
    Workflow,
    fields,
)
from tests.support.live_server import PATIENCE

HOOKS = [option.name for option in dataclass_fields(Hooks)]
plugged = {}
"""What each hook and rule of `notes` does in the running test."""


def socket(name, otherwise=None):
    return lambda ctx: plugged[name](ctx) if name in plugged else otherwise


notes = Collection(
    "notes",
    workflow=Workflow(),
    fields=[fields.Text("text"), fields.Integer("size"), fields.Computed("extra", int)],
    access=Access(read=PUBLIC & socket("read", True), update=socket("update", True)),
    hooks=Hooks(**{name: socket(name) for name in HOOKS}),
)
logs = Collection("logs", fields=[fields.Text("text", unique=True)], access=Access(read=PUBLIC))
PROJECT = Project(
    collections=[notes, logs], roles=[Role("writer", abilities=["collections.notes.*"])]
)

CREATE = 'mutation { createNote(data: {text: "new"}) { text } }'
READ = "{ notes(mode: LATEST) { nodes { text extra can { update } } } }"


@pytest.fixture
async def site(open_site):
    # With one connection, a hook that took a second would find none.
    yield await open_site(PROJECT, pool_size=1)
    plugged.clear()


@pytest.fixture
async def writer(site):
    return await site.caller("writer")


@pytest.fixture
async def note(writer):
    return await writer.collection("notes").create({"text": "old"})


@pytest.fixture
async def audit(site, sql):
    connection = await sql(site)

    async def records():
        query = "SELECT * FROM masthead_activity WHERE action LIKE 'document.%' ORDER BY id"
        return await connection.fetch(query)

    return records


def mutation(field, note, arguments=""):
    selection = "" if field == "deleteNote" else "{ id }"
    return f'mutation {{ {field}(id: "{note["id"]}" {arguments}) {selection} }}'


def writes_to(note):
    return {
        "update": mutation("updateNote", note, 'data: {text: "new"}'),
        "change_status": mutation("changeNoteStatus", note, "status: PUBLISHED"),
        "delete": mutation("deleteNote", note),
    }


async def texts(site, collection):
    found = await site.system.collection(collection).find(mode="latest", order_by="text")
    return [each["text"] for each in found]


async def test_write_hooks_run_in_order_and_may_change_what_is_saved(writer):
    ran = []
    for name in set(HOOKS) - {"before_read", "after_read"}:
        plugged[name] = lambda ctx, name=name: ran.append(name)
    client = writer.collection("notes")
    id = (await client.create({}))["id"]
    await client.update(id, {"text": "a"})
    await client.change_status(id, "published")
    await client.delete(id)
    assert ran == [
        *("before_validate", "before_create", "after_create"),
        *("before_validate", "before_update", "after_update"),
        *("before_change_status", "after_change_status", "before_delete", "after_delete"),
    ]

    plugged["before_validate"] = lambda ctx: ctx.input.update(text=ctx.input["text"].strip())
    plugged["before_create"] = lambda ctx: ctx.doc.update(size=len(ctx.doc["text"]))
    created = await client.create({"text": " abc "})
    assert (created["text"], created["size"]) == ("abc", 3)


async def test_each_write_commits_with_its_audit_record(site, writer, note, audit):
    client = writer.collection("notes")
    updated = await client.update(note["id"], {"text": "old", "size": 3})
    await client.update(note["id"], {"size": 3})  # No change, so nothing to record.
    await client.change_status(note["id"], "published")
    await site.cms.system("cleanup").collection("notes").delete(note["id"])

    columns = ("action", "actor_id", "actor_label", "version_id", "fields")
    found = [
        [str(v) if hasattr(v, "hex") else v for v in map(r.get, columns)] for r in await audit()
    ]
    assert found == [
        ["document.create", writer.id, None, note["version_id"], ["text"]],
        ["document.update", writer.id, None, updated["version_id"], ["size"]],
        ["document.changeStatus", writer.id, None, updated["version_id"], ["status"]],
        ["document.delete", None, "cleanup", updated["version_id"], []],
    ]
    assert {(r["collection"], r["target_id"]) for r in await audit()} == {("notes", note["id"])}


async def test_a_write_whose_audit_record_fails_leaves_nothing(site, writer, note, sql):
    connection = await sql(site)
    await connection.execute("ALTER TABLE masthead_activity ADD CHECK (false) NOT VALID")
    announced = []
    for name in ("create", *writes_to(note)):
        plugged[f"after_{name}"] = announced.append

    for query in (CREATE, *writes_to(note).values()):
        result = await writer.graphql(query)
        assert result.code == "INTERNAL"
        assert "masthead_activity" not in str(result.body)
    assert list(await writer.collection("notes").find(mode="latest")) == [note]
    assert await connection.fetchval("SELECT count(*) FROM masthead_heads") == 1
    assert announced == []


async def test_a_crash_is_logged_and_shows_only_a_request_id(site, writer, note, caplog):
    def crash(ctx):
        raise RuntimeError("the password is hunter2")

    headers = await writer.headers()
    for place, query in {
        **dict.fromkeys(("read", "before_read", "after_read", "update"), READ),
        **dict.fromkeys(("before_validate", "before_create"), CREATE),
        **{f"before_{name}": query for name, query in writes_to(note).items()},
    }.items():
        caplog.clear()
        plugged[place] = crash
        response = await site.http.post("/graphql", json={"query": query}, headers=headers)
        plugged.clear()
        (error,) = response.json()["errors"]
        request_id = error["extensions"]["requestId"]
        assert error["extensions"] == {"code": "INTERNAL", "requestId": request_id}, place
        assert "hunter2" not in response.text and "RuntimeError" not in response.text
        assert request_id in error["message"] and request_id in caplog.text
        assert "hunter2" in caplog.text
    assert list(await writer.collection("notes").find(mode="latest")) == [note]

    plugged["after_read"] = lambda ctx: ctx.doc.update(extra="hunter2")  # It is no Int.
    result = await writer.graphql(READ)
    assert result.code == "INTERNAL" and "hunter2" not in str(result.body)

    plugged.clear()
    caplog.clear()
    plugged["after_create"] = crash
    assert (await writer.graphql(CREATE)).data == {"createNote": {"text": "new"}}
    assert await texts(site, "notes") == ["new", "old"] and "hunter2" in caplog.text


async def test_a_hooks_clients_share_the_transaction_of_the_write(site, writer, audit):
    seen = []

    async def keep_a_log(ctx):
        system = ctx.system("logger").collection("logs")
        await asyncio.gather(*(system.create({"text": text}) for text in "ab"))
        with pytest.raises(Conflict):
            await system.create({"text": "a"})
        with pytest.raises(Forbidden):
            await ctx.client.collection("logs").create({"text": "c"})
        seen.append(await ctx.client.collection("logs").count())
        if ctx.doc["text"] == "new":
            raise Forbidden("Not today.")

    plugged["before_create"] = keep_a_log
    (error,) = (await writer.graphql(CREATE)).errors
    assert (error["message"], error["extensions"]["code"]) == ("Not today.", "FORBIDDEN")
    assert (await texts(site, "logs"), await texts(site, "notes"), await audit()) == ([], [], [])

    await writer.collection("notes").create({"text": "fine"})
    assert (await texts(site, "logs"), seen) == (["a", "b"], [2, 2])
    assert [record["actor_label"] for record in await audit()] == ["logger", "logger", None]
    assert len({record["request_id"] for record in await audit()}) == 1

    plugged["before_create"] = lambda ctx: ctx.system("x").collection("logs").create({"text": "a"})
    (uncaught,) = (await writer.graphql(CREATE)).errors
    assert uncaught["message"] == "Another log has this text."


async def test_a_rule_that_needs_its_own_result_is_an_error_and_no_hang(writer, note):
    async def count_notes(ctx):
        return await ctx.client.collection("notes").count() > 0

    async def count_in_a_task(ctx):
        return await asyncio.create_task(count_notes(ctx))

    async def ask_again(ctx):
        return await asyncio.create_task(ctx.client.collection("notes").can("update", note["id"]))

    async def save_another(ctx):
        await ctx.system("again").collection("notes").create({})

    client = writer.collection("notes")
    for place, function, call in (
        ("read", count_notes, client.find),
        ("before_read", count_in_a_task, client.find),
        ("update", ask_again, lambda: client.update(note["id"], {"text": "new"})),
        ("before_create", save_another, lambda: client.create({})),
    ):
        plugged[place] = function
        async with asyncio.timeout(PATIENCE):
            with pytest.raises(DeclarationError, match="its own"):
                await call()
        plugged.clear()

    async def count_as_system(ctx):
        return await ctx.system("rule").collection("notes").count(mode="latest") > 0

    plugged["read"] = count_as_system
    assert await client.count(mode="latest") == 1
    plugged["read"] = count_notes
    assert (await writer.graphql(READ)).code == "INTERNAL"


async def test_a_before_hook_cannot_write_the_document_that_is_being_written(site, writer, note):
    async def stamp(ctx):
        if not ctx.actor.is_system:
            await ctx.system("stamp").collection("notes").update(ctx.doc["id"], {"size": 1})

    client = writer.collection("notes")
    for name, write in {
        "before_delete": lambda: client.delete(note["id"]),
        "before_update": lambda: client.update(note["id"], {"text": "new"}),
        "before_change_status": lambda: client.change_status(note["id"], "published"),
    }.items():
        plugged[name] = stamp
        with pytest.raises(DeclarationError, match="after_"):
            await write()
        plugged.clear()
        assert await client.get(note["id"], mode="latest") == note

    plugged["after_update"] = stamp
    updated = await client.update(note["id"], {"text": "new"})
    assert (updated["text"], updated["size"]) == ("new", 1)


async def test_a_refused_write_runs_no_hook(site, note):
    ran = []
    for name in HOOKS[2:]:
        plugged[name] = ran.append
    with pytest.raises(Unauthenticated):
        await site.anonymous.collection("notes").create({})
    with pytest.raises(Forbidden, match=r"collections\.notes\.delete"):
        await (await site.caller()).collection("notes").delete(note["id"])
    assert ran == []
