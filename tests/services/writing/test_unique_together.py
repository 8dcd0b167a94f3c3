"""`unique=[[...]]`: fields in which no two documents may have all the same values."""

import asyncio
import io

import pytest

from masthead import (
    AUTHENTICATED,
    Access,
    Collection,
    Conflict,
    DeclarationError,
    F,
    Global,
    Me,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)
from masthead.services.inspection.lint import lint_access
from tests.support.client_shortcuts import add, collection, create, edit, outcome, problems

OK, TAKEN = "ok", "CONFLICT"
row, place = fields.Integer("row"), fields.Integer("place")
mine = AUTHENTICATED & (F.created_by == Me.id)
PROJECT = Project(
    locales=["en", "fr"],
    roles=[Role("editor", abilities=["collections.seats.*"])],
    collections=[
        collection("seats", row, place, unique=[["row", "place"]], workflow=Workflow()),
        collection("desks", row, place, unique=[["row", "place"]], tenant_scoped=True),
        collection("invites", row, fields.Email("email"), unique=[["row", "email"]]),
        collection("signs", row, fields.Text("slug", localized=True), unique=[["slug", "row"]]),
        collection("posts", access=Access(read=AUTHENTICATED)),
        collection(
            "likes",
            fields.Relation("post", to="posts", required=True),
            unique=[["post", "created_by"]],
            access=Access(read=mine, create=AUTHENTICATED, update=mine),
        ),
    ],
)


@pytest.fixture
def project():
    return PROJECT


async def test_only_the_whole_combination_is_unique(site):
    system = site.system
    await add(system, "seats", "first", row=1, place=23)
    others = [(1, 2), (2, 23), (12, 3), (23, 1), (1, None), (1, None), (None, None), (None, None)]
    assert [await create(system, "seats", row=r, place=p) for r, p in others] == [OK] * 8

    editor = await site.caller("editor")
    (error,) = (
        await editor.graphql("mutation { createSeat(data: {row: 1, place: 23}) { id } }")
    ).errors
    assert error["message"] == "Another seat has this row and place."
    assert error["extensions"] == {
        "code": TAKEN,
        "fields": [
            {"path": "row", "message": "is taken for this place"},
            {"path": "place", "message": "is taken for this row"},
        ],
    }
    with pytest.raises(Conflict, match="Item 1: Another seat"):
        await system.collection("seats").create_many([{"row": 7, "place": 7}] * 2)

    north, south = await site.tenant("north"), await site.tenant("south")
    desks = [await create(each, "desks", row=1, place=1) for each in (north, south, north)]
    assert desks == [OK, OK, TAKEN]
    emails = [(1, "ada@example.com"), (2, "ADA@example.com"), (1, "Ada@Example.com")]
    assert [await create(system, "invites", row=r, email=e) for r, e in emails] == [OK, OK, TAKEN]
    slugs = [{"en": "pain", "fr": "mal"}, {"en": "bread", "fr": "pain"}, {"en": "x", "fr": "mal"}]
    signs = [await create(system, "signs", row=1, slug=Translations(each)) for each in slugs]
    assert signs == [OK, OK, TAKEN]


async def test_a_combination_is_reserved_while_a_live_or_latest_version_has_it(site):
    system, seats = site.system, site.system.collection("seats")
    first = await seats.create({"row": 1, "place": 1})
    id = first["id"]
    await seats.change_status(id, "published")
    await seats.update(id, {"place": 2})
    assert [await create(system, "seats", row=1, place=p) for p in (1, 2)] == [TAKEN, TAKEN]

    await seats.change_status(id, "published")
    other = await add(system, "seats", "other", row=1, place=1)
    assert await edit(system, "seats", other, place=2) == TAKEN
    assert await outcome(seats.restore_version(id, first["version_id"])) == TAKEN

    await seats.delete(id)
    assert await edit(system, "seats", other, place=2) == OK
    assert await outcome(seats.undelete(id)) == TAKEN
    await seats.update(other, {"row": None})
    assert await outcome(seats.undelete(id)) == OK
    assert await create(system, "seats", row=1, place=2) == TAKEN


async def test_a_duplicate_gets_an_unused_combination(site):
    seats, signs = map(site.system.collection, ("seats", "signs"))
    seat = await seats.create({"row": 1, "place": 1})
    copies = [await seats.duplicate(seat["id"], data) for data in ({}, {"row": 2})]
    assert [(each["row"], each["place"]) for each in copies] == [(1, None), (2, 1)]
    assert await problems(seats.duplicate(seat["id"], {"row": "x"})) == {
        "row": "must be a whole number"
    }

    sign = await signs.create({"row": 1, "slug": "exit"})
    copies = [await signs.duplicate(sign["id"], data) for data in ({}, {}, {"row": 2})]
    assert [each["slug"] for each in copies] == ["exit-copy", "exit-copy-2", "exit"]

    likes = (await site.caller()).collection("likes")
    like = await likes.create({"post": await add(site.system, "posts", "Owls")})
    assert await outcome(likes.duplicate(like["id"])) == TAKEN


