"""Paths, user ids, the suffix of a duplicate, and required inputs that a hook may fill in."""

import asyncpg
import pytest

from masthead import PUBLIC, Access, Hooks, Project, Translations, fields
from tests.support.client_shortcuts import MISSING_ID, add, collection, problems, titles


def name_it(ctx):
    if ctx.input.get("title"):
        ctx.input.setdefault("name", ctx.input["title"].upper())


def code(name="code", **options):
    return fields.Text(name, required=True, unique=True, **options)


@pytest.fixture
def project():
    name = fields.Text("name", required=True)
    return Project(
        collections=[
            collection("pages", path_from="title"),
            collection("tasks", name, fields.User("owner"), fields.User("crew", many=True)),
            collection("cards", name, hooks=Hooks(before_validate=name_it)),
            collection("coupons", code(max_length=10)),
            collection("airports", code(max_length=3)),
            collection("essays", code()),
            collection("labels", code(max_length=8, localized=True)),
        ],
        locales=["en", "fr"],
        default_access=Access(read=PUBLIC, create=PUBLIC, update=PUBLIC),
    )


UNSAFE_PATHS = [
    *("//example.test/x", "https://example.test", "javascript:alert(1)", "/\\example.test"),
    *("../a b?c#<d>", "..", "a/../b", "a/..", "/.//example.test", "a/%2E%2e/b"),
    *("a\nb", "a\n", " a", "a b", "a\tb", "a\x7f", "a\u00a0b", "a\u2028b", "a\u202eb"),
    *("a?b", "a#b", "a<b", "a>b", 'a"b'),
]
SAFE_PATHS = [
    *("blog/2024/hello", "/about", "/", "docs/", "v1.2/notes.html", "wait...what", ".well-known"),
    *("привет/мир", "東京/天気", "a\u200cb", "caf%C3%A9", "talks/10:30", "@ada", "it's_(new)"),
]


async def test_a_path_must_be_safe_to_put_in_a_link(site):
    pages = site.anonymous.collection("pages")
    id = await add(site.anonymous, "pages", "Home")
    for path in UNSAFE_PATHS:
        assert list(await problems(pages.create({"path": path}))) == ["path"], path
        assert list(await problems(pages.update(id, {"path": path}))) == ["path"], path
    for path in SAFE_PATHS:
        assert (await pages.create({"path": path}))["path"] == path
    refused = await site.anonymous.graphql('mutation { createPage(data: {path: "//a"}) { id } }')
    assert refused.code == "VALIDATION"
    assert "must not start with //" in refused.errors[0]["message"]


async def test_a_document_that_has_an_unsafe_path_stays_usable(site):
    pages = site.system.collection("pages")
    made = await pages.create({"title": "Old"})
    database = await asyncpg.connect(site.database_url)
    await database.execute("UPDATE content_pages SET path = '../a b'")
    await database.close()

    found = await site.anonymous.graphql('{ page(path: "../a b") { title } }')
    assert found.data == {"page": {"title": "Old"}}
    assert (await pages.update(made["id"], {"title": "New"}))["path"] == "../a b"
    assert (await pages.update(made["id"], {"title": "Newer", "path": "../a b"}))[
        "title"
    ] == "Newer"
    assert (await pages.restore_version(made["id"], made["version_id"]))["title"] == "Old"
    assert (await pages.duplicate(made["id"]))["path"] == "old-2"
    assert (await pages.update(made["id"], {"path": "a-b"}))["path"] == "a-b"


async def test_a_user_field_treats_an_unknown_id_like_a_known_one(site):
    create = """mutation ($id: ID!) {
      createTask(data: {title: "t", name: "n", owner: $id, crew: [$id]}) { owner crew } }"""
    for id in ((await site.caller()).id, MISSING_ID):
        made = await site.anonymous.graphql(create, id=id)
        assert made.data == {"createTask": {"owner": id, "crew": [id]}}
        assert await titles(site.anonymous, "tasks", {"owner": id}) == ["t"]
    assert (await site.anonymous.graphql(create, id="ada")).code == "VALIDATION"

    gone = await site.caller()
    task = await add(site.system, "tasks", "left", name="n", owner=gone.id)
    await site.system.admin.delete_user(gone.id)
    assert (await site.anonymous.collection("tasks").get(task))["owner"] == gone.id


@pytest.mark.parametrize(
    ("name", "original", "copies"),
    [
        ("coupons", "SALE", ["SALE-copy", "SAL-copy-2"]),
        ("coupons", "SUMMER2026", ["SUMME-copy", "SUM-copy-2"]),
        ("airports", "LHR", ["LH1", "LH2"]),
        ("essays", "é" * 1000, ["é" * 997 + "-copy", "é" * 996 + "-copy-2"]),
    ],
    ids=["short", "full", "no room", "bytes"],
)
async def test_a_duplicate_is_shortened_so_that_its_suffix_fits(site, name, original, copies):
    id = await add(site.system, name, "a", code=original)
    assert [(await site.system.collection(name).duplicate(id))["code"] for _ in copies] == copies


async def test_the_suffix_fits_in_every_locale_and_after_many_copies(site):
    labels = site.system.collection("labels")
    id = await add(site.system, "labels", "a", code=Translations(en="Overview", fr="Vue"))
    copy = await labels.get((await labels.duplicate(id))["id"], locale="*")
    assert copy["code"] == {"en": "Ove-copy", "fr": "Vue-copy"}

    id = await add(site.system, "coupons", "a", code="SUMMER2026")
    codes = {(await site.system.collection("coupons").duplicate(id))["code"] for _ in range(22)}
    assert (len(codes), set(map(len, codes))) == (22, {10})


async def test_a_before_validate_hook_makes_required_inputs_optional_in_the_schema(site):
    async def kind_of_name(input):
        query = """query ($input: String!) {
          __type(name: $input) { inputFields { name type { kind } } } }"""
        found = (await site.anonymous.graphql(query, input=input)).data["__type"]["inputFields"]
        return next(each["type"]["kind"] for each in found if each["name"] == "name")

    assert await kind_of_name("TaskCreate") == "NON_NULL"
    assert await kind_of_name("CardCreate") == "SCALAR"
    filled = await site.anonymous.graphql('mutation { createCard(data: {title: "a"}) { name } }')
    assert filled.data == {"createCard": {"name": "A"}}
    refused = await site.anonymous.graphql("mutation { createCard(data: {}) { name } }")
    assert refused.errors[0]["extensions"]["fields"] == [{"path": "name", "message": "is required"}]
