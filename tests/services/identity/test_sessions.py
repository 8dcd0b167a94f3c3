"""Signing in and out, refreshing, and expiry."""

import asyncio
from datetime import UTC, datetime, timedelta

import jwt
import pytest

from masthead import DeclarationError, JwtSessionProvider
from tests.support.database import sql
from tests.support.graphql_client import (
    ME,
    PASSWORD,
    REFRESH,
    SIGN_IN,
    SIGN_OUT,
    Visitor,
    signed_in,
)
from tests.support.projects import identity_project

ADA = "ada@example.com"
WITH_LONG_GRACE = identity_project.project(
    session_provider=JwtSessionProvider(grace=timedelta(hours=1))
)


async def test_signing_in_gives_tokens_whatever_the_case_or_spacing_of_the_email(site, admin, ada):
    visitor = Visitor(site, "192.0.2.7")
    assert await visitor.whoami() is None
    before = datetime.now(UTC).replace(microsecond=0)
    session = (await visitor.sign_in("  ADA@Example.com ")).data["signIn"]
    assert await visitor.whoami() == ADA
    issued_at = datetime.fromisoformat(session["expiresAt"]) - timedelta(minutes=15)
    assert before <= issued_at <= datetime.now(UTC)
    assert "set-cookie" not in visitor.response.headers
    user = await admin.user(ada.id)
    assert (user.last_sign_in_address, user.last_sign_in_at is None) == ("192.0.2.7", False)


async def test_neither_a_password_nor_a_token_is_stored_as_it_is(site, admin, ada):
    visitor = await signed_in(site)
    key = await admin.create_api_key("ci", [])
    tables = await sql(site, "SELECT tablename FROM pg_tables WHERE tablename LIKE 'masthead%'")
    stored = str([await sql(site, f"SELECT t::text FROM {name} t") for (name,) in tables])
    assert "$argon2id$" in stored
    for secret in (PASSWORD, visitor.refresh_token, visitor.token, key.secret):
        assert secret not in stored
        assert secret.encode().hex() not in stored


async def test_a_disabled_account_says_so_only_to_the_right_password(site, admin, ada):
    await admin.update_user(ada.id, is_enabled=False)
    assert (await Visitor(site).sign_in(password="wrong")).code == "INVALID_CREDENTIALS"
    assert (await Visitor(site).sign_in()).code == "ACCOUNT_DISABLED"


async def test_enabling_a_user_again_revives_no_session(site, admin, ada):
    visitor = await signed_in(site)
    await admin.update_user(ada.id, is_enabled=False)
    await admin.update_user(ada.id, is_enabled=True)
    assert await visitor.whoami() == "UNAUTHENTICATED"
    assert (await visitor.refresh()).code == "UNAUTHENTICATED"


@pytest.mark.parametrize("pool_size", [1, 12])
async def test_twelve_refreshes_at_once_all_succeed_and_leave_one_session(open_site, pool_size):
    site = await open_site(WITH_LONG_GRACE, pool_size=pool_size)
    await site.system.admin.create_user(ADA, PASSWORD)
    visitor = await signed_in(site)
    results = await asyncio.gather(
        *(Visitor(site).graphql(REFRESH, token=visitor.refresh_token) for _ in range(12))
    )
    sessions = [result.data["refreshSession"] for result in results]
    (successor,) = {session["refreshToken"] for session in sessions}
    assert successor != visitor.refresh_token
    for session in sessions:
        assert await Visitor(site, token=session["accessToken"]).whoami() == ADA
    assert len((await visitor.graphql("{ authSessions { id } }")).data["authSessions"]) == 1
    assert (await visitor.graphql(REFRESH, token=successor)).data


async def test_a_token_replayed_after_the_grace_ends_its_lineage_and_no_other(site, admin, ada):
    laptop, phone = await signed_in(site), await signed_in(site)
    first = laptop.refresh_token
    await laptop.refresh()
    await laptop.refresh()
    await sql(site, "UPDATE masthead_refresh_tokens SET spent_at = spent_at - interval '11 s'")
    assert (await Visitor(site).graphql(REFRESH, token=first)).code == "UNAUTHENTICATED"
    assert await laptop.whoami() == "UNAUTHENTICATED"
    assert (await laptop.refresh()).code == "UNAUTHENTICATED"
    assert await phone.whoami() == ADA
    assert [each.target_id for each in (await admin.activity(action="session.replay")).nodes] == [
        ada.id
    ]


