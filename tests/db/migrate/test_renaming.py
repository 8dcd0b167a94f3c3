"""Migrations that rename fields and collections."""

import pytest

from masthead import Allow, Collection, Conflict, Deny, View, fields
from masthead.errors import StartupError
from masthead.services.client.startup import open_runtime
from masthead.settings import Settings
from tests.support.migrations import history, posts

title = fields.Text("title", unique=True)
headline = fields.Text("headline", unique=True, renamed_from="title")


async def test_a_renamed_field_keeps_its_values_claims_search_and_audit_entries(db):
    old = await db.start(posts(title))
    post, binned = await old.create_many([{"title": "One"}, {"title": "Binned"}])
    await old.update(post["id"], {"title": "Two"})
    await old.delete(binned["id"])

    before = await db.everything()
    advice = r"Run `masthead migrate` first.* Rename posts\.title to headline"
    with pytest.raises(StartupError, match=advice):
        await db.start(posts(headline))
    settings = Settings(database_url=db.url, secret="s" * 32)
    with pytest.raises(StartupError, match=advice):
        await open_runtime(posts(headline), settings, read_only=True).__aenter__()
    assert await db.everything() == before

    new = await db.migrate(posts(headline))
    assert await history(new, post, "headline") == ["Two", "One"]
    assert (await new.undelete(binned["id"]))["headline"] == "Binned"
    assert await new.count(search="two") == 1
    with pytest.raises(Conflict):
        await new.create({"headline": "Two"})
    (entry,) = (await db.site.system.admin.activity(target_id=post["id"], first=1)).nodes
    assert list(entry.fields) == ["headline"]

    with pytest.raises(StartupError, match=r"posts\.title has been renamed to headline"):
        await db.start(posts(title))
    reused = await db.start(posts(headline, fields.Integer("title")))
    assert await history(reused, post, "title") == [None, None]
    assert await history(reused, post, "headline") == ["Two", "One"]


async def test_fields_swap_names_and_keys_inside_json_follow(db):
    def declared(a, b, label, quote, words):
        return posts(
            fields.Text("a", **a),
            fields.Integer("b", **b) if not b else fields.Text("b", **b),
            fields.Array("links", [fields.Text(**label, localized=True)]),
            fields.Blocks("layout", [fields.Block(**quote, fields=[fields.Text(**words)])]),
        )

    old = await db.start(declared({}, {}, {"name": "label"}, {"name": "quote"}, {"name": "text"}))
    post = await old.create(
        {
            "a": "x",
            "b": 7,
            "links": [{"label": "L"}],
            "layout": [{"block_type": "quote", "text": "Q"}],
        }
    )
    await old.update(post["id"], {"a": "y"})
    new = await db.migrate(
        declared(
            {"renamed_from": "b"},
            {"renamed_from": "a"},
            {"name": "caption", "renamed_from": "label"},
            {"name": "saying", "renamed_from": "quote"},
            {"name": "words", "renamed_from": "text"},
        )
    )
    assert await history(new, post, "a") == ["7", "7"]
    assert await history(new, post, "b") == ["y", "x"]
    link, block = post["links"][0]["id"], post["layout"][0]["id"]
    assert await history(new, post, "links") == [[{"id": link, "caption": "L"}]] * 2
    saying = {"id": block, "block_type": "saying", "words": "Q"}
    assert await history(new, post, "layout") == [[saying]] * 2


async def test_a_name_that_a_stored_policy_uses_passes_to_no_other_field(db):
    await (await db.start(posts(fields.Boolean("secret")))).create({"secret": True})
    admin = db.site.system.admin
    await admin.set_role_policies("PUBLIC", [Deny("collections.posts.read", where="data.secret")])
    renamed = fields.Boolean("is_secret", renamed_from="secret")

    refusal = await db.refusal(posts(renamed, fields.Boolean("secret")))
    assert "names secret, which another field will use" in refusal
    await db.migrate(posts(renamed))
    assert await db.site.anonymous.collection("posts").count() == 0


