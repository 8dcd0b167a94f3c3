"""A relation can name its target by a unique value, among what the caller may read."""

import json

import pytest

from masthead import (
    Access,
    Collection,
    F,
    Global,
    HasRole,
    Hooks,
    Mask,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)
from tests.support.projects.transfer_project import file_of, load, refusal, report, stored, uuid
from tests.support.workbooks import number, workbook


def expand_alias(ctx):
    if ctx.input.get("author") == "the boss":
        ctx.input["author"] = uuid(1)


people = Collection(
    "people",
    singular="person",
    fields=[
        fields.Text("name", unique=True),
        fields.Email("email", unique=True, mask=Mask.email(unless=HasRole("chief"))),
        fields.Integer("number", unique=True, read=F.name != "Shy"),
        fields.Text("town"),
        fields.Relation("boss", to="people"),
    ],
    access=Access(read=F.name != "Spy"),
)
topics = Collection("topics", fields=[fields.Text("name", unique=True, localized=True)])
AUTHOR = fields.Relation("author", to="people")
posts = Collection(
    "posts",
    workflow=Workflow(),
    path_from="title",
    fields=[
        fields.Text("title"),
        AUTHOR,
        fields.User("owner"),
        fields.Relation("parent", to="posts"),
        fields.Relation("memo", to="memos"),
        fields.Relation("topics", to="topics", many=True),
        fields.Group("credits", [AUTHOR]),
        fields.Group("local", [AUTHOR], localized=True),
        fields.Array("quotes", [AUTHOR]),
        fields.Blocks(
            "body", [fields.Block("team", [fields.Relation("all", "people", many=True)])]
        ),
    ],
)
desks = Collection(
    "desks",
    tenant_scoped=True,
    fields=[fields.Text("name", unique=True), fields.Relation("beside", to="desks")],
)
memos = Collection("memos", fields=[AUTHOR], hooks=Hooks(before_validate=expand_alias))
ADA, BOB = uuid(1), uuid(2)
PEOPLE = f"id,name,email,number\n{ADA},Ada,ada@example.com,7\n{BOB},Bob,bob@example.com,8"


@pytest.fixture
def project():
    return Project(
        collections=[people, topics, posts, desks, memos],
        globals=[Global("home", fields=[AUTHOR])],
        locales=["en", "fr"],
        roles=[
            Role("chief", abilities=["collections.*", "admin.users.read"]),
            Role("clerk", abilities=["collections.*.read", "collections.*.create"]),
        ],
    )


async def test_targets_are_found_at_any_depth_in_every_format(site):
    await load(site.system, "people", PEOPLE)
    await load(site.system, "topics", f'id,name\n{uuid(3)},Tea\n{uuid(4)},"Salt, fine"')
    nested = {
        "local": {"fr": {"author": "Bob"}},
        "quotes": [{"author": {"Email": "ADA@example.com"}}],
        "body": [{"block_type": "team", "all": [8, ADA]}],
    }
    row = {"author": "Ada", "credits.author": "bob@example.com", "topics": '["Salt, fine", "Tea"]'}
    row |= {name: json.dumps(value) for name, value in nested.items()}
    cells = ",".join('"' + each.replace('"', '""') + '"' for each in row.values())
    as_json = nested | {
        "author": {"name": "Ada", "town": "London"},
        "credits": {"author": "Bob"},
        "topics": ["Salt, fine", {"name": "Tea"}],
    }
    for content in (
        f"{','.join(row)}\n{cells}",
        workbook([row, row.values()]),
        json.dumps(as_json),
    ):
        await load(site.system, "posts", content)
    found = await stored(site.system, "posts", locale="fr")
    assert len(found) == 3
    for post in found:
        assert (post["author"], post["topics"]) == (ADA, [uuid(4), uuid(3)])
        assert post["credits"] == post["local"] == {"author": BOB}
        assert (post["quotes"][0]["author"], post["body"][0]["all"]) == (ADA, [BOB, ADA])

    done = await load(site.system, "home", workbook([["author"], [number("8.0")]]))
    assert done.notes == ["author was matched by the number of people."]
    assert (await site.system.global_("home").get())["author"] == BOB


