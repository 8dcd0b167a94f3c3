"""Carries the words of fields that a worker does not know over to the versions that it saves.

During a rolling deploy, it cannot extract them. It cannot change those fields either, so the
previous version's words are still right.
"""

from collections import defaultdict
from collections.abc import Container, Sequence

from masthead.db.session import Row
from masthead.model.search.extraction import FIRST_LOCALE


def only_fields(stored: Row, paths: Container[str]) -> Row:
    """Reduces a row that was read from the index to the words of some fields."""
    parts = dict(zip(stored["fields"], stored["parts"], strict=True))
    return stored | {
        "parts": {path: part for path, part in parts.items() if path in paths},
        "unspaced": {
            path: text for path, text in (stored["unspaced"] or {}).items() if path in paths
        },
    }


def with_kept_words(rows: Sequence[Row], kept_words: Sequence[Row]) -> list[Row]:
    """Adds to new rows of the index what `only_fields` kept of the same documents."""
    new, kept = _by_document(rows), _by_document(kept_words)
    merged = []
    for id, by_locale in new.items():
        locales = sorted({*by_locale, *kept[id]})
        for locale in locales:
            row = by_locale.get(locale, by_locale[FIRST_LOCALE]) | {"locale": locale}
            row["translations"] = [each for each in locales if each != FIRST_LOCALE]
            if words := kept[id].get(locale, kept[id].get(FIRST_LOCALE)):
                row["guarded_fields"] = [*row["guarded_fields"], *words["parts"]]
                row["guarded_parts"] = [*row["guarded_parts"], *words["parts"].values()]
                row["unspaced"] = (row["unspaced"] or {}) | words["unspaced"] or None
            merged.append(row)
    return merged


def _by_document(rows: Sequence[Row]) -> dict[str, dict[str, Row]]:
    grouped: dict[str, dict[str, Row]] = defaultdict(dict)
    for row in rows:
        grouped[row["id"]][row["locale"]] = row
    return grouped
