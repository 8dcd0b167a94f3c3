"""A database of each released format opens whole. The values here are not taken from seed.py."""

import shutil
from collections import Counter
from datetime import UTC, date, datetime
from decimal import Decimal

import asyncpg
import pytest

from masthead import Conflict, Forbidden, Project
from masthead.db.throwaway import throwaway_database
from masthead.services.operations.migrations import migrate
from tests.release import annex, dumping, museum

# A list of each own table's parts, to compare an upgraded database with a new one.
OWN_TABLES = """
    SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default)
      FROM information_schema.columns WHERE table_name ~ '^masthead_'
    UNION SELECT indexdef FROM pg_indexes WHERE tablename ~ '^masthead_'
    UNION SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid))
      FROM pg_constraint WHERE conrelid::regclass::text ~ '^masthead_'
    UNION SELECT concat_ws(' ', relname, relpersistence, relreplident)
      FROM pg_class WHERE relname ~ '^masthead_' AND relkind = 'r'"""


def test_the_current_format_has_a_dump():
    assert dumping.CURRENT.is_dir(), "Make it with `python -m tests.release.record --dump`."


@pytest.fixture
async def empty_database(masthead_server):
    async with throwaway_database(masthead_server) as url:
        yield url


@pytest.mark.parametrize("folder", sorted(dumping.FOLDER.iterdir()), ids=lambda path: path.name)
async def test_a_database_in_a_released_format_opens_whole(
    folder, empty_database, open_site, tmp_path
):
    issued = await dumping.load(folder, empty_database)
    project = museum.project if folder.name == "0001" else annex.project
    if folder == dumping.CURRENT:
        plan = await migrate(project, empty_database, dry_run=True)
        assert plan.is_empty, f"The format changed, so it needs a new revision: {plan.steps}"
    site = await open_site(
        project,
        database_url=empty_database,
        secret=museum.SECRET,
        storage_url=str(shutil.copytree(folder / "files", tmp_path / "files")),
    )
    assert (await migrate(project, empty_database, dry_run=True)).is_empty
    new = await open_site(Project())
    assert await sql(site, OWN_TABLES) == await sql(new, OWN_TABLES), "This needs a new revision."

    # One site for all of it, since loading is the slow part. Those that write come last.
    await check_the_audit_log(site)
    await check_every_kind_of_field(site)
    await check_versions_and_locales(site)
    await check_what_the_public_reads(site)
    await check_search(site)
    await check_people_and_roles(site)
    await check_credentials(site, issued)
    await check_unique_values(site)
    await check_writing(site)
    await check_memberships(site, has_secondary=folder.name >= "0002")
    if project is annex.project:
        await check_the_annex(site)


async def check_the_annex(site):
    topics, stops = site.system.collection("topics"), site.system.collection("stops")
    assert [each["full_path"] for each in await topics.find()] == [
        "maps",
        "clocks",
        "clocks/sundials",
    ]
    sundials = await topics.get(full_path="time/sundials")
    assert sundials["keywords"] == ["sun", "shade"]
    with pytest.raises(Conflict):
        await topics.create({"path": "sundials", "parent": sundials["parent"]})
    with pytest.raises(Conflict):
        await stops.create({"topic": sundials["parent"], "number": 1})
    (gone,) = await topics.find(mode="trash")
    (stop,) = await stops.find(populate=["shows"])
    assert (stop["shows"]["_collection"], stop["shows"]["name"]) == ("makers", "Inés")
    await topics.undelete(gone["id"])
    assert await stops.count() == 2
    ada = (await people(site))["ada"]
    assert (await site.system.collection("members").get(ada.id))["nickname"] == "Countess"


async def sql(site, query):
    connection = await asyncpg.connect(site.database_url)
    try:
        return {row[0] for row in await connection.fetch(query)}
    finally:
        await connection.close()


async def post(site, query, token=None, **variables):
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    body = {"query": query, "variables": variables}
    answer = (await site.http.post("/graphql", json=body, headers=headers)).json()
    return answer["errors"][0]["extensions"]["code"] if "errors" in answer else answer["data"]


