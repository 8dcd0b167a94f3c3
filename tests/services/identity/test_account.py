"""What users do for themselves."""

from masthead import Role
from tests.support.graphql_client import ME, PASSWORD, Visitor, signed_in
from tests.support.projects import identity_project
from tests.support.roles import holder_of

ADA = "ada@example.com"
NEW_PASSWORD = "a brand new password"
CHANGE = """mutation($old: String!, $new: String!) {
    changePassword(currentPassword: $old, newPassword: $new) }"""
UPDATE_ME = """mutation($data: AuthProfile!, $version: ID) {
    updateMe(data: $data, ifVersion: $version) { givenName preferredLocale } }"""
SIGN_UP = """mutation($email: String!, $password: String! = "correct horse battery") {
    signUp(email: $email, password: $password, profile: {givenName: "Eve"}) {
        accessToken viewer { givenName isStaff roles abilities } } }"""
END = "mutation($id: ID!) { authEndSession(id: $id) }"


async def test_me_lists_each_ability_where_it_is_enforced(site, admin):
    caller = await holder_of(site, "admin.roles.read")
    (role,) = (await admin.user(caller.id)).roles
    for tenant, roles in (("acme", ["member", "editor"]), ("zenith", ["owner"])):
        await site.tenant(tenant)
        await admin.set_user_roles(caller.id, roles, tenant=tenant)
    result = await caller.in_tenant("acme").graphql("{ me { id abilities roles tenants tenant } }")
    assert result.data["me"] == {
        "id": caller.id,
        "abilities": ["admin.roles.read", "collections.pages.read", "collections.posts.read"],
        "roles": ["editor", "member", role],
        "tenants": ["acme", "zenith"],
        "tenant": "acme",
    }
    assert (await site.anonymous.graphql(ME)).data == {"me": None}


async def test_users_edit_their_profile_and_nothing_that_rules_read(site, ada):
    visitor = await signed_in(site)
    profile = {"givenName": "Ada", "preferredLocale": "fr"}
    saved = await visitor.graphql(UPDATE_ME, data=profile, version=ada.version_id)
    assert saved.data == {"updateMe": profile}
    assert (await visitor.graphql(UPDATE_ME, data={}, version=ada.version_id)).code == "CONFLICT"
    for data in ({"email": "boss@example.com"}, {"attributes": {}}, {"isSuperAdmin": True}):
        assert (await visitor.graphql(UPDATE_ME, data=data)).code == "VALIDATION"


async def test_only_a_user_has_an_account(site, admin):
    server = Visitor(site, token=(await admin.create_api_key("ci", [])).secret)
    for caller, code in ((Visitor(site), "UNAUTHENTICATED"), (server, "FORBIDDEN")):
        for query in (UPDATE_ME, CHANGE, END, "{ authSessions { id } }"):
            result = await caller.graphql(query, data={}, old=PASSWORD, new=PASSWORD, id="1")
            assert result.code == code


async def test_a_new_password_ends_the_other_sessions(site, ada):
    laptop, phone = await signed_in(site), await signed_in(site)
    assert (await laptop.graphql(CHANGE, old=PASSWORD, new="short")).code == "VALIDATION"
    assert (await laptop.graphql(CHANGE, old=PASSWORD, new=NEW_PASSWORD)).data["changePassword"]
    assert (await laptop.whoami(), await phone.whoami()) == (ADA, "UNAUTHENTICATED")
    assert (await phone.refresh()).code == "UNAUTHENTICATED"
    assert (await phone.sign_in()).code == "INVALID_CREDENTIALS"
    assert (await phone.sign_in(password=NEW_PASSWORD)).code is None


async def test_a_stolen_token_is_no_faster_way_to_guess_the_password(site, ada):
    thief = await signed_in(site)
    codes = [(await thief.graphql(CHANGE, old="guess", new=NEW_PASSWORD)).code for _ in range(6)]
    assert codes == ["INVALID_CREDENTIALS"] * 5 + ["RATE_LIMITED"]


