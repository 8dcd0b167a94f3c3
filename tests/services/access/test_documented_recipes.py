"""Runs each recipe of docs/recipes.md, and tries it as each kind of caller."""

from datetime import UTC, datetime, timedelta

import pytest

from masthead import F, Forbidden, Unauthenticated
from tests.support import doc_blocks
from tests.support.client_shortcuts import add, create, delete, edit, outcome, titles

NOW, DAY = datetime.now(UTC), timedelta(days=1)
OK, NO, UNSEEN, SIGN_IN = "ok", "FORBIDDEN", "NOT_FOUND", "UNAUTHENTICATED"


@pytest.fixture
def recipe(open_site):
    """Opens the recipe under a heading. What it defines is in the site's `names`."""

    async def open(heading):
        imports = await doc_blocks.run_python("recipes.md", "Access recipes")
        names = await doc_blocks.run_python("recipes.md", heading, **imports)
        site = await open_site(names["project"])
        site.names = names
        return site

    return open


def test_every_recipe_has_a_test():
    with open(__file__) as file:
        source = file.read()
    headings = [block.heading for block in doc_blocks.blocks("recipes.md", "python")]
    assert [each for each in headings if f'"{each}"' not in source] == []


async def test_the_public_reads_listed_articles_and_members_write_their_own(recipe):
    site = await recipe("A public site with members who write")
    ada, bob, chief = await site.caller(), await site.caller(), await site.caller("chief")
    listed = await add(ada, "articles", "listed", listed=True)
    private = await add(ada, "articles", "private")

    over_http = await site.http.post(
        "/graphql", json={"query": "{ articles { totalCount } }"}, headers=await ada.headers()
    )
    assert over_http.json() == {"data": {"articles": {"totalCount": 2}}}
    assert await titles(site.anonymous, "articles") == await titles(bob, "articles") == ["listed"]
    assert await titles(chief, "articles") == ["listed", "private"]
    assert await create(site.anonymous, "articles") == SIGN_IN
    assert await create(bob, "articles", author=ada.id) == NO
    assert [await edit(c, "articles", listed) for c in (bob, ada, chief)] == [NO, OK, OK]
    assert await delete(await site.caller("chief", "probation"), "articles", listed) == NO
    assert [await delete(c, "articles", private) for c in (bob, ada)] == [UNSEEN, OK]


async def test_the_default_asks_for_a_sign_in_and_a_collection_overrides_it(recipe):
    site = await recipe("Signed in by default")
    user, desk = await site.caller(), await site.caller("desk")
    event = await add(user, "events", "launch")

    assert await titles(site.anonymous, "events") == SIGN_IN
    assert await create(site.anonymous, "events") == SIGN_IN
    assert await titles(desk, "events") == ["launch"]
    assert (await edit(desk, "events", event), await delete(desk, "events", event)) == (OK, OK)
    assert await create(site.anonymous, "tips") == OK
    assert [await titles(c, "tips") for c in (site.anonymous, user, desk)] == [SIGN_IN, NO, ["new"]]


async def test_each_user_has_only_their_own_documents(recipe):
    site = await recipe("Only your own")
    ada, bob, support = await site.caller(), await site.caller(), await site.caller("support")
    root = await site.caller(super_admin=True)
    todo, order = await add(ada, "todos", "a"), await add(ada, "orders", "a")
    everyone = (site.anonymous, bob, ada, support, root)

    assert [await titles(c, "todos") for c in everyone] == [SIGN_IN, [], ["a"], [], []]
    assert [await edit(c, "todos", todo) for c in everyone] == [SIGN_IN, UNSEEN, OK, UNSEEN, UNSEEN]
    assert [await delete(c, "todos", todo) for c in (bob, ada)] == [UNSEEN, OK]
    assert [await titles(c, "orders") for c in everyone] == [SIGN_IN, [], ["a"], ["a"], ["a"]]
    assert [await edit(c, "orders", order) for c in everyone] == [SIGN_IN, UNSEEN, OK, OK, OK]
    assert [await delete(c, "orders", order) for c in (ada, support)] == [NO, OK]


