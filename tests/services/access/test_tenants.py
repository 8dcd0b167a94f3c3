"""Tenants, memberships, and reading across them."""

from dataclasses import replace

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Can,
    Ctx,
    F,
    HasRole,
    Mask,
    Me,
    Project,
    Role,
    Via,
    fields,
)
from tests.support.client_shortcuts import add, collection, create, delete, edit, outcome, titles

MEMBERS = ["tenant.members.read", "tenant.members.update"]
pages = collection(
    "pages",
    fields.Text("slug", unique=True),
    fields.Relation("parent", to="pages"),
    fields.Text("for_editors", read=HasRole("editor")),
    fields.Text("for_head_office", read=HasRole("editor", globally=True)),
    path_from="title",
    tenant_scoped=True,
    access=Access(read=PUBLIC),
)
memos = collection("memos", tenant_scoped=True, access=Access(read=AUTHENTICATED))
drills = collection("drills", tenant_scoped=True)
echoes = collection(
    "echoes",
    singular="echo",
    tenant_scoped=True,
    access=Access(read=PUBLIC & Via("memos", match={"title": "title"})),
)
plans = collection(
    "plans",
    fields.Text("org"),
    fields.Text("by_role", mask=Mask.redact(unless=HasRole("editor"))),
    fields.Text("by_ability", read=Can("collections.pages.update")),
    fields.Text("by_org", read=F.org == Me.tenant),
    fields.Relation("page", to="pages"),
    access=Access(read=PUBLIC),
)
PROJECT = Project(
    collections=[pages, memos, drills, echoes, plans],
    roles=[
        Role("editor", abilities=["*"]),
        Role("viewer"),
        Role("manager", abilities=MEMBERS),
        Role("newcomer", default=True, abilities=["collections.drills.read"]),
        Role("auditor", abilities=["tenants.readAcross", "collections.pages.*"]),
    ],
    cross_tenant_reads=True,
)


async def two_tenants(open_site, project=PROJECT):
    site = await open_site(project)
    for slug in ("acme", "zeta"):
        system = await site.tenant(slug)
        await add(system, "pages", slug, for_editors="e", for_head_office="h")
        await add(system, "memos", slug)
        await add(system, "drills", slug)
    return site


async def test_the_header_picks_the_tenant_and_defaults_to_the_only_one(open_site):
    site = await two_tenants(open_site)
    root = await site.caller(super_admin=True)
    user = (await site.caller("viewer", tenant="acme")).in_tenant(None)
    headers = await user.headers()

    async def found(headers):
        query = {"query": "{ pages { nodes { title } } }"}
        body = (await site.http.post("/graphql", json=query, headers=headers)).json()
        if "errors" in body:
            return body["errors"][0]["extensions"]["code"]
        return [node["title"] for node in body["data"]["pages"]["nodes"]]

    assert await found(headers) == ["acme"]
    assert await found({"Masthead-Tenant": "zeta"}) == ["zeta"]
    assert await found({"Masthead-Tenant": "nowhere"}) == []
    assert await found({}) == "TENANT_REQUIRED"
    joined = await root.graphql(
        """mutation($id: ID!) { adminCreateTenant(data: {slug: "new", name: "New"}) { slug }
           adminSetUserRoles(userId: $id, roles: ["editor"], tenant: "new") { id } }""",
        id=user.id,
    )
    assert joined.data["adminCreateTenant"] == {"slug": "new"}
    assert await found(headers) == "TENANT_REQUIRED"
    assert await create(user.in_tenant("new"), "pages") == "ok"
    assert await found(headers | {"Masthead-Tenant": "new"}) == ["new"]
    for caller in (root, site.system):
        assert await titles(caller, "pages") == await create(caller, "pages") == "TENANT_REQUIRED"
    assert await create(root.in_tenant("nowhere"), "pages") == "NOT_FOUND"
    assert await titles(root.in_tenant("zeta"), "memos") == ["zeta"]


async def test_a_tenants_roles_count_on_its_own_documents_and_nowhere_else(open_site):
    site = await two_tenants(open_site)
    local = await site.caller("editor", tenant="acme")
    head_office = (await site.caller("editor")).in_tenant("zeta")
    away = local.in_tenant("zeta")

    async def shown(caller, name):
        (document,) = await caller.collection(name).find()
        return {key: value for key, value in document.items() if key[:3] in ("for", "by_")}

    assert await shown(local, "pages") == {"for_editors": "e"}
    assert await shown(away, "pages") == {}
    assert await shown(head_office, "pages") == {"for_editors": "e", "for_head_office": "h"}
    made = [await create(caller, "pages") for caller in (local, away, head_office)]
    assert made == ["ok", "FORBIDDEN", "ok"]

    await add(site.system, "plans", "plan", org="zeta", by_role="r", by_ability="a", by_org="o")
    # Naming a tenant in the header does not make it `Me.tenant`.
    assert await shown(local, "plans") == await shown(away, "plans") == {"by_role": "[redacted]"}
    assert await shown(head_office, "plans") == {"by_role": "r", "by_ability": "a"}
    assert (await shown(await site.caller("viewer", tenant="zeta"), "plans"))["by_org"] == "o"
    assert await create(local, "plans") == "FORBIDDEN"
    assert await outcome(local.admin.users()) == "FORBIDDEN"

    # AUTHENTICATED and the default role count only for members.
    viewer = await site.caller("viewer", tenant="acme")
    for name in ("memos", "drills"):
        assert await titles(viewer, name) == ["acme"]
        assert await titles(viewer.in_tenant("zeta"), name) == "FORBIDDEN"
    without_viewer = replace(PROJECT, roles=[PROJECT.roles[0]])
    later = await open_site(without_viewer, database_url=site.database_url)
    assert await titles(await later.cms.as_user(viewer.id, tenant="acme"), "memos") == "FORBIDDEN"


