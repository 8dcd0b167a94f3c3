"""A user's type checker accepts correct hooks and validators, and rejects wrong ones."""

import re
import subprocess
import sys

from tests.support.paths import ROOT

SAMPLE = """
from typing import Any, NewType

from masthead import AfterRead, Context, F, Hooks, Mask, Me, Project, Rule, fields


def stamp(ctx: Context) -> None:
    ctx.input["title"] = ctx.previous["title"] if ctx.previous else ctx.doc["title"]
    ctx.doc["revision"] = ctx.previous["revision"] + 1
    print(ctx.request.headers.get("referer"), ctx.request.method)


async def notify(ctx: Context) -> None:
    await ctx.client.collection("notes").create(ctx.doc)


def loosely_typed(ctx: Any) -> Any: ...
def own(ctx: Context) -> Rule | None: ...
async def own_async(ctx: Context) -> dict[str, bool]: ...
def region(ctx: Context) -> dict[str, str]: ...
async def region_async(ctx: Context) -> dict[str, str]: ...
def is_short(value: str) -> bool: ...


Hooks(before_validate=stamp, after_create=[notify, stamp, loosely_typed])
Hooks(before_read=[own, own_async, loosely_typed], after_read=[stamp, AfterRead(notify)])
Hooks(before_read=lambda ctx: F.owner == Me.id, before_create=lambda ctx: ctx.doc.pop("note"))
Hooks(before_read=lambda ctx: F.is_public)
Project(context=region)
Project(context=region_async)
Project(context=lambda ctx: {"tenant": ctx.tenant})
fields.Text("title", validate=is_short, mask=Mask.custom(lambda value: value[:1]))
fields.Integer("rank", validate=lambda value: value > 0 or "must be positive")

# Release 0.1 accepted these.
Slug = NewType("Slug", str)
def is_slug(value: Slug) -> bool: ...
slug = fields.Text("slug", validate=is_slug)
assert slug.validate and slug.validate("owls")
fields.Text("code", validate=lambda value: value.count(" ") and "must have no spaces")
fields.Integer("seats", validate=lambda value: value % 2 and "must be even")


def two_arguments(ctx: Context, doc: dict[str, Any]) -> None: ...
def wants_document(doc: dict[str, Any]) -> None: ...
def returns_number(ctx: Context) -> float: ...


Hooks(before_create=two_arguments)  # rejected
Hooks(after_update=[stamp, wants_document])  # rejected
Hooks(before_read=returns_number)  # rejected
Hooks(before_create=lambda ctx: ctx.document)  # rejected
Hooks(before_update=lambda ctx: ctx.previous.title)  # rejected
Hooks(before_update=lambda ctx: ctx.request.header)  # rejected
AfterRead(wants_document)  # rejected
Project(context=returns_number)  # rejected
fields.Integer("rank", validate=two_arguments)  # rejected
Mask.custom(two_arguments)  # rejected
"""


def test_mypy_rejects_exactly_the_wrong_signatures(tmp_path):
    sample = tmp_path / "sample.py"
    sample.write_text(SAMPLE)

    # From the root, mypy uses the project's strict options and its cache.
    run = subprocess.run(
        [sys.executable, "-m", "mypy", sample], cwd=ROOT, capture_output=True, text=True
    )

    errors = re.findall(r"sample\.py:(\d+): error: .*\[([\w-]+)]$", run.stdout, re.MULTILINE)
    rejected = {int(line) for line, code in errors if code != "empty-body"}
    expected = {n for n, line in enumerate(SAMPLE.splitlines(), 1) if line.endswith("# rejected")}
    assert rejected == expected, run.stdout + run.stderr
