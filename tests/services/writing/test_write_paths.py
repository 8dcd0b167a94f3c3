"""One matrix: every way to write refuses the same rows and fields, and none publishes."""

import json
from dataclasses import dataclass

import pytest

from masthead import PUBLIC, Access, Collection, F, Project, Role, Workflow, fields
from tests.support.client_shortcuts import outcome
from tests.support.projects.transfer_project import load

notes = Collection(
    "notes",
    workflow=Workflow("in_review"),
    max_versions=3,
    fields=[
        fields.Text("key", unique=True),
        fields.Text("text", localized=True),
        fields.Select("state", ["open", "locked", "secret"], default="open"),
        fields.Text("frozen", localized=True, create=False, update=False),
        fields.Group("box", [fields.Text("frozen", localized=True, create=False, update=False)]),
        fields.Array("rows", [fields.Text("frozen", localized=True, create=False, update=False)]),
        fields.Text("tone", localized=True),
    ],
    access=Access(
        read=PUBLIC & (F.state != "secret"),
        create=(F.state == "open") & (F.tone != "rude"),
        update=(F.state == "open") & (F.tone != "rude"),
        delete=F.state == "open",
        purge=F.state == "open",
    ),
)
_VERBS = ["read", "readDrafts", "readHistory", "readDeleted", "create", "update", "delete"]
PROJECT = Project(
    collections=[notes],
    locales=["en", "fr"],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role("writer", abilities=[f"collections.notes.{v}" for v in [*_VERBS, "changeStatus"]]),
        Role("reader", abilities=[f"collections.notes.{v}" for v in _VERBS[:4]]),
    ],
)
ROW = "00000000-0000-4000-8000-000000000001"


@pytest.fixture
def project():
    return PROJECT


@dataclass
class Attempt:
    """A published note, and the ways for a caller to give it, or a new one, the values `data`."""

    system: object
    caller: object
    id: str
    key: str
    data: dict
    client: object

    @classmethod
    async def on(cls, site, caller, state, data):
        system = site.system.collection("notes")
        note = await system.create(
            {"text": "live", "state": state, "rows": [{"id": ROW, "frozen": None}]}
        )
        await system.update(note["id"], {"key": note["id"]})
        await system.change_status(note["id"], "published")
        return cls(system, caller.collection("notes"), note["id"], note["id"], data, caller)

    def update(self):
        return self.caller.update(self.id, self.data)

    def upsert_by_id(self):
        return self.caller.upsert(self.data, id=self.id)

    def upsert_by_key(self):
        return self.caller.upsert(self.data | {"key": self.key}, by="key")

    def update_many(self):
        return self.caller.update_many({"id": self.id}, self.data)

    def import_update(self):
        return load(self.client, "notes", json.dumps(self.data | {"id": self.id}), update=True)

    async def restore(self):
        before = await self.system.get(self.id)
        wanted = await self.system.update(self.id, self.data)
        await self.system.restore_version(self.id, before["version_id"])
        await self.caller.restore_version(self.id, wanted["version_id"])

    async def copy_to_locale(self):
        await self.system.update(self.id, self.data, locale="fr")
        await self.caller.copy_to_locale(self.id, "fr", "en")

    def create(self):
        return self.caller.create(self.data)

    def upsert_new(self):
        return self.caller.upsert(self.data | {"key": f"new {self.key}"}, by="key")

    def create_many(self):
        return self.caller.create_many([{"text": "fine"}, self.data])

    def import_new(self):
        return load(self.client, "notes", json.dumps([{"text": "fine"}, self.data]))

    def duplicate_with_changes(self):
        return self.caller.duplicate(self.id, self.data)

    async def duplicate(self):
        await self.system.update(self.id, self.data)
        await self.caller.duplicate(self.id)

    def change_status(self):
        return self.caller.change_status(self.id, "archived")

    def unpublish(self):
        return self.caller.unpublish(self.id)

    def delete(self):
        return self.caller.delete(self.id)

    def delete_many(self):
        return self.caller.delete_many({"id": self.id})

    async def undelete(self):
        await self.system.delete(self.id)
        await self.caller.undelete(self.id)

    async def purge(self):
        await self.system.delete(self.id)
        await self.caller.purge(self.id)


