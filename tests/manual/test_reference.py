"""The manual lists all that there is, and its links lead somewhere."""

import inspect
import re

import typer
from pydantic import TypeAdapter

from masthead import Collection, MastheadError, Project, fields
from masthead.cli.app import app
from masthead.services.inspection.findings import FindingCode
from masthead.settings import Settings
from tests.support.admin_fields import MATRIX
from tests.support.doc_blocks import DOCS, PAGES, text_of

KINDS = sorted(set(fields.__all__) - {"Field"})


def commands(group, path="masthead"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{path} {name}")
        else:
            yield f"{path} {name}", command


def test_every_command_has_a_section_that_names_its_options():
    page = text_of("command-line.md")
    sections = dict(re.findall(r"(?ms)^## `(masthead [^`]+)`$(.*?)(?=^## |\Z)", page))
    real = dict(commands(typer.main.get_command(app)))
    assert sections.keys() == real.keys()
    for name, command in real.items():
        assert f"| `{name}` |" in page
        options = {flag for each in command.params for flag in each.opts if flag.startswith("--")}
        assert options <= set(re.findall(r"--[\w-]+", sections[name])), name
    assert all(f"| `{code}` |" in sections["masthead check"] for code in FindingCode)


def test_every_setting_has_a_row_with_its_default():
    rows = dict(re.findall(r"(?m)^\| `MASTHEAD_(\w+)` \|(.*?)\|", text_of("settings.md")))
    assert rows.keys() == {name.upper() for name in Settings.model_fields}
    for name, field in Settings.model_fields.items():
        if field.default not in (None, ()):
            written = rows[name.upper()].strip(" `")
            if isinstance(field.default, tuple):
                written = written.replace(",", " ").split()
            assert TypeAdapter(field.annotation).validate_python(written) == field.default, name


def test_every_option_field_kind_and_error_code_is_listed():
    page = text_of("collections.md")
    options = [
        name
        for declaration in (Project, Collection, *(getattr(fields, kind) for kind in KINDS))
        for name in inspect.signature(declaration).parameters
    ]
    assert [name for name in (*KINDS, *options) if f"`{name}`" not in page] == []
    codes = {kind.code for kind in (MastheadError, *MastheadError.__subclasses__())}
    assert set(re.findall(r"(?m)^\| `([A-Z_]+)` \|", text_of("graphql.md"))) >= codes


def test_every_administrative_field_is_listed():
    page = text_of("administration.md")
    assert [row for row in MATRIX if f"`{row.partition('/')[0]}`" not in page] == []


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", re.sub(r"(?s)```.*?```", "", page.read_text()))
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


def test_the_readme_lists_every_page_and_every_link_leads_somewhere():
    readme, *others = PAGES
    assert [page for page in others if f"{page.removeprefix('../')})" not in text_of(readme)] == []
    broken = []
    for page in PAGES:
        for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text_of(page)):
            target = (DOCS / page).parent / file if file else DOCS / page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append((page, file, anchor))
    assert broken == []


def test_every_file_that_the_architecture_names_exists():
    paths = re.findall(r"`([\w/]+(?:\.py|/))`", (DOCS / "architecture.md").read_text())
    package = DOCS.parent / "masthead"
    assert len(paths) > 50
    assert [path for path in paths if not (package / path).exists()] == ["masthead/"]
