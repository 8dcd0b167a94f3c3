"""Tokens from an outside issuer."""

import asyncio
import time
from datetime import timedelta

import jwt
import pytest

from masthead import DeclarationError, OidcSessionProvider
from masthead.services.identity import issuer_keys
from tests.support.database import sql
from tests.support.email_samples import COMPOSED, DECOMPOSED
from tests.support.graphql_client import ME, PASSWORD, Visitor
from tests.support.live_server import PATIENCE
from tests.support.oidc_issuer import AUDIENCE, Issuer, running_issuer
from tests.support.projects import identity_project

ADA = "ada@example.com"
VERIFIED = {"email": "Ada@example.com", "email_verified": True}
AT_ONCE, NOT_IN_THIS_TEST = timedelta(), timedelta(hours=1)


@pytest.fixture
def issuer(monkeypatch):
    monkeypatch.setattr(issuer_keys, "_FETCH_SECONDS", PATIENCE)
    with running_issuer() as issuer:
        yield issuer


@pytest.fixture
def trusting(open_site, issuer):
    async def open(**options):
        provider = OidcSessionProvider(issuer.url, audience=AUDIENCE, **options)
        return await open_site(
            identity_project.project(session_provider=provider, sign_up=True), pool_size=2
        )

    return open


async def viewer(site, token):
    """The caller, or the code of the refusal."""
    query = "{ me { id email givenName isStaff roles } }"
    result = await Visitor(site, token=token).graphql(query)
    return result.code or result.data["me"]


async def code(site, token):
    return (await Visitor(site, token=token).graphql(ME)).code


async def test_a_newcomer_becomes_one_end_user_whose_rights_are_decided_here(trusting, issuer):
    site = await trusting()
    token = issuer.token(**VERIFIED, given_name="Ada", roles=["editor"])
    first, *others = await asyncio.gather(*(viewer(site, token) for _ in range(6)))
    assert others == [first] * 5
    user_id = first.pop("id")
    assert first == {"email": ADA, "givenName": "Ada", "isStaff": False, "roles": []}
    assert issuer.requests == 2

    await site.system.admin.set_user_roles(user_id, ["writer"])
    renamed = issuer.token(email="countess@example.com", email_verified=True)
    assert (await viewer(site, renamed))["roles"] == ["writer"]
    await site.system.admin.update_user(user_id, is_enabled=False)
    assert await code(site, token) == "ACCOUNT_DISABLED"


async def test_an_account_is_claimed_only_by_a_verified_email_and_only_once(trusting, issuer):
    site = await trusting()
    ada = await site.system.admin.create_user(ADA, is_super_admin=True)
    for subject, verified in (("eve", False), ("mallory", None), ("trudy", "false")):
        stranger = await viewer(site, issuer.token(sub=subject, email=ADA, email_verified=verified))
        assert (stranger["email"], stranger["isStaff"]) == (None, False)
    assert (await viewer(site, issuer.token(**VERIFIED)))["id"] == ada.id
    assert (await viewer(site, issuer.token(sub="successor", **VERIFIED)))["id"] != ada.id


async def test_nobody_is_linked_to_an_account_that_anyone_could_have_made(trusting, issuer):
    site = await trusting()
    squatter = await site.system.admin.create_user(ADA, PASSWORD, is_staff=False)
    assert (await viewer(site, issuer.token(**VERIFIED)))["id"] != squatter.id


async def test_linking_and_creating_can_be_turned_off(trusting, issuer):
    site = await trusting(create_users=False, link_by_email=False)
    await site.system.admin.create_user(ADA)
    assert await code(site, issuer.token(**VERIFIED)) == "UNAUTHENTICATED"


async def test_issuer_audience_algorithm_signature_and_expiry_are_all_checked(trusting, issuer):
    site = await trusting()
    issuer.add_key("rsa", "RS256")
    issuer.add_key("pss", "PS256")
    impostor = Issuer(issuer.url)
    impostor.add_key("rsa")
    claims = jwt.decode(issuer.token(), options={"verify_signature": False})
    assert await code(site, issuer.token("rsa", aud=["other", AUDIENCE])) is None
    for token in (
        issuer.token(iss="https://elsewhere.test"),
        issuer.token(aud="another-api"),
        *(issuer.token(**{claim: None}) for claim in ("iss", "aud", "sub", "exp")),
        *(issuer.token(sub=subject) for subject in ("", "a\x00b", 7, "x" * 5000)),
        issuer.token(nbf=time.time() + 300),
        issuer.token("pss"),
        impostor.token(),
        impostor.token("rsa"),
        jwt.encode(claims, None, "none", {"kid": "first"}),
        jwt.encode(claims, "a shared secret of thirty-two bytes", "HS256", {"kid": "first"}),
        "no.token.here",
        f"{jwt.utils.base64url_encode(b'[' * 30_000).decode()}.e30.e30",
    ):
        assert await code(site, token) == "UNAUTHENTICATED"
    assert await code(site, issuer.token(exp=time.time() - 60)) == "TOKEN_EXPIRED"