async def test_rows_name_each_other_in_any_order_and_across_files(open_site, project):
    site = await open_site(project, max_bulk_documents=2)
    clerk = await site.caller("clerk")
    files = {
        "posts": file_of("title,parent,author\nOur team,about-us,Cy\nAbout us,,Ada"),
        "people": file_of("ID,name,boss\n1,Cy,3\n2,Bob,Cy\n3,Ada,Ada"),
    }
    await (await site.caller("chief")).import_files(files, rename={"ID": "number"})
    names = dict(await stored(site.system, "people", "id", "name"))
    bosses = await stored(site.system, "people", "name", "boss")
    assert {name: names[id] for name, id in bosses} == {"Cy": "Ada", "Bob": "Cy", "Ada": "Ada"}
    team, about = await stored(site.system, "posts")
    assert (team["parent"], names[team["author"]]) == (about["id"], "Cy")

    assert await report(site.system, "posts", "title,parent\nA,\nA,\nB,a") == [
        "data, line 4, column parent: 'a' is the path of several documents in posts. "
        "Use an id, or another unique field"
    ]
    assert await report(clerk, "people", "name,boss\nDi,Spy\nSpy,") == [
        "data, line 2, column boss: does not match any document in people that you can read"
    ]


async def test_a_hidden_target_or_value_is_the_same_as_a_missing_one(site):
    clerk = await site.caller("clerk")
    rows = ["Spy,", "shy@example.com,", "s***@example.com,", "9,", ",plan"]
    files = [
        "author,parent\n" + "\n".join(rows),
        "author.number\n9",
        "author.email\nshy@example.com",
    ]

    async def answers():
        errors = [await refusal(clerk, "posts", each) for each in files]
        return [(error.code, error.message, error.details) for error in errors]

    when_missing = await answers()
    assert len(when_missing[0][2]["problems"]) == len(rows)
    await load(site.system, "people", "name,email,number\nSpy,,\nShy,shy@example.com,9")
    await load(site.system, "posts", "title\nPlan")
    assert await answers() == when_missing

    await load(site.system, "people", f"id,name\n{ADA},9")  # A hidden 9 makes it no less clear.
    await load(clerk, "posts", "title,author\nNine,9")
    assert (await stored(site.system, "posts", "author"))[-1] == (ADA,)


async def test_an_ambiguous_value_names_the_fix(site):
    await load(site.system, "people", f"id,name,number\n{ADA},Ada,7\n{BOB},7,8")
    assert await report(site.system, "posts", "author\n7\n7") == [
        "data, lines 2, 3, column author: '7' is the name of one document in people, and the "
        "number of another. To choose the field, call the column author.name, or in JSON write "
        '{"name": ...}'
    ]
    await load(site.system, "posts", "Author Name\n7")
    await load(site.system, "posts", "author\n7", rename={"author": "author.number"})
    await load(site.system, "posts", '{"author": {"name": 7}}')
    await load(site.system, "posts", f"author_id\n{ADA}")
    assert await stored(site.system, "posts", "author") == [(BOB,), (ADA,), (BOB,), (ADA,)]
    for content, cause in [
        ("author.town\nRome", "Only a unique field can identify its target: author.id or author."),
        ('{"author": {"town": "Rome"}}', "must have a value for id or name or email or number"),
        ("memo\nfirst\nsecond", "lines 2, 3, column memo: 'first' is not an id, and memos has no"),
        ("topics\nA; B\nC", "topics that you can read. The same goes for 'B', 'C'"),
    ]:
        (line,) = await report(site.system, "posts", content)
        assert cause in line


