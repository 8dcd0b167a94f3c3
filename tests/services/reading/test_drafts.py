"""Live and latest versions: who sees which, and the unique values and paths that they hold."""

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    Conflict,
    Forbidden,
    InvalidTransition,
    NotFound,
    Project,
    Role,
    Unauthenticated,
    ValidationError,
    Workflow,
    fields,
)

pages = Collection(
    "pages",
    workflow=Workflow("in_review"),
    path_from="title",
    fields=[
        fields.Text("title"),
        fields.Text("code", unique=True),
        fields.Email("email", unique=True),
        fields.Decimal("price", unique=True),
        fields.DateTime("slot", unique=True),
        fields.Relation("menu", to="menus"),
    ],
    access=Access(read=PUBLIC),
)
menus = Collection(
    "menus",
    fields=[
        fields.Text("name", unique=True),
        fields.Relation("home", to="pages"),
        fields.Relation("entries", to="pages", many=True),
        fields.Backlinks("pages", to="pages", via="menu"),
    ],
    access=Access(read=PUBLIC),
    delete_mode="hard",
)
notices = Collection(
    "notices",
    workflow=Workflow("checked", transitions={"draft": ["checked"], "checked": ["published"]}),
    fields=[fields.Text("title")],
)
PROJECT = Project(
    collections=[pages, menus, notices],
    roles=[
        Role("editor", abilities=["collections.*"]),
        Role("blind", abilities=["collections.pages.create", "collections.pages.update"]),
        Role(
            "writer",
            abilities=[f"collections.pages.{v}" for v in ("readDrafts", "update", "changeStatus")],
        ),
    ],
)
EVERY_ROUTE = """
query($mode: ReadMode, $id: ID) {
  byId: page(id: $id, mode: $mode) { title }
  byPath: page(path: "secret", mode: $mode) { title }
  pages(mode: $mode) { totalCount nodes { title status } }
  byStatus: pages(mode: $mode, where: {status: {ne: PUBLISHED}}) { totalCount }
  byTitle: pages(mode: $mode, where: {title: {contains: "secret"}}) { totalCount }
  byRelation: menus(mode: $mode, where: {or: [
    {home: {isNull: false}}
    {entries: {some: {title: {contains: "secret"}}}}
    {pages: {some: {title: {contains: "secret"}}}}
  ]}) { totalCount }
  menus(mode: $mode) { nodes { home { id } entries { title } pages { totalCount } } }
}"""


@pytest.fixture
def project():
    return PROJECT


async def test_no_argument_shows_a_draft_without_the_ability(site):
    client, menus = site.system.collection("pages"), site.system.collection("menus")
    menu = (await menus.create({}))["id"]
    draft, live, archived = [
        (await client.create({"title": title, "menu": menu}))["id"]
        for title in ("Secret", "Live", "Old secret")
    ]
    for id, status in ((live, "published"), (archived, "published"), (archived, "archived")):
        await client.change_status(id, status)
    await client.update(live, {"title": "Secret edit"})
    await menus.update(menu, {"home": draft, "entries": [draft, live, archived]})

    only_the_live_version = {
        "byId": None,
        "byPath": None,
        "pages": {"totalCount": 1, "nodes": [{"title": "Live", "status": "PUBLISHED"}]},
        **{key: {"totalCount": 0} for key in ("byStatus", "byTitle", "byRelation")},
        "menus": {
            "nodes": [{"home": None, "entries": [{"title": "Live"}], "pages": {"totalCount": 1}}]
        },
    }
    blind, editor = await site.caller("blind"), await site.caller("editor")
    for caller, mode in (
        (site.anonymous, "PUBLISHED"),
        (site.anonymous, None),
        (blind, "LATEST"),
        (editor, "PUBLISHED"),
    ):
        assert (
            await caller.graphql(EVERY_ROUTE, mode=mode, id=draft)
        ).data == only_the_live_version
    seen = (await editor.graphql(EVERY_ROUTE, mode="LATEST", id=draft)).data
    assert [seen[key]["totalCount"] for key in ("byStatus", "byTitle", "byRelation")] == [3, 3, 1]

    for caller, mode, code in (
        (site.anonymous, "LATEST", "UNAUTHENTICATED"),
        (site.anonymous, "TRASH", "UNAUTHENTICATED"),
        (blind, "TRASH", "FORBIDDEN"),
    ):
        result = await caller.graphql(EVERY_ROUTE, mode=mode, id=draft)
        assert (result.code, set(result.body["data"].values())) == (code, {None})

    with pytest.raises(Unauthenticated):
        await site.anonymous.collection("pages").get(draft, mode="latest")
    (plain,) = await blind.collection("menus").find(mode="latest")
    assert (plain["home"], plain["entries"]) == (None, [live])
    assert await blind.collection("pages").create({"title": "Mine"}) is None
    with pytest.raises(NotFound):
        await blind.collection("pages").update(draft, {})
    with pytest.raises(Conflict, match="newer version"):
        await blind.collection("pages").update(live, {})


