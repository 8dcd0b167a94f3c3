"""`schema`, `explain` and `check`, which change nothing."""

import re
from importlib.resources import files

import asyncpg
import graphql
import pytest

from masthead import Collection, Project, StartupError, fields
from masthead.cli import starter
from masthead.services.client.startup import open_runtime
from masthead.settings import Settings

STARTER = files("masthead.cli").joinpath("starter.py").read_text()


def test_schema_prints_what_no_caller_may_see_and_needs_no_database(shell):
    shell.write("content.py", STARTER.replace("read=PUBLIC", "read=False, introspect=False"))
    schema = graphql.build_schema(shell.output("schema", MASTHEAD_DATABASE_URL="none"))
    assert str(schema.type_map["Post"].fields["title"].type) == "String!"
    assert {"createPost", "signIn"} <= schema.mutation_type.fields.keys()
    assert not (shell.folder / ".masthead").exists()


async def test_explain_gives_the_steps_for_a_user_and_a_document(shell, external, open_site):
    site = await open_site(starter.project, database_url=external["MASTHEAD_DATABASE_URL"])
    writer = await site.caller("writer")
    post = await site.system.collection("posts").create({"title": "Theirs"})
    await site.system.collection("posts").change_status(post["id"], "published")
    shell.write("content.py", STARTER)

    text = shell.output("explain", "posts", "update", post["id"], "--as", writer.email, **external)
    assert text.startswith("Refused.\n")
    assert re.search(r"yes +grant +The role writer grants collections.posts.update", text)
    assert re.search(r"no +rule +The update rule", text)
    assert "Did you mean 'posts'?" in shell.error("explain", "post", "read", **external)


async def test_check_fails_on_errors_and_not_on_warnings(shell, external, open_site):
    await open_site(starter.project, database_url=external["MASTHEAD_DATABASE_URL"])
    opened = "read=PUBLIC, create=PUBLIC, delete=HasRole('editr')"
    shell.write("content.py", STARTER.replace("read=PUBLIC", opened))

    failed = shell.run("check", **external)
    assert (failed.returncode, failed.stderr) == (1, "")
    rows = [line.split() for line in failed.stdout.splitlines()]
    assert rows[0] == ["posts", "PUBLIC", "AUTHENTICATED", "editor", "writer"]
    assert ["update", "-", "-", "yes", "some"] in rows
    assert failed.stdout.splitlines()[-3:] == [
        "error [unknown-role] posts, access.delete: There is no role 'editr'. "
        "Did you mean 'editor'?",
        "warning [public-write] posts: Anyone may create without signing in.",
        "1 error, 1 warning.",
    ]
    lenient = ("check", "--ignore", "unknown-role")
    assert shell.output(*lenient, **external).endswith("0 errors, 1 warning.\n")
    assert shell.run(*lenient, "--strict", **external).returncode == 1


async def test_check_notes_a_generated_type_that_gave_up_its_name(shell, external, open_site):
    source = """from masthead import Collection, Project, fields
names = ("posts", "post_aggregates")
project = Project(collections=[Collection(it, fields=[fields.Text("title")]) for it in names])
"""
    exec(source, names := {})
    await open_site(names["project"], database_url=external["MASTHEAD_DATABASE_URL"])
    shell.write("content.py", source)
    assert shell.output("check", "--strict", **external).splitlines()[-2:] == [
        "note posts: The GraphQL name PostAggregate is taken, so the generated type is called "
        "PostAggregate_.",
        "0 errors, 0 warnings.",
    ]


async def test_a_database_that_is_behind_is_left_alone_with_advice(shell, external):
    url = external["MASTHEAD_DATABASE_URL"]
    shell.write("content.py", STARTER)
    assert "Run `masthead migrate`" in shell.error("check", **external)
    database = await asyncpg.connect(url)
    tables = "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"
    assert await database.fetchval(tables) == 0

    async def open_with(name, *field_names, read_only=True, url=url):
        project = Project(collections=[Collection(name, fields=[*map(fields.Text, field_names)])])
        settings = Settings(database_url=url, secret="s" * 32)
        async with open_runtime(project, settings, read_only=read_only):
            pass

    with pytest.raises(StartupError, match=r"could not be migrated: .* read-only transaction\.$"):
        replica = f"{url}{'&' if '?' in url else '?'}default_transaction_read_only=on"
        await open_with("notes", "text", read_only=False, url=replica)
    await open_with("notes", "text", "old", read_only=False)
    await open_with("notes", "text", url=replica)
    with pytest.raises(StartupError, match=r"does not have notes\.new .* `masthead migrate`"):
        await open_with("notes", "text", "new")
    with pytest.raises(
        StartupError, match=r"does not have the collection memos.* `masthead migrate`"
    ):
        await open_with("memos", "text")
    await database.execute("UPDATE masthead_revision SET version_num = 'future'")
    await database.close()
    for read_only in (True, False):
        with pytest.raises(StartupError, match="A newer Masthead"):
            await open_with("notes", "text", read_only=read_only)
