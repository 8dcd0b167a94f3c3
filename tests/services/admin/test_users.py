"""Users, as administrators manage them."""

import asyncio

import pytest

from masthead import AccountDisabled, Conflict, NotFound, ValidationError
from tests.support.client_shortcuts import MISSING_ID
from tests.support.graphql_client import PASSWORD, Visitor, signed_in

CREATE = """mutation($data: AdminUserCreate!) { adminCreateUser(data: $data) {
    email username givenName familyName preferredLocale attributes roles memberships { tenant }
    isStaff isSuperAdmin isEnabled isEmailVerified hasPassword lastSignInAt } }"""
UPDATE = """mutation($id: ID!, $data: AdminUserUpdate!, $version: ID) {
    adminUpdateUser(id: $id, data: $data, ifVersion: $version) { givenName familyName } }"""
LIST = """query($after: String, $first: Int = 2) { adminUsers(first: $first, after: $after) {
    nodes { email } pageInfo { hasNextPage endCursor }
    ... on AdminUserConnection { totalCount } } }"""


@pytest.fixture
async def root(site):
    return await site.caller(super_admin=True, email="root@example.com")


async def test_a_new_user_is_enabled_staff_and_can_sign_in(site, root):
    profile = {
        "username": "ada",
        "givenName": "Ada",
        "familyName": "Lovelace",
        "preferredLocale": "en-GB",
        "attributes": {"desks": ["news"], "badge": 2**70},
        "roles": ["writer"],
    }
    data = {"email": " Ada@Example.com", "password": PASSWORD, **profile}
    assert (await root.graphql(CREATE, data=data)).data["adminCreateUser"] == {
        **profile,
        "email": "ada@example.com",
        "memberships": [],
        "isStaff": True,
        "isSuperAdmin": False,
        "isEnabled": True,
        "isEmailVerified": False,
        "hasPassword": True,
        "lastSignInAt": None,
    }
    await signed_in(site)


async def test_every_bad_field_is_listed_by_path(root):
    data = {"email": "ada", "password": "short", "preferredLocale": "?", "attributes": [1]}
    (error,) = (await root.graphql(CREATE, data=data)).errors
    paths = {each["path"] for each in error["extensions"]["fields"]}
    assert paths == {"email", "password", "preferredLocale", "attributes"}


async def test_python_callers_cannot_reach_columns_that_are_not_theirs_to_set(admin, ada):
    with pytest.raises(ValidationError, match="Did you mean 'given_name'"):
        await admin.update_user(ada.id, given_nam="Ada")
    for change in ({"password_hash": "x"}, {"is_enabled": None}, {"is_enabled": "no"}):
        with pytest.raises(ValidationError):
            await admin.update_user(ada.id, **change)
    with pytest.raises(ValidationError, match="super admin"):
        await admin.create_user("root@example.com", is_super_admin=True, is_staff=False)


async def test_an_email_or_a_username_is_taken_in_any_case_even_in_a_race(admin):
    outcomes = await asyncio.gather(
        *(admin.create_user(email, username="Ada") for email in ("a@b.co", "A@B.co", " a@b.co")),
        return_exceptions=True,
    )
    assert sorted(type(each).__name__ for each in outcomes) == ["Conflict", "Conflict", "User"]
    other = await admin.create_user("other@b.co")
    with pytest.raises(Conflict, match="username"):
        await admin.update_user(other.id, username="ADA")


async def test_an_update_changes_only_what_is_given_and_a_stale_version_conflicts(admin, root):
    user = await admin.create_user("ada@example.com", given_name="Ada", family_name="Byron")
    await admin.update_user(user.id, given_name="Ada")  # No change, so no new version.
    saved = await root.graphql(
        UPDATE, id=user.id, data={"familyName": None}, version=user.version_id
    )
    assert saved.data["adminUpdateUser"] == {"givenName": "Ada", "familyName": None}
    for stale in (
        admin.update_user(user.id, given_name="A.", if_version=user.version_id),
        admin.set_user_roles(user.id, ["writer"], if_version=user.version_id),
        admin.delete_user(user.id, if_version="no version"),
    ):
        with pytest.raises(Conflict):
            await stale


async def test_an_attribute_that_goes_from_one_to_true_has_changed(admin):
    user = await admin.create_user("ada@example.com", attributes={"level": [1]})
    changed = await admin.update_user(user.id, attributes={"level": [True]})
    assert changed.attributes["level"][0] is True


async def test_a_new_email_is_not_verified(admin):
    user = await admin.create_user("ada@example.com", is_email_verified=True)
    assert not (await admin.update_user(user.id, email="ada@example.org")).is_email_verified


async def test_users_are_searched_and_filtered(site, admin):
    await site.tenant("acme")
    await admin.create_user("a@x.co", given_name="Ada", family_name="Lovelace", roles=["writer"])
    await admin.create_user("b@x.co", username="grace_h", is_staff=False, is_enabled=False)
    member = await admin.create_user("100%@y.co")
    await admin.set_user_roles(member.id, ["writer"], tenant="acme")

    async def found(**filters):
        return [user.email for user in (await admin.users(**filters)).nodes]

    assert await found(search="ADA LOVE") == ["a@x.co"]
    assert await found(search="_") == await found(is_enabled=False) == ["b@x.co"]
    assert await found(search="%") == await found(tenant="acme") == ["100%@y.co"]
    assert await found(role="writer") == ["100%@y.co", "a@x.co"]
    assert await found(search="x.co", is_staff=True) == ["a@x.co"]


async def test_paging_yields_each_user_once_newest_first(admin, root):
    for name in "abcd":
        await admin.create_user(f"{name}@example.com")
    pages, after = [], None
    for has_more in (True, True, False):
        page = (await root.graphql(LIST, after=after)).data["adminUsers"]
        assert (page["totalCount"], page["pageInfo"]["hasNextPage"]) == (5, has_more)
        pages.append([user["email"].partition("@")[0] for user in page["nodes"]])
        after = page["pageInfo"]["endCursor"]
    assert pages == [["d", "c"], ["b", "a"], ["root"]]

    await admin.create_tenant("acme")
    for cursor in ("garbage", "", "é", (await admin.tenants()).end_cursor):
        assert (await root.graphql(LIST, after=cursor)).code == "VALIDATION"
    assert (await root.graphql(LIST, first=-1)).code == "VALIDATION"
    assert (await root.graphql(LIST, first=101)).code == "LIMIT_EXCEEDED"


async def test_a_password_that_is_set_ends_the_users_sessions(site, admin, ada):
    visitor = await signed_in(site)
    await admin.set_user_password(ada.id, "a brand new password")
    assert await visitor.whoami() == "UNAUTHENTICATED"
    assert (await Visitor(site).sign_in()).code == "INVALID_CREDENTIALS"
    assert (await Visitor(site).sign_in(password="a brand new password")).code is None


async def test_a_deleted_user_is_gone_and_their_documents_stay(site, admin, ada):
    client = await site.cms.as_user("ADA@example.com")
    post = await client.collection("posts").create({"title": "Notes"})
    await admin.update_user(ada.id, is_enabled=False)
    with pytest.raises(AccountDisabled):
        await client.collection("posts").find()
    await admin.delete_user(ada.id)
    for missing in (ada.id, MISSING_ID, "no id"):
        with pytest.raises(NotFound):
            await admin.user(missing)
        with pytest.raises(NotFound):
            await site.cms.as_user(missing)
    kept = await site.system.collection("posts").get(post["id"], mode="latest")
    assert kept["created_by"] == ada.id
