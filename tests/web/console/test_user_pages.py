"""Creating, finding and editing users, and the questions that come before a surprising change."""

from tests.support.projects.console_project import PASSWORD


async def test_a_role_is_given_in_every_tenant_or_taken_away_only_after_a_question(
    site, hire, visit
):
    people = site.system.admin
    await people.create_tenant("acme", name="Acme Daily")
    await people.create_role("sports_desk", name="Sports desk")
    visitor = await visit(await hire(super_admin=True))
    form = await visitor.open("/users/new")
    assert "Roles apply in Every tenant Acme Daily" in form.text
    assert "Sports desk" in form.text and "sports_desk" not in form.text

    typed = {"f.email": "ada@example.com", "f.roles": "member"}
    question = await form.press("Create user", typed)
    assert "The new user will have the role member in every tenant" in question.text
    assert (await people.users(search="ada")).total_count == 0
    gone = await form.press("Create user", typed | {"f.tenant": "gone"})
    assert gone.status == 404 and (await people.users(search="ada")).total_count == 0

    page = await form.press("Create user", typed | {"f.tenant": "acme"})
    (ada,) = await people.users(search="ada")
    assert (ada.roles, [(it.tenant, it.roles) for it in ada.memberships]) == (
        [],
        [("acme", ["member"])],
    )
    assert "This account has no password" in page.text
    page = await page.press("Set password", {"p.password": PASSWORD})
    assert "This account has no password" not in page.text

    stale = await page.press("Save roles", {"r.roles": "sports_desk"})
    question = await stale.press("Save roles", {"r.roles": "member"})
    assert "in every tenant, also in future ones, and lose the role Sports desk." in question.text
    assert (await people.user(ada.id)).roles == ["sports_desk"]
    await question.press("Save roles")
    assert (await stale.press("Save roles", {"r.roles": "writer"})).status == 409
    assert (await people.user(ada.id)).roles == ["member"]

    keys = await visitor.open("/api-keys")
    question = await keys.press("Create key", {"f.name": "Feed", "f.roles": "member"})
    assert "The key will have the role member in every tenant" in question.text
    assert (await people.api_keys()).total_count == 0


async def test_your_own_page_neither_locks_you_out_unasked_nor_sets_your_password(
    site, hire, visit
):
    me = await hire(super_admin=True)
    visitor = await visit(me)
    page = await visitor.open(f"/users/{me.id}")
    assert "You are the only super admin." in page.text
    assert "was.f.is_staff" not in page.form("Save profile").values
    assert "Set password" not in page.offers and "Change it in your account" in page.offers
    forged = {"_action": "password", "was.p.password": "", "p.password": "another long one"}
    form = page.form("Save profile")
    assert (await visitor.http.post(form.action, data=form.values | forged)).status_code == 403

    await site.caller(super_admin=True)
    page = await visitor.open(f"/users/{me.id}")
    question = await page.press("Save profile", {"f.is_super_admin": "No"})
    assert "You will no longer be a super admin" in question.text
    question = await page.press("Save profile", {"f.is_super_admin": "No", "f.is_staff": "No"})
    assert "You will be signed out" in question.text
    assert (await site.system.admin.user(me.id)).is_staff
    assert "Sign in" in (await question.press("Give up my access")).offers
    assert not (await site.system.admin.user(me.id)).is_staff


async def test_remember_me_applies_to_the_current_session(hire, visit):
    visitor = await visit(await hire("editor"))
    page = await visitor.open("/account")
    for answer in ("Yes", "No"):
        page = await page.press("Save profile", {"f.remember_me": answer})
        (cookie,) = [each for each in visitor.http.cookies.jar if "refresh" in each.name]
        assert (cookie.expires is not None) == (answer == "Yes")


async def test_an_api_key_has_an_account_page(site, visit):
    await site.caller()
    issued = await site.system.admin.create_api_key("Feed", ["editor"])
    visitor = await visit()
    await (await visitor.open("/")).press("Sign in", _token=issued.secret)
    page = await visitor.open("/account")
    assert "signed in with an API key" in page.text and "Save profile" not in page.offers


async def test_a_search_ignores_outer_spaces_and_a_picker_skips_what_is_picked(site, hire, visit):
    people = site.system.admin
    ids = [(await people.create_user(f"wren{n}@example.com")).id for n in range(12)]
    visitor = await visit(await hire(super_admin=True))
    assert "1 user" in (await visitor.open("/users", q="wren11@example.com ")).text
    found = await visitor.open("/users/options", q=" wren ", exclude=ids[2:])
    assert [each["id"] for each in found.response.json()] == [ids[1], ids[0]]

    writer = await hire("writer")
    found = await (await visit(writer)).open("/users/options", exclude=writer.id)
    assert found.response.json() == []