async def test_anyone_reads_a_shared_post_and_its_author_writes(recipe):
    site = await recipe("Anyone reads, the author writes")
    ada, bob, moderator = await site.caller(), await site.caller(), await site.caller("moderator")
    post = await add(ada, "posts", "a")

    assert [await titles(c, "posts") for c in (site.anonymous, bob, ada)] == [[], [], ["a"]]
    assert await create(ada, "posts", shared=True) == NO
    assert await edit(ada, "posts", post, shared=True) == OK
    assert await titles(site.anonymous, "posts") == await titles(bob, "posts") == ["a"]
    assert [await edit(c, "posts", post) for c in (site.anonymous, bob)] == [SIGN_IN, NO]
    assert await edit(moderator, "posts", post) == OK
    assert [await delete(c, "posts", post) for c in (bob, moderator)] == [NO, OK]


async def test_drafts_are_for_their_authors_and_the_trash_for_editors(recipe):
    site = await recipe("Drafts for their authors, and the trash for a few")
    ada, bob, editor = await site.caller(), await site.caller(), await site.caller("editor")
    story = await add(ada, "stories", "a")
    stories = editor.collection("stories")

    drafts = [await titles(c, "stories", mode="latest") for c in (bob, ada, editor)]
    assert drafts == [[], ["a"], ["a"]]
    assert await titles(bob, "stories", mode="latest", bypass_before_read=True) == ["a"]
    assert "editor" in [step.role for step in (await editor.explain("publish", "stories")).steps]
    with pytest.raises(Forbidden, match="review first"):
        await stories.change_status(story, "published")
    for status in ("in_review", "published"):
        await stories.change_status(story, status)
    assert await titles(site.anonymous, "stories") == ["a"]
    await stories.delete(story)
    assert await titles(site.anonymous, "stories") == []
    assert [await titles(c, "stories", mode="trash") for c in (ada, editor)] == [NO, ["a"]]

    listed = {each.key: each for each in await site.system.admin.abilities(group="Stories")}
    own = listed["collections.stories.read.any"]
    assert (own.label, own.holders) == ("Read all drafts", ["editor"])


async def test_documents_show_only_in_their_time(recipe):
    site = await recipe("Embargoes and time windows")
    await add(site.system, "releases", "out", lifts_at=NOW - DAY)
    await add(site.system, "releases", "held", lifts_at=NOW + DAY)
    today = datetime.now(UTC).date()
    for title, first, last in (("past", -3, -1), ("on", 0, 1), ("soon", 2, 3)):
        days = {"first_day": today + first * DAY, "last_day": today + last * DAY}
        await add(site.system, "offers", title, **days)

    assert await titles(site.anonymous, "releases") == ["out"]
    assert await titles(await site.caller("press"), "releases") == ["held", "out"]
    assert await titles(site.anonymous, "offers") == ["on"]


async def test_attributes_scope_a_user_and_a_missing_one_matches_nothing(recipe):
    site = await recipe("Scoping by a user's attributes")
    for title in "ab":
        await add(site.system, "invoices", title, company=title)
        await add(site.system, "manuals", title, company=title)
        await add(site.system, "briefs", title, desk=title)
        profile = await add(site.system, "profiles", title)
    await add(site.system, "manuals", "shared", company="b", shared=True)
    attrs = {"company": "a", "desks": ["a", "c"], "profile": profile}
    ada, blank = await site.caller("customer", attrs=attrs), await site.caller("customer")

    names = ("invoices", "manuals", "briefs", "profiles")
    assert [await titles(ada, name) for name in names] == [["a"], ["a", "shared"], ["a"], ["b"]]
    assert [await titles(blank, name) for name in names] == [[], ["shared"], [], []]
    assert await titles(site.anonymous, "manuals") == ["shared"]
    assert await titles(await site.caller("people"), "profiles") == ["a", "b"]


