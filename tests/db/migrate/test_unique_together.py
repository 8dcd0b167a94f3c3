"""Adding, changing and removing `unique=[[...]]` on a collection that has documents."""

import pytest

from masthead import Workflow, fields
from masthead.db.migrate import online
from tests.support.client_shortcuts import outcome
from tests.support.migrations import posts

title, row, place = fields.Text("title"), fields.Integer("row"), fields.Decimal("place")
PAIR = [["row", "place"]]


@pytest.mark.parametrize("is_online", [False, True])
async def test_duplicates_are_named_and_old_workers_cannot_add_more(db, monkeypatch, is_online):
    if is_online:
        monkeypatch.setattr(online, "SMALL_TABLE_BYTES", 0)
    before = posts(title, row, place, workflow=Workflow())
    after = posts(title, row, place, workflow=Workflow(), unique=PAIR)
    old = await db.start(before)
    values = [(1, "1"), (1, "1.0"), (1, "1"), (1, None), (1, None)]
    live, draft, trashed, *_ = await old.create_many([{"row": r, "place": p} for r, p in values])
    await old.change_status(live["id"], "published")
    await old.update(live["id"], {"place": "2"})
    await old.delete(trashed["id"])

    assert await db.refusal(after) == (
        "posts.row and posts.place are unique together, but documents share their values: "
        f"{live['id']} (live), {draft['id']} (draft). "
        "Give each its own value, in its live version and in its draft."
    )
    await old.update(draft["id"], {"place": "3"})
    plan = await db.plan(after)
    assert [step.text for step in plan.steps] == ["Make place and row unique together in posts."]
    assert plan.notes == [
        "Until they are replaced, old workers refuse to create, publish or delete posts."
    ]
    new = await db.migrate(after)
    outcomes = [await outcome(new.create({"row": 1, "place": each})) for each in "1234"]
    assert outcomes == ["CONFLICT", "CONFLICT", "CONFLICT", "ok"]
    assert await outcome(new.undelete(trashed["id"])) == "CONFLICT"

    refused = [
        old.create({"row": 1, "place": "1"}),
        old.update(draft["id"], {"place": "1"}),
        old.duplicate(draft["id"]),
        old.undelete(trashed["id"]),
    ]
    assert [await outcome(each) for each in refused] == ["UNAVAILABLE"] * 4
    assert await outcome(old.update(draft["id"], {"title": "Still editable"})) == "ok"
    assert await outcome(new.create({"row": 1, "place": "3"})) == "CONFLICT"


async def test_a_combination_follows_other_changes_and_can_be_removed(db):
    first = await db.start(posts(row, place, unique=[*PAIR, ["row", "created_by"]]))
    await first.create_many([{"row": 1, "place": "1"}, {"row": 2}])
    assert (
        await db.plan(posts(row, place, unique=[["created_by", "row"], ["place", "row"]]))
    ).is_empty

    filled = fields.Decimal("place", required=True, default="5")
    second = await db.migrate(posts(row, filled, unique=PAIR))
    assert await outcome(second.create({"row": 2})) == "CONFLICT"

    line = fields.Text("line", renamed_from="row")
    renamed = {"name": "seats", "renamed_from": "posts"}
    third = await db.migrate(posts(line, filled, unique=[["line", "place"]], **renamed))
    assert await outcome(third.create({"line": "1", "place": "1"})) == "CONFLICT"

    last = await db.migrate(posts(line, filled, **renamed))
    assert await outcome(last.create({"line": "1", "place": "1"})) == "ok"
    assert await db.column("SELECT field FROM masthead_claims") == []
