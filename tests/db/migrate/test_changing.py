"""Migrations that change a field's type or options."""

from datetime import UTC, date, datetime
from decimal import Decimal
from functools import partial

import pytest

from masthead import Collection, Conflict, F, Translations, Workflow, fields
from tests.support.migrations import history, posts

title = fields.Text("title")
Letter = partial(fields.Select, options=["a", "b"])
Letters = partial(Letter, many=True)
MIDNIGHT = datetime(2026, 3, 31, tzinfo=UTC)
LONG = "12345678901234567890.10"

LOSSLESS = [
    (fields.Text, "42", fields.Integer, 42),
    (fields.Text, "", fields.Integer, None),
    (fields.Text, LONG, fields.Decimal, Decimal(LONG)),
    (fields.Text, "0.1", fields.Float, 0.1),
    (fields.Text, "true", fields.Boolean, True),
    (fields.Text, "2026-03-31", fields.Date, date(2026, 3, 31)),
    (fields.Text, "a", Letter, "a"),
    (fields.Text, "*a*", fields.RichText, "*a*"),
    (fields.Text, "[1]", fields.Json, "[1]"),
    (fields.Integer, 0, fields.Text, "0"),
    (fields.Integer, 1, fields.Boolean, True),
    (fields.Integer, 7, fields.Float, 7.0),
    (fields.Float, 3.0, fields.Integer, 3),
    (fields.Float, 0.1, fields.Decimal, Decimal("0.1")),
    (fields.Decimal, LONG, fields.Text, LONG),
    (fields.Boolean, False, fields.Text, "false"),
    (fields.Date, date(2026, 3, 31), fields.DateTime, MIDNIGHT),
    (fields.DateTime, MIDNIGHT, fields.Date, date(2026, 3, 31)),
    (fields.Json, 5, fields.Integer, 5),
    (Letter, "a", Letters, ["a"]),
    (Letter, None, Letters, []),
    (Letters, ["b"], Letter, "b"),
]
LOSSY = [
    (fields.Text, "many", fields.Integer),
    (fields.Text, "007", fields.Integer),
    (fields.Text, "3000000000", fields.Integer),
    (fields.Text, "c", Letter),
    (fields.Text, "nobody", fields.Email),
    (fields.Text, "2026-03-31T09:30:00", fields.DateTime),
    (fields.Text, "x", fields.User),
    (fields.Text, "x", partial(fields.Group, fields=[title])),
    (fields.Float, 1.5, fields.Integer),
    (fields.Decimal, LONG, fields.Float),
    (fields.Integer, 2, fields.Boolean),
    (fields.DateTime, MIDNIGHT.replace(hour=9), fields.Date),
    (fields.Json, {"a": 1}, fields.Text),
    (Letters, ["a", "b"], Letter),
    (partial(fields.Array, fields=[title]), [{"title": "x"}], fields.Text),
]


def in_columns_and_in_json(kinds):
    made = [kind(f"f{number}") for number, kind in enumerate(kinds)]
    return posts(fields.Integer("rank"), *made, fields.Group("inner", made))


def numbered(values):
    return {f"f{number}": value for number, value in enumerate(values)}


async def test_values_change_type_where_nothing_is_lost(db):
    before, values, after, expected = zip(*LOSSLESS, strict=True)
    old = await db.start(in_columns_and_in_json(before))
    post = await old.create(numbered(values) | {"inner": numbered(values)})
    await old.update(post["id"], {"rank": 1})
    new = await db.migrate(in_columns_and_in_json(after))
    versions = (await new.history(post["id"])).nodes
    assert len(versions) == 2
    for values in (*versions, *(version["inner"] for version in versions)):
        assert repr([values[name] for name in numbered(expected)]) == repr(list(expected))
    assert await new.count(where=(F.f0 > 41) & (F.inner.f0 > 41)) == 1


async def test_a_type_change_that_would_lose_something_names_each_field_and_document(db):
    before, values, after = zip(*LOSSY, strict=True)
    old = await db.start(in_columns_and_in_json(before))
    post = await old.create(numbered(values) | {"inner": numbered(values)})
    innocent = await old.create({})
    lines = (await db.refusal(in_columns_and_in_json(after))).splitlines()
    places = [f"posts.{outer}{name}" for outer in ("", "inner.") for name in numbered(values)]
    assert [line.split()[0] for line in lines] == places
    assert all(f"{post['id']} (live)" in line and innocent["id"] not in line for line in lines)


async def test_a_float_keeps_its_digits_whatever_the_database_prefers(db):
    post = await (await db.start(posts(fields.Float("ratio")))).create({"ratio": 0.1 + 0.2})
    (name,) = await db.column("SELECT current_database()")
    await db.column(f'ALTER DATABASE "{name}" SET extra_float_digits = 0')
    new = await db.migrate(posts(fields.Text("ratio")))
    assert (await new.get(post["id"]))["ratio"] == "0.30000000000000004"


async def test_an_empty_json_list_is_a_value_that_no_default_replaces(db):
    post = await (await db.start(posts(fields.Json("data")))).create({"data": []})
    new = await db.start(posts(fields.Json("data", required=True, default={"a": 1})))
    assert (await new.get(post["id"]))["data"] == []


