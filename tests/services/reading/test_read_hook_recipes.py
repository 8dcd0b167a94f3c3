"""The usual ways to scope reads with hooks, each through GraphQL and the Python client."""

import re
from datetime import UTC, datetime, timedelta

import pytest

from masthead import (
    NOW,
    PUBLIC,
    Ability,
    Access,
    AfterRead,
    Can,
    Collection,
    F,
    Forbidden,
    Hooks,
    Me,
    Project,
    Role,
    Workflow,
    fields,
)

WIDER = "collections.items.read.any"
LIST = """
query($mode: ReadMode, $where: ItemWhere) {
  items(mode: $mode, where: $where, orderBy: {name: ASC}) { totalCount nodes { name } }
  shelves(mode: $mode) { nodes { items { name } } }
}"""


def project_with(*extra_fields, workflow=None, **hooks):
    items = Collection(
        "items",
        fields=[fields.Text("name"), *extra_fields],
        workflow=workflow,
        access=Access(read=PUBLIC),
        hooks=Hooks(**hooks),
    )
    shelves = Collection(
        "shelves",
        fields=[fields.Relation("items", to="items", many=True)],
        access=Access(read=PUBLIC),
    )
    return Project(
        collections=[items, shelves],
        abilities=[Ability(WIDER)],
        roles=[
            Role("editor", abilities=["collections.*"]),
            Role("member", abilities=["collections.items.create", "collections.items.*Drafts"])
            if workflow
            else Role("member", abilities=["collections.items.create"]),
        ],
    )


async def stock(site, **items):
    """Creates the items by name, and puts all that there are on a shelf."""
    client = site.system.collection("items")
    ids = {
        name: (await client.create({"name": name, **data}))["id"] for name, data in items.items()
    }
    everything = await client.find(mode="latest", order_by="name")
    await site.system.collection("shelves").create({"items": [each["id"] for each in everything]})
    return ids


async def names_seen(site, caller, mode="PUBLISHED"):
    """What the caller sees, which must be the same by list, count, id and relation, both ways."""
    items = caller.collection("items")
    names = [item["name"] for item in await items.find(order_by="name", mode=mode)]
    (shelf,) = await caller.collection("shelves").find(populate=["items"], mode=mode)
    data = (await caller.graphql(LIST, mode=mode)).data
    for route in (shelf["items"], data["items"]["nodes"], data["shelves"]["nodes"][0]["items"]):
        assert [item["name"] for item in route] == names
    assert await items.count(mode=mode) == data["items"]["totalCount"] == len(names)
    for item in await site.system.collection("items").find(mode="latest"):
        one = "query($id: ID, $mode: ReadMode) { item(id: $id, mode: $mode) { id } }"
        by_graphql = (await caller.graphql(one, id=item["id"], mode=mode)).data["item"]
        by_python = await items.get(item["id"], mode=mode)
        assert bool(by_graphql) == bool(by_python) == (item["name"] in names)
    return names


async def test_authors_see_their_own_drafts_and_editors_see_all(open_site):
    def own_drafts(ctx):
        if not ctx.actor.has_ability(WIDER):
            return {"$or": [{"status": "published"}, {"status": "draft", "created_by": Me.id}]}
        return None

    site = await open_site(project_with(workflow=Workflow(), before_read=own_drafts))
    ada, bob, editor = [await site.caller(role) for role in ("member", "member", "editor")]
    await ada.collection("items").create({"name": "ada's"})
    await bob.collection("items").create({"name": "bob's"})
    ids = await stock(site, live={})
    await editor.collection("items").change_status(ids["live"], "published")

    assert await names_seen(site, site.anonymous) == ["live"]
    assert await names_seen(site, ada) == ["live"]
    assert await names_seen(site, ada, "LATEST") == ["ada's", "live"]
    assert await names_seen(site, bob, "LATEST") == ["bob's", "live"]
    assert await names_seen(site, editor, "LATEST") == ["ada's", "bob's", "live"]

    drafts = await ada.graphql(LIST, mode="LATEST", where={"status": {"eq": "DRAFT"}})
    assert drafts.data["items"]["nodes"] == [{"name": "ada's"}]
    assert await ada.collection("items").count({"status": "draft"}, mode="latest") == 1


async def test_an_attribute_keeps_each_reader_to_their_organisation(open_site):
    site = await open_site(
        project_with(fields.Text("org"), before_read=lambda ctx: {"org": Me.attrs.org})
    )
    await stock(site, a={"org": "acme"}, g={"org": "globex"}, unowned={})

    assert await names_seen(site, await site.caller(attrs={"org": "acme"})) == ["a"]
    assert await names_seen(site, await site.caller("editor", attrs={"org": "globex"})) == ["g"]
    assert await names_seen(site, await site.caller(super_admin=True)) == []
    assert await names_seen(site, site.anonymous) == []


