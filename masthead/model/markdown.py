"""Renders the Markdown of `RichText` fields as safe HTML."""

from markdown_it import MarkdownIt

# Raw HTML is escaped, and unsafe URLs such as `javascript:` do not become links.
_RENDERER = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])


def render_html(markdown: str) -> str:
    """Markdown as HTML that is safe to put in a page."""
    return str(_RENDERER.render(markdown))