async def test_documents_and_unique_values_stay_inside_their_tenant(open_site):
    site = await two_tenants(open_site)
    acme = (await site.caller("editor")).in_tenant("acme")
    zeta = acme.in_tenant("zeta")

    homes = [
        await caller.collection("pages").create({"title": "Home", "slug": "home"})
        for caller in (acme, zeta)
    ]
    assert [(home["tenant"], home["path"]) for home in homes] == [
        ("acme", "home"),
        ("zeta", "home"),
    ]
    assert await create(acme, "pages", slug="home") == "CONFLICT"
    assert await create(acme, "pages", path="home") == "CONFLICT"
    ours, theirs = (home["id"] for home in homes)
    assert (await acme.collection("pages").get(path="home"))["id"] == ours
    assert await acme.collection("pages").get(theirs) is None
    assert await titles(acme, "pages", F.tenant == "zeta") == []
    assert await edit(acme, "pages", theirs) == await delete(acme, "pages", theirs) == "NOT_FOUND"
    assert await edit(acme, "pages", ours, parent=theirs) == "VALIDATION"
    assert await edit(acme, "pages", ours, tenant="zeta") == "VALIDATION"
    assert await create(acme, "pages", tenant="zeta") == "VALIDATION"

    plan = await add(zeta, "plans", "plan", page=theirs)
    linked = [(await c.collection("plans").get(plan))["page"] for c in (zeta, acme, site.anonymous)]
    assert linked == [theirs, None, None]
    for title in ("acme", "zeta"):
        await create(acme, "echoes", title=title)
    assert await titles(acme, "echoes") == ["acme"]  # `Via` looks only at this tenant's memos.


async def test_an_end_user_manages_the_members_of_their_own_tenant(open_site):
    site = await two_tenants(open_site)
    manager = await site.caller("manager", "viewer", tenant="acme", staff=False)
    guest = await site.caller(staff=False)
    admin = manager.admin

    await admin.set_tenant_member("acme", guest.email, ["viewer"])
    assert await titles(guest, "memos") == ["acme"]
    assert {user.id for user in (await admin.tenant_members("acme")).nodes} == {
        manager.id,
        guest.id,
    }
    assert await outcome(admin.set_tenant_member("acme", guest.email, ["editor"])) == "FORBIDDEN"
    assert await outcome(admin.set_tenant_member("zeta", guest.email, ["viewer"])) == "FORBIDDEN"
    assert await outcome(admin.tenant_members("zeta")) == "FORBIDDEN"
    assert await outcome(guest.admin.tenant_members("acme")) == "FORBIDDEN"
    await admin.set_tenant_member("acme", guest.email, [])
    assert await titles(guest.in_tenant("acme"), "memos") == "FORBIDDEN"


async def test_reading_across_takes_the_opt_in_the_star_and_the_named_ability(open_site):
    site = await two_tenants(open_site)
    auditor = (await site.caller("auditor")).in_tenant("*")
    root = (await site.caller(super_admin=True)).in_tenant("*")

    async def audited():
        entries = await site.system.admin.activity(action="tenants.readAcross")
        return [(entry.actor_id, entry.collection) for entry in entries.nodes]

    await auditor.assert_can("read", "pages")
    assert await audited() == []  # An explanation reads nothing in its subject's name.
    assert await titles(auditor, "pages") == ["acme", "zeta"]
    assert await audited() == [(auditor.id, "pages")]
    assert await titles(auditor.in_tenant(None), "pages") == "TENANT_REQUIRED"
    assert await titles(auditor, "drills") == "FORBIDDEN"
    page = (await auditor.collection("pages").find())[0]
    assert await create(auditor, "pages") == "TENANT_REQUIRED"
    assert await edit(auditor, "pages", page["id"]) == "TENANT_REQUIRED"
    assert not await auditor.collection("pages").can("update", page["id"])
    for other in (await site.caller("editor"), await site.caller("auditor", tenant="acme")):
        assert await titles(other.in_tenant("*"), "pages") == "FORBIDDEN"
    assert await titles(site.anonymous.in_tenant("*"), "pages") == "UNAUTHENTICATED"
    assert await titles(root, "memos") == ["acme", "zeta"]

    closed = replace(PROJECT, roles=[], cross_tenant_reads=False)
    later = await open_site(closed, database_url=site.database_url)
    assert await titles(await later.cms.as_user(root.id, tenant="*"), "pages") == "FORBIDDEN"
    assert await titles(later.cms.system("report", tenant="*"), "pages") == ["acme", "zeta"]


async def test_the_system_of_a_rule_stays_in_the_tenant_and_the_context_runs_once(open_site):
    calls = []

    async def context(ctx):
        clients = [ctx.system("rule", tenant=tenant) for tenant in (None, "zeta", "*")]
        calls.append((ctx.tenant, [await titles(client, "memos") for client in clients]))
        return {"word": "a"}

    access = Access(read=AUTHENTICATED & (F.title == Ctx.word))
    more = [collection(name, access=access) for name in ("signs", "notes")]
    project = replace(PROJECT, collections=[*PROJECT.collections, *more], context=context)
    site = await two_tenants(open_site, project)
    editor = (await site.caller("editor")).in_tenant("acme")

    query = "{ signs { totalCount } notes { totalCount } adminActivity { nodes { action } } }"
    assert (await editor.graphql(query)).data
    assert calls == [("acme", [["acme"], ["zeta"], ["acme", "zeta"]])]
