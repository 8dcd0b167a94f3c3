"""Every code block runs. A test here follows a page, and supplies only what the page presumes."""

import asyncio
import json
import re
import runpy
import shutil
from dataclasses import replace

import pytest

from masthead import DeclarationError, Project, ValidationError, demo, fields
from masthead.cli import starter
from tests.manual.page_runner import PASSWORD, ROOT, Reader
from tests.support.doc_blocks import PAGES, blocks, run_python, text_of
from tests.support.external_programs import npm, run
from tests.support.projects.files_project import image

ELSEWHERE = [
    # The page, languages or a heading in it, and the test that runs those blocks among its own.
    ("access.md", {"python", "graphql", "text"}, "services/access/test_documented_examples.py"),
    ("field-access.md", {"python", "graphql"}, "services/access/test_documented_examples.py"),
    ("rules.md", {"python"}, "services/access/test_documented_examples.py"),
    ("tenants.md", {"python", "graphql"}, "services/access/test_documented_examples.py"),
    ("recipes.md", {"python"}, "services/access/test_documented_recipes.py"),
    ("testing.md", {"python"}, "testing/test_plugin.py"),
    ("schema-changes.md", {"python", "text"}, "db/migrate/test_running.py"),
    ("import-export.md", {"Errors"}, "services/transfer/test_command.py"),
    ("backups.md", {"Backup and restore"}, "services/operations/test_backups.py"),
    ("database.md", {"Sharing a database"}, "db/test_shared_database.py"),
    ("database.md", {"sh"}, "end_to_end/test_without_embedded_server.py"),
    ("monitoring.md", {"json"}, "services/runtime/test_telemetry.py"),
    ("monitoring.md", {"Traces"}, "services/runtime/test_span_export.py"),
    ("http.md", {"Behind a proxy"}, "end_to_end/test_nginx.py"),
    ("front-end.md", {"ts"}, "end_to_end/test_spa_example.py"),
    ("../examples/conduit/README.md", {"graphql"}, "end_to_end/test_conduit_example.py"),
]
FOLLOWED = set()


def blocks_to_follow(page):
    taken = {each for name, some, _ in ELSEWHERE if name == page for each in some}
    every = blocks(page) if "```" in text_of(page) else []
    return [block for block in every if not {block.language, block.heading} & taken]


def follows(*pages):
    FOLLOWED.update(pages)
    return pytest.mark.parametrize("reader", pages, indirect=True)


@pytest.fixture
def reader(request, shell, open_site):
    reader = Reader(blocks_to_follow(request.param), shell, open_site)
    yield reader
    assert [block.line for block in reader.unread] == [], "Nothing ran the blocks at these lines."


def test_no_page_has_a_block_that_nothing_runs():
    assert [page for page in PAGES if blocks_to_follow(page) and page not in FOLLOWED] == []
    for page, _, test in ELSEWHERE:
        assert f'"{page}"' in (ROOT / "tests" / test).read_text(), f"{test} no longer runs {page}"


@follows("../README.md")
async def test_the_first_project_serves_what_is_published(reader):
    await reader.read(3)
    server = reader.server
    you = server.sign_in("you@example.com", PASSWORD)
    create = 'mutation($t: String!) { createPost(data: {title: $t, body: "*Hi*"}) { id } }'
    post, _ = (server.graphql(create, t=t, headers=you) for t in ("Hello, World", "Hello, draft"))
    publish = "mutation($id: ID!) { changePostStatus(id: $id, status: PUBLISHED) { id } }"
    server.graphql(publish, id=post["createPost"]["id"], headers=you)

    await reader.read()
    node = {"title": "Hello, World", "path": "hello-world", "body": "<p><em>Hi</em></p>\n"}
    assert reader.answer["posts"] == {"totalCount": 1, "nodes": [node | {"can": {"update": False}}]}