async def sign_in(site, email):
    query = "mutation($e: String!, $p: String!) { signIn(email: $e, password: $p) { accessToken } }"
    answer = await post(site, query, e=email, p=museum.PASSWORD)
    return answer if isinstance(answer, str) else answer["signIn"]["accessToken"]


async def people(site):
    users = await site.system.admin.users()
    return {user.email.partition("@")[0]: user for user in users if user.email}


async def check_the_audit_log(site):
    admin = site.system.admin
    entries = await admin.activity(action="document", collection="exhibits")
    assert Counter(entry.action for entry in entries) == {
        "document.create": 3,
        "document.update": 2,
        "document.changeStatus": 2,
        "document.delete": 1,
    }
    assert {entry.actor_email for entry in entries} == {"ada@example.com"}
    updates = [entry.fields for entry in entries if entry.action == "document.update"]
    assert updates == [["title", "number"], ["weight"]]
    (tour,) = await admin.activity(action="action.call")
    assert tour.details["input"] == {"seats": 2, "card": "[redacted]"}
    (joined,) = await admin.activity(action="user.setRoles", tenant="north")
    assert (joined.tenant, joined.details["added"]) == ("north", ["guard"])


async def check_every_kind_of_field(site):
    users = await people(site)
    ada, bo = users["ada"].id, users["bo"].id
    ines, omar = await site.system.collection("makers").find(order_by="name", populate=["exhibits"])
    assert (ines["name"], ines["email"], omar["email"]) == ("Ines", None, "Omar@Example.com")
    assert [each["path"] for each in ines["exhibits"]] == ["water-clock"]

    clock = await site.system.collection("exhibits").get(path="water-clock")
    expected = {
        "status": "published",
        "created_by": ada,
        "title": "Water clock",
        "story": "It *drips*.\n\nIt's old.",
        "notes": "Leaks on Mondays",
        "number": 7,
        "weight": 13.25,
        "price": Decimal("1999.90"),
        "is_fragile": True,
        "made_on": date(1721, 3, 4),
        "acquired_at": datetime(2020, 5, 6, 7, 30, tzinfo=UTC),
        "wing": "east",
        "materials": ["stained glass", "brass"],
        "extra": {"tags": ["⏳", 1, None], "big": 1_152_921_504_606_846_976},
        "maker": ines["id"],
        "restorers": [omar["id"], ines["id"]],
        "keeper": bo,
        "guides": [bo, ada],
        "caption": "No. 7",
        "size": {"height": Decimal("1.20"), "note": "tall"},
    }
    assert {name: clock[name] for name in expected} == expected
    assert [(loan["since"], loan["back_at"]) for loan in clock["loans"]] == [
        (date(2021, 1, 2), datetime(2021, 2, 3, 4, 5, 6, tzinfo=UTC)),
        (None, None),
    ]
    quote, figure = clock["panels"]
    assert (quote["block_type"], quote["text"], quote["by"]) == (
        "quote",
        "Tempus fugit",
        omar["id"],
    )

    assert await site.cms.sweep_files() == 0
    photo, (deed,) = clock["photo"], clock["papers"]
    assert (photo["name"], photo["size"], photo["width"], photo["height"]) == (
        "clock.png",
        68,
        2,
        1,
    )
    assert (await site.http.get(photo["url"])).content.startswith(b"\x89PNG")
    assert (await site.http.get(figure["image"]["url"])).headers["content-type"] == "image/png"
    assert await site.system.files.read(deed) == b"Sold as seen."
    assert (await site.http.get(deed["url"].partition("?")[0])).status_code == 404


async def check_versions_and_locales(site):
    exhibits = site.system.collection("exhibits")
    clock = await exhibits.get(path="water-clock", mode="latest", locale="*")
    assert clock["title"] == {"en": "Great water clock", "fr": "Clepsydre"}
    assert clock["size"]["note"] == {"en": "tall", "fr": "haute"}
    history = await exhibits.history(clock["id"])
    assert [(each["status"], each["number"], each["weight"]) for each in history] == [
        ("draft", 8, 13.25),
        ("published", 7, 13.25),
        ("draft", 7, 12.5),
    ]
    counts = await exhibits.count_by_status()
    assert counts == {"draft": 1, "in_review": 1, "published": 0, "archived": 0}
    (vase,) = await exhibits.find(mode="trash")
    assert (vase["title"], vase["deleted_by"]) == ("Vase", clock["created_by"])
    assert [each["hours"] for each in await site.system.global_("opening").history()] == [
        "9 to 5",
        "closed",
    ]


