"""What a release made public stays as it is. See promises.py for what is recorded."""

import re
from pathlib import Path

import pytest

from tests.release import promises
from tests.release.promises import SNAPSHOTS, Snapshot, broken_lines, broken_schema
from tests.release.python_names import undocumented
from tests.release.record import record

ROOT = Path(__file__).parents[2]

ON_AN_ADDITION = """{} has additions that are not recorded, and once released they stay for good.
If users should have them, run `python -m tests.release.record` and commit the result. If not, make
them private. A member that Masthead's other modules need goes in INTERNAL, in python_names.py."""


@pytest.mark.parametrize("snapshot", SNAPSHOTS, ids=lambda snapshot: snapshot.name)
def test_nothing_public_breaks_and_every_addition_is_recorded(snapshot):
    recorded, current = snapshot.file.read_text(), snapshot.take()
    if current != recorded:
        breaks = snapshot.breaks(recorded, current)
        assert not breaks, "\n".join(["This would break users of the last release:", *breaks])
        assert current.splitlines() == recorded.splitlines(), ON_AN_ADDITION.format(snapshot.name)


def test_every_public_class_and_function_has_a_docstring():
    assert list(undocumented()) == []


def test_the_manual_and_the_examples_import_only_what_is_public():
    patterns = ("README.md", "docs/*.md", "examples/*/*.py", "masthead/demo/content.py")
    files = [ROOT / "masthead/cli/starter.py", *(f for each in patterns for f in ROOT.glob(each))]
    imported = {
        module: file.name
        for file in files
        for module in re.findall(r"^ *(?:from|import) (masthead[\w.]*)", file.read_text(), re.M)
    }
    assert "masthead" in imported
    assert imported.keys() <= {"masthead", "masthead.testing"}, imported


@pytest.mark.parametrize(
    ("now", "breaks"),
    [
        ("def (id, mode='a', *, first=None, last=None)", False),
        ("def (id, mode='a', depth=1, *, first=None)", False),
        ("def (id=None, mode='a', first=None)", False),
        ("def (id, mode='a')", True),
        ("def (key, mode='a', *, first=None)", True),
        ("def (id, /, mode='a', *, first=None)", True),
        ("def (id, *, mode='a', first=None)", True),
        ("def (id, depth=1, mode='a', *, first=None)", True),
        ("def (id, mode='b', *, first=None)", True),
        ("def (id, mode, *, first=None)", True),
        ("def (id, mode='a', *, first=None, last)", True),
        ("async def (id, mode='a', *, first=None)", True),
        ("value", True),
    ],
)
def test_a_signature_breaks_when_an_old_call_would_fail_or_mean_something_else(now, breaks):
    assert bool(broken_lines("get: def (id, mode='a', *, first=None)", f"get: {now}")) is breaks


def test_a_command_may_gain_options_but_no_required_one():
    serve = "serve: command\nserve --port: value = 8000\n"
    assert not broken_lines(serve, serve + "serve --quiet: flag = False\n")
    assert not broken_lines(serve, serve + "load: command\nload #1: required value\n")
    assert broken_lines(serve, serve + "serve #1: required value\n")
    assert broken_lines(serve, serve.replace("8000", "80"))
    assert broken_lines(serve, "serve: command\n") == ["serve --port is gone."]


def test_a_schema_may_gain_fields_but_keeps_its_fields_and_defaults():
    schema = "type Query { posts(first: Int = 5): String }"
    assert not broken_schema(schema, schema.replace("}", "tags: String }"))
    assert broken_schema(schema, schema.replace("posts", "articles"))
    assert broken_schema(schema, schema.replace("5", "6"))


def test_recording_takes_an_addition_and_refuses_a_break(tmp_path, monkeypatch):
    monkeypatch.setattr(promises, "FOLDER", tmp_path)

    def recorded_after(text):
        record([Snapshot("names.txt", lambda: text, broken_lines)])
        return (tmp_path / "names.txt").read_text()

    assert recorded_after("a: value\n") == "a: value\n"
    assert recorded_after("a: value\nb: value\n") == "a: value\nb: value\n"
    assert recorded_after("b: value\n") == "a: value\nb: value\n"
