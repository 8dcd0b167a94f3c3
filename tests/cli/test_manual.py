"""The manual lists every command, option, finding and setting, and none that is gone."""

import re

import typer
from pydantic import TypeAdapter

from masthead.cli import starter
from masthead.cli.app import app
from masthead.services.access.lint import Code
from masthead.settings import Settings
from tests.docs import blocks, text_of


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
    assert all(f"| `{code}` |" in sections["masthead check"] for code in Code)


def test_every_setting_has_a_row_with_its_default():
    rows = dict(re.findall(r"(?m)^\| `MASTHEAD_(\w+)` \|(.*?)\|", text_of("settings.md")))
    assert rows.keys() == {name.upper() for name in Settings.model_fields}
    for name, field in Settings.model_fields.items():
        if field.default not in (None, ()):
            written = rows[name.upper()].strip(" `")
            if isinstance(field.default, tuple):
                written = written.replace(",", " ").split()
            assert TypeAdapter(field.annotation).validate_python(written) == field.default, name


async def test_the_explanation_in_the_manual_is_what_the_starter_gives(open_site):
    writer = await (await open_site(starter.project)).caller("writer")
    (shown,) = blocks("command-line.md", "text", under="`masthead explain`")
    assert f"{await writer.explain('update', 'posts')}\n" == shown.code