async def test_only_publishing_changes_what_is_live(site):
    writer = (await site.caller("writer")).collection("pages")
    editor = (await site.caller("editor")).collection("pages")
    with pytest.raises(ValidationError, match="status: cannot be written"):
        await editor.create({"status": "published"})
    first = await editor.create({"title": "One"})
    id = first["id"]

    async def live_title():
        page = await site.anonymous.collection("pages").get(id)
        return page and page["title"]

    await writer.change_status(id, "in_review")
    assert await live_title() is None
    await editor.change_status(id, "published")
    for status in ("draft", "archived"):
        with pytest.raises(Forbidden, match="publish"):
            await writer.change_status(id, status)
    assert (await writer.update(id, {"title": "Two"}))["status"] == "draft"
    await writer.change_status(id, "in_review")
    assert await live_title() == "One"
    # A filter applies to the version that the mode has picked, and brings up no other.
    assert [await editor.count({"title": each}, mode="latest") for each in ("One", "Two")] == [0, 1]
    await editor.change_status(id, "published")
    assert await live_title() == "Two"
    third = await writer.update(id, {"title": "Three"})
    assert (third["created_at"], third["created_by"]) == (first["created_at"], first["created_by"])
    await editor.change_status(id, "archived")
    assert await live_title() is None

    notices = site.system.collection("notices")
    notice = (await notices.create({}))["id"]
    with pytest.raises(InvalidTransition, match="draft cannot change to published"):
        await notices.change_status(notice, "published")
    await notices.change_status(notice, "checked")
    assert (await notices.change_status(notice, "published"))["status"] == "published"


async def test_a_unique_value_is_held_by_the_live_and_the_latest_version(site):
    client = site.system.collection("pages")

    async def taken():
        found = ""
        for code in "abcd":
            try:
                await client.delete((await client.create({"code": code}))["id"])
            except Conflict:
                found += code
        return found

    id = (await client.create({"code": "a"}))["id"]
    for step, argument, held in (
        (client.update, {"code": "b"}, "b"),
        (client.change_status, "published", "b"),
        (client.update, {"code": "c"}, "bc"),
        (client.update, {"title": "Another field"}, "bc"),
        (client.update, {"code": "d"}, "bd"),
        (client.update, {"code": "b"}, "b"),
        (client.update, {"code": "a"}, "ab"),
        (client.change_status, "published", "a"),
        (client.update, {"code": "c"}, "ac"),
        (client.change_status, "archived", "c"),
    ):
        await step(id, argument)
        assert await taken() == held, argument
    await client.delete(id)
    assert await taken() == ""

    menus = site.system.collection("menus")
    await menus.update((await menus.create({"name": "a"}))["id"], {"name": "b"})
    await menus.delete((await menus.create({"name": "a"}))["id"])
    await menus.create({"name": "a"})


async def test_equal_values_conflict_however_they_are_spelled(site):
    editor = await site.caller("editor")
    client = editor.collection("pages")
    await client.create({"email": "Ada@example.com", "price": "10", "slot": "2026-01-01T12:00:00Z"})
    other = await client.create({"price": "100"})  # Both leave `code` null, which claims nothing.

    same = {"email": "ada@EXAMPLE.com", "price": "10.00", "slot": "2026-01-01T13:00:00+01:00"}
    result = await editor.graphql(
        "mutation($id: ID!, $data: PageUpdate!) { updatePage(id: $id, data: $data) { id } }",
        id=other["id"],
        data={"code": "free", **same},
    )
    assert result.errors[0]["extensions"] == {
        "code": "CONFLICT",
        "fields": [{"path": name, "message": "is taken"} for name in same],
    }
    assert await client.get(other["id"], mode="latest") == other
    await client.create({"code": "free"})


async def test_a_path_is_derived_once_made_unique_and_changes_only_when_set(site):
    client = site.system.collection("pages")
    for title, path in (
        ("Hello, World", "hello-world"),
        ("Hello World 3", "hello-world-3"),
        ("hello world!", "hello-world-2"),
        (" HELLO_world ", "hello-world-4"),
        ("L'été à Zürich", "lete-a-zurich"),
        ("Привет, мой 世界", "привет-мой-世界"),
        ("?!", "page"),
        (None, "page-2"),
        ("語" * 5000, "語" * 200),
    ):
        assert (await client.create({"title": title}))["path"] == path
    assert len({(await client.create({"title": "Same"}))["path"] for _ in range(23)}) == 23

    id = (await client.get(path="hello-world", mode="latest"))["id"]
    await client.change_status(id, "published")
    assert (await client.update(id, {"title": "Renamed"}))["path"] == "hello-world"
    await client.update(id, {"path": "news/moved"})
    assert (await client.get(path="hello-world"))["id"] == id
    assert await client.get(path="news/moved") is None
    for path in ("hello-world", "news/moved"):
        with pytest.raises(Conflict, match="path"):
            await client.create({"path": path})
    for path in (None, ""):
        with pytest.raises(ValidationError, match="path: is required"):
            await client.update(id, {"path": path})

    for arguments in ("", f'(id: "{id}", path: "page")'):
        assert (
            await site.anonymous.graphql(f"{{ page{arguments} {{ id }} }}")
        ).code == "VALIDATION"
    with pytest.raises(ValidationError, match="path: cannot be used: menus has no path_from"):
        await site.system.collection("menus").get(path="main")