@pytest.mark.parametrize(
    ("abilities", "policies", "gained"),
    [
        (["collections.*"], [Deny("collections.post*.purge")], "purge"),
        (["collections.*"], [Deny("collections.post*.views.*")], "views.summary"),
        (["collections.art*.delete"], [], "delete"),
        ([], [Allow("collections.art*.read", where={"title": "One"})], "read"),
    ],
)
async def test_a_rename_gives_no_stored_role_more_than_it_had(db, abilities, policies, gained):
    options = {"views": [View("summary", fields=["title"])]}
    beside = [Collection("artists", fields=[title])]
    await db.start(posts(title, beside=beside, **options))
    admin = db.site.system.admin
    await admin.create_role("clerk")
    await admin.set_role_abilities("clerk", abilities)
    await admin.set_role_policies("clerk", policies)
    renamed = posts(title, name="articles", renamed_from="posts", beside=beside, **options)

    refusal = await db.refusal(renamed)
    assert "The stored role clerk has collections." in refusal
    assert f"could let it gain collections.articles.{gained}." in refusal

    await admin.set_role_abilities("clerk", ["collections.*"])
    await admin.set_role_policies("clerk", [Deny("collections.posts.delete")])
    post = await (await db.migrate(renamed)).create({"title": "One"})
    await (await db.site.caller("clerk")).assert_cannot("delete", "articles", post)


async def test_a_grant_on_the_new_name_does_not_stand_in_the_way_of_a_late_rename(db):
    post = await (await db.start(posts(title))).create({"title": "One"})
    await db.start(posts(title, name="articles"))
    await db.site.system.admin.create_role("clerk")
    await db.site.system.admin.set_role_abilities("clerk", ["collections.articles.*"])

    await db.migrate(posts(title, name="articles", renamed_from="posts"))
    await (await db.site.caller("clerk")).assert_can("update", "articles", post)


async def test_a_forgotten_renamed_from_can_be_added_until_the_new_field_has_values(db, caplog):
    post = await (await db.start(posts(title))).create({"title": "One"})
    hasty = await db.start(posts(fields.Text("headline")))
    assert 'If that is a rename, give headline renamed_from="title".' in caplog.text
    other = await hasty.create({"headline": "Typed in meanwhile"})
    assert f"posts.headline has values: {other['id']} (live)" in await db.refusal(posts(headline))
    twice = posts(fields.Text("a", renamed_from="title"), fields.Text("b", renamed_from="title"))
    assert "posts.title is renamed twice" in await db.refusal(twice)
    await hasty.delete(other["id"])
    await hasty.purge(other["id"])
    assert await history(await db.migrate(posts(headline)), post, "headline") == ["One"]


async def test_a_renamed_collection_keeps_documents_relations_roles_and_its_audit_log(db):
    def notes(to):
        return [Collection("notes", fields=[fields.Relation("about", to=to)])]

    old = await db.start(posts(title, beside=notes("posts")))
    post, binned = await old.create_many([{"title": "One"}, {"title": "Binned"}])
    await old.update(post["id"], {"title": "Two"})
    await old.delete(binned["id"])
    note = await db.site.system.collection("notes").create({"about": post["id"]})
    admin = db.site.system.admin
    await admin.create_role("clerk")
    await admin.set_role_abilities("clerk", ["collections.posts.*", "collections.notes.read"])
    await admin.set_role_policies(
        "clerk",
        [
            Deny("collections.posts.delete"),
            Allow("collections.post*.purge"),
            Allow("collections.posts.read", where={"title": "One"}),
        ],
    )

    (forgotten,) = (await db.plan(posts(title, name="articles"))).warnings[1:]
    assert forgotten.startswith("posts is set aside, and articles starts empty.")
    project = posts(headline, name="articles", renamed_from="posts", beside=notes("articles"))
    wildcard, condition = (await db.plan(project)).warnings
    assert "clerk has collections.post*.purge, which does not match articles" in wildcard
    assert "clerk has a policy on collections.posts.read that names title" in condition
    new = await db.migrate(project)
    assert await history(new, post, "headline") == ["Two", "One"]
    assert (await new.undelete(binned["id"]))["headline"] == "Binned"
    for taken in ({"data": {"headline": "Two"}}, {"data": {}, "id": post["id"]}):
        with pytest.raises(Conflict):
            await new.create(**taken)
    found = await db.site.system.collection("notes").get(note["id"], populate=["about"])
    assert found["about"]["headline"] == "Two"
    clerk = await db.site.caller("clerk")
    await clerk.assert_can("update", "articles", post)
    await clerk.assert_cannot("delete", "articles", post)
    entries = (await db.site.system.admin.activity(target_id=post["id"])).nodes
    assert [entry.collection for entry in entries] == ["articles"] * 2

    with pytest.raises(StartupError, match="posts has been renamed to articles"):
        await db.start(posts(title))
    reused = [*project.collections[1:], Collection("posts", fields=[title])]
    await db.start(posts(headline, name="articles", renamed_from="posts", beside=reused))
    assert await db.site.system.collection("posts").count() == 0
