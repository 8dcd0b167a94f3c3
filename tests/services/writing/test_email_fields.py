"""What an `Email` field accepts, and which spellings a unique one counts as the same address."""

import asyncio
import hashlib

import pytest

from masthead import Conflict, Project, Workflow, fields
from tests.support.client_shortcuts import collection, problems
from tests.support.database import sql
from tests.support.email_samples import COMPOSED, DECOMPOSED, INVALID, SPELLINGS, VALID


@pytest.fixture(scope="module")
def project():
    email = fields.Email("email", unique=True)
    return Project(collections=[collection("contacts", email, workflow=Workflow())])


@pytest.fixture
def contacts(site):
    return site.system.collection("contacts")


async def from_first_release(site, email):
    """Stores a contact unchecked, with one claim on the address in lower case."""
    id = (await site.system.collection("contacts").create({}))["id"]
    digest = hashlib.sha256(f"\0\0{email.lower()}".encode()).hexdigest()
    await sql(site, f"UPDATE content_contacts SET email = '{email}' WHERE id = '{id}'")
    await sql(
        site,
        "INSERT INTO masthead_claims (collection, field, digest, document_id) "
        f"VALUES ('contacts', 'email', '\\x{digest}', '{id}')",
    )
    return id


async def test_only_plain_addresses_are_stored(contacts):
    for email in VALID:
        assert (await contacts.create({"email": email}))["email"] == email
    for email in INVALID:
        assert list(await problems(contacts.create({"email": email}))) == ["email"], email
    for email, cause in {
        'k"im@a.org': "quotation",
        "kim@a.org,": "','",
        "<k@a.org>": "angle",
    }.items():
        assert cause in (await problems(contacts.create({"email": email})))["email"]


async def test_all_spellings_of_an_address_are_one_unique_value(contacts):
    for spellings in SPELLINGS:
        id = (await contacts.create({"email": spellings[1]}))["id"]
        for email in spellings:
            with pytest.raises(Conflict):
                await contacts.create({"email": email})
            saved = await contacts.upsert({"email": email}, by="email")
            assert (saved["id"], saved["email"]) == (id, email)
        await contacts.update(id, {"email": None})
        await contacts.create({"email": spellings[0]})


async def test_only_one_of_two_parallel_spellings_is_stored(contacts):
    creations = (contacts.create({"email": email}) for email in (COMPOSED, DECOMPOSED))
    results = await asyncio.gather(*creations, return_exceptions=True)
    assert sum(isinstance(each, Conflict) for each in results) == 1


async def test_an_older_document_keeps_out_the_other_spellings(site, contacts):
    for first, stored, *_ in SPELLINGS:
        id = await from_first_release(site, stored)
        with pytest.raises(Conflict):
            await contacts.create({"email": first})
        assert (await contacts.upsert({"email": first}, by="email"))["id"] == id


async def test_older_look_alikes_and_malformed_addresses_can_still_be_saved(site, contacts):
    emails = (COMPOSED, DECOMPOSED, "<kim@example.org>")
    ids = [await from_first_release(site, email) for email in emails]
    for id, email in zip(ids, emails, strict=True):
        await contacts.update(id, {"title": "Edited", "email": email})
        assert (await contacts.change_status(id, "published"))["email"] == email
        assert (await contacts.upsert({"title": "Again", "email": email}, by="email"))["id"] == id
    with pytest.raises(Conflict):
        await contacts.update(ids[0], {"email": DECOMPOSED})
