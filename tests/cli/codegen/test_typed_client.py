"""The module of `masthead schema --python` agrees with the client, and mypy can use it."""

import inspect
import re
import subprocess
import sys
import typing
from pathlib import Path
from types import ModuleType, SimpleNamespace

import pytest

from masthead import Client, Project
from masthead.cli.codegen import generate_module
from masthead.services.client.collection import CollectionClient
from masthead.services.client.globals import GlobalClient
from masthead.services.client.reader import CollectionReader
from tests.support.paths import ROOT
from tests.support.projects import typed_project

USAGE = Path(__file__).with_name("usage.py.txt").read_text()
SOURCE = generate_module(typed_project.project.catalog)


@pytest.fixture
def project():
    return typed_project.project


@pytest.fixture(scope="module")
def generated():
    module = ModuleType("content_types")
    exec(SOURCE, vars(module))
    return module


async def real_documents(site):
    """Documents as the client returns them, each with the name of the type that it should have."""
    authors, posts, pages = map(site.system.collection, ("authors", "posts", "pages"))
    ada = await authors.create({"name": "Ada", "salary": 5})
    page = await pages.create({"title": "About"})
    upload = await site.system.files.upload("posts", "attachment", b"Notes", name="notes.txt")
    full = await posts.create(
        {"title": "Owls", "keywords": ["a"], "weight": 1, "price": "1.50", "day": "2026-03-31"}
        | {"kind": "север", "desks": ["arts"], "meta": {"a": 1}, "attachment": upload}
        | {"author": ada["id"], "editors": [ada["id"]], "links": [{"label": "A"}]}
        | {"layout": [{"block_type": "hero", "next": page["id"]}, {"block_type": "prose"}]}
    )
    reader = await site.caller("reader")
    return [
        ("Post", full),
        ("Post", await posts.create({"title": "Empty"})),
        ("PostPopulated", await posts.get(full["id"], mode="latest", populate=["author"])),
        ("Author", await reader.collection("authors").get(ada["id"])),
        ("AuthorCard", await authors.view("card").get(ada["id"])),
        ("Page", page),
        ("Literal_", await (await site.tenant("acme")).collection("literals").create({})),
        ("Settings", await site.system.global_("settings").get()),
    ]


async def test_mypy_accepts_real_documents_and_rejects_exactly_the_mistakes(site, tmp_path):
    documents = [
        f"document_{number}: t.{name} = {document!r}\n"
        for number, (name, document) in enumerate(await real_documents(site))
    ]
    (tmp_path / "usage.py").write_text("".join([USAGE, *documents]))
    (tmp_path / "content_types.py").write_text(SOURCE)
    (tmp_path / "empty_types.py").write_text(generate_module(Project().catalog))

    # From the root, mypy uses the project's strict options and its cache.
    command = [sys.executable, "-m", "mypy", *tmp_path.glob("*.py")]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)

    errors = set(re.findall(r"(\w+)\.py:(\d+): error: ", run.stdout))
    lines = enumerate(USAGE.splitlines(), 1)
    assert errors == {("usage", str(n)) for n, line in lines if line.endswith("# rejected")}, (
        run.stdout + run.stderr
    )


def public_methods(cls):
    return {n: f for n, f in inspect.getmembers(cls, inspect.isfunction) if n[0] != "_"}


@pytest.mark.parametrize(
    ("name", "real", "left_out"),
    [
        ("PostClient", CollectionClient, {"move", "view"}),
        ("PageClient", CollectionClient, {"view", "copy_to_locale", "count_by_status"}),
        ("AuthorClient", CollectionClient, {"move", "copy_to_locale", "count_by_status"}),
        ("AuthorCardClient", CollectionReader, set()),
        ("SettingsClient", GlobalClient, {"copy_to_locale"}),
        ("TypedClient", Client, set()),
    ],
)
def test_each_typed_method_has_the_parameters_of_the_real_one(generated, name, real, left_out):
    methods = public_methods(getattr(generated, name))
    if name != "PostClient":
        left_out = left_out | {"change_status", "unpublish"}
    assert methods.keys() == public_methods(real).keys() - left_out
    for method, declared in methods.items():
        function = getattr(real, method)
        # An overload has no function of its own, so look it up by its name.
        key = SimpleNamespace(__module__=generated.__name__, __qualname__=f"{name}.{method}")
        overloads = typing.get_overloads(key) or [declared]
        wanted = inspect.signature(function).parameters
        for overload in overloads:
            given = inspect.signature(overload).parameters
            assert inspect.iscoroutinefunction(overload) == inspect.iscoroutinefunction(function)
            assert [(p.name, p.kind) for p in given.values()] == [
                (p.name, p.kind) for p in wanted.values() if p.name in given or p.name != "populate"
            ]
        first = inspect.signature(overloads[0]).parameters
        assert [p.default is p.empty for p in first.values()] == [
            wanted[each].default is inspect.Parameter.empty for each in first
        ]
        assert inspect.signature(overloads[-1]).parameters.keys() == wanted.keys()


def test_typed_returns_the_client_itself(generated):
    client = object()
    assert generated.typed(client) is client


CONTENT = """
from typing import Annotated

from content_types import Note, typed

from masthead import PUBLIC, Collection, DocumentOf, Project, action, fields


@action(access=PUBLIC)
async def newest(ctx) -> list[Annotated[Note, DocumentOf("notes")]]:
    return list(await typed(ctx.client).collection("notes").find())


project = Project(collections=[Collection("notes", fields=[fields.Text("text")])], actions=[newest])
"""


def test_the_project_can_import_the_file_that_the_command_is_writing(shell):
    shell.write("content.py", CONTENT)
    with (shell.folder / "content_types.py").open("w") as file:
        command = [sys.executable, "-m", "masthead", "schema", "--python"]
        env = shell.env | {"PYTHONHASHSEED": "1", "MASTHEAD_DATABASE_URL": "none"}
        subprocess.run(command, cwd=shell.folder, env=env, stdout=file, check=True)

    written = (shell.folder / "content_types.py").read_text()
    assert "class Note(TypedDict):" in written
    assert shell.output("schema", "--python") == written

    shell.write("content.py", CONTENT.replace("Note, typed", "Note, Nope, typed"))
    assert "cannot import name 'Nope'" in shell.error("schema", "--python")