@follows("tutorial.md")
async def test_the_tutorial_gets_the_answers_that_it_prints(reader):
    reader.passwords = {f"{name}@example.com": f"{name}'s password" for name in ("ann", "dan")}
    await reader.read()


@follows(
    "lifecycle.md",
    "structure.md",
    "locales.md",
    "search.md",
    "relations.md",
    "unique-values.md",
    "plugins.md",
    "trees.md",
    "computed-fields.md",
    "aggregates.md",
)
async def test_an_editor_gets_the_answers_that_the_page_prints(reader):
    reader.caller = reader.names["editor"] = await (await reader.open()).caller("editor")
    await reader.read()


@follows("profiles.md")
async def test_users_get_their_profiles(reader):
    imports = await run_python("recipes.md", "Access recipes")
    site = await reader.open(
        (await run_python("recipes.md", "Public profiles", **imports))["project"]
    )
    await reader.read()
    assert await site.anonymous.collection("profiles").count() == 2


@follows("testing.md")
async def test_the_plugin_is_in_the_extra_that_the_page_names(reader):
    await reader.read()


@follows("collections.md")
async def test_the_declarations_behave_as_described(reader):
    await reader.read(1)
    names = reader.names
    typo = replace(names["posts"], fields=[fields.Relation("author", to="author")])
    with pytest.raises(DeclarationError) as refusal:
        Project(collections=[typo, names["authors"]])
    reader.output = f"{refusal.value}\n"
    await reader.read()

    site = await reader.open(
        Project(collections=[*names["project"].collections, names["bookings"]])
    )
    bookings, posts = map(site.system.collection, ("bookings", "posts"))
    assert (await bookings.create({"code": "ABC-1", "day": "2026-03-31"}))["room"] == "studio"
    with pytest.raises(ValidationError, match="day: must be a weekday"):
        await bookings.create({"code": "ABC-2", "day": "2026-03-29"})
    table = text_of("collections.md").partition("| Title | Path |")[2].partition("\n\n")[0]
    examples = re.findall(r"\| (.+) \| `(.+)` \|", table)
    assert [(t, (await posts.create({"title": t}))["path"]) for t, _ in examples] == examples != []


@follows("hooks.md")
async def test_the_hooks_refuse_compute_and_write(reader):
    await reader.read()
    system = (await reader.open(reader.names["project"])).system
    await system.collection("hires").create({"joins": "2026-03-30"})
    (event,) = await system.collection("events").find()
    assert event["days"] == 1
    with pytest.raises(ValidationError, match="ends: must not be before the start"):
        await system.collection("events").update(event["id"], {"ends": "2026-03-01"})


@follows("graphql.md")
async def test_each_query_gets_the_answer_printed_below_it(reader):
    site = await reader.open((await run_python("collections.md"))["project"])
    ada = await site.system.collection("authors").create({"name": "Ada"})
    tag = await site.system.collection("tags").create({"name": "Science"})
    posts = site.system.collection("posts")
    for data in ({"title": "Hello, World", "tags": [tag["id"]]}, {"title": "Engines", "rank": 20}):
        post = await posts.create({**data, "author": ada["id"]})
        await posts.change_status(post["id"], "published")
    draft = await posts.create({"title": "Notes"})
    reader.variables = {"author": ada["id"], "id": draft["id"], "version": draft["version_id"]}
    reader.caller = await site.caller("editor")
    await reader.read()


@pytest.fixture
def in_folder(reader, monkeypatch):
    """Call it to give this process the folder and the settings that the reader's commands have."""

    def enter():
        monkeypatch.chdir(reader.shell.folder)
        for name in ("MASTHEAD_DATABASE_URL", "MASTHEAD_SECRET"):
            monkeypatch.setenv(name, reader.shell.env[name])

    return enter


@follows("python-client.md")
async def test_the_python_client_connects_writes_and_reads(reader, in_folder):
    reader.names["project"] = (await run_python("collections.md"))["project"]
    site = await reader.open(reader.names["project"])
    await site.caller("editor", email="editor@example.com")
    in_folder()
    await reader.read(1)
    assert await site.system.collection("tags").count({"name": "Science"}) == 1
    reader.names["cms"] = site.cms
    await reader.read()


