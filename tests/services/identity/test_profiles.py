"""`Project(profiles=...)`: documents that have the ids of their users."""

import asyncio
from dataclasses import replace

import graphql
import pytest

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Collection,
    Conflict,
    DeclarationError,
    F,
    Global,
    HasRole,
    Me,
    Project,
    Role,
    ValidationError,
    fields,
)
from masthead.db.migrate import online
from masthead.schema.builder import build_schema
from tests.support.client_shortcuts import MISSING_ID, add, collection, outcome, problems, titles
from tests.support.migrations import Deployment, holding

profiles = Collection(
    "profiles",
    fields=[
        fields.Text("name", required=True, unique=True),
        fields.Text("bio", localized=True),
        fields.Boolean("is_featured", create=HasRole("clerk")),
        fields.Text("notes", read=HasRole("clerk"), default="new"),
        fields.Backlinks("posts", to="posts", via="author"),
    ],
    access=Access(
        read=PUBLIC & (F.name != "hidden"),
        create=AUTHENTICATED,
        update=AUTHENTICATED & (F.id == Me.id),
    ),
)
PROJECT = Project(
    collections=[
        profiles,
        collection(
            "posts",
            fields.Relation("author", to="profiles", default=Me.id, on_delete="cascade"),
            access=Access(read=PUBLIC, create=AUTHENTICATED),
        ),
        collection("invoices", fields.Relation("payer", to="profiles", on_delete="restrict")),
    ],
    profiles="profiles",
    sign_up=True,
    locales=["en", "fr"],
    roles=[Role("clerk", abilities=["admin.users.*"])],
)
SIGN_UP = """mutation($email: String!, $data: ProfileCreate) {
  signUp(email: $email, password: "correct horse", profile: {givenName: "Ada"},
         profileData: $data) {
    accessToken viewer { id givenName profile { id name notes createdBy can { update } } }
  }
}"""
NOT_A_USER = {"id": "must be the id of the user whose profile this is"}


@pytest.fixture
def project():
    return PROJECT


async def test_signing_up_creates_the_profile_that_me_reads_and_posts_point_at(site):
    answer = await site.anonymous.graphql(SIGN_UP, email="ada@example.com", data={"name": "ada"})
    token, viewer = answer.data["signUp"].values()
    id = viewer["id"]
    profile = {"id": id, "name": "ada", "notes": None, "createdBy": id, "can": {"update": True}}
    assert viewer == {"id": id, "givenName": "Ada", "profile": profile}

    async def as_ada(query):
        headers = {"Authorization": f"Bearer {token}"}
        return (await site.http.post("/graphql", json={"query": query}, headers=headers)).json()

    created = await as_ada('mutation { createPost(data: {title: "Owls"}) { author { name } } }')
    assert created == {"data": {"createPost": {"author": {"name": "ada"}}}}
    await site.system.collection("profiles").update(id, {"bio": "Bonjour"}, locale="fr")
    me = await as_ada('{ me { profile(locale: "fr") { bio posts { nodes { title } } } } }')
    assert me == {
        "data": {"me": {"profile": {"bio": "Bonjour", "posts": {"nodes": [{"title": "Owls"}]}}}}
    }

    await site.system.collection("profiles").update(id, {"name": "hidden"})
    hidden = await as_ada("mutation { updateMe(data: {}) { profile { id } } }")
    assert hidden == {"data": {"updateMe": {"profile": None}}}
    assert (await site.anonymous.graphql("{ me { profile { id } } }")).data == {"me": None}


async def test_a_refused_profile_leaves_no_account(site):
    await site.anonymous.graphql(SIGN_UP, email="first@example.com", data={"name": "taken"})
    answers = [
        await site.anonymous.graphql(SIGN_UP, email="ada@example.com", data=data)
        for data in ({"name": " "}, {"name": "taken"}, {"name": "ada", "isFeatured": True})
    ]
    assert [each.code for each in answers] == ["VALIDATION", "CONFLICT", "FORBIDDEN"]
    assert answers[0].errors[0]["message"] == "profileData.name: is required"
    assert [user.email for user in await site.system.admin.users()] == ["first@example.com"]

    without = await site.anonymous.graphql(SIGN_UP, email="ada@example.com")
    assert without.data["signUp"]["viewer"]["profile"] is None


async def test_users_create_their_own_profile_and_administrators_those_of_others(site, tmp_path):
    ada, bob, eve, clerk = [await site.caller(*roles) for roles in ((), (), (), ("clerk",))]
    mine, system = ada.collection("profiles"), site.system.collection("profiles")
    assert await outcome(add(ada, "posts", "Too early")) == "VALIDATION"
    twice = await asyncio.gather(*(outcome(mine.create({"name": name})) for name in ("a", "b")))
    assert sorted(twice) == ["CONFLICT", "ok"]
    assert [each["id"] for each in await system.find()] == [ada.id]

    upsert = 'mutation($id: ID) { upsertProfile(id: $id, data: {name: "bob"}) { id } }'
    exists, missing = [await ada.graphql(upsert, id=id) for id in (bob.id, MISSING_ID)]
    assert (exists.code, exists.body) == ("FORBIDDEN", missing.body)
    assert (await clerk.graphql(upsert, id=MISSING_ID)).code == "VALIDATION"
    assert (await clerk.graphql(upsert, id=bob.id)).data == {"upsertProfile": {"id": bob.id}}

    assert await problems(system.create({"name": "nobody"})) == NOT_A_USER
    assert await problems(system.duplicate(bob.id)) == NOT_A_USER
    assert await outcome(mine.duplicate(bob.id)) == "CONFLICT"
    copy = await eve.collection("profiles").duplicate(bob.id)
    assert (copy["id"], copy["name"]) == (eve.id, "bob-copy")

    (file := tmp_path / "profiles.csv").write_text(f"id,name\n{clerk.id},clerk\n{MISSING_ID},x\n")
    with pytest.raises(ValidationError, match="line 3, column id: must be the id of the user"):
        await site.system.import_files({"profiles": file})
    file.write_text(f"id,name\n{clerk.id},clerk\n")
    await site.system.import_files({"profiles": file})
    assert (await clerk.graphql("{ me { profile { name } } }")).data["me"]["profile"] == {
        "name": "clerk"
    }


