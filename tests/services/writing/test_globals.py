"""Collections of one document."""

import asyncio

import pytest

from masthead import NOW, PUBLIC, Access, Global, HasRole, Project, Role, Workflow, fields
from tests.support.client_shortcuts import outcome, problems

site_settings = Global(
    "site_settings",
    fields=[
        fields.Text("site_name", required=True, localized=True),
        fields.Boolean("maintenance_mode", default=False),
        fields.DateTime("since", required=True, default=NOW),
        fields.Text("token", read=HasRole("admin")),
    ],
    access=Access(read=PUBLIC, update=HasRole("admin")),
)
banner = Global(
    "banner",
    workflow=Workflow(),
    fields=[fields.Text("text", default="Welcome")],
    access=Access(read=PUBLIC),
)
branding = Global("branding", tenant_scoped=True, fields=[fields.Integer(name) for name in "abcd"])
PROJECT = Project(
    globals=[site_settings, banner, branding],
    locales=["en", "fr"],
    roles=[Role("editor", abilities=["globals.*"]), Role("admin", abilities=["globals.*"])],
)


@pytest.fixture
def project():
    return PROJECT


async def test_settings_are_public_and_only_an_admin_updates_them(site, editor):
    admin, query = (
        await site.caller("admin"),
        "{ siteSettings { siteName maintenanceMode since token } }",
    )
    unsaved = {"siteName": None, "maintenanceMode": False, "since": None, "token": None}
    assert (await site.anonymous.graphql(query)).data["siteSettings"] == unsaved
    update = """mutation { updateSiteSettings(
      data: {siteName: "Daily", token: "t", since: "2026-01-01T00:00:00Z"}) { token } }"""
    assert (await site.anonymous.graphql(update)).code == "UNAUTHENTICATED"
    assert (await editor.graphql(update)).code == "FORBIDDEN"

    for absent in ("createSiteSettings(data: {}) { id }", "deleteSiteSettings"):
        refusal = (await admin.graphql(f"mutation {{ {absent} }}")).errors[0]["message"]
        assert refusal.startswith("Cannot query field")
    settings = admin.global_("site_settings")
    assert await problems(settings.update({"token": "t"})) == dict.fromkeys(
        ["site_name", "since"], "is required"
    )
    before = await settings.get()
    assert (await admin.graphql(update)).data["updateSiteSettings"] == {"token": "t"}
    assert (
        await outcome(settings.update({"token": "u"}, if_version=before["version_id"]))
        == "CONFLICT"
    )
    await settings.update({"site_name": "Quotidien"}, locale="fr")
    public = await site.anonymous.global_("site_settings").get(locale="fr")
    assert (public["site_name"], "token" in public) == ("Quotidien", False)

    schema = await admin.graphql('{ __type(name: "Mutation") { fields { name } } }')
    assert {f["name"] for f in schema.data["__type"]["fields"] if "SiteSettings" in f["name"]} == {
        "updateSiteSettings",
        "restoreSiteSettingsVersion",
        "copySiteSettingsToLocale",
    }
    assert await outcome(admin.collection("site_settings").create({})) == "NOT_FOUND"
    assert (await admin.graphql("{ siteSettings(mode: TRASH) { id } }")).code == "VALIDATION"


async def test_a_global_with_a_workflow_shows_its_defaults_while_nothing_is_live(site, editor):
    banner, public = editor.global_("banner"), site.anonymous.global_("banner")
    unsaved = await public.get()
    await banner.update({"text": "Sale"})
    assert await public.get() == unsaved
    sale = await banner.change_status("published")
    await banner.update({"text": "Closed"})
    assert (await public.get())["text"] == "Sale"
    assert [version["text"] for version in await banner.history()] == ["Closed", "Sale", "Welcome"]
    assert (await banner.restore_version(sale["version_id"]))["text"] == "Sale"
    await banner.unpublish()
    assert await public.get() == unsaved


async def test_each_tenant_has_its_own_global_and_racing_first_saves_all_stay(site):
    ours, theirs = [(await site.tenant(slug)).global_("branding") for slug in ("ours", "theirs")]
    await asyncio.gather(*(ours.update({name: 1}) for name in "abcd"))
    assert [(await ours.get())[name] for name in "abcd"] == [1] * 4
    assert (await theirs.get())["a"] is None
    assert await outcome(site.system.global_("branding").get()) == "TENANT_REQUIRED"
    assert (
        await outcome(site.cms.system("test", tenant="*").global_("branding").get())
        == "TENANT_REQUIRED"
    )
