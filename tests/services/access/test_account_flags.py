"""`Me.is_staff` and `Me.is_email_verified` in decisions, explanations, delegation and checks."""

import pytest

from masthead import AUTHENTICATED, PUBLIC, Access, F, Forbidden, Me, Project, Role, as_rule, fields
from masthead.services.inspection.lint import lint_access
from tests.support.client_shortcuts import add, collection, titles


async def test_rules_and_explanations_follow_the_account(open_site):
    flag = fields.Boolean("flag")
    rules = {
        "memos": Me.is_staff,
        "drafts": "auth.isStaff",
        "plans": {"flag": "@auth.is_staff"},
        "offers": Me.is_email_verified,
        "deals": "auth.isEmailVerified",
        "gifts": {"flag": "@auth.is_email_verified"},
        "badges": {"flag": "@auth.user.is_staff"},  # The custom attribute.
    }
    declared = [
        collection(n, flag, access=Access(read=PUBLIC & as_rule(r))) for n, r in rules.items()
    ]
    site = await open_site(Project(collections=declared))
    ids = {name: await add(site.system, name, "one", flag=True) for name in rules}
    staff, member = await site.caller(), await site.caller(staff=False, attrs={"is_staff": True})
    await site.system.admin.update_user(member.id, is_email_verified=True)

    for caller, readable in [
        (staff, {"memos", "drafts", "plans"}),
        (member, {"offers", "deals", "gifts", "badges"}),
        (site.anonymous, set()),
    ]:
        assert {name for name in rules if await titles(caller, name) == ["one"]} == readable
        assert {n for n in rules if (await caller.explain("read", n, ids[n])).allowed} == readable
    await site.system.admin.update_user(member.id, email="new@example.com")
    assert await titles(member, "offers") == "FORBIDDEN"


async def test_nobody_hands_out_what_a_flag_keeps_from_them(open_site):
    project = Project(
        collections=[
            collection("offers", access=Access(read=Me.is_email_verified)),
            collection("surveys", access=Access(read=~Me.is_staff)),
        ],
        roles=[
            Role("clerk", abilities=["admin.*", "collections.*.read"]),
            Role("buyer", abilities=["collections.offers.read"]),
        ],
    )
    site = await open_site(project)
    clerk = await site.caller("clerk")
    admin = clerk.admin
    await site.system.admin.create_role("guest")

    user = await admin.create_user("ada@example.com", roles=["buyer"])
    attempts = [
        lambda: admin.update_user(user.id, is_email_verified=True),
        lambda: admin.update_user(clerk.id, is_email_verified=True),
        lambda: admin.create_user("bob@example.com", roles=["buyer"], is_email_verified=True),
        lambda: admin.set_role_abilities("guest", ["collections.offers.read"]),
    ]
    for attempt in attempts:
        with pytest.raises(Forbidden, match="read offers where you cannot"):
            await attempt()
    with pytest.raises(Forbidden, match="read surveys where you cannot"):
        await admin.create_user("eve@example.com", roles=["clerk"], is_staff=False)

    await site.system.admin.update_user(clerk.id, is_email_verified=True)
    for attempt in attempts:
        await attempt()


async def test_check_trusts_an_email_only_where_it_is_verified(open_site):
    mine = AUTHENTICATED & (F.title == Me.email)
    rules = {
        "letters": mine,
        "parcels": mine & Me.is_email_verified,
        "memos": mine & Me.is_staff,
        "cards": mine & ~Me.is_staff,
    }
    declared = [collection(name, access=Access(read=rule)) for name, rule in rules.items()]
    site = await open_site(Project(collections=declared, sign_up=True))
    async with site.system._open_request() as ctx:
        findings = (await lint_access(ctx)).findings
    places = [each.place for each in findings if each.code == "unverified-email"]
    assert places == ["letters, access.read", "cards, access.read"]
