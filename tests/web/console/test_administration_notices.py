"""The administration pages say what a step will do, and why one cannot be taken."""

from playwright.async_api import expect

from masthead import Allow, Deny
from tests.support.browser import button
from tests.support.roles import role_with

UPDATE = "collections.posts.update"


async def test_making_a_super_admin_is_confirmed_and_logged_as_on_or_off(site, hire, visit):
    people, visitor = site.system.admin, await visit(await hire(super_admin=True))
    typed = {"f.email": "ada@example.com", "f.given_name": "Ada", "f.is_super_admin": "Yes"}
    question = await (await visitor.open("/users/new")).press("Create user", typed)
    assert "ada@example.com will be a super admin" in question.text
    assert (await people.users(search="ada")).total_count == 0
    page = await question.press("Make super admin")
    assert "The account of Ada (ada@example.com) will be deleted" in page.response.text

    page = await page.press("Save profile", {"f.is_super_admin": "No"})
    question = await page.press("Save profile", {"f.is_super_admin": "Yes"})
    assert "Ada (ada@example.com) will be a super admin" in question.text
    assert (await people.users(search="ada", is_super_admin=True)).total_count == 0
    await question.press("Make super admin")
    (ada,) = await people.users(search="ada", is_super_admin=True)
    log = (await visitor.open("/activity", target_id=ada.id)).text
    assert (log.count("Super admin: Yes"), log.count("Super admin: No")) == (2, 1)


async def test_the_default_role_is_shown_wherever_it_applies(site, hire, visit):
    people, visitor = site.system.admin, await visit(await hire(super_admin=True))
    local, wide = await site.caller("member", tenant="acme"), await site.caller("writer")
    await people.create_api_key("Local", ["member"], tenant="acme")
    await people.create_api_key("Wide", ["writer"])
    assert "default role" not in (await visitor.open("/api-keys")).text
    await people.create_role("basic", name="Basics")
    await people.update_role("basic", is_default=True)

    for path in ("/api-keys", "/users/new", f"/users/{wide.id}"):
        assert "no global role gets the default role, Basics." in (await visitor.open(path)).text
    keys = (await visitor.open("/api-keys")).text
    assert "in acme Has the default role, Basics" in keys and keys.count("Has the default") == 1
    assert "so has the default role, Basics." in (await visitor.open(f"/users/{local.id}")).text

    await people.set_user_roles(wide.id, ["basic"])
    settings = (await visitor.open("/roles/basic/settings")).response.text
    assert "Basics will be deleted, and taken away from 1 user and 0 API keys. It is" in settings
    await people.update_role("basic", is_default=False)
    log = (await visitor.open("/activity", action="role.update")).text
    assert log.index("Default: No") < log.index("Default: Yes")


async def test_a_tenants_page_has_conflicts_and_offers_only_what_works(site, hire, visit):
    people, visitor = site.system.admin, await visit(await hire(super_admin=True))
    ada = await site.caller("member", tenant="acme")
    await people.create_api_key("Feed", ["member"], tenant="acme")
    stale = await visitor.open("/tenants/acme")
    await people.update_tenant("acme", name="Theirs")
    page = await stale.press("Rename", {"f.name": "Mine"})
    assert page.status == 409 and (await people.tenant("acme")).name == "Theirs"
    page = await page.press("Rename", {"resolve.f.name": "mine"})
    assert "The tenant Mine will be deleted" in page.response.text

    await people.set_user_roles(ada.id, ["member", "chief"], tenant="acme")
    page = await page.press("Save roles", role=["member", "writer"])
    assert page.status == 409
    await page.press("Save roles")
    assert (await people.user(ada.id)).memberships[0].roles == ["chief", "member", "writer"]

    hr = await role_with(site, "admin.users.read")
    question = await page.press("Add member", {"m.email": ada.email, "m.roles": hr})
    assert f"no administrative abilities from the role {hr} in Mine" in question.text

    memos = (await site.tenant("acme")).collection("memos")
    memo = await memos.create({"subject": "Plans"})
    await memos.delete(memo["id"])
    await people.update_user(ada.id, is_enabled=False)
    page = await visitor.open("/tenants/acme")
    assert "Delete tenant" not in page.offers and "still has documents" in page.text
    assert f"{ada.email} Disabled" in page.text
    await memos.purge(memo["id"])
    await (await visitor.open("/tenants/acme")).press("Delete tenant")
    log = (await visitor.open("/activity")).text
    assert "Deleted a tenant Mine (deleted)" in log
    assert "Created an API key Feed (deleted) Mine (deleted)" in log
    auditor = await site.caller(await role_with(site, "admin.activity.read"))
    for area in ("tenant", "apiKey"):
        assert not any(entry.details for entry in await auditor.admin.activity(action=area))


