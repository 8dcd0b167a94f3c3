"""The Activity page finds entries in any tenant and zone, and tells them in people's words."""

import re

import pytest

from tests.support.database import sql
from tests.support.fixtures.fast_hashing import open_site
from tests.support.projects.console_lists_project import project

__all__ = ["open_site"]  # Fixtures.

INCOMPLETE = "changes in some tenants may be missing"


@pytest.fixture
async def site(open_site):
    return await open_site(project)


async def test_any_tenant_means_each_tenant_in_which_the_reader_may_read(site, hire, visit):
    for tenant in ("acme", "orbit", "zenith"):
        await (await site.tenant(tenant)).collection("memos").create({"subject": f"Memo {tenant}"})

    async def seen_by(*roles, memberships=(), query=None, **options):
        user = await hire("auditor", *roles, **options)
        for tenant, role in memberships:
            await site.system.admin.set_user_roles(user.id, [role], tenant=tenant)
        page = await (await visit(user)).open("/activity", action="document", **query or {})
        assert page.status == 200 and "A deleted memo" not in page.text
        return " ".join(sorted(re.findall(r"Memo (\w+)", page.text))), INCOMPLETE in page.text

    assert await seen_by(super_admin=True) == ("acme orbit zenith", False)
    assert await seen_by("editor") == ("acme orbit zenith", False)
    assert await seen_by() == ("", False)
    two = [("acme", "editor"), ("zenith", "editor")]
    assert await seen_by(memberships=two) == ("acme zenith", False)
    assert await seen_by("editor", memberships=[("orbit", "barred")]) == ("acme zenith", False)
    # Its rule is a function, which could answer differently in any tenant.
    assert await seen_by("local") == ("", True)
    assert await seen_by("local", query={"tenant": "orbit"}) == ("orbit", False)
    assert await seen_by("local", query={"tenant": "zenith"}) == ("", False)


async def test_entries_name_even_what_is_gone_but_only_to_who_may_see_it(site, hire, visit):
    admin = site.system.admin
    wren = await site.caller("editor", email="wren@example.com")
    post = await wren.collection("posts").create({"title": "Owls"})
    await wren.collection("posts").delete(post["id"])
    await admin.update_user(wren.id, is_enabled=False)
    await admin.update_user(wren.id, is_enabled=True)
    await admin.delete_user(wren.id)
    await admin.create_tenant("acme", name="Acme Press")
    key = await admin.create_api_key("Nightly build", ["editor"], tenant="acme")
    await admin.revoke_api_key(key.api_key.id)

    page = await (await visit(await hire(super_admin=True))).open("/activity")
    for row in [
        "wren@example.com (deleted) Moved to the trash Owls Posts",
        "Disabled a user wren@example.com (deleted)",
        "Enabled a user wren@example.com (deleted)",
        "Deleted a user wren@example.com (deleted)",
        "Created an API key Nightly build Acme Press Roles: Desk editor",
        "Revoked an API key Nightly build Acme Press",
    ]:
        assert row in page.text
    assert wren.id[:8] not in page.text

    page = await (await visit(await hire("auditor", "writer"))).open("/activity")
    assert "A user Moved to the trash Owls" in page.text
    assert "Revoked an API key An API key acme" in page.text
    for hidden in ("wren", "Nightly", "Acme Press", "Desk editor", "Disabled a user"):
        assert hidden not in page.response.text


async def test_the_period_is_in_the_users_zone_and_includes_its_last_second(site, hire, visit):
    await site.system.admin.create_tenant("acme")
    await sql(site, "UPDATE masthead_activity SET at = '2026-03-29T21:59:59.5Z'")
    visitor = await visit(await hire("auditor"))
    for text, tz, is_found in [
        ("2026-03-29", "Europe/Paris", True),  # That day has 23 hours.
        ("2026-03-29T23:59:59", "Europe/Paris", True),
        ("2026-03-30", "Europe/Paris", False),
        ("2026-03-30", "Asia/Calcutta", True),
        ("2026-03-29", "Asia/Calcutta", False),
    ]:
        page = await visitor.open("/activity", since=text, until=text, tz=tz)
        assert ("Created a tenant" in page.offers) == is_found, (text, tz)
        assert f"Time zone: {tz}" in page.text
    wrong = await visitor.open("/activity", since="soon")
    assert wrong.status == 422 and "“From” must be a date" in wrong.text
    assert (await visitor.open("/activity", tenant="\0")).status == 422


async def test_the_tenant_filter_finds_any_of_many_tenants(site, hire, visit):
    for number in range(55):
        await site.system.admin.create_tenant(f"t{number:02}", name=f"Gazette {number}")
    visitor = await visit(await hire(super_admin=True))
    found = await visitor.open("/activity/tenants", q="gazette 54")
    assert found.response.json() == [{"id": "t54", "label": "Gazette 54", "note": "t54"}]
    assert "Tenant Gazette 54" in (await visitor.open("/activity", tenant="t54")).text

    auditor = await visit(await hire("auditor"))
    assert (await auditor.open("/activity/tenants", q="Gazette")).response.json() == []
    typed = await auditor.open("/activity/tenants", q="t54")
    assert typed.response.json() == [{"id": "t54", "label": "t54", "note": ""}]
    assert (await (await visit(await hire("editor"))).open("/activity/tenants")).status == 403