async def test_not_even_a_super_admin_erases_the_ledger(recipe):
    site = await recipe("A ledger that nobody erases")
    keeper, user = await site.caller("bookkeeper"), await site.caller()
    root = await site.caller(super_admin=True)
    entry = await add(keeper, "entries", "a")

    assert [await titles(c, "entries") for c in (user, keeper, root)] == [NO, ["a"], ["a"]]
    assert await create(user, "entries") == NO
    for caller in (keeper, root):
        assert await edit(caller, "entries", entry) == await delete(caller, "entries", entry) == NO
    query = '{ __type(name: "Entry") { name } }'
    shown = [(await c.graphql(query)).data["__type"] for c in (user, keeper)]
    assert shown == [None, {"name": "Entry"}]


async def test_a_rule_function_looks_things_up_and_gives_its_own_reasons(recipe):
    site = await recipe("Rules that need code")
    ada, mate, viewer = await site.caller(), await site.caller(), await site.caller()
    lead = await site.caller("lead")
    for user, edits in ((mate, True), (viewer, False)):
        await site.system.collection("seats").create({"user": user.id, "team": "x", "edits": edits})
    task = await add(ada, "tasks", "task", team="x", due=NOW + DAY)
    overdue = await add(ada, "tasks", "overdue", team="x", due=NOW - DAY)
    locked = await add(ada, "tasks", "locked", team="y", locked=True)

    callers = (ada, mate, viewer, lead)
    assert [await edit(c, "tasks", task) for c in callers] == [OK, OK, NO, OK]
    assert [await edit(c, "tasks", overdue) for c in callers] == [OK, NO, NO, OK]
    assert [await edit(c, "tasks", locked) for c in callers] == [NO, NO, NO, OK]
    refused = await ada.graphql(
        "mutation($id: ID!) { updateTask(id: $id, data: {}) { id } }", id=locked
    )
    assert (refused.code, refused.errors[0]["message"]) == (NO, "This task is locked.")
    with pytest.raises(Unauthenticated, match="Sign in to edit tasks"):
        await site.anonymous.collection("tasks").update(task, {})
    for headers, count in (({}, 3), ({"X-Team": "y"}, 1)):
        query = {"query": "{ tasks { totalCount } }"}
        response = await site.http.post("/graphql", json=query, headers=headers)
        assert response.json()["data"]["tasks"]["totalCount"] == count


async def test_fields_are_hidden_frozen_and_masked(recipe):
    site = await recipe("Hidden, frozen and masked fields")
    user, support = await site.caller(), await site.caller("support")
    values = {"remarks": "owes", "login": "ada", "email": "ada@example.com", "passport": "P1"}
    values["address"] = "1 High Street, Leeds"
    made = await support.collection("customers").create(values)
    assert made.items() >= values.items()

    seen = await user.collection("customers").get(made["id"])
    assert "remarks" not in seen
    assert (seen["email"], seen["address"]) == ("a***@example.com", "Leeds")
    assert seen["standing"] == "flagged"
    assert seen["passport"] != "P1"
    assert await outcome(user.collection("customers").create({"remarks": "x"})) == NO
    assert await edit(support, "customers", made["id"], login="eve") == NO
    assert await user.collection("customers").update(made["id"], seen) == seen
    assert await support.collection("customers").get(made["id"]) == made


async def test_settings_are_public_but_for_one_field_of_a_group(recipe):
    site = await recipe("Public settings with a private part")
    user, admin = await site.caller(), await site.caller("admin")
    change = {"contact": {"phone": "123", "email": "desk@example.com"}}
    query = "{ siteSettings { siteName contact { phone email } } }"

    callers = (site.anonymous, user, admin)
    saved = [await outcome(c.global_("site_settings").update(change)) for c in callers]
    assert saved == [SIGN_IN, NO, OK]
    assert [(await c.graphql(query)).data["siteSettings"] for c in (site.anonymous, admin)] == [
        {"siteName": "Daily", "contact": {"phone": "123", "email": None}},
        {"siteName": "Daily", **change},
    ]


