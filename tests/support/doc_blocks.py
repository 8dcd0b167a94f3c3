"""Finds and runs the code blocks of the pages in docs/."""

import ast
import inspect
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

from tests.support.paths import ROOT

DOCS = ROOT / "docs"
PAGES = [
    "../README.md",
    *sorted(page.name for page in DOCS.glob("*.md")),
    *sorted(
        f"../examples/{page.parent.name}/README.md" for page in DOCS.glob("../examples/*/*.md")
    ),
]


@dataclass(frozen=True)
class Block:
    page: Path
    heading: str  # The nearest one above the block.
    line: int  # Of the opening fence.
    language: str
    code: str

    async def run(self, names):
        """Runs Python, which may `await`, in `names`. A traceback points into the page."""
        source = "\n" * self.line + self.code
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        outcome = eval(compile(source, self.page, "exec", flags, dont_inherit=True), names)
        if inspect.iscoroutine(outcome):
            await outcome


def text_of(page):
    return (DOCS / page).read_text()


def blocks(page, language=None, under=None):
    """The page's fenced blocks in order: all, or those in one language or under one heading."""
    tokens = MarkdownIt().parse(text_of(page))
    found, heading = [], ""
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            heading = tokens[index + 1].content
        elif token.type == "fence" and language in (None, token.info) and under in (None, heading):
            found.append(Block(DOCS / page, heading, token.map[0] + 1, token.info, token.content))
    assert found, f"{page} has no block with language={language!r} and under={under!r}"
    return found


async def run_python(page, under=None, **names):
    """Runs the page's Python blocks in order, starting from `names`, and returns what they left."""
    for block in blocks(page, "python", under):
        await block.run(names)
    return names
