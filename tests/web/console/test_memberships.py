"""The tenant that the console opens in, and leaving one."""

import pytest

from masthead import Deny
from tests.support.roles import role_with


@pytest.fixture
async def stranger(site):
    """An end user who runs the tenant aaa."""
    return await site.caller("member", tenant="aaa", staff=False)


async def tenants_of_memos(site):
    return [
        memo["tenant"]
        for memo in await site.cms.system("test", tenant="*").collection("memos").find()
    ]


async def write_memo(visitor):
    await (await visitor.open("/collections/memos/new")).press("Save", {"f.subject": "Plans"})


async def test_being_added_to_a_tenant_does_not_move_the_console_there(site, hire, visit, stranger):
    bob = await hire("member", tenant="mine")
    visitor = await visit(bob)
    await stranger.admin.set_tenant_member("aaa", bob.email, ["member"])
    await write_memo(visitor)
    await write_memo(await visit(bob))
    assert await tenants_of_memos(site) == ["mine", "mine"]

    await (await visitor.open("/")).press("aaa")
    await write_memo(visitor)
    assert sorted(await tenants_of_memos(site)) == ["aaa", "mine", "mine"]


@pytest.mark.parametrize("more", [[], ["admin.tenants.read"]], ids=["", "who lists tenants"])
async def test_a_global_editor_is_asked_to_pick_and_keeps_their_pick(
    site, hire, visit, stranger, more
):
    await site.tenant("mine")
    editor = await hire(await role_with(site, "collections.memos.*", *more))
    chosen = await visit(editor)
    await (await chosen.open("/account")).press("Save profile", _tenant="mine")
    await stranger.admin.set_tenant_member("aaa", editor.email, ["member"])

    assert "Tenant: Pick a tenant" in (await (await visit(editor)).open("/")).text
    await write_memo(chosen)
    assert await tenants_of_memos(site) == ["mine"]


async def test_leaving_the_picked_tenant_goes_back_to_the_default(site, hire, visit, stranger):
    bob = await hire("member", tenant="mine")
    await stranger.admin.set_tenant_member("aaa", bob.email, ["member"])
    visitor = await visit(bob)
    await (await visitor.open("/")).press("aaa")
    account = await visitor.open("/account")
    for _ in range(2):
        after = await account.press("Leave aaa")
        assert "You are no longer a member of aaa." in after.text
        assert {"Leave aaa", "Leave mine"} & after.offers == {"Leave mine"}
    await write_memo(visitor)
    assert await tenants_of_memos(site) == ["mine"]


async def test_a_refusal_to_leave_is_shown(site, hire, visit):
    barred = await role_with(site, policies=[Deny("collections.memos.delete")])
    bob = await hire(barred, tenant="acme")
    await site.system.admin.set_user_roles(bob.id, ["member"])
    page = await (await (await visit(bob)).open("/account")).press("Leave acme")
    assert page.status == 403
    assert "You cannot leave this tenant" in page.text
    assert "Leave acme" in page.offers


async def test_leaving_asks_first(site, hire, browse, stranger):
    bob = await hire("member", tenant="mine")
    await stranger.admin.set_tenant_member("aaa", bob.email, ["member"])
    page = await browse(bob, "/account")
    for answer, tenants in (("Cancel", ["aaa", "mine"]), ("Leave", ["mine"])):
        await page.get_by_role("button", name="Leave aaa").click()
        await page.get_by_role("dialog").get_by_role("button", name=answer).click()
        if answer == "Leave":
            await page.get_by_text("You are no longer a member of aaa.").wait_for()
        user = await site.system.admin.user(bob.id)
        assert [each.tenant for each in user.memberships] == tenants
