"""Guessing is slowed by account and by address, and nobody is locked out for good."""

import asyncio
from collections import Counter
from datetime import timedelta

import pytest

from masthead import StartupError, create_app
from tests.support.database import sql
from tests.support.graphql_client import PASSWORD, Visitor, signed_in
from tests.support.projects import identity_project

WRONG, LIMITED = "INVALID_CREDENTIALS", "RATE_LIMITED"


async def guess(site, address, email="ada@example.com", **options):
    return (await Visitor(site, address, **options).sign_in(email, "wrong")).code


async def wait_it_out(site):
    await sql(site, "UPDATE masthead_throttles SET blocked_until = now()")


@pytest.mark.parametrize("email", ["ada@example.com", "nobody@example.com"])
async def test_an_account_is_throttled_from_any_address_whether_or_not_it_exists(site, ada, email):
    spellings = [email, email.upper(), f" {email}"]
    codes = [await guess(site, f"192.0.2.{n}", spellings[n % 3]) for n in range(1, 8)]
    assert codes == [WRONG] * 5 + [LIMITED] * 2
    assert (await Visitor(site, "192.0.2.99").sign_in(email)).code == LIMITED


@pytest.mark.parametrize("long_waits", [False])
async def test_the_wait_doubles_up_to_fifteen_minutes_and_success_ends_it(site, admin, ada):
    times = "SELECT now(), max(blocked_until) FROM masthead_throttles"
    for _ in range(4):
        await guess(site, "192.0.2.1")
    for seconds in (5, 10, 20, 40, 80, 160, 320, 640, 900, 900):
        await wait_it_out(site)
        ((before, _),) = await sql(site, times)
        assert await guess(site, "192.0.2.1") == WRONG
        ((after, until),) = await sql(site, times)
        assert before <= until - timedelta(seconds=seconds) <= after
    (error,) = (await Visitor(site).sign_in()).errors
    ((after, _),) = await sql(site, times)
    assert (until - after).total_seconds() <= error["extensions"]["retryAfter"] <= 900
    await wait_it_out(site)
    assert (await admin.user(ada.id)).failed_sign_ins == 14
    await signed_in(site)
    assert (await admin.user(ada.id)).failed_sign_ins == 0
    assert [await guess(site, "192.0.2.2") for _ in range(2)] == [WRONG, WRONG]


async def test_old_failures_are_forgotten(site, ada):
    for _ in range(5):
        await guess(site, "192.0.2.1")
    await sql(site, "UPDATE masthead_throttles SET blocked_until = now(), expires_at = now()")
    assert [await guess(site, "192.0.2.1") for _ in range(2)] == [WRONG, WRONG]


async def test_guesses_sent_at_once_get_no_more_answers_than_guesses_in_turn(site, ada):
    codes = await asyncio.gather(*(guess(site, f"192.0.2.{n}") for n in range(1, 21)))
    assert Counter(codes) == {WRONG: 5, LIMITED: 15}


async def test_guesses_from_elsewhere_do_not_keep_a_user_out_of_their_usual_place(site, ada):
    await signed_in(site, address="198.51.100.1")
    assert [await guess(site, "192.0.2.1") for _ in range(6)][-1] == LIMITED
    await signed_in(site, address="198.51.100.1")
    assert await guess(site, "192.0.2.1") == LIMITED
    assert [await guess(site, "198.51.100.1") for _ in range(6)][-1] == LIMITED


async def test_a_password_set_by_an_administrator_works_at_once(site, admin, ada):
    for _ in range(5):
        await guess(site, "192.0.2.1")
    await admin.set_user_password(ada.id, PASSWORD)
    await signed_in(site)


async def test_an_address_is_throttled_across_accounts_and_its_own_sign_in_resets_nothing(
    open_site,
):
    site = await open_site(identity_project.project(), attempts_per_address=3)
    await site.system.admin.create_user("ada@example.com", PASSWORD)
    codes = []
    for n in range(3):
        await signed_in(site, address="2001:db8::1")
        codes.append(await guess(site, f"2001:db8::{n + 1}", f"user{n}@example.com"))
    codes.append(await guess(site, "2001:db8::ffff", "another@example.com"))
    codes.append(await guess(site, "2001:db8:0:1::1", "another@example.com"))
    assert codes == [WRONG, WRONG, WRONG, LIMITED, WRONG]


async def test_a_forwarded_address_counts_only_from_a_configured_proxy(open_site):
    site = await open_site(identity_project.project(), trusted_proxies="10.0.0.0/8, 203.0.113.5")
    cases = [
        ("192.0.2.1", "198.51.100.1", "192.0.2.1"),
        ("10.0.0.1", "198.51.100.1", "198.51.100.1"),
        ("::ffff:10.0.0.1", "198.51.100.1:4711", "198.51.100.1"),
        ("10.0.0.1", "192.0.2.66, 198.51.100.1, 203.0.113.5", "198.51.100.1"),
        ("10.0.0.1", "[2001:DB8::1]:4711", "2001:db8::1"),
        ("10.0.0.1", "192.0.2.66, unknown", "10.0.0.1"),
        ("10.0.0.1", "", "10.0.0.1"),
    ]
    for peer, forwarded, address in cases:
        await guess(site, peer, headers={"X-Forwarded-For": forwarded})
        assert (await site.system.admin.activity(first=1)).nodes[0].address == address


async def test_by_default_no_forwarded_address_counts(site, admin):
    await guess(site, "127.0.0.1", headers={"X-Forwarded-For": "198.51.100.1"})
    assert (await admin.activity(first=1)).nodes[0].address == "127.0.0.1"


@pytest.mark.parametrize(
    ("name", "value"),
    [("TRUSTED_PROXIES", "*"), ("COOKIE_ORIGINS", "*"), ("PREVIOUS_SECRETS", "short")],
)
def test_an_unsafe_setting_stops_start_up(project, monkeypatch, name, value):
    monkeypatch.setenv(f"MASTHEAD_{name}", value)
    with pytest.raises(StartupError, match=f"MASTHEAD_{name}"):
        create_app(project)