async def test_a_locked_account_names_the_role_and_who_can_act(site, hire, visit):
    await site.system.admin.create_tenant("acme", name="Acme Daily")
    harmless = await role_with(site)
    me = await hire(await role_with(site, "admin.users.*", "admin.tenants.read"))
    visitor, ada = await visit(me), await site.caller(harmless)
    await site.system.admin.set_user_roles(ada.id, [harmless, "member"], tenant="acme")
    page = await visitor.open(f"/users/{ada.id}")
    assert "has access as member in Acme Daily that you do not have" in page.text
    assert "The managers of Acme Daily can change" in page.text
    await site.system.admin.set_user_roles(ada.id, [harmless, "chief"])
    assert "has access as chief that" in (await visitor.open(f"/users/{ada.id}")).text

    own = (await visitor.open(f"/users/{me.id}")).text
    assert "You cannot disable yourself." in own and "not allowed to change this" not in own
    boss = (await visitor.open(f"/users/{(await site.caller(super_admin=True)).id}")).text
    assert "only a super admin can edit" in boss and "There are no options" not in boss


async def test_roles_and_explanations_are_described_as_they_work(site, hire, visit):
    people, visitor = site.system.admin, await visit(await hire(super_admin=True))
    role = await role_with(site, UPDATE, policies=[Deny(UPDATE, where="data.rank > 1")])
    holders = await visitor.open(f"/permissions/abilities/{UPDATE}")
    assert f"{role} Granted Has a deny policy" in holders.text
    await people.set_role_policies(role, [Deny(UPDATE, where="data.rank > 2"), Allow(UPDATE)])
    log = await visitor.open("/activity", target_id=role)
    assert f"Added: allow {UPDATE} Changed the condition of: deny {UPDATE}" in log.text
    page = await visitor.open(f"/roles/{role}/policies")
    page = await page.press("Save policies", where=["data.title == auth.user.attrs.desk", ""])
    assert "Write auth.attrs.desk." in page.text
    typed = {"f.name": "Desk", "f.machine_name": "1 desk"}
    page = await (await visitor.open("/roles")).press("Create role", typed)
    assert "Machine name must start with a letter" in page.text

    await site.tenant("acme")
    ada = await site.caller("member", tenant="zeta")
    form = await (await visitor.open(f"/users/{ada.id}")).follow("Explain access")
    assert "Tenant: acme" in form.text and "tenant" not in form.form("Explain").values
    asked = {"user": ada.id, "collection": "memos", "verb": "read"}
    answer = (await visitor.open("/permissions/explain", **asked)).text
    assert "may read some memos in zeta." in answer and "not a member" not in answer
    answer = (await visitor.open("/permissions/explain", **asked, tenant="acme")).text
    assert "They are not a member of acme." in answer and "irewall" not in answer


async def test_a_managers_stale_removal_is_logged_as_an_attempt(site, hire, visit):
    ada = await site.caller("member", tenant="acme")
    stale = await (await visit(await hire("member", tenant="acme"))).open("/tenants/acme")
    await site.system.admin.set_user_roles(ada.id, [], tenant="acme")
    await stale.press("Remove")
    log = await (await visit(await hire(super_admin=True))).open("/activity")
    assert f"Tried to change a user's roles {ada.email} acme Reason: Conflict" in log.text


async def test_searches_ignore_accents(site):
    people = site.system.admin
    await people.create_tenant("zb", name="Zürcher Blätter")
    await people.create_user("a@example.com", given_name="Søren", family_name="Ørsted-Weiß")
    await people.create_user("b@example.com", given_name="Zoe", family_name="山田")
    for text, found in [
        ("soren", "a"),
        ("ORSTED-weiss", "a"),
        ("zoë", "b"),
        ("山", "b"),
        ("%", ""),
    ]:
        assert "".join(user.email[0] for user in await people.users(search=text)) == found
    assert [tenant.slug for tenant in await people.tenants(search="zurcher bla")] == ["zb"]


async def test_back_starts_afresh_and_unsaved_copies_can_be_told_apart(site, hire, browse):
    await site.tenant("acme")
    await site.system.admin.create_api_key("The nightly importer", ["member"], tenant="acme")
    page = await browse(await hire(super_admin=True), "/users/new")
    page.on("dialog", lambda warning: warning.accept())
    is_super_admin = page.locator("[name='f.is_super_admin'][value=Yes]")
    await page.get_by_label("Email").fill("ada@example.com")
    await page.get_by_label("writer").check()
    await page.get_by_label("Roles apply in").select_option("acme")
    await is_super_admin.check()
    await button(page, "Create user").click()
    await button(page, "Make super admin").click()
    await page.get_by_text("User created.").wait_for()
    await page.go_back()
    await expect(is_super_admin).not_to_be_checked()
    await expect(page.get_by_label("writer")).not_to_be_checked()
    await expect(page.get_by_label("Roles apply in")).to_have_value("*")

    await page.goto(f"{browse.base}/tenants/acme")
    for email in ("bo@example.com", "cy@example.com", "bo@example.com"):
        await page.get_by_label("Email").fill(email)
        await page.reload()
    offers = page.locator(".unsaved-work")
    await expect(offers).to_contain_text(["“bo@example.com”", "“cy@example.com”"])
    await expect(offers).to_have_count(2)
    await button(offers.first, "Discard them").click()
    assert await page.evaluate("localStorage.length") == 1

    await page.set_viewport_size({"width": 375, "height": 700})
    for path in ("/api-keys", "/activity"):
        await page.goto(browse.base + path)
        assert await page.locator(".scroll").evaluate("it => it.scrollWidth <= it.clientWidth")
