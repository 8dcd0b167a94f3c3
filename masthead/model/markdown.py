"""Renders the Markdown of `RichText` fields as safe HTML, or as plain text."""

import re
from collections.abc import Iterator, Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token

# Raw HTML is escaped, and unsafe URLs such as `javascript:` do not become links.
_RENDERER = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
_MAYBE_MARKUP = re.compile(r"[\\*_~`\[<&|]|^\s*[-+#>=\d]", re.MULTILINE)


def render_html(markdown: str) -> str:
    """Markdown as HTML that is safe to put in a page."""
    return str(_RENDERER.render(markdown))


def render_text(markdown: str) -> str:
    """The text that a reader sees, with the descriptions of images, and without link targets."""
    if not _MAYBE_MARKUP.search(markdown):  # Parsing costs more than all the rest of indexing.
        return markdown
    return "".join(_texts(_RENDERER.parse(markdown))).strip()


def _texts(tokens: Sequence[Token]) -> Iterator[str]:
    for token in tokens:
        if token.children is not None:
            separator = "\n\n" if token.block else " "
            yield from (separator, *_texts(token.children), separator)
        elif token.type in ("softbreak", "hardbreak"):
            yield "\n"
        else:
            yield token.content