async def test_an_upsert_finds_a_combination_and_fills_in_the_caller(site):
    post = await add(site.system, "posts", "Owls")
    ada, bob = await site.caller(), await site.caller()
    like = "mutation($p: ID) { upsertLike(by: POST_AND_CREATED_BY, data: {post: $p}) { id } }"
    answers = await asyncio.gather(*(each.graphql(like, p=post) for each in (ada, ada, ada, bob)))
    ids = [each.data["upsertLike"]["id"] for each in answers]
    assert ids[0] == ids[1] == ids[2] != ids[3]

    seats = site.system.collection("seats")
    for title in ("first", "second"):
        await seats.upsert({"title": title, "row": 1, "place": 2}, by=["place", "row"])
    assert [each["title"] for each in await seats.find(mode="latest")] == ["second"]
    assert await problems(seats.upsert({"row": 1}, by=["row", "place"])) == {
        "place": "is the key, so it must be a whole number"
    }
    assert await problems(seats.upsert({"row": 1}, by="row")) == {
        "by": "must be a unique field: one of [row, place]"
    }


async def test_a_hidden_combination_shows_only_to_a_write_that_is_otherwise_allowed(open_site):
    def shop(**options):
        code = fields.Integer("code", read=False, unique=not options)
        post = fields.Relation("post", to="posts")
        access = Access(read=mine, create=AUTHENTICATED & (F.title == "allowed"), update=mine)
        posts = collection("posts", access=Access(read=AUTHENTICATED & (F.title == "open")))
        orders = collection("orders", row, post, code, access=access, **options)
        return Project(collections=[posts, orders])

    site = await open_site(shop(unique=[["row", "post"], ["row", "code"]]))
    ada, orders = await site.caller(), site.system.collection("orders")
    shown, hidden = [await add(site.system, "posts", title) for title in ("open", "closed")]
    upsert = "mutation($d: OrderUpdate!) { upsertOrder(by: ROW_AND_POST, data: $d) { title } }"
    inputs = [
        {"title": "refused", "row": 1, "post": shown},
        {"title": "allowed", "row": 1, "post": hidden},
    ]
    before = [await ada.graphql(upsert, d=each) for each in inputs]
    await orders.create_many([{"row": 1, "post": shown, "code": 5}, {"row": 1, "post": hidden}])
    assert [await ada.graphql(upsert, d=each) for each in inputs] == before
    assert [each.code for each in before] == ["FORBIDDEN", "VALIDATION"]
    assert (await ada.graphql(upsert, d=inputs[0] | {"title": "allowed"})).code == TAKEN
    assert (
        await outcome(ada.collection("orders").upsert({"row": 1, "code": 5}, by=["row", "code"]))
        == "FORBIDDEN"
    )

    async def findings(site):
        async with site.system._open_request() as ctx:
            return (await lint_access(ctx)).findings

    assert await findings(site) == await findings(await open_site(shop()))


async def test_an_import_names_the_line_that_repeats_a_combination(site, tmp_path):
    (file := tmp_path / "seats.csv").write_text("row,place\n1,1\n1,2\n1,1\n")
    with pytest.raises(Conflict, match=r"line 4.*is taken for this"):
        await site.system.import_files({"seats": file})
    assert await site.system.export("seats", io.BytesIO(), format="csv") == 0


async def test_concurrent_writes_never_share_a_combination(site):
    system = site.system
    movers = [await add(system, "seats", "mover", row=9, place=n) for n in range(4)]
    calls = [create(system, "seats", row=1, place=n % 2) for n in range(12)]
    calls += [edit(system, "seats", id, row=1, place=n % 2) for n, id in enumerate(movers)]
    assert sorted(await asyncio.gather(*calls)) == [TAKEN] * 14 + [OK] * 2
    stored = await system.collection("seats").find(F.row == 1, mode="latest")
    assert sorted(each["place"] for each in stored) == [0, 1]


@pytest.mark.parametrize(
    ("unique", "message"),
    [
        (["row", "place"], "Write unique= as lists of fields"),
        ([["row"]], "give it unique=True"),
        ([["row", "row"]], "two or more different fields"),
        ([["row", "plaec"]], "Did you mean 'place'"),
        ([["row", "tenant"]], "unique within each tenant"),
        ([["row", "updated_at"]], "updated_at cannot be part"),
        ([["row", "users"]], "users cannot be part"),
        ([["row", "extra"]], "extra cannot be part"),
    ],
)
def test_a_wrong_combination_stops_start_up(unique, message):
    declared = [row, place, fields.User("users", many=True), fields.Json("extra")]
    with pytest.raises(DeclarationError, match=f"seats: .*{message}"):
        Project(
            collections=[Collection("seats", fields=declared, unique=unique, tenant_scoped=True)]
        )


def test_a_global_has_no_combinations():
    with pytest.raises(DeclarationError, match="Remove unique="):
        Project(globals=[Global("plan", fields=[row, place], unique=[["row", "place"]])])
