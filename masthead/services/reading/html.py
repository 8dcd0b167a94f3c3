"""Renders the rich text of a response as HTML."""

from collections.abc import Awaitable, Iterable, Sequence

from masthead.model.markdown import render_html
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.offloading import map_in_thread

_SHORT_CHARACTERS = 2000  # This much renders in about a millisecond, which is not worth a thread.


def html_of(
    ctx: RequestContext, texts: Sequence[str | None]
) -> list[str | None] | Awaitable[list[str | None]]:
    """Returns short texts at once, and an awaitable for long ones."""
    # Cached, so that aliases cannot multiply the work.
    rendered: dict[str, str] = ctx.cache.until_write.setdefault("html", {})
    missing = [text for text in dict.fromkeys(texts) if text and text not in rendered]

    def complete(results: Iterable[str]) -> list[str | None]:
        rendered.update(zip(missing, results, strict=True))
        return [text and rendered[text] for text in texts]

    async def in_thread() -> list[str | None]:
        return complete(await map_in_thread(ctx, render_html, missing))

    is_short = sum(map(len, missing)) <= _SHORT_CHARACTERS
    return complete(map(render_html, missing)) if is_short else in_thread()
