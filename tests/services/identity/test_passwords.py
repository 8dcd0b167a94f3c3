"""Hashing: what it costs, whom it holds up, and what it gives away."""

import asyncio
import threading

import argon2
import pytest

from tests.support.database import sql
from tests.support.graphql_client import PASSWORD, Visitor, signed_in
from tests.support.live_server import PATIENCE
from tests.support.projects import identity_project

ADA = "ada@example.com"


class Verifier:
    """Watches argon2's verifications, and holds them for as long as `may_finish` is clear."""

    def __init__(self):
        self.hashes = []
        self.may_finish = threading.Event()
        self.may_finish.set()

    async def until_started(self, count):
        async with asyncio.timeout(PATIENCE):
            while len(self.hashes) < count:
                await asyncio.sleep(0.005)


@pytest.fixture
def verifier(monkeypatch):
    watcher, verify = Verifier(), argon2.PasswordHasher.verify

    def watched(hasher, stored, password):
        watcher.hashes.append(stored)
        assert watcher.may_finish.wait(PATIENCE)
        return verify(hasher, stored, password)

    monkeypatch.setattr(argon2.PasswordHasher, "verify", watched)
    yield watcher
    watcher.may_finish.set()


async def test_twenty_sign_ins_at_once_do_not_stall_a_query(open_site, verifier):
    site = await open_site(identity_project.project(), pool_size=1)
    await site.system.admin.create_user(ADA, PASSWORD)
    verifier.may_finish.clear()
    sign_ins = asyncio.gather(*(Visitor(site).sign_in() for _ in range(20)))
    await verifier.until_started(2)

    # No hash can finish, so this answers only if they hold neither the loop nor the connection.
    assert (await Visitor(site).graphql("{ posts { totalCount } }")).code is None
    assert len(verifier.hashes) == 2

    verifier.may_finish.set()
    assert [result.code for result in await sign_ins] == [None] * 20


async def test_sign_ins_beyond_the_queue_are_turned_away_at_once(open_site, verifier):
    site = await open_site(identity_project.project(), hashing_threads=1, hashing_queue=2)
    await site.system.admin.create_user(ADA, PASSWORD)
    verifier.may_finish.clear()
    results = asyncio.as_completed([Visitor(site).sign_in() for _ in range(10)])
    assert [(await next(results)).code for _ in range(7)] == ["UNAVAILABLE"] * 7
    verifier.may_finish.set()
    assert [(await result).code for result in results] == [None] * 3
    assert (await Visitor(site).sign_in()).code is None


async def test_an_unknown_email_and_a_wrong_password_look_alike_and_cost_the_same(
    site, admin, ada, verifier, statements
):
    await admin.create_user("passwordless@example.com")
    await Visitor(site).sign_in("warm-up@example.com")
    seen = []
    for email in (ADA, "nobody@example.com", "passwordless@example.com"):
        statements.clear()
        verifier.hashes.clear()
        result = await Visitor(site).sign_in(email, "wrong password")
        work = [argon2.extract_parameters(stored) for stored in verifier.hashes]
        seen.append((result.body, [each.message for each in statements], work))
    assert seen[0] == seen[1] == seen[2]
    assert (result.code, len(work)) == ("INVALID_CREDENTIALS", 1)


async def test_a_password_is_rehashed_when_the_parameters_rise_and_only_then(
    site, open_site, project, ada
):
    async def parameters():
        ((stored,),) = await sql(site, "SELECT password_hash FROM masthead_users")
        return stored.split("$")[3]

    earlier = await signed_in(site)
    assert await parameters() == "m=8,t=1,p=1"
    stronger = await open_site(project, database_url=site.database_url, argon2_memory_kib=64)
    results = await asyncio.gather(*(Visitor(stronger).sign_in() for _ in range(4)))
    assert [result.code for result in results] == [None] * 4
    await signed_in(site)
    assert await parameters() == "m=64,t=1,p=1"
    assert await earlier.whoami() == ADA


async def test_a_sign_in_that_a_reset_overtakes_gets_no_session(site, admin, ada, verifier):
    verifier.may_finish.clear()
    sign_in = asyncio.create_task(Visitor(site).sign_in())
    await verifier.until_started(1)
    await admin.set_user_password(ada.id, "a brand new password")
    verifier.may_finish.set()
    assert (await sign_in).code == "INVALID_CREDENTIALS"
    assert not await sql(site, "SELECT FROM masthead_sessions")


async def test_a_password_matches_however_its_accents_were_typed(site, admin):
    await admin.create_user(ADA, "caf\u00e9 au lait")
    assert (await Visitor(site).sign_in(password="cafe\u0301 au lait")).code is None