async def test_deleting_a_user_deletes_their_profile_as_its_relations_say(site):
    ada, bob, clerk = await site.caller(), await site.caller(), await site.caller("clerk")
    system = site.system.collection("profiles")
    await ada.collection("profiles").create({"name": "ada"})
    await add(ada, "posts", "Owls")
    invoice = await add(site.system, "invoices", "unpaid", payer=ada.id)
    with pytest.raises(Conflict, match="while other documents depend on it"):  # They are hidden.
        await clerk.admin.delete_user(ada.id)
    assert await titles(ada, "posts") == ["Owls"]

    await site.system.collection("invoices").delete(invoice)
    for user in (ada, bob):
        await clerk.admin.delete_user(user.id)
    assert await titles(site.system, "posts") == []
    assert (await system.get(ada.id, mode="trash"))["deleted_by"] == clerk.id
    entries = await site.system.admin.activity(action="document.delete", actor_id=clerk.id)
    assert [each.actor_label for each in entries] == ["cascade", "cascade"]
    await system.undelete(ada.id)
    assert await titles(site.system, "posts") == ["Owls"]


async def test_a_profile_that_is_created_while_its_user_is_deleted_goes_too(site):
    ada = await site.caller()
    async with holding(site.database_url, "SELECT") as until_waiting, ada.transaction():
        await ada.collection("profiles").create({"name": "ada"})
        deleting = asyncio.create_task(site.system.admin.delete_user(ada.id))
        await until_waiting(1)
    await deleting
    assert await site.system.collection("profiles").count() == 0


@pytest.mark.parametrize("is_online", [False, True])
async def test_turning_it_on_names_the_documents_without_a_user(open_site, monkeypatch, is_online):
    if is_online:
        monkeypatch.setattr(online, "SMALL_TABLE_BYTES", 0)
    before = Project(collections=[collection("people")])
    after = replace(before, profiles="people")
    db = Deployment(open_site, await open_site(before))
    old, ada = db.site.system.collection("people"), await db.site.caller()
    await old.create({"title": "Ada"}, id=ada.id)
    stray = await old.create({"title": "Nobody"})
    assert f"no user has the id of these people: {stray['id']} (live). " in await db.refusal(after)

    await old.delete(stray["id"])
    new = await db.migrate(after)
    assert (await new.get(ada.id))["title"] == "Ada"
    assert await outcome(old.create({"title": "Nobody"})) == "UNAVAILABLE"
    assert await outcome(old.update(ada.id, {"title": "Ada L."})) == "ok"


async def test_a_caller_who_may_not_read_profiles_sees_no_trace_of_them(open_site):
    project = Project(
        collections=[collection("people"), collection("tags")],
        profiles="people",
        roles=[Role("reader", abilities=["collections.people.read"])],
    )
    site = await open_site(project)
    for roles, is_shown in (((), False), (("reader",), True)):
        caller = await site.caller(*roles)
        await site.system.collection("people").create({}, id=caller.id)
        viewer = (await caller.graphql('{ __type(name: "AuthViewer") { fields { name } } }')).data
        assert ({"name": "profile"} in viewer["__type"]["fields"]) is is_shown
        me = (await caller.graphql("{ me { profile { id } } }")).data["me"]
        assert me == {"profile": {"id": caller.id} if is_shown else None}


def test_the_schema_only_gains_a_field_and_an_argument():
    new, old = (
        graphql.build_schema(str(build_schema(each.catalog)))
        for each in (PROJECT, replace(PROJECT, profiles=None))
    )
    assert graphql.find_breaking_changes(old, new) == []
    field, argument = (each.description for each in graphql.find_breaking_changes(new, old))
    assert "AuthViewer.profile" in field
    assert "profileData" in argument


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("profile", "Did you mean 'profiles'"),
        (profiles, "must be the name of one of its collections"),
        ("members", "cannot be a global or tenant-scoped"),
        ("home", "cannot be a global or tenant-scoped"),
    ],
)
def test_profiles_need_a_collection_that_all_tenants_share(name, message):
    with pytest.raises(DeclarationError, match=f"^Project: .*{message}"):
        Project(
            collections=[collection("profiles"), collection("members", tenant_scoped=True)],
            globals=[Global("home", fields=[fields.Text("title")])],
            profiles=name,
        )
