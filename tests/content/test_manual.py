"""The examples on the pages about collections, GraphQL and the Python client."""

import json
import re
from dataclasses import replace

import pytest

from masthead import DeclarationError, Hooks, MastheadError, Project, ValidationError, fields
from tests.docs import blocks, run_python, text_of


@pytest.fixture
async def declared():
    return await run_python("collections.md")


@pytest.fixture
def project(declared):
    return declared["project"]


async def test_the_declarations_behave_as_described(declared, open_site):
    declared |= await run_python("hooks.md")
    names = ("authors", "tags", "posts", "bookings", "events")
    site = await open_site(Project(collections=[declared[name] for name in names]))
    bookings, events, posts = map(site.system.collection, ("bookings", "events", "posts"))

    assert (await bookings.create({"code": "ABC-1", "day": "2026-03-31"}))["room"] == "studio"
    with pytest.raises(ValidationError, match="day: must be a weekday"):
        await bookings.create({"code": "ABC-2", "day": "2026-03-29"})
    event = await events.create({"starts": "2026-03-30", "ends": "2026-04-01"})
    assert event["days"] == 3
    with pytest.raises(ValidationError, match="ends: must not be before the start"):
        await events.update(event["id"], {"ends": "2026-03-01"})

    table = text_of("collections.md").partition("| Title | Path |")[2].partition("\n\n")[0]
    examples = re.findall(r"\| (.+) \| `(.+)` \|", table)
    assert [(t, (await posts.create({"title": t}))["path"]) for t, _ in examples] == examples != []

    typo = replace(declared["posts"], fields=[fields.Relation("author", to="author")])
    with pytest.raises(DeclarationError) as refusal:
        Project(collections=[typo, declared["authors"]])
    assert f"{refusal.value}\n" == blocks("collections.md", "text")[0].code


async def test_each_graphql_example_gets_the_answer_printed_below_it(site):
    ada = await site.system.collection("authors").create({"name": "Ada"})
    tag = await site.system.collection("tags").create({"name": "Science"})
    posts = site.system.collection("posts")
    for data in ({"title": "Hello, World", "tags": [tag["id"]]}, {"title": "Engines", "rank": 20}):
        post = await posts.create({**data, "author": ada["id"]})
        await posts.change_status(post["id"], "published")
    draft = await posts.create({"title": "Notes"})
    variables = {"author": ada["id"], "id": draft["id"], "version": draft["version_id"]}
    editor = await site.caller("editor")

    for block in blocks("graphql.md"):
        if block.language == "graphql":
            result = await editor.graphql(block.code, **variables)
            assert block.heading == "Errors" or result.data
        else:
            answer = result.errors[0]["extensions"] if block.heading == "Errors" else result.data
            assert answer == json.loads(block.code)


async def test_the_python_client_examples_run(site, declared, open_site, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MASTHEAD_DATABASE_URL", site.database_url)
    monkeypatch.setenv("MASTHEAD_SECRET", "s" * 32)
    await site.caller("editor", email="editor@example.com")
    connecting, *examples = blocks("python-client.md", "python")

    await connecting.run({"project": declared["project"]})
    assert await site.system.collection("tags").count({"name": "Science"}) == 1
    names = {"cms": site.cms}
    for example in examples:
        await example.run(names)

    posts = site.system.collection("posts")
    filters = re.findall(
        r"^\| `(\(?F\.[^`]+)`.*? \| `(\{[^`]+)`", text_of("python-client.md"), re.M
    )
    counts = [[await posts.count(eval(each, names)) for each in pair] for pair in filters]
    assert counts == [[n, n] for n in (1, 0, 0, 1, 1, 0, 0)]

    authors = replace(declared["authors"], hooks=Hooks(before_create=names["tag_the_author"]))
    project = Project(collections=[authors, declared["tags"], declared["posts"]])
    hooked = await open_site(project, database_url=site.database_url)
    await hooked.system.collection("authors").create({"name": "Grace"})
    assert await hooked.system.collection("tags").count({"name": "Grace"}) == 1


def test_every_error_code_is_listed():
    codes = {kind.code for kind in (MastheadError, *MastheadError.__subclasses__())}
    assert set(re.findall(r"^\| `([A-Z_]+)` \|", text_of("graphql.md"), re.M)) >= codes
