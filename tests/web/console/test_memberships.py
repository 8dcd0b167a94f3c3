"""The tenant that the console opens in, and leaving one."""

import pytest

from masthead import Deny
from tests.support.console_client import Page
from tests.support.projects.console_project import PASSWORD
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


async def test_a_member_who_may_not_leave_is_told_why(site, hire, visit):
    barred = await role_with(site, policies=[Deny("collections.memos.delete")])
    bob = await hire(barred, tenant="acme")
    visitor = await visit(bob)
    stale = await visitor.open("/account")
    await site.system.admin.set_user_roles(bob.id, ["member"])
    page = await visitor.open("/account")
    assert "You cannot leave this tenant" in page.text and "Leave acme" not in page.offers
    assert (await stale.press("Leave acme")).status == 403


async def type_tenant(visitor, name):
    form = (await visitor.open("/")).form("Sign out")
    sent = await visitor.http.post("/admin/tenant", data=form.values | {"name": name})
    return Page(visitor.http, sent)


async def test_the_console_moves_out_of_a_tenant_that_the_user_has_lost(site, hire, visit):
    people = site.system.admin
    await people.create_tenant("zeta", name="Zeta Post")
    bob = await hire("member", tenant="mine")
    await people.set_user_roles(bob.id, ["member"], tenant="zeta")
    visitor = await visit(bob)
    assert "Tenant: Zeta Post" in (await (await visitor.open("/")).press("Zeta Post")).text
    form = await visitor.open("/collections/memos/new")

    await people.set_user_roles(bob.id, [], tenant="zeta")
    page = await visitor.open("/")
    assert "Tenant: mine" in page.text and "Zeta" not in page.text
    assert "You no longer have access to your last tenant" in page.text
    assert (await form.press("Save", {"f.subject": "For Zeta"})).status == 403
    assert await tenants_of_memos(site) == []
    assert "no longer have access" not in (await visitor.open("/")).text


async def test_the_next_user_of_a_browser_starts_in_their_own_tenant(site, hire, visit):
    await site.tenant("aaa")
    await site.tenant("zeta")
    first, second = await hire(super_admin=True), await hire(super_admin=True)
    visitor = await visit(first)
    await (await visitor.open("/")).press("zeta")
    await site.system.admin.update_user(first.id, is_enabled=False)
    page = await (await visitor.open("/")).press("Sign in", _email=second.email, _password=PASSWORD)
    assert "Tenant: aaa" in page.text


async def test_a_typed_tenant_must_exist_and_others_stay_unlisted(site, hire, visit):
    for slug, name in {"acme": "Acme Daily", "tokyo": "東京", "unlisted": "Unlisted"}.items():
        await site.system.admin.create_tenant(slug, name=name)
    editor = await visit(await hire("editor"))
    assert "Tenant: Acme Daily" in (await type_tenant(editor, " acme daily ")).text
    for typo in ("acmee", "Acme D", "*", "\0", ""):
        page = await type_tenant(editor, typo)
        assert page.status == 422 and "Tenant: Acme Daily" in page.text, typo
    page = await type_tenant(editor, "東京")
    assert "Tenant: 東京" in page.text and "Acme Daily" in page.offers
    assert "nlisted" not in page.response.text

    # Their roles give nothing in other tenants, so they cannot tell which of those exist.
    for caller in (await hire("member", tenant="acme"), await hire("writer")):
        visitor = await visit(caller)
        real, missing = [await type_tenant(visitor, name) for name in ("unlisted", "missing")]
        assert real.status == missing.status == 422
        assert real.text.replace("unlisted", "missing") == missing.text


async def test_menus_reach_every_one_of_many_tenants(site, hire, visit):
    for number in range(53):
        await site.system.admin.create_tenant(f"t{number:02}", name=f"Paper {number:02}")
    visitor = await visit(await hire(super_admin=True))
    for path in ("/api-keys", "/users/new", "/permissions/explain"):
        assert '<option value="t52"' in (await visitor.open(path)).response.text, path
    keys = await visitor.open("/api-keys")
    assert "All 53 tenants" in keys.offers and "Paper 52" not in keys.offers
    typed = {"f.name": "Feed", "f.roles": "member", "f.tenant": "t52"}
    assert "in Paper 52" in (await keys.press("Create key", typed)).text
    assert "Tenant: Paper 52" in (await type_tenant(visitor, "Paper 52")).text


async def test_adding_a_member_again_keeps_their_roles_and_a_stale_page_is_a_conflict(
    site, hire, visit
):
    people = site.system.admin
    await people.create_role("memo_reader", name="Reader")
    ada, manager = await hire("member", tenant="acme"), await hire("member", tenant="acme")
    visitor = await visit(manager)

    async def roles():
        return [each.roles for each in (await people.user(ada.id)).memberships]

    before = await visitor.open("/tenants/acme")
    assert "You cannot change your own roles." in before.text
    page = await before.press("Add member", {"m.email": ada.email, "m.roles": "memo_reader"})
    assert "was already a member. Their roles here: member and Reader." in page.text
    assert await roles() == [["member", "memo_reader"]]
    assert (await before.press("Remove")).status == 409

    question = await page.press("Save roles", role="memo_reader")
    assert f"{ada.email} will lose the role member in acme." in question.text
    assert await roles() == [["member", "memo_reader"]]
    page = await question.press("Save roles")
    assert await roles() == [["memo_reader"]]

    await people.set_user_roles(ada.id, [], tenant="acme")
    assert (await page.press("Save roles")).status == 409
    assert await roles() == []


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
