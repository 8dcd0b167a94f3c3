"""Bulk writes and upserts."""

import asyncio

import pytest

from masthead import Access, Conflict, F, Forbidden, HasRole, Project, Role, ValidationError, fields
from tests.support.client_shortcuts import MISSING_ID, add, collection, outcome, problems, titles

items = collection(
    "items",
    fields.Email("email", unique=True),
    fields.Text("token", unique=True, read=F.rank == 1),
    fields.Integer("rank", min=0),
    fields.Relation("parents", "items", many=True),
    fields.Group("box", [fields.Integer("size")]),
    path_from="title",
    access=Access(
        create=F.rank != 13,
        update=lambda ctx, doc: doc["rank"] != 13,
        upsert=HasRole("sync"),
    ),
)
rooms = collection("rooms", fields.Text("code", unique=True), tenant_scoped=True)
PROJECT = Project(
    collections=[items, rooms], roles=[Role("editor", abilities=["collections.*"]), Role("sync")]
)


@pytest.fixture
def project():
    return PROJECT


async def test_a_bulk_write_is_all_or_nothing_and_each_error_names_its_item(site, editor):
    items, good = editor.collection("items"), {"title": "a", "email": "a@example.com"}
    assert await problems(items.create_many([{"rank": -1}, good, {"email": "x"}])) == {
        "0.rank": "must be at least 0",
        "2.email": "must be an email address",
    }
    for bad, error in (({"rank": 13}, Forbidden), (good, Conflict), ("text", ValidationError)):
        with pytest.raises(error, match=r"^Item 1: ") as refusal:
            await items.create_many([good, bad])
        assert refusal.value.details["item"] == 1
    assert await items.create_many([]) == []
    assert await outcome(site.anonymous.collection("items").create_many([])) == "UNAUTHENTICATED"
    assert await items.count() == 0

    first, second = await items.create_many([{"title": "a"}, {"title": "a"}])
    assert (first["path"], second["path"]) == ("a", "a-2")
    locked = await add(site.system, "items", "b", rank=13)
    update = """mutation($w: ItemWhere!, $d: ItemUpdate!) {
      updateItems(where: $w, data: $d) { path rank } }"""
    for titled, data, expected in [
        (["a", "b"], {"rank": 2}, {"code": "FORBIDDEN", "item": locked}),
        (["a"], {"email": "b@example.com"}, {"code": "CONFLICT", "item": second["id"]}),
    ]:
        result = await editor.graphql(update, w={"title": {"in": titled}}, d=data)
        assert result.errors[0]["extensions"].items() >= expected.items()
    assert [await items.get(each["id"]) for each in (first, second)] == [first, second]
    result = await editor.graphql(update, w={"title": {"eq": "a"}}, d={"rank": 2})
    assert result.data["updateItems"] == [{"path": "a", "rank": 2}, {"path": "a-2", "rank": 2}]


async def test_an_empty_bulk_filter_is_refused_in_each_of_its_spellings(editor):
    await add(editor, "items", "a")
    for where in [
        "{}",
        "{and: []}",
        "{and: [{}]}",
        "{and: [{and: []}]}",
        "{or: [{}]}",
        '{or: [{title: {eq: "b"}}, {and: []}]}',
        "{not: {}}",
        "{not: {or: []}}",
        "{and: null}",
        "{title: null}",
        "{title: {}}",
        "{title: {eq: null}}",
        "{title: {eq: $text}}",
        "{title: $filter}",
        "{box: {}}",
        "{box: {size: {}}}",
        "{parents: {}}",
        "{parents: {every: {}}}",
    ]:
        declared = "($text: String)" * ("$text" in where) + "($filter: StringFilter)" * (
            "$filter" in where
        )
        for field in ("deleteItems(where: %s)", "updateItems(where: %s, data: {rank: 1}) { id }"):
            result = await editor.graphql(f"mutation{declared} {{ {field % where} }}")
            assert (result.code, "data" in result.body) == ("VALIDATION", True), (where, result)
    items = editor.collection("items")
    for where in (None, {}, [], "", True, {"$and": []}, {"title": None}, {"title": {}}):
        assert await outcome(items.delete_many(where)) == "VALIDATION", where
        assert await outcome(items.update_many(where, {"rank": 1})) == "VALIDATION", where
    for nothing in ({"id": {"$in": []}}, {"$or": []}, {"id": "no id"}):
        assert await items.delete_many(nothing) == []
    assert await titles(editor, "items", F.rank.is_null()) == ["a"]
    assert len(await items.delete_many(~F.id.is_null())) == 1


async def test_a_bulk_write_has_a_limit_and_takes_no_statement_per_item(open_site, statements):
    site = await open_site(PROJECT, max_bulk_documents=30)
    items = (await site.caller("editor")).collection("items")
    parent, counts = await add(site.system, "items", "parent"), []
    for size in (2, 30):
        statements.clear()
        data = [{"title": f"{size} {n}", "rank": size, "parents": [parent]} for n in range(size)]
        await items.create_many(data)
        await items.update_many(F.rank == size, {"parents": []})
        await items.delete_many(F.rank == size)
        counts.append(len(statements))
    assert counts[0] == counts[1]

    assert await outcome(items.create_many([{}] * 31)) == "LIMIT_EXCEEDED"
    await items.create_many(data)
    assert await outcome(items.delete_many(~F.id.is_null())) == "LIMIT_EXCEEDED"
    assert await items.count() == 31


async def test_an_upsert_finds_its_document_by_id_or_by_what_counts_as_the_same_value(site, editor):
    sync = await site.caller("editor", "sync")
    items = sync.collection("items")
    created = await items.upsert({"title": "a", "email": "Ada@example.com"}, id=MISSING_ID)
    assert (await items.upsert({"rank": 2}, id=MISSING_ID))["title"] == "a"
    upsert = """mutation($version: ID, $email: String) {
      upsertItem(by: EMAIL, data: {email: $email, title: "b"}, ifVersion: $version) { id rank } }"""
    for email in ("Ada@example.com", "new@example.com"):
        assert (
            await sync.graphql(upsert, email=email, version=created["version_id"])
        ).code == "CONFLICT"
    result = await sync.graphql(upsert, email="ADA@example.com")
    assert result.data["upsertItem"] == {"id": MISSING_ID, "rank": 2}

    for options in (
        {},
        {"id": MISSING_ID, "by": "email"},
        {"by": "title"},
        {"by": "email"},
        {"id": "x"},
    ):
        assert await outcome(items.upsert({"title": "c"}, **options)) == "VALIDATION", options
    # The upsert rule narrows both of the writes that it can become.
    for email in ("ada@example.com", "new@example.com"):
        assert (await editor.graphql(upsert, email=email)).code == "FORBIDDEN"
    assert (
        await outcome(items.upsert({"email": "new@example.com", "rank": 13}, by="email"))
        == "FORBIDDEN"
    )

    await items.update(MISSING_ID, {"token": "t"})
    assert await outcome(items.upsert({"token": "t"}, by="token")) == "CONFLICT"
    assert await titles(sync, "items") == ["b"]


async def test_racing_upserts_leave_one_document_in_each_tenant(site):
    tenants = [(await site.tenant(slug)).collection("rooms") for slug in ("ours", "theirs")]
    upserts = [
        rooms.upsert({"code": "a", "title": str(n)}, by="code")
        for n in range(6)
        for rooms in tenants
    ]
    assert len({room["id"] for room in await asyncio.gather(*upserts)}) == 2
    for rooms in tenants:
        (room,) = await rooms.find()
        assert len(await rooms.history(room["id"])) == 6