async def test_an_embargo_holds_for_all_but_editors_until_its_moment(open_site):
    def embargo(ctx):
        return None if ctx.actor.has_ability(WIDER) else F.publish_at <= NOW

    site = await open_site(project_with(fields.DateTime("publish_at"), before_read=embargo))
    now, hour = datetime.now(UTC), timedelta(hours=1)
    ids = await stock(
        site, due={"publish_at": now - hour}, held={"publish_at": now + hour}, open={}
    )

    assert await names_seen(site, site.anonymous) == ["due"]
    assert await names_seen(site, await site.caller("editor")) == ["due", "held", "open"]
    # Later than the reads above, so a cached statement must not have kept their NOW.
    await site.system.collection("items").update(ids["held"], {"publish_at": datetime.now(UTC)})
    assert await names_seen(site, site.anonymous) == ["due", "held"]


async def test_a_removal_date_hides_a_document_from_all_but_editors(open_site):
    def not_removed(ctx):
        return None if ctx.actor.has_ability(WIDER) else {"removed_at": {"$isnull": True}}

    site = await open_site(project_with(fields.DateTime("removed_at"), before_read=not_removed))
    await stock(site, kept={}, removed={"removed_at": "2026-01-01T00:00:00Z"})

    assert await names_seen(site, site.anonymous) == ["kept"]
    assert await names_seen(site, await site.caller("member")) == ["kept"]
    assert await names_seen(site, await site.caller("editor")) == ["kept", "removed"]


async def test_readers_see_the_documents_of_any_of_their_departments(open_site):
    async def my_departments(ctx):
        return {"department": {"$in": ctx.actor.attrs.get("departments", [])}}

    site = await open_site(project_with(fields.Text("department"), before_read=my_departments))
    await stock(site, **{name: {"department": name} for name in ("art", "law", "ops")}, none={})

    in_two = await site.caller(attrs={"departments": ["ops", "art"]})
    assert await names_seen(site, in_two) == ["art", "ops"]
    assert await names_seen(site, await site.caller(attrs={"departments": []})) == []
    assert await names_seen(site, site.anonymous) == []


async def test_a_user_sees_only_their_own_profile(open_site):
    def self_only(ctx):
        if ctx.actor.has_ability(WIDER):
            return None
        return {"id": ctx.actor.attrs.get("profile_id", "__none__")}

    site = await open_site(project_with(before_read=self_only))
    ids = await stock(site, ada={}, bob={})

    assert await names_seen(site, await site.caller(attrs={"profile_id": ids["ada"]})) == ["ada"]
    assert await names_seen(site, await site.caller()) == []
    assert await names_seen(site, site.anonymous) == []
    assert await names_seen(site, await site.caller("editor")) == ["ada", "bob"]


async def test_a_hook_masks_a_field_on_every_route_and_so_bars_filtering_by_it(open_site):
    def mask(ctx):
        ctx.doc["email"] = re.sub(r"^([^@]).*@", r"\1***@", ctx.doc["email"])

    hook = AfterRead(mask, changes=["email"], unless=Can(WIDER))
    site = await open_site(project_with(fields.Email("email"), after_read=hook))
    await stock(site, ada={"email": "ada@example.com"})
    member, editor = await site.caller("member"), await site.caller("editor")

    query = "{ items { nodes { email } } shelves { nodes { items { email } } } }"
    for caller, email in ((member, "a***@example.com"), (editor, "ada@example.com")):
        assert (await caller.graphql(query)).data == {
            "items": {"nodes": [{"email": email}]},
            "shelves": {"nodes": [{"items": [{"email": email}]}]},
        }
        (item,) = await caller.collection("items").find()
        (shelf,) = await caller.collection("shelves").find(populate=["items"])
        assert item["email"] == shelf["items"][0]["email"] == email

    created = await member.collection("items").create({"email": "bob@example.com"})
    assert created["email"] == "b***@example.com"
    guess = {"email": {"startsWith": "ad"}}
    assert (await member.graphql(LIST, where=guess)).code == "FORBIDDEN"
    assert (await editor.graphql(LIST, where=guess)).data["items"]["totalCount"] == 1
    with pytest.raises(Forbidden, match="email"):
        await member.collection("items").find(order_by="email")


async def test_python_can_bypass_the_hook_and_nothing_else(open_site):
    project = project_with(
        fields.Text("secret", read=False),
        workflow=Workflow(),
        before_read=lambda ctx: F.name == "shown",
    )
    site = await open_site(project)
    ids = await stock(site, shown={}, scoped={"secret": "s"}, draft={})
    for name in ("shown", "scoped"):
        await site.system.collection("items").change_status(ids[name], "published")
    reader = await site.caller()
    items, bypass = reader.collection("items"), {"mode": "latest", "bypass_before_read": True}

    assert [each["name"] for each in await items.find(order_by="name", **bypass)] == [
        "scoped",
        "shown",
    ]
    assert await items.count(**bypass) == 2
    assert "secret" not in await items.get(ids["scoped"], **bypass)
    assert await names_seen(site, reader, "LATEST") == ["shown"]
    assert (await reader.graphql("{ items(bypassBeforeRead: true) { totalCount } }")).code == (
        "VALIDATION"
    )
