"""The role editor says what a role allows, and offers only the changes that it would accept."""

from playwright.async_api import expect

from masthead import Allow
from tests.support.roles import role_with

READ, UPDATE = "collections.posts.read", "collections.posts.update"


async def check(page, path, **typed):
    """What the page's script is told about the form."""
    form = page.form("Save policies" if "policy" in path else "Save abilities")
    role = form.action.split("/")[3]
    sent = await page.http.post(f"/admin/{path}", params={"role": role}, data=form.values | typed)
    return sent.json()


async def test_the_role_editor_and_explain_follow_their_forms_as_they_are_edited(
    site, hire, browse
):
    role = await role_with(site, policies=[Allow(UPDATE, where="data.rank < 50")])
    for slug in ("acme", "zeta"):
        await (await site.tenant(slug)).collection("memos").create({"subject": f"From {slug}"})
    page = await browse(await hire(super_admin=True), f"/roles/{role}")
    summary = page.get_by_role("region", name="What this role allows")
    await expect(summary).to_contain_text("Only if Rank is below 50 (a policy of this role).")
    await expect(summary).to_contain_text("Only if the user created it (the collection's own rule)")
    await expect(summary).to_contain_text("Without Read drafts, their changes disappear")

    posts = page.get_by_role("group", name="Posts")
    await posts.get_by_label("Update", exact=True).check()
    await expect(summary).to_contain_text("that Rank is below 50 does not limit Update")
    await posts.get_by_label("Read drafts").check()
    await expect(summary).not_to_contain_text("Without Read drafts")
    await page.get_by_label("Patterns").fill("colections.*")
    await expect(page.locator(".check-result")).to_contain_text("There is no ability")
    assert (await site.system.admin.role(role)).abilities == []

    page.on("dialog", lambda warning: warning.accept())
    await page.goto(f"{browse.base}/permissions/explain")
    verbs = page.get_by_label("Action").locator("option:not([disabled])")
    await page.get_by_label("Action").select_option("Purge")
    await page.get_by_label("Collection").select_option("Site settings")
    await expect(verbs).to_have_text(["Read", "Update", "Read history"])
    await page.get_by_label("Collection").select_option("Memos")
    await page.get_by_label("Tenant", exact=True).select_option("zeta")
    await page.get_by_label("Document").click()
    await page.get_by_role("option", name="From zeta").click()
    await page.get_by_role("button", name="Explain").click()
    await expect(page.locator(".outcome")).to_contain_text("may not read “From zeta” in zeta.")


async def test_a_long_role_name_stays_on_the_screen(site, hire, browse):
    await site.system.admin.create_role("long", name="Redaktionsleitung" * 11)
    user = await site.caller("long", "member", tenant="acme")
    page = await browse(await hire(super_admin=True), "/users")
    await page.set_viewport_size({"width": 390, "height": 800})
    for path in ("/users", f"/users/{user.id}", "/tenants/acme", "/roles/long/members"):
        await page.goto(browse.base + path)
        assert await page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path


async def test_the_live_check_gives_the_answer_that_saving_gives(site, hire, visit):
    role = await role_with(site)
    visitor = await visit(await hire(await role_with(site, "admin.*", READ)))
    page = await visitor.open(f"/roles/{role}/policies")
    for ability, where, status in [
        (UPDATE, "data.rank < 50", 403),
        (READ, "data.rnak < 50", 422),
        (READ, "{oops", 422),
        ("", "data.rank < 50", 422),
        ("", "", 200),
        (READ, "data.rank < 50", 200),
        (READ, "data.rank < 60", 409),
    ]:
        row = {"effect": "allow", "ability": ability, "where": where}
        answer = await check(page, "policy-check", **row)
        saved = await page.press("Save policies", row)
        assert (saved.status, answer["refusal"] is None) == (status, status == 200), row
        assert all(text in saved.text for text in [answer["refusal"], *answer["problems"]] if text)
        assert ("needs the ability “Posts: Update”" in saved.text) == (status == 403)

    page = await visitor.open(f"/roles/{role}")
    assert "Update You lack it yourself" in page.text
    refusal = (await check(page, "ability-check", patterns="collections.*"))["refusal"]
    saved = await page.press("Save abilities", patterns="collections.*")
    assert saved.status == 403 and refusal in saved.text


async def test_staff_who_manage_roles_are_offered_only_what_works_and_told_why(site, hire, visit):
    strong, weak = await role_with(site, "collections.memos.*"), await role_with(site)
    own = await role_with(site, "admin.users.*", "admin.roles.*")
    me, boss, chief, newcomer = [
        await hire(own),
        await hire(super_admin=True),
        await hire(strong, weak),
        await hire(),
    ]
    visitor, reason = await visit(me), "This needs the ability “Memos: Read”"

    page = await visitor.open(f"/roles/{strong}/settings")
    assert "Delete role" not in page.offers and page.text.count(reason) == 2
    assert "was.f.is_default" not in page.form("Save").values
    page = await visitor.open(f"/roles/{strong}/members")
    assert not page.offers & {"Add", "Remove"} and reason in page.text
    page = await visitor.open(f"/roles/{strong}")
    assert "Seeing every ability needs the ability “Permissions: Read”" in page.text
    assert "Changing abilities needs" in page.text and "collections.memos.*" in page.text
    assert "created it" not in (await visitor.open("/roles/writer")).text

    page = await visitor.open(f"/roles/{weak}/members")
    assert "Remove" not in page.offers and "has more access than you" in page.text
    assert f"/users/options?for_role={weak}" in page.response.text
    found = (await visitor.open("/users/options", for_role=weak)).response.json()
    assert [(each["label"], each.get("id"), each["note"][:24]) for each in found] == [
        (newcomer.email, newcomer.id, ""),
        (chief.email, None, "Already has this role."),
        (boss.email, None, "You cannot change someon"),
        (me.email, None, "You cannot change your o"),
    ]
    page = await page.press("Add", {"f.add": newcomer.id})
    assert "Member removed." in (await page.press("Remove")).text

    page = await (await visitor.open(f"/roles/{weak}/settings")).press(
        "Save", {"f.is_default": "Yes"}
    )
    assert f"Everyone who has no global role will get the role {weak}." in page.text
    page = await page.press("Change the default role")
    assert (await site.system.admin.role(weak)).is_default
    assert "Role deleted." in (await page.press("Delete role")).text


async def test_a_role_that_a_rule_names_is_offered_only_to_its_holders(site, hire, visit):
    visitor = await visit(await hire(await role_with(site, "*")))
    page = await visitor.open("/roles/editor/members")
    assert "Add" not in page.offers and "Ask someone who has that role" in page.text


async def test_editing_your_own_role_asks_before_it_locks_you_out(site, hire, visit):
    own = await role_with(site, "admin.roles.*", "admin.permissions.*")
    visitor = await visit(await hire(own))
    denial = {"effect": "deny", "ability": "admin.permissions.update", "where": ""}
    questions = [
        await (await visitor.open(f"/roles/{own}/policies")).press("Save policies", denial),
        await (await visitor.open(f"/roles/{own}/settings")).press("Delete role"),
        await (await visitor.open(f"/roles/{own}")).press("Save abilities", patterns=""),
    ]
    assert "You will lose “Permissions: Update” yourself." in questions[0].text
    assert all("Give up my access" in each.offers for each in questions)
    role = await site.system.admin.role(own)
    assert len(role.abilities) == 2 and not role.policies

    page = await questions[-1].press("Give up my access")
    assert page.status == 200 and "Roles" not in page.offers
