"""Members end their own membership, unless that would lift a restriction on them."""

import asyncio

import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Ability,
    Access,
    Can,
    Collection,
    Deny,
    F,
    HasRole,
    Mask,
    Me,
    Project,
    Role,
    View,
    action,
    fields,
)
from tests.support.graphql_client import Visitor

LEAVE = "mutation($tenant: String!) { authLeaveTenant(tenant: $tenant) }"


async def leave(caller, tenant="acme"):
    result = await caller.graphql(LEAVE, tenant=tenant)
    return result.code or result.data["authLeaveTenant"]


async def test_a_member_leaves_once_and_keeps_all_else(site, admin):
    ada = await site.caller("owner", "member", tenant="acme", staff=False)
    await site.tenant("zenith")
    await admin.set_user_roles(ada.id, ["member"], tenant="zenith")
    await admin.set_user_roles(ada.id, ["writer"])

    assert sorted(await asyncio.gather(leave(ada), leave(ada))) == [False, True]
    assert await leave(ada) is False
    assert (await ada.graphql("{ pages { totalCount } }")).code == "FORBIDDEN"
    me = await ada.in_tenant(None).graphql("{ me { tenant tenants roles } }")
    assert me.data["me"] == {
        "tenant": "zenith",
        "tenants": ["zenith"],
        "roles": ["member", "writer"],
    }
    (entry,) = await admin.activity(action="user.leaveTenant")
    assert (entry.actor_id, entry.target_id, entry.tenant) == (ada.id, ada.id, "acme")
    assert entry.details == {"removed": ["member", "owner"]}


async def test_leaving_does_not_tell_which_tenants_exist(site, admin):
    await site.tenant("acme")
    writer = await site.caller("writer")
    assert [await leave(writer, slug) for slug in ("acme", "nowhere", "*")] == [False] * 3
    assert await leave(writer, "a\0") == "VALIDATION"
    assert (await admin.user(writer.id)).roles == ["writer"]


async def test_only_a_user_can_leave(site, admin):
    await site.tenant("acme")
    key = await admin.create_api_key("ci", ["member"], tenant="acme")
    assert await leave(site.anonymous) == "UNAUTHENTICATED"
    assert await leave(Visitor(site, token=key.secret)) == "FORBIDDEN"


def project_with(*policies, title=None, actions=(), **options):
    """The role intern has `policies`. Editor is for holding globally."""
    pages = Collection(
        "pages",
        tenant_scoped=True,
        fields=[fields.Text("title", **title or {})],
        views=[View("label", fields=["title"])],
        **options,
    )
    return Project(
        collections=[pages, Collection("posts", fields=[fields.Text("title")])],
        abilities=[Ability("reports.run")],
        actions=list(actions),
        roles=[
            Role("intern", abilities=["collections.pages.read"], policies=policies),
            Role("editor", abilities=["collections.*", "reports.run", "tenant.members.*"]),
            Role("reader", abilities=["collections.pages.read"]),
            Role("labeller", abilities=["collections.pages.views.label"]),
        ],
    )


def report_for(rule):
    @action(access=rule, tenant_scoped=True)
    async def report(ctx) -> int:
        return 1

    return [report]


NO_READING = Deny("collections.pages.read")
NO_DELETING = Deny("collections.pages.delete")
NO_INTERN = ~HasRole("intern")

REFUSED = {
    "a deny": ("editor", project_with(NO_DELETING)),
    "a deny on some rows": (
        "reader",
        project_with(Deny("collections.pages.read", where=F.title == "Pay")),
    ),
    "a deny that binds a view": ("labeller", project_with(NO_READING)),
    "a deny on a project's ability": ("editor", project_with(Deny("reports.run"))),
    "a deny on managing members": ("editor", project_with(Deny("tenant.members.update"))),
    "a deny on the user's own public documents": (
        None,
        project_with(NO_READING, access=Access(read=PUBLIC & (F.created_by == Me.id))),
    ),
    "a deny beside a rule for signed-in callers": (
        "reader",
        project_with(NO_READING, access=Access(read=AUTHENTICATED)),
    ),
    "a negated role beside a rule for signed-in callers": (
        "reader",
        project_with(access=Access(read=AUTHENTICATED & NO_INTERN)),
    ),
    "a negated role": ("editor", project_with(access=Access(delete=NO_INTERN))),
    "a negated role in a result": ("editor", project_with(access=Access(update_result=NO_INTERN))),
    "a negated list of roles": (
        "editor",
        project_with(access=Access(delete=~F.title.in_(Me.roles))),
    ),
    "a field rule": ("reader", project_with(title={"read": NO_INTERN})),
    "a mask": ("reader", project_with(title={"mask": Mask.ssn(unless=NO_INTERN)})),
    "an action": ("editor", project_with(actions=report_for(Can("reports.run") & NO_INTERN))),
}
ALLOWED = {
    "no restriction": ("editor", project_with(access=Access(delete=HasRole("intern")))),
    "a deny and no other grant": (None, project_with(NO_DELETING)),
    "a deny on what the global role lacks": ("reader", project_with(NO_DELETING)),
    "a deny on what anyone may do": (None, project_with(NO_READING, access=Access(read=PUBLIC))),
    "a deny on what only members may do": (
        None,
        project_with(NO_READING, access=Access(read=AUTHENTICATED)),
    ),
    "a deny outside tenants": ("editor", project_with(Deny("collections.posts.*"))),
    "a negated role and no other grant": (None, project_with(access=Access(read=NO_INTERN))),
    "a negated role that is not held": (
        "editor",
        project_with(access=Access(delete=~HasRole("reader"))),
    ),
    "an action for members": (
        "editor",
        project_with(actions=report_for(AUTHENTICATED & NO_INTERN)),
    ),
}


@pytest.mark.parametrize("case", [*REFUSED, *ALLOWED])
async def test_a_member_can_leave_unless_they_would_gain_access(open_site, case):
    global_role, project = (REFUSED | ALLOWED)[case]
    site = await open_site(project)
    admin, intern = site.system.admin, await site.caller("intern", tenant="acme")
    await admin.set_user_roles(intern.id, [global_role] if global_role else [])

    outcomes = [await leave(intern), await leave(intern)]
    tenants = [each.tenant for each in (await admin.user(intern.id)).memberships]
    if case in REFUSED:
        assert (outcomes, tenants) == (["FORBIDDEN", "FORBIDDEN"], ["acme"])
    else:
        assert (outcomes, tenants) == ([True, False], [])


async def test_a_super_admin_is_bound_by_no_deny_and_can_leave(open_site):
    site = await open_site(project_with(NO_READING))
    assert await leave(await site.caller("intern", tenant="acme", super_admin=True)) is True