async def test_ranks_count_inside_an_organisation_and_global_roles_in_all(recipe):
    site = await recipe("Organisations with ranks")
    ranks = ("member", "finance", "admin", "owner")
    staff = member, _, admin, owner = [await site.caller(role, tenant="acme") for role in ranks]
    platform = (await site.caller("admin")).in_tenant("acme")
    rival = await site.caller("owner", tenant="zeta")
    listing = await add(member, "listings", "flat")
    await add(rival, "listings", "barn")

    assert await titles(site.anonymous.in_tenant("acme"), "listings") == ["flat"]
    assert await titles(site.anonymous, "listings") == "TENANT_REQUIRED"
    auditor = await site.caller("auditor")
    assert await titles(auditor.in_tenant("*"), "listings") == ["barn", "flat"]
    assert await titles(platform.in_tenant("*"), "listings") == NO
    assert [await create(c, "listings") for c in staff] == [OK, NO, OK, OK]
    assert [await edit(c, "listings", listing) for c in staff] == [NO, OK, OK, OK]
    assert await edit(rival, "listings", listing) == UNSEEN
    assert await edit(rival.in_tenant("acme"), "listings", listing) == NO
    assert [await delete(c, "listings", listing) for c in staff] == [NO, NO, NO, OK]

    made = [await create(c, "refunds", ssn="123-45-6789") for c in (admin, owner, platform)]
    assert made == [NO, OK, OK]
    numbers = [(await c.collection("refunds").find())[0]["ssn"] for c in (admin, platform)]
    assert numbers == ["***-**-6789", "123-45-6789"]

    promotions = [
        await outcome(c.admin.set_tenant_member("acme", member.email, ["owner"]))
        for c in (admin, rival, owner)
    ]
    assert promotions == [NO, NO, OK]
    assert await create(member, "refunds") == OK


async def test_each_part_of_the_hiring_team_has_its_share(recipe):
    site = await recipe("A hiring pipeline")
    roles = ("interviewer", "recruiter", "manager")
    team = interviewer, recruiter, manager = [await site.caller(r, tenant="acme") for r in roles]
    made = await recruiter.collection("applications").create({"title": "Ada", "notes": "keen"})
    id, name = made["id"], "applications"

    assert made["stage"] == "applied"
    assert await create(interviewer, name) == await create(manager, name, stage="offer") == NO
    summary = await interviewer.graphql("{ applicationsSummary { nodes { title stage } } }")
    assert summary.data["applicationsSummary"]["nodes"] == [{"title": "Ada", "stage": "APPLIED"}]
    assert await edit(interviewer, name, id, notes="x") == UNSEEN
    assert await edit(recruiter, name, id, stage="interview") == OK
    assert await edit(interviewer, name, id, notes="x") == OK
    assert await edit(interviewer, name, id, stage="offer") == NO
    assert await edit(manager, name, id, title="Eve") == NO
    assert [await delete(c, name, id) for c in team] == [NO, NO, OK]
    (trashed,) = await manager.collection(name).find(mode="trash")
    assert trashed["deleted_by"] == manager.id

    for number in range(26):
        await add(recruiter, name, str(number))
    assert len(await manager.collection(name).find()) == 25
    assert await titles(manager, name, first=101) == "LIMIT_EXCEEDED"

    for title, state, salary in (("Engineer", "open", 3), ("Cook", "shut", 1), ("Vet", None, 2)):
        job = await add(recruiter, "jobs", title, state=state, salary=salary)
    for arguments, expected in {
        'where: {state: {eq: "open"}}': ["Engineer"],
        'where: {state: {ne: "shut"}}': ["Vet", "Engineer"],
        'where: {state: {in: ["open", "shut"]}}': ["Cook", "Engineer"],
        "where: {salary: {gt: 1, lte: 2}}": ["Vet"],
        "where: {salary: {gte: 1, lt: 2}}": ["Cook"],
        'where: {title: {contains: "gine"}}': ["Engineer"],
        "orderBy: {salary: DESC}, first: 1, offset: 1": ["Vet"],
    }.items():
        found = await interviewer.graphql(f"{{ jobs({arguments}) {{ nodes {{ title }} }} }}")
        assert [node["title"] for node in found.data["jobs"]["nodes"]] == expected
    upserts = [await outcome(c.collection("jobs").upsert({"salary": 5}, id=job)) for c in team]
    assert upserts == [NO, NO, OK]
    assert await delete(manager, "jobs", job) == OK
    assert await titles(manager, "jobs", F.id == job, mode="trash") == []