UPDATES = ["update", "upsert_by_id", "upsert_by_key", "update_many", "restore", "copy_to_locale"]
CREATES = ["create", "upsert_new", "create_many", "duplicate_with_changes", "duplicate"]
UPDATES += ["import_update"]
CREATES += ["import_new"]
OTHERS = ["change_status", "unpublish", "delete", "delete_many", "undelete", "purge"]


async def outcomes(site, caller, paths, state="open", data=None):
    found = {}
    for path in paths:
        attempt = await Attempt.on(site, caller, state, data or {"text": "changed"})
        found[path] = await outcome(getattr(attempt, path)())
    return found


async def test_every_path_refuses_the_same_callers_and_rows(site, editor):
    every, on_a_row = UPDATES + CREATES + OTHERS, UPDATES + OTHERS
    assert await outcomes(site, editor, every) == dict.fromkeys(every, "ok")
    assert await outcomes(site, await site.caller("reader"), every) == dict.fromkeys(
        every, "FORBIDDEN"
    )
    assert await outcomes(site, site.anonymous, every) == dict.fromkeys(every, "UNAUTHENTICATED")
    assert await outcomes(site, editor, on_a_row, "locked") == dict.fromkeys(on_a_row, "FORBIDDEN")

    # A bulk filter finds nothing, and an upsert tries to create what is taken.
    hidden = dict.fromkeys([*on_a_row, "duplicate"], "NOT_FOUND")
    hidden |= {"update_many": "ok", "delete_many": "ok"}
    hidden |= {"upsert_by_id": "CONFLICT", "upsert_by_key": "CONFLICT", "import_update": "CONFLICT"}
    assert await outcomes(site, editor, hidden, "secret") == hidden
    system = site.system.collection("notes")
    assert await system.count((F.state == "secret") & (F.text == "live")) == len(hidden) - 2


async def test_every_path_refuses_the_same_fields_and_results(site, editor):
    saves = UPDATES + CREATES
    for data in (
        {"frozen": "x"},
        {"box": {"frozen": "x"}},
        {"rows": [{"id": ROW, "frozen": "x"}]},
        {"tone": "rude"},
    ):
        assert await outcomes(site, editor, saves, data=data) == dict.fromkeys(saves, "FORBIDDEN")
    assert await site.system.collection("notes").count(F.text == "fine", mode="latest") == 0


async def test_without_publish_nothing_but_deleting_changes_what_is_live(site):
    writer, public = await site.caller("writer"), site.anonymous.collection("notes")
    for path in [*UPDATES, *CREATES, "change_status", "unpublish"]:
        attempt = await Attempt.on(site, writer, "open", {"text": "changed"})
        before = list(await public.find(locale="*"))
        expected = "FORBIDDEN" if path in OTHERS else "ok"
        assert await outcome(getattr(attempt, path)()) == expected, path
        assert list(await public.find(locale="*")) == before, path

    notes, id = attempt.caller, attempt.id
    for status in ("draft", "in_review", "published", "archived"):
        assert await outcome(notes.change_status(id, status)) == "FORBIDDEN"
    for edit in range(5):  # More than `max_versions`.
        await notes.update(id, {"text": f"edit {edit}"})
    await notes.change_status(id, "in_review")
    attempt.data = {"status": "published"}
    for path in (*UPDATES[:4], *CREATES[:4]):
        assert await outcome(getattr(attempt, path)()) == "VALIDATION", path
    for path in ("import_update", "import_new"):  # A file may ask for a status.
        assert await outcome(getattr(attempt, path)()) == "FORBIDDEN", path
    assert list(await public.find(locale="*")) == before

    await notes.delete(id)
    await notes.undelete(id)
    assert list(await public.find(locale="*")) == before[1:]
