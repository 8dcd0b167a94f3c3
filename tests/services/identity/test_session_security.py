"""A session is opened, used and kept only in the ways that it is meant to be."""

from datetime import timedelta

from masthead import OidcSessionProvider, Project
from tests.support.graphql_client import PASSWORD, REFRESH, Visitor, signed_in
from tests.support.oidc_issuer import AUDIENCE, running_issuer

SIGN_UP = """mutation($password: String!) {
    signUp(email: "eve@example.com", password: $password, useCookie: true) { accessToken } }"""
CHANGE = """mutation($password: String!) {
    changePassword(currentPassword: $password, newPassword: $password) }"""


async def test_the_cookie_and_the_token_work_only_where_they_belong(open_site, serve, open_socket):
    site = await open_site(Project(sign_up=True), attempts_per_account=2)
    await site.system.admin.create_user("ada@example.com", PASSWORD)

    elsewhere = Visitor(site, headers={"Origin": "http://other.test"})
    assert (await elsewhere.graphql(SIGN_UP, password=PASSWORD)).code == "FORBIDDEN"
    assert (await site.system.admin.users()).total_count == 1

    ada = await signed_in(site)
    basic = Visitor(site, headers={"Authorization": f"Basic {ada.token}"})
    assert await basic.whoami() == "UNAUTHENTICATED"

    await ada.sign_in(cookie=True)
    cookie = {"Cookie": f"masthead_refresh={ada.cookies['masthead_refresh']}"}
    socket = await open_socket(await serve(site.app), additional_headers=cookie)
    answer = await socket.receive(await socket.subscribe(REFRESH))
    assert answer["payload"]["errors"][0]["extensions"]["code"] == "UNAUTHENTICATED"

    # The right password clears the count here too, as it does at a sign-in.
    for _ in range(2):
        assert (
            await ada.graphql(CHANGE, password="a wrong password")
        ).code == "INVALID_CREDENTIALS"
        assert (await ada.graphql(CHANGE, password=PASSWORD)).code is None


async def test_a_session_gives_no_rights_once_it_has_ended_even_in_the_same_request(open_site):
    site = await open_site(Project())
    admin = site.system.admin
    await admin.create_user("ada@example.com", PASSWORD, is_super_admin=True)
    ada = await signed_in(site)

    both = 'mutation { signOut adminCreateTenant(data: {slug: "acme"}) { slug } }'
    assert (await ada.graphql(both)).code == "UNAUTHENTICATED"
    assert (await admin.tenants()).nodes == []

    bob = await admin.create_user("bob@example.com", PASSWORD, is_enabled=False)
    assert (await Visitor(site).sign_in(bob.email)).code == "ACCOUNT_DISABLED"
    log = await admin.activity(action="session", target_id=bob.id)
    assert [entry.action for entry in log.nodes] == ["session.refuse"]


async def test_only_an_issuers_signing_keys_count_and_only_from_a_safe_address(open_site):
    with running_issuer() as issuer:
        issuer.add_key("other")
        listed = issuer.document

        def document(path):
            found = listed(path)
            for key in found.get("keys", ()):
                key["use"] = "enc" if key.get("kid") == "other" else "sig"
            return found

        issuer.document = document
        provider = OidcSessionProvider(issuer.url, audience=AUDIENCE, retry_after=timedelta())
        site = await open_site(Project(session_provider=provider))
        email = {"email": "ada@example.com", "email_verified": True}

        # The same server, by a name that is not known to be this machine's.
        safe = issuer.configuration["jwks_uri"]
        issuer.configuration["jwks_uri"] = safe.replace("127.0.0.1", "127.1")
        assert await Visitor(site, token=issuer.token(**email)).whoami() == "UNAVAILABLE"

        issuer.configuration["jwks_uri"] = safe
        for key, expected in [("other", "UNAUTHENTICATED"), ("first", "ada@example.com")]:
            assert await Visitor(site, token=issuer.token(key, **email)).whoami() == expected
