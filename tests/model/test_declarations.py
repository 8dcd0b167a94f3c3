"""A wrong declaration stops start-up, with a message that names the place and the fix."""

from dataclasses import make_dataclass
from enum import Enum

import pytest

from masthead import (
    PUBLIC,
    Ability,
    Access,
    AfterRead,
    Can,
    Collection,
    DeclarationError,
    F,
    Global,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    StartupError,
    View,
    Workflow,
    action,
    create_app,
    fields,
)
from masthead.model.naming import singular_of

TITLE = fields.Text("title")
AUTHORS = Collection("authors", fields=[fields.Text("name")])


class Colour(fields.Field):
    def parse_item(self, value):
        return value


async def coroutine(value):
    return None


def refusal_of(**options):
    with pytest.raises(DeclarationError) as refusal:
        create_app(Project(**options))
    return str(refusal.value)


def posts(*extra_fields, name="posts", **options):
    return [Collection(name, **{"fields": [TITLE, *extra_fields], **options}), AUTHORS]


@pytest.mark.parametrize(
    ("field", "fix"),
    [
        (fields.Text("x", min_length=5, max_length=2), "Swap them"),
        (fields.Text("x", max_length="80"), "whole number"),
        (fields.Text("x", min_length=-1), "whole number"),
        (fields.Text("x", pattern="("), "not a valid regular expression"),
        (fields.Text("x", pattern=5), "not a valid regular expression"),
        (fields.Text("x", default=1), "default must be text"),
        (fields.Text("x", default="abc", max_length=2), "at most 2"),
        (fields.Text("x", default=lambda ctx: "a"), "cannot have arguments"),
        (fields.Text("x", required="no"), "True or False"),
        (fields.Text("x", validate="[a-z]+"), "function that accepts only the value"),
        (
            fields.Text("x", validate=lambda value, ctx: None),
            "function that accepts only the value",
        ),
        (fields.Text("x", validate=coroutine), "before_validate"),
        (fields.Text("x", mask=Mask.email), "Mask.email()"),
        (fields.Text("x", read=F.titel == "a"), "Did you mean 'title'"),
        (fields.Text("x", mask=Mask.redact(unless=Can("pii"))), "pii"),
        (fields.Integer("x", min=2, max=1), "Swap them"),
        (fields.Integer("x", min="1"), "whole number"),
        (fields.Integer("x", mask=Mask.email()), "read="),
        (fields.Decimal("x", default=0.1), '"19.90"'),
        (fields.DateTime("x", default="2026-01-01T00:00"), "offset"),
        (fields.Select("x"), "options=["),
        (fields.Select("x", options="ab"), "options=["),
        (fields.Select("x", options=["a", "b", "a"]), "listed twice"),
        (fields.Select("x", options=["a"], default="b"), "one of a"),
        (fields.Json("x", unique=True), "Remove unique=True"),
        (fields.Json("x", index=True), "Remove index=True"),
        (fields.Field("x"), "fields.Text"),
        (Colour("x"), "Extend a kind such as fields.Text"),
        (fields.Group("x", [Colour("y")]), "Colour does not extend a built-in kind of field"),
        (fields.Computed("x", set), "str, int"),
        (fields.Computed("x", required=True), "Remove required="),
        (fields.Relation("x"), 'to="authors"'),
        (fields.Relation("x", to=AUTHORS), 'to="authors"'),
        (fields.Relation("x", to="author"), "Did you mean 'authors'"),
        (fields.Relation("x", to="zebras"), "Project(collections="),
        (fields.Relation("x", to="authors", many=True, unique=True), "Remove unique=True"),
        (fields.Backlinks("x", to="authors", via="name"), "Declare one there"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_a_wrong_field_is_named_with_its_fix(field, fix):
    place, _, advice = refusal_of(collections=posts(field)).partition(": ")
    assert place.startswith(("posts.x", "posts, x."))
    assert fix in advice


@pytest.mark.parametrize(
    ("collections", "place", "fix"),
    [
        (posts(name="BlogPosts"), "BlogPosts", '"press_releases"'),
        (posts(name="x" * 60), "xxx", "48 characters"),
        (posts(name="news"), "news", "singular="),
        (posts(name="admin_notes"), "admin_notes", "Rename it"),
        (posts(name="authors"), "'authors'", "Rename one"),
        (posts(name="queries"), "queries", "singular="),
        (posts(singular="me"), "posts", "singular="),
        (posts(singular="author"), "posts", "singular="),
        (posts(fields=[]), "posts", "Add a field"),
        (posts(fields=TITLE), "posts", "brackets"),
        (posts("body"), "posts", "must be a Field"),
        (posts(fields.Text("title")), "'title'", "Rename one"),
        (posts(fields.Text("coverImage")), "'coverImage'", "snake_case"),
        (posts(fields.Text("created_at")), "'created_at'", "Rename the field"),
        (posts(fields.Text("tenant")), "'tenant'", "Rename the field"),
        (posts(fields.Text("status"), workflow=Workflow()), "'status'", "Rename the field"),
        (posts(fields.Array("a1", [TITLE]), fields.Text("a_1_patch")), "posts", "Rename the field"),
        (posts(workflow=Workflow("draft_")), "posts", '"in_review"'),
        (posts(description=["a"]), "posts", "description= must be a string"),
        (posts(workflow=Workflow), "posts", "Workflow(...)"),
        (posts(workflow=Workflow("In review")), "posts", '"in_review"'),
        (posts(workflow=Workflow("draft")), "posts", "Remove it"),
        (posts(workflow=Workflow(transitions={"draft": "published"})), "posts", "in a list"),
        (posts(workflow=Workflow(transitions={"draft": None})), "posts", "in a list"),
        (posts(workflow=Workflow(transitions={"draft": ["publish"]})), "posts", "'published'"),
        (posts(path_from="titel"), "posts", "Did you mean 'title'"),
        (posts(path_from=["title"]), "posts", "path_from= must be a string"),
        (posts(fields.Integer("n"), path_from="n"), "posts", "text field"),
        (posts(fields.Text("s", read=False), path_from="s"), "posts", "another path_from"),
        (posts(indexes=["title"]), "posts", 'indexes=[["author"'),
        (posts(indexes=None), "posts", "brackets"),
        (posts(indexes=[["-titel"]]), "posts", "Did you mean 'title'"),
        (posts(fields.Json("j"), indexes=[["j"]]), "posts", "Remove it"),
        (posts(delete_mode="never"), "posts", '"soft" or "hard"'),
        (posts(page_size=0), "posts", "above 0"),
        (posts(page_size=20, max_page_size=10), "posts", "Raise max_page_size"),
        (posts(access=PUBLIC), "posts", "Access(...)"),
        (posts(access=Access(read=True)), "posts, access.read", "Write PUBLIC"),
        (posts(access=Access(read={})), "posts, access.read", "Fill it in"),
        (posts(access=Access(read={"title": None})), "posts, access.read", "$isnull"),
        (posts(access=Access(read={"title": {"$eqq": "a"}})), "posts, access.read", "'$eq'"),
        (posts(access=Access(read=lambda ctx, doc: True)), "posts, access.read", "Accept only ctx"),
        (posts(access=Access(update=F.owner == Me.id)), "posts, access.update", "no field"),
        (posts(access=Access(publish=HasRole("a"))), "access.publish", "Add workflow="),
        (posts(hooks=Hooks(before_read="own")), "hooks.before_read", "function that accepts ctx"),
        (
            posts(hooks=Hooks(after_create=lambda: None)),
            "hooks.after_create",
            "function that accepts ctx",
        ),
        (
            posts(hooks=Hooks(after_read=lambda ctx, doc: 1)),
            "hooks.after_read",
            "function that accepts ctx",
        ),
        (
            posts(hooks=Hooks(after_read=AfterRead("f"))),
            "hooks.after_read",
            "function that accepts ctx",
        ),
        (posts(hooks=Hooks(after_read=AfterRead(id, changes="title"))), "posts", "brackets"),
        (posts(hooks=Hooks(after_read=AfterRead(id, changes=None))), "posts", "brackets"),
        (posts(hooks=Hooks(after_read=AfterRead(id, changes=["id"]))), "posts", "Remove 'id'"),
        (posts(hooks=Hooks(after_read=AfterRead(id, populate=["title"]))), "posts", "relations"),
        (posts(views=[View("card", fields=["titel"])]), "view card", "Did you mean 'title'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_collection_is_named_with_its_fix(collections, place, fix):
    message = refusal_of(collections=collections)
    assert place in message and fix in message


@pytest.mark.parametrize(
    ("options", "place", "fix"),
    [
        ({"collections": AUTHORS}, "Project", "brackets"),
        ({"abilities": ["export"]}, "Project", "Ability"),
        ({"abilities": [Ability("collections.posts.read")]}, "Project", "collections.posts.read"),
        ({"roles": [Role("a"), Role("a")]}, "Project", "Rename one"),
        ({"roles": [Role("a", default=True), Role("b", default=True)]}, "Project", "on one"),
        ({"roles": [Role("a", abilities="collections.*")]}, "Role a", "brackets"),
        ({"roles": [Role("a", abilities=["collections.post.read"])]}, "Role a", ".posts.read"),
        ({"default_access": PUBLIC}, "Project", "Access(...)"),
        ({"default_access": Access(read=F.title == "a")}, "authors, default_access", "no field"),
        ({"context": {}}, "Project", "function that accepts ctx"),
        ({"context": lambda: {"a": 1}}, "Project", "function that accepts ctx"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_project_option_is_named_with_its_fix(options, place, fix):
    message = refusal_of(**{"collections": posts(), **options})
    assert message.startswith(place) and fix in message


def acting(name="report", returns=int, **options):
    async def function(ctx): ...

    function.__name__, function.__annotations__ = name, {"return": returns}
    return {"actions": [action(access=PUBLIC, **options)(function)]}


def record(name):
    return make_dataclass(name, [("count", int)])


def beside_posts(name, *extra_fields, **options):
    return {"collections": [*posts(*extra_fields, **options), Collection(name, fields=[TITLE])]}


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (beside_posts("subscriptions"), ["subscriptions", "Subscription", "singular="]),
        (beside_posts("stored_files"), ["stored_files", "StoredFile", "singular="]),
        (beside_posts("post_edges"), ["post_edges", "PostEdge", "posts"]),
        (beside_posts("post_versions"), ["post_versions", "postVersion", "posts"]),
        (beside_posts("post_statuses", workflow=Workflow()), ["post_statuses", "posts.status"]),
        (beside_posts("post_cards", views=[View("card", fields=[])]), ["post_cards", "PostCard"]),
        (
            beside_posts("post_seo_groups", fields.Group("seo", [TITLE])),
            ["post_seo_groups", "posts.seo"],
        ),
        ({"globals": [Global("me", fields=[TITLE])]}, ["me", "Masthead"]),
        (acting("post_history"), ["action post_history", "posts"]),
        (acting("sign_in", mutation=True), ["action sign_in", "Masthead"]),
        (acting(returns=record("Post")), ["action report", "Post", "posts"]),
        (acting(returns=record("AuthSession")), ["Action report", "AuthSession"]),
        (acting(returns=Enum("AdminEffect", {"A": "a"})), ["Action report", "AdminEffect"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_name_that_clashes_in_graphql_is_named_with_its_fix(options, named):
    message = refusal_of(**{"collections": posts(), **options})
    assert all(each in message for each in [*named, "Rename"]), message


def test_a_type_of_an_action_needs_a_name_that_graphql_can_spell():
    assert "ASCII" in refusal_of(**acting(returns=record("Bücher")))
    assert Project(**acting(returns=record("Authorship")))


async def test_a_misspelt_setting_is_refused_in_tests_too(open_site):
    with pytest.raises(StartupError, match="Did you mean 'max_page_size'"):
        await open_site(Project(), max_page_sise=1)


def test_a_kind_of_field_that_does_not_exist_is_answered_with_those_that_do():
    with pytest.raises(AttributeError, match=r"no fields\.String\. Pick one of Array, .* Text"):
        fields.String("name")


def test_singulars_follow_english():
    expected = {
        "posts": "post",
        "categories": "category",
        "press_releases": "press_release",
        "addresses": "address",
        "statuses": "status",
        "boxes": "box",
        "movies": "movie",
        "sales_people": "sales_person",
        "shelves": "shelf",
        "archives": "archive",
        "keys": "key",
        "menus": "menu",
        "courses": "course",
        "quizzes": "quiz",
    }
    assert {plural: singular_of(plural) for plural in expected} == expected


async def test_names_that_python_sql_or_masthead_use_elsewhere_are_free(open_site):
    names = ["class", "from", "order", "user", "select", "type", "self", "info", "data", "keys"]
    names += ["status", "path", "parent"]
    collections = [
        Collection(name, fields=[fields.Text(each, index=True) for each in names])
        for name in ("users", "roles", "sessions", "tenants", "x" * 47 + "s")
    ]
    site = await open_site(Project(collections=collections))
    admin = await site.caller(super_admin=True)
    data = {name: name.upper() for name in names}
    create = "mutation($d: UserCreate!) { createUser(data: $d) { id } }"
    assert (await admin.graphql(create, d=data)).data["createUser"]

    query = f"""query($where: UserWhere) {{
        users(where: $where, orderBy: {{order: ASC}}) {{ nodes {{ {" ".join(names)} }} }} }}"""
    where = {name: {"eq": value} for name, value in data.items()}
    assert (await admin.graphql(query, where=where)).data["users"]["nodes"] == [data]


async def test_a_class_that_extends_a_kind_of_field_works_like_that_kind(open_site):
    slug, seo, links, layout, hero = (
        type(f"My{kind.__name__}", (kind,), {})
        for kind in (fields.Text, fields.Group, fields.Array, fields.Blocks, fields.Block)
    )
    inner = [slug("slug")]
    own = [seo("seo", inner), links("links", inner), layout("layout", [hero("hero", inner)])]
    site = await open_site(Project(collections=posts(*own)))
    made = await (await site.caller(super_admin=True)).graphql("""mutation {
      createPost(data: {seo: {slug: "a"}, links: [{slug: "b"}], layout: [{hero: {slug: "c"}}]}) {
        seo { slug } links { slug } layout { ... on PostLayoutHeroBlock { slug } } } }""")
    assert made.data["createPost"] == {
        "seo": {"slug": "a"},
        "links": [{"slug": "b"}],
        "layout": [{"slug": "c"}],
    }