async def test_a_rotation_is_followed_and_made_up_keys_cause_no_flood(trusting, issuer):
    site = await trusting(retry_after=NOT_IN_THIS_TEST)
    old = issuer.token()
    assert await code(site, old) is None
    issuer.keys.clear()
    issuer.add_key("second")
    assert await code(site, issuer.token("second")) is None
    assert [await code(site, old) for _ in range(5)] == ["UNAUTHENTICATED"] * 5
    assert issuer.requests == 6  # Discovery and keys: at first, for the new key, for the old.


async def test_a_withdrawn_key_stops_working_when_the_keys_are_next_read(trusting, issuer):
    site = await trusting(keys_max_age=AT_ONCE)
    token = issuer.token()
    assert await code(site, token) is None
    issuer.add_key("first")
    assert await code(site, token) == "UNAUTHENTICATED"


async def test_known_keys_outlast_an_outage_and_new_ones_wait_for_its_end(trusting, issuer):
    site = await trusting(keys_max_age=AT_ONCE, retry_after=AT_ONCE)
    issuer.outage = "hang up"
    assert await code(site, issuer.token()) == "UNAVAILABLE"
    issuer.outage = None
    assert await code(site, issuer.token()) is None

    issuer.add_key("second")
    for issuer.outage in ("hang up", (503, ""), (200, "<html>"), (200, "[]")):
        assert await code(site, issuer.token()) is None
        assert await code(site, issuer.token("second")) == "UNAVAILABLE"
    assert (await Visitor(site).graphql("{ posts { totalCount } }")).code is None
    issuer.outage = None
    assert await code(site, issuer.token("second")) is None


async def test_keys_are_not_trusted_through_an_outage_without_end(trusting, issuer):
    site = await trusting(keys_max_age=AT_ONCE, max_outage=AT_ONCE)
    assert await code(site, issuer.token()) is None
    issuer.outage = (503, "")
    assert await code(site, issuer.token()) == "UNAVAILABLE"


async def test_a_discovery_document_of_another_issuer_is_not_followed(trusting, issuer, caplog):
    site = await trusting()
    issuer.configuration["issuer"] = f"{issuer.url}/other"
    assert await code(site, issuer.token()) == "UNAVAILABLE"
    assert "names a different issuer" in caplog.text


async def test_clients_learn_that_there_are_no_passwords_and_keys_still_work(trusting, issuer):
    site = await trusting()
    query = "{ authCapabilities { passwordSignIn passwordChange signUp magicLink sso issuer } }"
    assert (await Visitor(site).graphql(query)).data["authCapabilities"] == {
        **dict.fromkeys(["passwordSignIn", "passwordChange", "signUp", "magicLink"], False),
        "sso": True,
        "issuer": issuer.url,
    }
    await site.system.admin.create_user(ADA, PASSWORD)
    assert (await Visitor(site).sign_in()).code == "FORBIDDEN"
    assert await code(site, (await site.system.admin.create_api_key("ci", [])).secret) is None


@pytest.mark.parametrize(
    "wrong",
    [
        {"issuer": "http://id.example.test"},
        {"audience": ""},
        {"algorithms": ["HS256"]},
        {"algorithms": "RS256"},
    ],
)
def test_an_unsafe_declaration_stops_start_up(wrong):
    with pytest.raises(DeclarationError, match=next(iter(wrong))):
        OidcSessionProvider(**{"issuer": "https://id.example.test", "audience": "api", **wrong})


async def test_a_token_finds_its_account_by_any_spelling_of_the_email(trusting, issuer):
    site = await trusting()

    async def signed_in_as(subject, email):
        return await viewer(site, issuer.token(sub=subject, email=email, email_verified=True))

    for stored, claimed in [(DECOMPOSED, COMPOSED), ("k..im@example.org", "K..im@example.org")]:
        id = (await site.system.admin.create_user("old@example.org")).id
        await sql(site, f"UPDATE masthead_users SET email = '{stored}' WHERE id = '{id}'")
        assert (await signed_in_as(id, claimed))["id"] == id
    assert (await signed_in_as("new", "e\u0301@xn--9ca.example"))["email"] == "é@é.example"
    assert (await signed_in_as("malformed", "<kim@example.org>"))["email"] is None
