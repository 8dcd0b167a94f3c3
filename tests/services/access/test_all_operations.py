"""Bulk writes, copies, the trash, history and search hold to the same rules as the rest."""

from masthead import Access, F, Mask, Me, Project, Role, fields
from tests.support.client_shortcuts import MISSING_ID, add, collection, outcome, titles

OWN = F.owner == Me.id
notes = collection(
    "notes",
    fields.User("owner", default=Me.id),
    fields.Text("slug", unique=True),
    fields.Text("hidden", read=False),
    fields.Text("masked", mask=Mask.redact()),
    fields.Text("personal", read=OWN),
    fields.Array("rows", [fields.Text("label"), fields.Text("pin", read=False)]),
    access=Access(read=F.title != "unseen", create=OWN, update=OWN, delete=OWN, purge=OWN),
)
PROJECT = Project(collections=[notes], roles=[Role("all", abilities=["collections.*"])])


async def test_no_way_of_writing_touches_or_hands_over_a_refused_row(open_site):
    site = await open_site(PROJECT)
    ada, bob = await site.caller("all"), await site.caller("all")
    client, system = ada.collection("notes"), site.system.collection("notes")
    theirs = await bob.collection("notes").create({"title": "theirs", "slug": "theirs"})
    mine = await bob.collection("notes").create({"title": "mine"})
    await system.update(mine["id"], {"owner": ada.id})
    trashed = await system.delete(await add(bob, "notes", "trashed"))
    unseen = await add(site.system, "notes", "unseen", owner=ada.id)
    before = await system.find()

    everything, handed = F.id.is_null(False), {"owner": bob.id}
    refused = [
        client.create_many([{"title": "a"}, handed]),
        client.update_many(everything, {"title": "a"}),
        client.update_many(F.title == "mine", handed),
        client.delete_many(everything),
        client.upsert({"slug": "theirs", "title": "a"}, by="slug"),
        client.upsert({"slug": "new", **handed}, by="slug"),
        client.upsert(handed, id=mine["id"]),
        client.restore_version(theirs["id"], theirs["version_id"]),
        client.restore_version(mine["id"], mine["version_id"]),  # In which it was Bob's.
        client.duplicate(mine["id"], handed),
        client.undelete(trashed),
        client.purge(trashed),
    ]
    assert [await outcome(call) for call in refused] == ["FORBIDDEN"] * len(refused)
    assert await client.update_many(F.title == "unseen", {"title": "a"}) == []
    assert await client.delete_many(F.id == unseen) == []
    for id in (unseen, MISSING_ID):
        assert await outcome(client.duplicate(id)) == "NOT_FOUND"
    assert await system.find() == before
    assert await titles(site.system, "notes", mode="trash") == ["trashed"]


async def test_history_search_and_copies_neither_show_nor_lose_hidden_values(open_site):
    site = await open_site(PROJECT)
    ada, bob = await site.caller("all"), await site.caller("all")
    client, system = ada.collection("notes"), site.system.collection("notes")
    secrets = {"hidden": "heron", "masked": "marten", "rows": [{"label": "a", "pin": "plover"}]}
    first = await system.create({"title": "first", "owner": ada.id, "personal": "pike", **secrets})
    id = first["id"]

    for word in ("heron", "marten", "plover", "redacted"):
        assert await titles(ada, "notes", search=word) == []
    assert [await titles(c, "notes", search="pike") for c in (ada, bob)] == [["first"], []]

    await system.update(id, {"title": "unseen"})
    assert len(await client.history(id)) == len(await client.history(MISSING_ID)) == 0
    await system.update(id, {"title": "third", "hidden": "hare", "masked": "mole"})
    history = await client.history(id)
    assert [version["title"] for version in history] == ["third", "first"]
    assert not [
        word for word in ("heron", "marten", "plover", "hare") if word in str(history.nodes)
    ]

    await client.restore_version(id, first["version_id"])
    await client.update(id, {"rows": [history[0]["rows"][0] | {"label": "b"}]})
    stored = await system.get(id)
    assert (stored["title"], stored["hidden"], stored["masked"]) == ("first", "hare", "mole")
    assert [(row["label"], row["pin"]) for row in stored["rows"]] == [("b", "plover")]
    copy = await system.get((await client.duplicate(id))["id"])
    assert (copy["hidden"], copy["masked"], copy["rows"][0]["pin"]) == (None, None, None)
