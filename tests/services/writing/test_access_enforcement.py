"""A write is refused before it can tell anything, and moves no value that its caller cannot see."""

import io

from masthead import (
    Access,
    Allow,
    F,
    Global,
    HasRole,
    Me,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)
from tests.support.client_shortcuts import (
    MISSING_ID,
    add,
    collection,
    create,
    edit,
    outcome,
    publish,
)
from tests.support.fixtures.fast_hashing import open_site

__all__ = ["open_site"]  # Fixtures.

EDITOR = HasRole("editor")
IS_OPEN = F.state == "open"
STATE = fields.Text("state", default="open")
WRITER = Role("writer", abilities=["*"])


async def test_a_refusal_comes_first_even_where_there_is_nothing_to_write(open_site):
    posts = collection("posts", workflow=Workflow())
    desks = collection(
        "desks", fields.File("plan"), access=Access(create=F.title == Me.attrs.desk, update=False)
    )
    memos = collection("memos", tenant_scoped=True)
    roles = [
        WRITER,
        Role("reader", abilities=["collections.posts.read*"]),
        Role("blind", abilities=["collections.posts.update"]),
    ]
    site = await open_site(Project(collections=[posts, desks, memos], roles=roles))
    writer, reader, blind = [await site.caller(role.name) for role in roles]
    posts, nothing = reader.collection("posts"), {"title": "none has this"}

    for call in [
        posts.change_status(MISSING_ID, "published"),
        posts.undelete(MISSING_ID),
        posts.purge(MISSING_ID),
        posts.update_many(nothing, {"title": "new"}),
        blind.collection("posts").update_many(nothing, {"title": "new"}),
        writer.collection("desks").create({"title": 5}),
        writer.files.upload("desks", "plan", b"for a desk that the writer lacks"),
    ]:
        assert await outcome(call) == "FORBIDDEN"
    assert await create(writer, "posts", status=None) == "VALIDATION"
    assert await outcome(writer.import_files({"memos": io.BytesIO()})) == "TENANT_REQUIRED"


async def test_bulk_writes_and_upserts_find_and_leave_only_what_the_rules_allow(open_site):
    notes = collection(
        "notes",
        STATE,
        fields.Text("code", unique=True),
        fields.Text("secret", read=EDITOR),
        access=Access(read=IS_OPEN, upsert=F.title != "by hand", update_result=F.title != "gone"),
    )
    options = Global("options", fields=[STATE], access=Access(read=IS_OPEN))
    clerk = Role(
        "clerk",
        abilities=["collections.notes.read"],
        policies=[Allow("collections.notes.update", where=F.title == "mine")],
    )
    site = await open_site(Project(collections=[notes], globals=[options], roles=[WRITER, clerk]))
    await add(site.system, "notes", "hidden", state="closed", code="h")
    mine = await add(site.system, "notes", "mine", code="m", secret="swordfish")
    await site.system.global_("options").update({"state": "closed"})
    writer, clerk = await site.caller("writer"), await site.caller("clerk")
    notes = writer.collection("notes")

    assert await outcome(notes.delete_many({"secret": "swordfish"})) == "FORBIDDEN"
    assert await outcome(notes.upsert({"title": "new", "code": "h"}, by="code")) == "CONFLICT"
    assert await outcome(notes.upsert({"title": "by hand", "code": "n"}, by="code")) == "FORBIDDEN"
    assert await create(writer, "notes", title="by hand") == "ok"
    assert await edit(clerk, "notes", mine, code="c") == "ok"
    assert await edit(clerk, "notes", mine, title="another's") == "FORBIDDEN"
    assert await outcome(writer.global_("options").update({"state": "open"})) == "NOT_FOUND"


async def test_a_right_guess_at_a_hidden_value_is_answered_as_a_wrong_one(open_site):
    sealed = {"read": EDITOR, "update": EDITOR}
    notes = collection(
        "notes",
        fields.Group("vault", fields=[fields.Text("code"), fields.File("scan")], **sealed),
        fields.Relation("source", to="notes", **sealed),
        fields.File("proof", read=EDITOR),
        fields.Text("aside", localized=True, **sealed),
        fields.Array("steps", fields=[fields.Text("text")], localized=True, **sealed),
        fields.Array("links", fields=[fields.Text("text")], update=EDITOR),
        access=Access(create=EDITOR),
    )
    site = await open_site(Project(collections=[notes], roles=[WRITER], locales=["en", "fr"]))
    stored, writer = site.system.collection("notes"), await site.caller("writer")
    source = await add(site.system, "notes", "source")
    proof = (await site.system.files.upload("notes", "proof", b"proof"))["id"]
    hidden = {"vault": {"code": "1234"}, "source": source, "proof": proof}
    note = await stored.create(
        {**hidden, "aside": Translations(fr="chut"), "links": [{"text": "old"}]}
    )
    id, notes = note["id"], writer.collection("notes")

    for guess in ("1234", "0000"):
        assert await edit(writer, "notes", id, vault={"code": guess}) == "FORBIDDEN"
    for guess in (source, id):
        assert await edit(writer, "notes", id, source=guess) == "FORBIDDEN"
    for guess in (proof, MISSING_ID):
        assert await edit(writer, "notes", id, proof=guess) == "VALIDATION"
    patch = [{"id": note["links"][0]["id"], "text": "new"}]
    assert await edit(writer, "notes", id, links_patch=patch) == "FORBIDDEN"
    assert await outcome(writer.files.upload("notes", "vault.scan", b"scan")) == "FORBIDDEN"

    await notes.update(id, {"vault": None, "aside": None}, locale="fr")
    await notes.update(id, {"steps": Translations(fr=[])}, locale="*")
    assert (await stored.get(id))["version_id"] == note["version_id"]


async def test_a_copy_takes_only_what_the_caller_sees_at_both_ends(open_site):
    notes = collection(
        "notes",
        fields.Text("state", localized=True),
        fields.Text("aside", localized=True, read=IS_OPEN),
        fields.User("owner", default=Me.id),
    )
    posts = collection(
        "posts",
        fields.Text("state", localized=True),
        workflow=Workflow(),
        access=Access(read=F.state != "hidden"),
    )
    chats = collection(
        "chats", fields.User("members", many=True), firewall=F.members.contains(Me.id)
    )
    site = await open_site(
        Project(collections=[notes, posts, chats], roles=[WRITER], locales=["en", "fr"])
    )
    stored = site.system.collection("notes")
    writer, colleague = await site.caller("writer"), await site.caller("writer")
    notes = writer.collection("notes")

    chat = await add(colleague, "chats", "chat", members=[colleague.id, writer.id])
    assert (await writer.collection("chats").duplicate(chat))["members"] == [writer.id]

    old = await colleague.collection("notes").create({"state": "open", "aside": "old"})
    assert (await notes.duplicate(old["id"]))["owner"] == writer.id
    await stored.update(old["id"], {"state": "closed", "aside": "new"})
    assert (await notes.restore_version(old["id"], old["version_id"]))["aside"] == "new"

    state = Translations(en="open", fr="closed")
    id = await add(site.system, "notes", "note", state=state, aside=Translations(fr="chut"))
    assert (await notes.copy_to_locale(id, "fr", "en", overwrite=False))["aside"] is None

    id = await publish(site.system, "posts", "post", state=Translations(en="open", fr="ouvert"))
    await site.system.collection("posts").update(id, {"state": "hidden"}, locale="fr")
    assert await outcome(writer.collection("posts").copy_to_locale(id, "fr", "en")) == "NOT_FOUND"