async def test_an_expired_access_token_blocks_all_but_the_calls_that_renew_it(open_site):
    provider = JwtSessionProvider(access_lifetime=timedelta(seconds=-1))
    site = await open_site(identity_project.project(session_provider=provider))
    await site.system.admin.create_user(ADA, PASSWORD)
    stale = await signed_in(site)
    provider.access_lifetime = timedelta(minutes=15)

    me, posts, renewed, signed, able = await asyncio.gather(
        stale.graphql(ME),
        stale.graphql("{ posts { totalCount } }"),
        stale.graphql(REFRESH, token=stale.refresh_token),
        stale.graphql(SIGN_IN, email=ADA, password=PASSWORD),
        stale.graphql("{ authCapabilities { passwordSignIn } }"),
    )
    assert (me.code, posts.code, able.code) == ("TOKEN_EXPIRED", "TOKEN_EXPIRED", None)
    for session in (renewed.data["refreshSession"], signed.data["signIn"]):
        assert await Visitor(site, token=session["accessToken"]).whoami() == ADA
    assert (await stale.graphql(SIGN_OUT)).data == {"signOut": False}
    assert (await stale.graphql(SIGN_OUT, token=stale.refresh_token)).data == {"signOut": True}
    assert (await stale.refresh()).code == "UNAUTHENTICATED"


async def test_a_token_that_has_worked_still_expires(site, ada, monkeypatch):
    visitor = await signed_in(site)
    assert await visitor.whoami() == ADA
    later = datetime.now(UTC).timestamp() + 16 * 60
    monkeypatch.setattr("time.time", lambda: later)
    assert await visitor.whoami() == "TOKEN_EXPIRED"


async def test_expired_sessions_stop_working_and_are_swept(site, open_site, project, ada):
    old = await signed_in(site)
    await Visitor(site).sign_in(password="wrong")
    tables = ["masthead_sessions", "masthead_refresh_tokens", "masthead_throttles"]
    for table in tables:
        await sql(site, f"UPDATE {table} SET expires_at = now() - interval '1 s'")
    assert await old.whoami() == "UNAUTHENTICATED"
    assert (await old.refresh()).code == "TOKEN_EXPIRED"

    restarted = await open_site(project, database_url=site.database_url)
    await signed_in(restarted, address="192.0.2.2")
    assert [len(await sql(site, f"SELECT FROM {table}")) for table in tables] == [1, 1, 1]
    assert not await sql(site, "SELECT FROM masthead_throttles WHERE attempts > 0")


async def test_a_token_that_is_not_ours_is_refused_and_not_taken_for_anonymous(site, ada):
    visitor = await signed_in(site)
    claims = jwt.decode(visitor.token, options={"verify_signature": False})
    for token in (
        jwt.encode(claims, "another secret of thirty-two bytes"),
        jwt.encode(claims, None, "none"),
        visitor.refresh_token,
        "mhk_unknown",
        "a.b.c",
    ):
        assert await Visitor(site, token=token).whoami() == "UNAUTHENTICATED"
    for header in ("Basic YTpi", "Bearer", b"Bearer \xff\xfe"):
        assert await Visitor(site, headers={"Authorization": header}).whoami() == "UNAUTHENTICATED"
    assert (await visitor.graphql(REFRESH, token=visitor.token)).code == "UNAUTHENTICATED"


async def test_signing_out_without_a_token_ends_the_callers_session(site, ada):
    laptop, phone = await signed_in(site), await signed_in(site)
    for _ in range(2):
        assert (await laptop.graphql(SIGN_OUT)).data == {"signOut": True}
    assert (await laptop.whoami(), await phone.whoami()) == ("UNAUTHENTICATED", ADA)


async def test_the_secret_rotates_without_signing_anyone_out(open_site):
    project, old, new = WITH_LONG_GRACE, "o" * 32, "n" * 32
    before = await open_site(project, secret=old)
    await before.system.admin.create_user(ADA, PASSWORD)
    visitor = await signed_in(before)
    spent = visitor.refresh_token
    await visitor.refresh()

    url = before.database_url
    during = await open_site(project, database_url=url, secret=new, previous_secrets=old)
    assert await Visitor(during, token=visitor.token).whoami() == ADA
    second_tab = (await Visitor(during).graphql(REFRESH, token=spent)).data["refreshSession"]
    assert second_tab["refreshToken"] == visitor.refresh_token

    after = await open_site(project, database_url=url, secret=new)
    assert await Visitor(after, token=visitor.token).whoami() == "UNAUTHENTICATED"
    assert await Visitor(after, token=second_tab["accessToken"]).whoami() == ADA
    assert (await Visitor(after).graphql(REFRESH, token=visitor.refresh_token)).data


async def test_authentication_is_one_statement_for_every_kind_of_caller(
    site, admin, ada, statements
):
    key = await admin.create_api_key("ci", ["writer"])
    for visitor in (Visitor(site), await signed_in(site), Visitor(site, token=key.secret)):
        await visitor.graphql("{ __typename }")
        statements.clear()
        await visitor.graphql("{ __typename }")
        assert len(statements) == 1


@pytest.mark.parametrize("provider", [JwtSessionProvider, "jwt"])
def test_what_is_no_provider_stops_start_up(provider):
    with pytest.raises(DeclarationError, match="instance of a SessionProvider"):
        identity_project.project(session_provider=provider)
