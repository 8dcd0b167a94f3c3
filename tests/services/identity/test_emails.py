"""One account for all spellings of an address, and the accounts that release 0.1 stored."""

import pytest

from masthead import Conflict
from tests.support.client_shortcuts import problems
from tests.support.database import sql
from tests.support.email_samples import COMPOSED, DECOMPOSED, INVALID, SPELLINGS, VALID
from tests.support.graphql_client import PASSWORD, Visitor, signed_in
from tests.support.projects import identity_project

SIGN_UP = "mutation($e: String!, $p: String!) { signUp(email: $e, password: $p) { expiresAt } }"


@pytest.fixture(scope="module")
def project():
    return identity_project.project(sign_up=True)


async def sign_up(site, email):
    return (await site.anonymous.graphql(SIGN_UP, e=email, p=PASSWORD)).code


async def whoami(site, email):
    return await (await signed_in(site, email)).whoami()


async def from_first_release(site, email):
    id = (await site.system.admin.create_user("old@example.org", PASSWORD)).id
    await sql(site, f"UPDATE masthead_users SET email = '{email}' WHERE id = '{id}'")
    return id


async def test_an_account_needs_a_plain_address(site, admin, ada):
    for email in VALID:
        assert (await admin.create_user(email)).email == email
    for email in INVALID:
        assert await sign_up(site, email) == "VALIDATION", email
        assert list(await problems(admin.create_user(email))) == ["email"]
        assert list(await problems(admin.update_user(ada.id, email=email))) == ["email"]


async def test_all_spellings_of_an_address_are_one_account(site, admin, ada):
    for spellings in SPELLINGS:
        assert await sign_up(site, spellings[1]) is None
        for email in spellings:
            assert await whoami(site, email) == spellings[0]
            assert await sign_up(site, email) == "CONFLICT"
            with pytest.raises(Conflict):
                await admin.update_user(ada.id, email=email)
    assert (await admin.create_user("e\u0301@a.test")).email == "\u00e9@a.test"
    assert (await admin.update_user(ada.id, email="a@\uff41.test")).email == "a@a.test"


async def test_a_turkish_capital_and_wide_letters_are_the_plain_letters(site):
    await sign_up(site, "\u0130pek@example.org")
    for spelling in ("ipek@example.org", "\u0130PEK@example.org", "\uff49pek\uff20example.org"):
        assert await whoami(site, spelling) == "ipek@example.org"


async def test_an_older_account_answers_to_all_spellings(site, admin, ada):
    for first, stored, *_ in SPELLINGS:
        id = await from_first_release(site, stored.lower())
        assert await whoami(site, first) == stored.lower()
        assert await sign_up(site, first) == "CONFLICT"
        with pytest.raises(Conflict):
            await admin.create_user(first)
        with pytest.raises(Conflict):
            await admin.update_user(ada.id, email=first)
        assert (await admin.update_user(id, email=first)).email == first


async def test_older_look_alikes_and_malformed_addresses_keep_their_accounts(site, admin):
    emails = (
        DECOMPOSED,
        COMPOSED,
        "<kim@example.org>",
        'k"im@xn--zz.example',
        "vi\u00ea\u0323t@a.vn",
    )
    ids = [await from_first_release(site, email) for email in emails]
    for id, email in zip(ids, emails, strict=True):
        assert (await admin.update_user(id, email=email, given_name="Kim")).email == email
        assert await whoami(site, email) == email
    with pytest.raises(Conflict):
        await admin.update_user(ids[0], email=COMPOSED)


@pytest.mark.parametrize("stored", [DECOMPOSED, "other@example.org"])
async def test_all_spellings_share_one_throttle_whether_or_not_the_account_exists(site, stored):
    await from_first_release(site, stored)
    codes = [
        (await Visitor(site, f"192.0.2.{n}").sign_in(SPELLINGS[0][n % 3], "wrong")).code
        for n in range(6)
    ]
    assert codes == ["INVALID_CREDENTIALS"] * 5 + ["RATE_LIMITED"]


async def test_signing_in_to_a_look_alike_does_not_reset_the_throttle_of_the_other(site):
    for email in (COMPOSED, DECOMPOSED):
        await from_first_release(site, email)
    for _ in range(5):
        await Visitor(site).sign_in(COMPOSED, "wrong")
    await signed_in(site, DECOMPOSED)
    assert (await Visitor(site).sign_in(COMPOSED)).code == "RATE_LIMITED"
