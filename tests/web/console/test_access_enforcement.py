"""The console shows and sends nothing that the API would refuse its visitor."""

import httpx
import pytest

from masthead import Access, F, HasRole, Mask, Project, Role, fields
from tests.support.client_shortcuts import add, collection
from tests.support.console_client import Visitor
from tests.support.fixtures.fast_hashing import open_site
from tests.support.graphql_client import PASSWORD

__all__ = ["open_site"]  # Fixtures.

EDITOR = HasRole("editor")
authors = collection("authors", access=Access(read=F.title != "Deep Throat"))
notes = collection(
    "notes",
    fields.Relation("author", to="authors"),
    fields.File("scan", create=EDITOR, update=EDITOR),
    fields.Text("rank", create=EDITOR),
    fields.Text("pin", mask=Mask.redact()),
    access=Access(read=F.title != "hidden"),
)
memos = collection("memos", tenant_scoped=True)
PROJECT = Project(
    collections=[authors, notes, memos, collection("vaults", access=Access(read=EDITOR))],
    roles=[Role("writer", abilities=["collections.notes.*", "collections.*.read"])],
)


@pytest.fixture
async def site(open_site):
    return await open_site(PROJECT)


@pytest.fixture
async def visitor(site):
    transport = httpx.ASGITransport(site.app)
    async with httpx.AsyncClient(
        transport=transport, base_url="http://testserver", follow_redirects=True
    ) as http:
        yield Visitor(http)


async def sign_in(site, visitor, email, **user):
    await site.system.admin.create_user(email, PASSWORD, **user)
    return await (await visitor.open("/")).press("Sign in", _email=email, _password=PASSWORD)


async def test_a_writer_gets_only_their_own_pages_rows_names_and_files(site, visitor):
    files = [await site.system.files.upload("notes", "scan", b"scan") for _ in range(2)]
    source = await add(site.system, "authors", "Deep Throat")
    id = await add(site.system, "notes", "shown", author=source, scan=files[0]["id"], pin="1")
    await add(site.system, "notes", "hidden", scan=files[1]["id"])
    home = await sign_in(site, visitor, "ada@example.com", roles=["writer"])
    token = {"X-CSRF-Token": home.form("Sign out").values["_csrf"][0]}
    http = visitor.http

    assert "Notes" in home.offers and not home.offers & {"Users", "Roles", "Activity"}
    listing = await visitor.open("/collections/notes")
    page = await visitor.open(f"/collections/notes/{id}")
    assert "shown" in listing.text and "hidden" not in listing.text
    guessed = await page.press("Save", {"f.author": source})
    assert guessed.status == 422
    assert not any("Deep Throat" in each.response.text for each in (listing, page, guessed))
    assert "Masked" in page.text and "Pin" not in listing.text
    new = (await visitor.open("/collections/notes/new")).form("Save")
    assert "f.title" in new.values and "f.rank" not in new.values
    for path in (
        "/collections/authors/new",
        "/collections/vaults",
        "/permissions/explain",
        "/activity",
    ):
        assert (await visitor.open(path)).status == 403, path
    assert (await visitor.open("/collections/authors/options", q="Deep")).response.json() == []
    checked = await http.post("/admin/policy-check", data={"_action": "check"}, headers=token)
    assert checked.status_code == 403
    across = await http.post("/admin/tenant", data={"_tenant": "*"}, headers=token)
    assert across.status_code == 422

    shown, hidden = [await http.get(f"/admin/files/{file['id']}") for file in files]
    assert (shown.content, shown.headers["cache-control"]) == (b"scan", "private, no-cache")
    assert hidden.status_code == 404
    sent = await http.post("/admin/files/notes/scan", files={"file": b"new"}, headers=token)
    assert sent.status_code == 403


async def test_its_cookies_are_kept_from_scripts_other_sites_and_end_users(site, visitor):
    http = visitor.http
    await site.caller()
    door = await http.get("/admin/sign-in")
    assert "HttpOnly" in door.headers["set-cookie"] and "SameSite=lax" in door.headers["set-cookie"]

    refused = await sign_in(site, visitor, "eve@example.com", is_staff=False)
    assert refused.status == 403 and "Sign in" in refused.offers
    assert [name for name in http.cookies if name.endswith(("access", "refresh"))] == []

    await sign_in(site, visitor, "ada@example.com", is_super_admin=True)
    assert (await http.get("/admin/users")).status_code == 200
    read_by_script = await http.get("/admin/users", headers={"Origin": "http://other.test"})
    assert read_by_script.status_code == 403
