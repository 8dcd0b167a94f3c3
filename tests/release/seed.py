"""Fills the museum for a dump. test_dumps.py spells out on its own what it expects to find."""

from base64 import b64decode

from masthead import Allow, Deny, Translations
from masthead.services.admin.submissions import Submission
from masthead.services.operations.migrations import migrate
from masthead.testing import Site
from tests.release.annex import project
from tests.release.museum import PASSWORD

PNG = b64decode(  # Two pixels by one.
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVR4nGNg+A8AAQIBAEK+vGgAAAAASUVORK5CYII="
)
SIGN_IN = "mutation($e: String!, $p: String!) { signIn(email: $e, password: $p) { refreshToken } }"
REFRESH = "mutation($t: String) { refreshSession(refreshToken: $t) { refreshToken } }"
ADD_GUEST = """mutation($e: String!) {
    adminSetTenantMember(tenant: "south", email: $e, roles: ["guest"]) { id } }"""


async def before_the_migration(site: Site):
    await site.system.collection("makers").create({"called": "Ines", "guild": "Clockmakers"})
    await migrate(project, site.database_url)


async def after_the_migration(site: Site):
    """Returns the credentials that were issued, which the database holds only as digests."""
    ada, bo = await _add_people(site.system.admin)
    await _add_secondary_membership(site, bo)
    await _add_exhibits(await site.cms.as_user(ada.id), ada, bo)
    for tenant, greeting in (("north", "Hei"), ("south", "Hola")):
        inside = site.cms.system("seed", tenant=tenant)
        await inside.collection("rooms").create({"code": "A1"})
        await inside.global_("signage").update({"greeting": greeting})
    await site.cms.system("seed", tenant="north").collection("rooms").create({"code": "B2"})
    await site.cms.system("seed").global_("opening").update({"hours": "9 to 5"})
    await site.anonymous.action("book_tour", seats=2, card="4242")
    await _add_submission(site)
    await _add_annex(site.system, ada)
    return await _issue_credentials(site)


async def _add_annex(system, ada):
    topics, stops = system.collection("topics"), system.collection("stops")
    time, maps, gone = await topics.create_many([{"title": t} for t in ("Time", "Maps", "Gone")])
    await topics.create({"title": "Sundials", "parent": time["id"], "keywords": ["sun", "shade"]})
    await topics.update(time["id"], {"path": "clocks"})
    await topics.move(maps["id"], before=time["id"])
    stop = {
        "number": 1,
        "shows": (await system.collection("makers").find(order_by="name"))[0]["id"],
    }
    await stops.create_many([stop | {"topic": each["id"]} for each in (time, gone)])
    await topics.delete(gone["id"])
    await system.collection("members").create({"nickname": "Countess"}, id=ada.id)


async def _add_submission(site):
    async with site.anonymous._request() as ctx:
        submission = Submission(ctx, "a form's key", {"title": "Vase"})
        await submission.claim()
        await submission.succeed({"location": "/admin/", "cookies": {}})


async def _add_people(admin):
    await admin.create_tenant("north", name="North House")
    await admin.create_tenant("south", name="South House")
    await admin.create_role("guard", name="Guard", description="Watches the rooms.")
    await admin.set_role_abilities("guard", ["collections.rooms.*", "globals.signage.read"])
    await admin.set_role_policies("guard", [Deny("collections.rooms.read", where={"code": "B2"})])
    await admin.create_role("keeper")
    await admin.set_role_abilities("keeper", ["collections.exhibits.readDrafts"])
    own_wing = Allow("collections.exhibits.update", where="data.wing == auth.attrs.wing")
    await admin.set_role_policies("keeper", [own_wing])

    await admin.create_user("root@example.com", PASSWORD, is_super_admin=True)
    await admin.create_user("gone@example.com", PASSWORD, is_enabled=False)
    ada = await admin.create_user("ada@example.com", PASSWORD, given_name="Ada", roles=["curator"])
    bo = await admin.create_user(
        "bo@example.com", PASSWORD, is_staff=False, attributes={"wing": "east"}, roles=["keeper"]
    )
    await admin.set_user_roles(bo.id, ["guard"], tenant="north")
    return ada, bo


async def _add_secondary_membership(site, user):
    admin = site.system.admin
    await admin.create_role("guest")
    await admin.create_role("host")
    await admin.set_role_abilities("host", ["tenant.members.*"])
    key = await admin.create_api_key("Reception", ["host"], tenant="south")
    added = await site.http.post(
        "/graphql",
        json={"query": ADD_GUEST, "variables": {"e": user.email}},
        headers={"Authorization": f"Bearer {key.secret}"},
    )
    assert "errors" not in added.json(), added.text


async def _add_exhibits(curator, ada, bo):
    makers, exhibits = curator.collection("makers"), curator.collection("exhibits")
    (ines,) = await makers.find()
    omar = await makers.create({"name": "Omar", "email": "Omar@Example.com", "passport": "X123"})

    async def upload(field, content, name):
        return await curator.files.upload("exhibits", field, content, name=name)

    clock = await exhibits.create(
        {
            "title": Translations(en="Water clock", fr="Clepsydre"),
            "story": "It *drips*.\n\nIt's old.",
            "notes": "Leaks on Mondays",
            "number": 7,
            "weight": 12.5,
            "price": "1999.90",
            "is_fragile": True,
            "made_on": "1721-03-04",
            "acquired_at": "2020-05-06T09:30:00+02:00",
            "wing": "east",
            "materials": ["stained glass", "brass"],
            "extra": {"tags": ["⏳", 1, None], "big": 2**60},
            "maker": ines["id"],
            "restorers": [omar["id"], ines["id"]],
            "keeper": bo.id,
            "guides": [bo.id, ada.id],
            "photo": await upload("photo", PNG, "clock.png"),
            "papers": [await upload("papers", b"Sold as seen.", "deed.txt")],
            "size": {"height": "1.20", "note": Translations(en="tall", fr="haute")},
            "loans": [{"since": "2021-01-02", "back_at": "2021-02-03T04:05:06Z"}, {}],
            "panels": [
                {"block_type": "quote", "text": "Tempus fugit", "by": omar["id"]},
                {
                    "block_type": "figure",
                    "image": await upload("panels.figure.image", PNG, "f.png"),
                },
            ],
        }
    )
    await exhibits.update(clock["id"], {"weight": 13.25})
    await exhibits.change_status(clock["id"], "published")
    await exhibits.update(clock["id"], {"title": "Great water clock", "number": 8})

    globe = await exhibits.create({"title": "Globe", "number": 20, "wing": "west"})
    await exhibits.change_status(globe["id"], "in_review")
    vase = await exhibits.create({"title": "Vase", "number": 30})
    await exhibits.delete(vase["id"])


async def _issue_credentials(site):
    admin = site.system.admin
    key = await admin.create_api_key("Doors", ["guard"], tenant="south")
    revoked = await admin.create_api_key("Old doors", ["guard"])
    await admin.revoke_api_key(revoked.api_key.id)
    signed_in = await site.anonymous.graphql(SIGN_IN, e="ada@example.com", p=PASSWORD)
    spent = signed_in.data["signIn"]["refreshToken"]
    refreshed = await site.anonymous.graphql(REFRESH, t=spent)
    visitor = await site.http.post(
        "/graphql", json={"query": "{ me { id } }"}, headers={"Authorization": "Bearer outside:42"}
    )
    return {
        "api_key": key.secret,
        "revoked_api_key": revoked.secret,
        "refresh_token": refreshed.data["refreshSession"]["refreshToken"],
        "outside_user": visitor.json()["data"]["me"]["id"],
    }
