"""Plugins add to a project, and a mistake or a clash names the plugin."""

from dataclasses import replace

import pytest

from masthead import (
    PUBLIC,
    Ability,
    Access,
    Can,
    DeclarationError,
    Global,
    Hooks,
    Plugin,
    Project,
    Role,
    action,
    fields,
)
from tests.support.client_shortcuts import collection

posts = collection("posts", access=Access(read=PUBLIC))
summary = fields.Text("summary")


@action(access=Can("seo.audit"))
async def count_posts(ctx) -> int:
    return await ctx.client.collection("posts").count()


async def test_all_that_a_plugin_declares_is_served_under_the_usual_rules(open_site):
    calls = []

    def note(who):
        return lambda ctx: calls.append(f"{who} {ctx.collection}")

    secret = fields.Text("keyword", read=Can("seo.audit"))
    seo = Plugin(
        "seo",
        globals=[Global("robots", fields=[summary])],
        fields={"posts": [secret], "redirects": [summary]},
        abilities=[Ability("seo.audit")],
        roles=[Role("auditor", abilities=["seo.audit"])],
        hooks={"posts": Hooks(before_create=note("seo"))},
        actions=[count_posts],
    )
    links = Plugin(
        "links", collections=[collection("redirects")], hooks=Hooks(before_create=note("links"))
    )
    project = Project(
        collections=[replace(posts, hooks=Hooks(before_create=note("own")))],
        hooks=Hooks(before_create=note("project"), before_update=note("project")),
        plugins=[seo, links],
    )
    site = await open_site(replace(project, sign_up=True))  # A copy adds nothing a second time.
    await site.system.collection("posts").create({"title": "Owls", "keyword": "birds"})
    await site.system.collection("redirects").create({"summary": "Moved"})
    await site.system.global_("robots").update({"summary": "Welcome"})
    assert calls == [
        *("own posts", "seo posts", "links posts", "project posts"),
        *("links redirects", "project redirects", "project robots"),
    ]

    query = "{ posts { nodes { keyword } } countPosts }"
    auditor = await site.caller("auditor")
    assert (await auditor.graphql(query)).data == {
        "posts": {"nodes": [{"keyword": "birds"}]},
        "countPosts": 1,
    }
    public = await site.anonymous.graphql(query)
    assert public.body["data"] == {"posts": {"nodes": [{"keyword": None}]}, "countPosts": None}
    assert [field.name for field in posts.fields] == ["title"]


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ({"collections": [posts]}, "The collection posts is already declared by the project"),
        (
            {"globals": [Global("tags", fields=[summary])]},
            "tags is already declared by the plugin a",
        ),
        ({"fields": {"posts": [fields.Text("title")]}}, "field posts.title is already .* project"),
        ({"fields": {"posts": [summary]}}, "field posts.summary is already .* the plugin a"),
        ({"fields": {"posts": [fields.Text("id")]}}, "posts: Masthead uses the name 'id'"),
        ({"fields": {"post": [summary]}}, "no such collection. Did you mean 'posts'"),
        ({"fields": [summary]}, "Write fields= by collection"),
        ({"abilities": [Ability("seo.audit")]}, "ability seo.audit is already .* the plugin a"),
        ({"roles": [Role("editor")]}, "The role editor is already declared by the project"),
        ({"roles": [Role("guest", default=True)]}, "Only the project chooses the default role"),
        ({"actions": [count_posts]}, "action count_posts is already declared by the plugin a"),
        ({"hooks": {"pages": Hooks()}}, "hooks= names 'pages'"),
        ({"hooks": Hooks(after_purge=lambda: None)}, "hooks.after_purge contains"),
        ({"collections": [collection("Bad")]}, "Bad: 'Bad' is not in snake_case"),
    ],
)
def test_a_clash_or_a_mistake_names_the_plugin(contents, message):
    first = Plugin(
        "a",
        collections=[collection("tags")],
        fields={"posts": [summary]},
        abilities=[Ability("seo.audit")],
        actions=[count_posts],
    )
    with pytest.raises(DeclarationError, match=f"^Plugin b: .*{message}"):
        Project(
            collections=[posts], roles=[Role("editor")], plugins=[first, Plugin("b", **contents)]
        )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"plugins": [Plugin("seo"), Plugin("seo")]}, "There are two plugins named 'seo'"),
        ({"plugins": Plugin("seo")}, "plugins= must be a list"),
        ({"hooks": [print]}, r"Write hooks=Hooks\(...\)"),
    ],
)
def test_wrong_project_options_stop_start_up(options, message):
    with pytest.raises(DeclarationError, match=f"^Project: {message}"):
        Project(**options)