async def check_what_the_public_reads(site):
    query = """{
        exhibits(locale: "fr", search: "clepsydre tempus") {
          nodes { title story(format: HTML) notes price materials maker { name } } }
        exhibitsLabel { nodes { title number } }
        makers(where: {name: {eq: "Omar"}}) { nodes { email passport } }
        opening { hours } }"""
    clock = {
        "title": "Clepsydre",
        "story": "<p>It <em>drips</em>.</p>\n<p>It's old.</p>\n",
        "notes": None,
        "price": "1999.90",
        "materials": ["STAINED_GLASS", "BRASS"],
        "maker": {"name": "Ines"},
    }
    assert await post(site, query) == {
        "exhibits": {"nodes": [clock]},
        "exhibitsLabel": {"nodes": [{"title": "Water clock", "number": 7}]},
        # Clients may have kept a hashed value, so the same secret must give the same one.
        "makers": {
            "nodes": [{"email": "O***@Example.com", "passport": "0cb970d0dfa2a534599611b630f4cc7f"}]
        },
        "opening": {"hours": "9 to 5"},
    }


async def check_search(site):
    """Release 0.1 gave these results on its own dump."""
    readers = [
        (site.anonymous, {}),
        (site.anonymous, {"locale": "fr"}),
        (site.system, {"mode": "latest"}),
        (site.system, {"mode": "trash"}),
    ]
    clock = ["water-clock"]
    for search, expected in {
        "clock water": [clock, [], clock, []],
        "great": [[], [], clock, []],
        "clepsydre": [[], clock, [], []],
        "drips old it's": [clock, clock, clock, []],
        "mondays": [[], [], clock, []],
        "tempus fug": [clock, clock, clock, []],
        "haute": [[], clock, [], []],
        "g": [[], [], ["globe", *clock], []],
        "vase": [[], [], [], ["vase"]],
    }.items():
        pages = [
            await who.collection("exhibits").find(search=search, **how) for who, how in readers
        ]
        assert [[each["path"] for each in page] for page in pages] == expected, search
    makers = [who.collection("makers") for who in (site.anonymous, site.system)]
    assert [await each.count(search="example com") for each in makers] == [0, 1]
    assert [await each.count(search="clockmakers") for each in makers] == [0, 0]


async def check_people_and_roles(site):
    admin, users = site.system.admin, await people(site)
    assert {n: (u.is_staff, u.is_super_admin, u.is_enabled) for n, u in users.items()} == {
        "root": (True, True, True),
        "gone": (True, False, False),
        "ada": (True, False, True),
        "bo": (False, False, True),
    }
    assert (users["ada"].given_name, users["bo"].attributes) == ("Ada", {"wing": "east"})
    assert {each.slug: each.name for each in await admin.tenants()} == {
        "north": "North House",
        "south": "South House",
    }
    assert (await admin.role("guard")).description == "Watches the rooms."

    bo = await site.cms.as_user("bo@example.com")
    exhibits = bo.collection("exhibits")
    both = await exhibits.find(mode="latest", order_by="number")
    assert [(each["wing"], await exhibits.can("update", each["id"])) for each in both] == [
        ("east", True),  # By the stored policy, and Bo's attribute.
        ("west", False),
    ]
    assert [room["code"] for room in await bo.collection("rooms").find()] == ["A1"]  # B2 is denied.
    assert (await bo.global_("signage").get())["greeting"] == "Hei"
    with pytest.raises(Forbidden):
        await (await site.cms.as_user("bo@example.com", tenant="south")).collection("rooms").find()
    assert await site.cms.system("test", tenant="*").collection("rooms").count() == 3