async def test_a_confirmed_guest_sees_the_talks_of_their_event(recipe):
    site = await recipe("Guests of an event")
    ada = await site.caller("member", tenant="acme")
    organiser = await site.caller("organiser", tenant="acme")
    for tenant, title, confirmed in (("acme", "a", True), ("acme", "b", False), ("z", "c", True)):
        system = await site.tenant(tenant)
        event = await add(system, "events", title)
        await add(system, "talks", title, event=event, door_code="1234")
        guest = {"event": event, "user": ada.id, "confirmed": confirmed}
        await system.collection("guests").create(guest)

    async def codes(caller):
        return {
            talk["title"]: talk["door_code"] for talk in await caller.collection("talks").find()
        }

    assert await codes(ada) == {"a": "1234"}
    assert await codes(organiser) == {"a": "[redacted]", "b": "[redacted]"}
    assert await ada.collection("talks").view("programme").count() == 1
    assert await titles(ada.in_tenant("z"), "talks") == NO
    my_events = site.names["my_events"]
    assert [event["title"] for event in await my_events(site.cms, ada.id)] == ["c", "a"]
    assert await my_events(site.cms, organiser.id) == []


async def test_a_script_acts_as_the_system_and_a_server_with_a_key(recipe):
    site = await recipe("Scripts and servers")
    issued = await site.names["set_up"](site.cms)

    async def post(query):
        headers = {"Authorization": f"Bearer {issued.secret}"}
        return (await site.http.post("/graphql", json={"query": query}, headers=headers)).json()

    read = await post("{ pages { nodes { title } } }")
    assert read["data"]["pages"]["nodes"] == [{"title": "Welcome"}]
    written = await post("mutation { createPage(data: {}) { id } }")
    assert written["errors"][0]["extensions"]["code"] == NO
    (entry,) = (await site.system.admin.activity(action="document.create")).nodes
    assert entry.actor_label == "seed:pages"


async def test_users_edit_their_own_profile_and_post_only_in_their_own_name(recipe):
    site = await recipe("Public profiles")
    ada, bob = await site.caller(), await site.caller()
    for caller, name in ((ada, "ada"), (bob, "bob")):
        await caller.collection("profiles").create({"name": name})
    renames = (each.collection("profiles").update(ada.id, {"name": "Ada"}) for each in (bob, ada))
    assert [await outcome(each) for each in renames] == [NO, OK]
    assert [await create(bob, "posts", author=ada.id), await create(ada, "posts")] == [NO, OK]
    posts = await site.anonymous.graphql("{ posts { nodes { author { name } } } }")
    assert posts.data == {"posts": {"nodes": [{"author": {"name": "Ada"}}]}}
    await site.system.admin.delete_user(ada.id)
    assert await titles(site.anonymous, "posts") == []


async def test_each_user_likes_a_post_once(recipe):
    site = await recipe("Likes")
    ada, bob, post = await site.caller(), await site.caller(), await add(site.system, "posts", "a")
    mine, likes = ada.collection("likes"), site.anonymous.collection("likes")
    like = (await mine.create({"post": post}))["id"]
    again = [await outcome(c.collection("likes").create({"post": post})) for c in (ada, bob)]
    assert again == ["CONFLICT", OK]
    assert [await delete(c, "likes", like) for c in (bob, ada)] == [NO, OK]
    await mine.create({"post": post})
    await delete(site.system, "posts", post)
    assert await likes.count() == 0
    await site.system.collection("posts").undelete(post)
    assert await likes.count() == 2
