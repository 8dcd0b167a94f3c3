"""Renders `RichText`."""

from markdown_it import MarkdownIt

# Raw HTML comes out as text, and links to `javascript:` and the like are not made.
_RENDERER = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])


def render_html(markdown: str) -> str:
    """Markdown as HTML that is safe to put in a page."""
    return str(_RENDERER.render(markdown))
