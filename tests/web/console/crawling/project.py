"""A project with many modest roles, and content that gives each of them something to do."""

from masthead import (
    Allow,
    Can,
    Collection,
    Deny,
    F,
    Global,
    HasRole,
    Mask,
    Me,
    Project,
    Role,
    Workflow,
    fields,
)
from tests.support.projects.console_project import png

TENANT = "acme"
SPARE_ABILITY = "collections.desks.create"
OUTSIDER = "outsider@example.com"

desks = Collection("desks", fields=[fields.Text("name")], delete_mode="hard")
sections = Collection("sections", fields=[fields.Text("name")], tree=True, workflow=Workflow())
posts = Collection(
    "posts",
    workflow=Workflow("in_review"),
    fields=[
        fields.Text("title", required=True, localized=True),
        fields.RichText("body"),
        fields.Integer("rank", default=0, update=HasRole("editor")),
        fields.Text("source", read=HasRole("editor")),
        fields.Email("contact", mask=Mask.email(unless=Can("admin.users.read"))),
        fields.Relation("desk", to="desks"),
        fields.User("checked_by"),
        fields.File("cover"),
    ],
)
# It has so many fields that its form fetches a new item from the server.
survey = fields.Array("answers", [fields.Text(f"answer_{number}") for number in range(21)])
memos = Collection("memos", tenant_scoped=True, fields=[fields.Text("subject"), survey])
banner = Global("banner", workflow=Workflow(), fields=[fields.Text("motto", localized=True)])


def _on_posts(*verbs):
    return [f"collections.posts.{verb}" for verb in verbs]


project = Project(
    collections=[desks, sections, posts, memos],
    globals=[banner],
    locales=["en", "fr"],
    roles=[
        Role(
            "writer",
            abilities=_on_posts("read", "create", "readHistory"),
            policies=[
                Allow(ability, where=F.created_by == Me.id)
                for ability in _on_posts("readDrafts", "update", "changeStatus", "delete")
            ],
        ),
        Role(
            "editor",
            abilities=["collections.posts.*", "collections.desks.*", "globals.*"],
            policies=[Deny(each, where=F.rank >= 50) for each in _on_posts("publish", "purge")],
        ),
        Role(
            "translator",
            abilities=_on_posts("read", "readDrafts", "readHistory"),
            policies=[Allow("collections.posts.update", where=lambda ctx: ctx.locale == "fr")],
        ),
        Role("founder", abilities=[SPARE_ABILITY]),
        Role(
            "planner",
            abilities=[f"collections.sections.{verb}" for verb in ("read", "readDrafts", "update")],
        ),
        Role("member", abilities=["collections.memos.read", "tenant.members.read"]),
        Role("owner", abilities=["collections.memos.*", "tenant.members.*"]),
        Role("personnel", abilities=["admin.users.*", "admin.roles.*"]),
        Role("granter", abilities=["admin.roles.read", "admin.permissions.*"]),
        Role("operator", abilities=["admin.tenants.*", "admin.apiKeys.*", "admin.activity.read"]),
        Role("auditor", abilities=["admin.users.read", "admin.activity.read", *_on_posts("read")]),
    ],
)
STAFF = [
    (["writer", "founder"], None),
    (["editor"], None),
    (["translator", "planner"], None),
    (["member"], TENANT),
    (["owner"], TENANT),
    (["personnel"], None),
    (["granter", "founder"], None),
    (["operator"], None),
    (["auditor"], None),
]
"""The roles of each user who crawls, and the tenant in which they have them."""


async def furnish(site, writer):
    """Creates documents in each state, and roles that are above and below those of the staff."""
    admin = site.system.admin
    await site.caller(super_admin=True)
    await admin.create_user(OUTSIDER, is_staff=False)
    await admin.create_tenant("empty")
    for role, abilities in {"guest": [], "chief": ["collections.*"]}.items():
        await admin.create_role(role, name=role.title())
        await admin.set_role_abilities(role, abilities)
        await site.caller(role)
        await admin.create_api_key(role, [role])

    desk = await site.system.collection("desks").create({"name": "Science"})
    sections = site.system.collection("sections")
    live_section = await sections.create({"name": "Live"})
    await sections.change_status(live_section["id"], "published")
    await sections.create({"name": "Planned"})
    cover = await site.system.files.upload("posts", "cover", png(), name="cover.png")
    stored = site.system.collection("posts")
    own = await writer.collection("posts").create({"title": "Live, with a draft"})
    await stored.change_status(own["id"], "published")
    await stored.update(own["id"], {"title": "En ligne", "rank": 1}, locale="fr")
    await stored.update(own["id"], {"desk": desk["id"], "cover": cover["id"], "source": "A tip"})
    live = await stored.create({"title": "Live", "contact": "tips@example.com"})
    await stored.change_status(live["id"], "published")
    await stored.create({"title": "Sensitive", "rank": 90})
    for rank in (1, 90):
        await stored.delete((await stored.create({"title": "Deleted", "rank": rank}))["id"])
    for motto in ("Hello", "Welcome"):
        await site.system.global_("banner").update({"motto": motto})
    await (await site.tenant(TENANT)).collection("memos").create({"subject": "Lunch"})