@follows("typed-documents.md")
async def test_a_typed_client_writes_and_reads(reader, monkeypatch):
    reader.names["editor"] = await (await reader.open()).caller("editor")
    await reader.read(1)
    monkeypatch.syspath_prepend(reader.shell.folder)
    await reader.read()


@follows("actions.md")
async def test_an_action_books_a_seat(reader):
    site = await reader.open()
    reader.caller = await site.caller(email="ada@example.com")
    await site.system.collection("seats").create_many([{"label": "A1"}, {"label": "A2"}])
    await reader.read()
    assert reader.answer == {"bookSeat": {"seat": {"label": "A1"}, "seatsLeft": 1}}
    assert "holder" not in reader.names["booking"].seat


@follows("files.md")
async def test_a_file_is_uploaded_attached_and_signed(reader, serve):
    site = await reader.open()
    reader.caller = await site.caller("editor", email="ada@example.com")
    reader.url = await serve(site.app)
    reader.shell.env["TOKEN"] = (await reader.caller.headers())["Authorization"].split()[1]
    (reader.shell.folder / "cover.png").write_bytes(image())
    await reader.read(1)
    reader.variables = {"id": (sent := json.loads(reader.output))["id"]}
    await reader.read(1)
    assert reader.answer["createReport"]["cover"] == sent | {
        "url": f"/files/{sent['id']}/cover.png"
    }
    await reader.read()
    assert "/cover.png?token=" in reader.answer["reports"]["nodes"][-1]["cover"]["url"]
    assert reader.names["removed"] == 0


@follows("sessions.md")
async def test_a_user_signs_in_and_the_providers_can_be_made(reader):
    """services/identity/test_custom_providers.py tries the last one."""
    site = await reader.open(demo.project)
    await site.system.admin.create_user("ada@example.com", PASSWORD, roles=["writer"])
    await reader.read()
    assert reader.answer["signIn"]["viewer"]["roles"] == ["writer"]


@follows("administration.md")
async def test_a_role_a_user_a_tenant_and_a_key_are_set_up(reader):
    site = await reader.open(replace((await run_python("access.md"))["project"], roles=[]))
    reader.caller = await site.caller(super_admin=True)
    await reader.read()
    (ada,) = reader.answer["adminUsers"]["nodes"]
    assert ada["memberships"] == [{"tenant": "acme", "roles": ["reporter"]}]


@follows("audit-log.md")
async def test_the_log_shows_a_write_and_a_refused_sign_in(reader):
    site = await reader.open(demo.project)
    await site.system.collection("posts").create({"title": "Hello"})
    query = 'mutation { signIn(email: "ada@example.com", password: "wrong") { accessToken } }'
    await site.http.post("/graphql", json={"query": query})
    reader.caller = await site.caller(super_admin=True)
    await reader.read()
    (entry,) = reader.answer["adminActivity"]["nodes"]
    assert (entry["action"], entry["actorLabel"]) == ("document.create", "test")
    assert reader.names["addresses"] == {"127.0.0.1"}


@follows("http.md")
async def test_the_mounted_app_serves(reader, in_folder, serve, open_socket):
    await reader.open(demo.project)
    reader.names["project"] = demo.project
    in_folder()
    await reader.read()
    socket = await open_socket(await serve(reader.names["app"]) + "/cms")
    answer = await socket.event(await socket.subscribe("{ tags { totalCount } }"))
    assert answer == {"totalCount": 0}