async def test_users_list_and_end_their_own_sessions_and_nobody_elses(site, admin, ada):
    await admin.create_user("eve@example.com", PASSWORD)
    eve = await signed_in(site, "eve@example.com")
    phone, tablet, laptop = [
        await signed_in(site, address=f"192.0.2.{n}", headers={"User-Agent": name})
        for n, name in enumerate(["phone", "tablet", "laptop"], 1)
    ]
    query = "{ authSessions { id userAgent address isCurrent } }"
    listed = (await laptop.graphql(query)).data["authSessions"]
    assert [(each["userAgent"], each["address"], each["isCurrent"]) for each in listed] == [
        ("laptop", "192.0.2.3", True),
        ("tablet", "192.0.2.2", False),
        ("phone", "192.0.2.1", False),
    ]
    assert (await eve.graphql(END, id=listed[2]["id"])).code == "NOT_FOUND"
    assert (await laptop.graphql(END, id=listed[2]["id"])).data == {"authEndSession": True}
    assert (await phone.whoami(), await tablet.whoami()) == ("UNAUTHENTICATED", ADA)
    ended = await laptop.graphql("mutation { authEndOtherSessions }")
    assert ended.data == {"authEndOtherSessions": 1}
    assert [await each.whoami() for each in (tablet, laptop, eve)] == [
        "UNAUTHENTICATED",
        ADA,
        "eve@example.com",
    ]


async def test_sign_up_is_off_unless_the_project_turns_it_on(site):
    assert (await Visitor(site).graphql(SIGN_UP, email=ADA)).code == "FORBIDDEN"
    able = await Visitor(site).graphql("{ authCapabilities { passwordSignIn signUp sso } }")
    assert able.data["authCapabilities"] == {"passwordSignIn": True, "signUp": False, "sso": False}


async def test_signing_up_makes_an_end_user_with_the_default_role(open_site):
    reader = Role("reader", abilities=["collections.memos.read", "admin.*"], default=True)
    site = await open_site(identity_project.project(reader, sign_up=True), pool_size=1)
    session = (await Visitor(site).graphql(SIGN_UP, email="Eve@example.com")).data["signUp"]
    assert session["viewer"] == {
        "givenName": "Eve",
        "isStaff": False,
        "roles": ["reader"],
        "abilities": ["collections.memos.read", "collections.posts.read"],
    }
    eve = Visitor(site, token=session["accessToken"])
    assert (await eve.graphql("{ adminUsers { totalCount } }")).code == "FORBIDDEN"
    assert (await eve.graphql(SIGN_UP, email="eve@example.com ")).code == "CONFLICT"
    assert (await eve.graphql(SIGN_UP, email=ADA, password="short")).code == "VALIDATION"


async def test_sign_ups_are_throttled_by_address_and_by_account(open_site):
    limits = {"attempts_per_address": 2, "attempts_per_account": 2}
    site = await open_site(identity_project.project(sign_up=True), **limits)

    async def sign_up(address, email):
        return (await Visitor(site, address).graphql(SIGN_UP, email=email)).code

    from_one_address = [await sign_up("192.0.2.1", f"{name}@example.com") for name in "abc"]
    assert from_one_address == [None, None, "RATE_LIMITED"]
    for_one_account = [await sign_up(f"198.51.100.{n}", ADA) for n in (1, 2, 3)]
    assert for_one_account == [None, "CONFLICT", "RATE_LIMITED"]


async def test_signing_up_with_a_taken_email_does_not_reset_its_throttle(open_site):
    site = await open_site(identity_project.project(sign_up=True), attempts_per_account=1)
    await site.system.admin.create_user(ADA, PASSWORD)
    await Visitor(site).sign_in(password="wrong")
    assert (await Visitor(site).graphql(SIGN_UP, email=ADA)).code == "CONFLICT"
    assert (await Visitor(site).sign_in(password="wrong")).code == "RATE_LIMITED"