async def check_credentials(site, issued):
    me = "{ me { email roles } }"
    ada = {"me": {"email": "ada@example.com", "roles": ["curator"]}}
    assert await post(site, me, await sign_in(site, "ada@example.com")) == ada
    assert await sign_in(site, "gone@example.com") == "ACCOUNT_DISABLED"

    refresh = "mutation($t: String) { refreshSession(refreshToken: $t) { accessToken } }"
    session = await post(site, refresh, t=issued["refresh_token"])
    assert await post(site, me, session["refreshSession"]["accessToken"]) == ada
    assert await post(site, "{ me { id } }", "outside:42") == {"me": {"id": issued["outside_user"]}}

    greeting = "{ signage { greeting } }"
    assert await post(site, greeting, issued["api_key"]) == {"signage": {"greeting": "Hola"}}
    assert await post(site, greeting, issued["revoked_api_key"]) == "UNAUTHENTICATED"


async def check_unique_values(site):
    exhibits = site.system.collection("exhibits")
    north = site.cms.system("test", tenant="north")
    for collection, data in [
        (exhibits, {"title": "A", "number": 7}),  # The live version's.
        (exhibits, {"title": "A", "number": 8}),  # The draft's.
        (exhibits, {"title": "A", "price": "1999.9"}),
        (exhibits, {"title": "A", "path": "globe"}),
        (exhibits, {"title": "Globe"}),
        (site.system.collection("makers"), {"name": "A", "email": "omar@example.com"}),
        (north.collection("rooms"), {"code": "B2"}),
    ]:
        with pytest.raises(Conflict):
            await collection.create(data)
    await site.cms.system("test", tenant="south").collection("rooms").create({"code": "B2"})

    (vase,) = await exhibits.find(mode="trash")
    urn = await exhibits.create({"title": "Urn", "number": 30})  # The trash claims nothing.
    with pytest.raises(Conflict):
        await exhibits.undelete(vase["id"])
    await exhibits.delete(urn["id"])
    assert (await exhibits.undelete(vase["id"]))["number"] == 30


async def check_writing(site):
    exhibits = site.system.collection("exhibits")
    clock = await exhibits.get(path="water-clock", mode="latest")
    publish = """mutation($id: ID!, $version: ID, $loan: ID!) {
        updateExhibit(id: $id, ifVersion: $version,
          data: {loansPatch: [{id: $loan, since: "2030-01-01"}]}) { loans { since } }
        changeExhibitStatus(id: $id, status: PUBLISHED) { title } }"""
    token = await sign_in(site, "ada@example.com")
    given = {"id": clock["id"], "version": clock["version_id"], "loan": clock["loans"][1]["id"]}
    assert await post(site, publish, token, **given) == {
        "updateExhibit": {"loans": [{"since": "2021-01-02"}, {"since": "2030-01-01"}]},
        "changeExhibitStatus": {"title": "Great water clock"},
    }
    first = (await exhibits.history(clock["id"]))[-1]
    restored = await exhibits.restore_version(clock["id"], first["version_id"])
    assert (restored["weight"], restored["photo"]["name"]) == (12.5, "clock.png")

    await site.system.global_("opening").update({"hours": "10 to 6"})
    assert len(await site.system.global_("opening").history()) == 3
    assert (await site.system.admin.create_user("new@example.com")).is_enabled

    makers = site.system.collection("makers")
    (ines,) = await makers.find({"name": "Ines"})
    await makers.update(ines["id"], {"name": "Inés"})
    set_aside = "SELECT guild FROM content_makers WHERE name = 'Inés'"
    assert await sql(site, set_aside) == {"Clockmakers"}


async def check_memberships(site, has_secondary):
    token, me = await sign_in(site, "bo@example.com"), "{ me { tenant tenants } }"
    others = ["south"] if has_secondary else []
    assert await post(site, me, token) == {"me": {"tenant": "north", "tenants": ["north", *others]}}
    left = await post(site, 'mutation { authLeaveTenant(tenant: "north") }', token)
    assert left == {"authLeaveTenant": True}
    assert await post(site, me, token) == {"me": {"tenant": None, "tenants": others}}