@follows("subscriptions.md")
async def test_a_subscription_hears_a_post_and_the_client_signs_in(reader, serve, open_socket):
    query, script = reader.take().code, reader.take().code
    site = await reader.open(demo.project)
    url = await serve(site.app)
    socket = await open_socket(url)
    id = await socket.subscribe(query)
    assert (await socket.event(id))["kind"] == "REFETCH"
    posts = site.system.collection("posts")
    post = await posts.create({"title": "Hello", "rank": 10})
    await posts.change_status(post["id"], "published")
    node = {"title": "Hello", "author": None, "can": {"update": False}}
    assert await socket.event(id) == {"kind": "ADDED", "id": post["id"], "node": node}

    ada, folder = await site.caller(), reader.shell.folder
    token = (await ada.headers())["Authorization"].split()[1]
    assert "wss://cms.example.com/" in script
    reader.shell.write(
        "client.mjs",
        f"""const freshToken = async () => "{token}";
        {script.replace("wss://cms.example.com", f"ws{url[4:]}")}
        for await (const {{ data }} of client.iterate({{ query: "{{ me {{ email }} }}" }}))
          console.log(data.me.email);""",
    )
    pins = json.loads((ROOT / "examples/spa/package.json").read_text())["dependencies"]
    packages = [f"{name}@{pins[name]}" for name in ("graphql", "graphql-ws")]
    quietly = ("--prefer-offline", "--no-audit", "--ignore-scripts")
    run(npm(), "install", "--prefix", folder, *quietly, *packages)
    command = ("node", "--experimental-websocket", "client.mjs")
    assert await asyncio.to_thread(run, *command, cwd=folder) == f"{ada.email}\n"


@follows("command-line.md")
async def test_the_commands_print_what_the_page_shows(reader):
    await (await reader.open(demo.project)).system.collection("tags").create({"name": "Science"})
    await reader.read(1)
    assert json.loads(reader.output)["name"] == "Science"
    await reader.open(starter.project)
    reader.shell.write("password.txt", PASSWORD)
    await reader.read()
    assert "type Post " in (reader.shell.folder / "schema.graphql").read_text()


@follows("import-export.md")
async def test_content_goes_out_and_comes_back(reader, in_folder):
    site = await reader.open(demo.project)
    reader.shell.write("content.py", "from masthead.demo import project")
    reader.shell.write("authors.csv", "name\nAda\n")
    await site.system.collection("posts").create({"title": "Hello"})
    in_folder()
    await reader.read(until="Relations")
    assert reader.output.endswith("0 created, 0 updated, 1 unchanged.\n")
    reader.shell.write("posts.csv", "title\nAgain\n")
    await reader.read(1)

    posts = site.system.collection("posts")
    (post,) = await posts.find({"title": "Hello"}, mode="latest")
    await posts.change_status(post["id"], "published")
    await posts.update(post["id"], {"title": "Hello, draft"})
    await reader.read(1)
    moved = (await reader.open(demo.project)).system.collection("posts")
    await reader.read()
    titles = [(await moved.get(post["id"], mode=m))["title"] for m in ("published", "latest")]
    assert titles == ["Hello", "Hello, draft"]


@follows("deployment.md", "front-end.md")
async def test_the_starter_is_set_up_and_served(reader):
    await reader.open(starter.project)
    shutil.copy(starter.__file__, reader.shell.folder / "content.py")
    await reader.read()
    assert reader.server.sign_in(*reader.passwords, PASSWORD)


@follows(*(f"../examples/{name}/README.md" for name in ("conduit", "events", "spa")))
async def test_an_example_is_served(reader):
    content = shutil.copy(reader.unread[0].page.with_name("content.py"), reader.shell.folder)
    await reader.open(runpy.run_path(content)["project"])
    await reader.read()


@follows("contributing.md")
async def test_the_guide_adds_a_field_kind_to_a_copy_of_masthead(reader, masthead_server):
    shutil.copytree(ROOT / "masthead", reader.shell.folder / "masthead")
    reader.shell.env |= {
        "PYTHONPATH": str(reader.shell.folder),
        "MASTHEAD_TEST_DATABASE_URL": masthead_server,
    }
    await reader.read()
    assert "1 passed" in reader.output