async def test_a_field_becomes_required_once_current_versions_have_it(db):
    old = await db.start(posts(title, fields.Integer("rank"), workflow=Workflow()))
    post = await old.create({})
    await old.change_status(post["id"], "published")
    await old.update(post["id"], {"title": "Filled in"})
    required = posts(
        fields.Text("title", required=True),
        fields.Integer("rank", required=True, default=5),
        workflow=Workflow(),
    )
    assert f"title is required, but has no value: {post['id']} (live)" in await db.refusal(required)
    await old.change_status(post["id"], "published")
    await db.start(required)
    reader = await db.site.caller(super_admin=True)
    query = "query($id: ID!) { postHistory(id: $id) { nodes { title rank } } }"
    versions = (await reader.graphql(query, id=post["id"])).data["postHistory"]["nodes"]
    assert versions == [{"title": "Filled in", "rank": 5}] * 2

    optional = await db.migrate(posts(title, fields.Integer("rank"), workflow=Workflow()))
    assert (await optional.create({}))["title"] is None


async def test_unique_covers_live_and_latest_versions_but_neither_history_nor_trash(db):
    plain = posts(title, workflow=Workflow())
    unique = posts(fields.Text("title", unique=True), workflow=Workflow())
    old = await db.start(plain)
    first, second, binned = await old.create_many([{"title": "Same"}] * 3)
    await old.change_status(first["id"], "published")
    await old.update(first["id"], {"title": "Draft"})
    await old.delete(binned["id"])
    refusal = await db.refusal(unique)
    assert f"{first['id']} (live)" in refusal
    assert f"{second['id']} (draft)" in refusal
    assert binned["id"] not in refusal

    await old.update(second["id"], {"title": "Other"})
    new = await db.start(unique)
    for taken in ("Same", "Draft", "Other"):
        with pytest.raises(Conflict):
            await new.create({"title": taken})
    with pytest.raises(Conflict):
        await new.undelete(binned["id"])

    await (await db.migrate(plain)).update(second["id"], {"title": "Moved on"})
    assert await db.column("SELECT field FROM masthead_claims") == []
    await (await db.start(unique)).create({"title": "Other"})


async def test_a_field_is_localized_and_back_and_the_first_locale_changes(db):
    def declared(localized, locales=("en", "fr")):
        text = fields.Text("title", localized=localized, unique=True, required=True)
        seo = fields.Group("seo", [fields.Date("due", localized=localized)])
        return posts(text, seo, locales=locales)

    due = date(2026, 3, 31)
    old = await db.start(declared(False))
    post = await old.create({"title": "One", "seo": {"due": due}})
    await old.update(post["id"], {"title": "Two"})
    new = await db.migrate(declared(True))
    assert await history(new, post, "title", locale="*") == [{"en": "Two"}, {"en": "One"}]
    assert await history(new, post, "seo", locale="*") == [{"due": {"en": due}}] * 2
    with pytest.raises(Conflict):
        await new.create({"title": "Two"})

    other = await new.create({"title": Translations(en="Three", fr="Trois")})
    assert f"title has translations: {other['id']} (live)" in await db.refusal(declared(False))
    french = await db.migrate(declared(True, ["fr", "en"]))
    assert await history(french, post, "title") == ["Two", "One"]
    assert await history(french, other, "title", locale="*") == [{"fr": "Trois", "en": "Three"}]

    plain = await db.migrate(declared(False, ["fr"]), prune=True)
    assert await history(plain, other, "title") == ["Trois"]
    assert await history(plain, post, "seo") == [{"due": due}] * 2
    with pytest.raises(Conflict):
        await plain.create({"title": "Trois"})


async def test_a_relation_becomes_a_list_but_takes_a_new_target_only_while_empty(db):
    def declared(**options):
        targets = [Collection(name, fields=[title]) for name in ("tags", "topics")]
        return posts(fields.Relation("about", **options), beside=targets)

    old = await db.start(declared(to="tags"))
    tag = await db.site.system.collection("tags").create({"title": "Science"})
    post = await old.create({"about": tag["id"]})
    new = await db.migrate(declared(to="tags", many=True))
    assert await new.count(where={"about": {"$some": {"title": "Science"}}}) == 1
    elsewhere = declared(to="topics", many=True)
    assert f"points at documents of tags: {post['id']} (live)" in await db.refusal(elsewhere)
    await new.update(post["id"], {"about": []})
    assert await history(await db.migrate(elsewhere, prune_history=True), post, "about") == [[]]


async def test_documents_go_to_a_named_tenant_and_are_shared_only_if_one_has_them_all(db):
    shared = posts(fields.Text("title", unique=True))
    scoped = posts(fields.Text("title", unique=True), tenant_scoped=True)
    old = await db.start(shared)
    post = await old.create({"title": "One"})
    await old.update(post["id"], {"title": "Home"})
    assert "`masthead migrate --tenant SLUG`" in await db.refusal(scoped)
    assert "There is no tenant 'acme'" in await db.refusal(scoped, tenant="acme")

    await db.site.tenant("acme")
    await db.migrate(scoped, tenant="acme")
    acme, zeta = [(await db.site.tenant(slug)).collection("posts") for slug in ("acme", "zeta")]
    assert await history(acme, post, "title") == ["Home", "One"]
    with pytest.raises(Conflict):
        await acme.create({"title": "Home"})
    theirs = await zeta.create({"title": "Home"})
    await zeta.delete(theirs["id"])
    assert f"{theirs['id']} (trash)" in await db.refusal(shared)

    await zeta.purge(theirs["id"])
    new = await db.migrate(shared)
    assert await history(new, post, "title") == ["Home", "One"]
    with pytest.raises(Conflict):
        await new.create({"title": "Home"})