async def test_a_localized_value_is_read_in_the_locale_of_the_import(site):
    topics = site.system.collection("topics")
    cat, chat, tea = [
        (await topics.create({"name": Translations(**names)}))["id"]
        for names in ({"en": "Cat", "fr": "Chat"}, {"en": "Chat", "fr": "Causerie"}, {"en": "Tea"})
    ]
    await load(site.system, "posts", "topics\nChat")
    await load(site.system, "posts", "topics\nChat|Tea", locale="fr")
    await load(site.system, "posts", "topics.name.fr\nChat")
    await load(site.system, "posts", '{"topics": [{"name": {"fr": "Causerie"}}]}')
    assert await stored(site.system, "posts", "topics") == [
        ([chat],),
        ([cat, tea],),
        ([cat],),
        ([chat],),
    ]
    assert "'Cat' is not the name" in (await report(site.system, "posts", "topics.name.fr\nCat"))[0]

    files = {
        "posts": "topics.name.fr\nPain",
        "topics": f"id,name,name.fr\n{ADA},Bread,Pain\n{BOB},Pain,Mal",
    }
    await site.system.import_files({name: file_of(each) for name, each in files.items()})
    assert (await stored(site.system, "posts", "topics"))[-1] == ([ADA],)


async def test_a_draft_s_value_counts_only_for_those_who_read_drafts(site):
    await load(site.system, "posts", f"id,path,status\n{ADA},old,published")
    await site.system.collection("posts").update(ADA, {"path": "new"})
    chief, clerk = await site.caller("chief"), await site.caller("clerk")
    await load(chief, "posts", "parent\nold\nnew")
    await load(clerk, "posts", "parent\nold")
    assert (await stored(site.system, "posts", "parent"))[1:] == [(ADA,)] * 3
    assert "'new' is not the path" in (await report(clerk, "posts", "parent\nnew"))[0]


async def test_a_target_is_found_only_in_its_own_tenant(site):
    north, south = await site.tenant("north"), await site.tenant("south")
    await load(north, "desks", f"id,name\n{ADA},Window")
    assert "'Window' is not the name" in (await report(south, "desks", "beside\nWindow"))[0]
    await load(south, "desks", f"id,name\n{BOB},Window")
    await load(south, "desks", "beside\nWindow")
    assert await stored(south, "desks", "beside") == [(None,), (BOB,)]


async def test_users_are_found_by_email_only_by_those_who_may_list_them(site):
    chief, clerk = await site.caller("chief"), await site.caller("clerk")
    await load(chief, "posts", f"owner\n{clerk.email.upper()}\n{ADA}")
    await load(site.system, "posts", f"created_by\n{chief.email}")
    assert await stored(site.system, "posts", "owner", "created_by") == [
        (clerk.id, chief.id),
        (ADA, chief.id),
        (None, chief.id),
    ]
    assert "the email of a user" in (await report(chief, "posts", "owner\nno@example.com"))[0]
    for email in (chief.email, "no@example.com"):
        assert await report(clerk, "posts", f"owner\n{email}") == [
            f"data, line 2, column owner: {email!r} is not a user's id. "
            "Finding users by email requires admin.users.read"
        ]


async def test_a_hook_still_gets_a_value_that_matches_nothing(site):
    await load(site.system, "people", PEOPLE)
    await load(site.system, "memos", "author\nthe boss\nBob")
    assert await stored(site.system, "memos", "author") == [(ADA,), (BOB,)]
    assert "'Cy' is not the name or" in (await report(site.system, "memos", "author\nCy"))[0]


async def test_rows_share_their_lookups(site, statements):
    await load(site.system, "people", "name\n" + "\n".join(f"P{n}" for n in range(30)))
    counts = []
    for rows in (3, 3, 30):
        before = len(statements)
        await load(site.system, "people", "boss\n" + "\n".join(f"P{n}" for n in range(rows)))
        counts.append(len(statements) - before)
    assert counts[1] == counts[2] > 0
