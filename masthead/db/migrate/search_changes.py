"""Decides whether a changed declaration needs a collection's search index to be built again.

Most changes do not. A search ignores the words of a field that is now hidden, removed or not
searchable, and a new field has no words yet.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from masthead.db.migrate.layout import SearchLayout
from masthead.db.migrate.plan import FieldPair, TablePlan
from masthead.model.bound import BoundCollection
from masthead.model.search import analysis


def search_layout_of(collection: BoundCollection) -> SearchLayout | None:
    if collection.is_global:
        return None
    title = collection.title_field
    return SearchLayout(
        analysis.VERSION,
        tuple(sorted(collection.catalog.search_languages.items())),
        title.name if title else None,
        tuple(sorted(field.path for field in collection.searchable)),
    )


def needs_reindex(table: TablePlan) -> bool:
    assert table.old
    assert table.new
    assert table.layout
    old, new = table.old.search, table.layout.search
    if new is None or not new.fields:
        return False
    if old is None or table.rebuilds or replace(old, fields=new.fields) != new:
        return True
    newly_searchable = set(new.fields).difference(old.fields)
    return any(
        any(step.reads_values for step in pair.steps)  # It may get a default.
        or (pair.old is not None and pair.new.path in newly_searchable)
        for pair in _walk(table.pairs)
        if pair.new and pair.new in table.new.searchable
    )


def _walk(pairs: Sequence[FieldPair]) -> Iterator[FieldPair]:
    for pair in pairs:
        yield pair
        yield from _walk(pair.children)
