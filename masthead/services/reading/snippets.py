"""Gives each result of a search its snippet, from the values that the caller gets."""

from collections.abc import Sequence
from functools import partial

from masthead.model.bound import BoundCollection
from masthead.model.search.analysis import words_of
from masthead.model.search.extraction import Passage, visible_passages
from masthead.model.search.snippets import Highlighter
from masthead.services.access.search import stems_of
from masthead.services.reading.masking import Document, to_dicts
from masthead.services.reading.pages import DocumentList
from masthead.services.runtime.offloading import map_in_thread


async def snippets_of(results: Sequence[tuple[DocumentList, Document]]) -> list[str | None]:
    """Returns a snippet for each document, which must have been read with its searched columns."""
    by_listing: dict[DocumentList, dict[str, Document]] = {}
    for listing, document in results:
        by_listing.setdefault(listing, {})[document.id] = document
    found = {listing: await _snippets(listing, each) for listing, each in by_listing.items()}
    return [found[listing].get(document.id) for listing, document in results]


async def _snippets(listing: DocumentList, documents: dict[str, Document]) -> dict[str, str | None]:
    scope, search = listing.scope, listing.search
    if search is None:
        return {}
    # Cached, so that aliases cannot multiply the work.
    key = ("snippets", scope, search.query.value)
    known: dict[str, str | None] = scope.ctx.cache.until_write.setdefault(key, {})
    missing = {id: document for id, document in documents.items() if id not in known}
    collection = scope.collection
    fields = {
        name: scope.fields[name] for name in collection.searched_columns if name in scope.fields
    }
    passages = [
        visible_passages(collection, each) for each in to_dicts(list(missing.values()), fields)
    ]
    texts = await map_in_thread(scope.ctx, partial(_texts, collection), passages)
    words: set[str] = set()
    if collection.catalog.search_languages:
        all_texts = [text for each in texts for text in each]
        await map_in_thread(scope.ctx, lambda text: words.update(words_of(text)), all_texts)
    highlighter = Highlighter(search.terms, await stems_of(scope, words))
    snippets = await map_in_thread(scope.ctx, highlighter.snippet, texts)
    known.update(zip(missing, snippets, strict=True))
    return known


def _texts(collection: BoundCollection, passages: Sequence[Passage]) -> list[str]:
    """The title comes last, because a list of results shows it anyway."""
    in_order = sorted(passages, key=lambda each: each.field is collection.title_field)
    return [each.plain_text() for each in in_order]
