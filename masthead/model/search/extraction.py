"""Finds the searchable text in a document. The work depends on its content, not on its schema."""

from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from masthead.model.fields import Field, RichText, Text
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import Structure
from masthead.model.markdown import render_text

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection

MAX_FIELD_CHARACTERS = 200_000
FIRST_LOCALE = ""
"""Stands for the project's first locale, and for text that is not localized."""

_TO_PLAIN_TEXT = FieldDispatch[Callable[[str], str]]({RichText: render_text, Text: str})


class Passage(NamedTuple):
    """One value of a text field. A list, or a field in one, has one for each item."""

    field: Field
    source: str
    locale: str = FIRST_LOCALE
    """The locale that it is written in."""

    def plain_text(self) -> str:
        return _TO_PLAIN_TEXT[self.field](self.source)


_Translated: TypeAlias = dict[str, list[Passage]]
"""The passages of a localized value, for each locale that it has."""


def stored_passages(
    collection: "BoundCollection", version: Mapping[str, Any], limit: int = MAX_FIELD_CHARACTERS
) -> dict[str, list[Passage]]:
    """Returns what a reader of a stored version gets in the first locale, and in each other one
    that it has a translation for. Each field is cut to `limit` characters.
    """
    values = list(_walk(collection, collection.writable, version, is_stored=True))
    locales = {each for value in values if isinstance(value, dict) for each in value}
    return {
        locale: _shortened(_in_locale(values, locale), limit)
        for locale in sorted({FIRST_LOCALE, *locales})
    }


def visible_passages(collection: "BoundCollection", document: Mapping[str, Any]) -> list[Passage]:
    """Returns the passages of a document as a caller got it. Of all locales, the first counts."""
    values = list(_walk(collection, collection.writable, document, is_stored=False))
    return _shortened(_in_locale(values, FIRST_LOCALE), MAX_FIELD_CHARACTERS)


def _walk(
    collection: "BoundCollection",
    fields: Mapping[str, Field],
    data: Mapping[str, Any],
    *,
    is_stored: bool,
) -> Iterator[Passage | _Translated]:
    for name, field in fields.items():
        if field not in collection.holds_searchable or (value := data.get(name)) is None:
            continue
        if field.localized and (is_stored or isinstance(value, Translations)):
            yield _translations(collection, field, value)
        else:
            yield from _walk_value(collection, field, value, is_stored=is_stored)


def _walk_value(
    collection: "BoundCollection", field: Field, value: Any, *, is_stored: bool
) -> Iterator[Passage | _Translated]:
    if isinstance(field, Structure):
        for holder, part in field.parts_of(value):
            yield from _walk(collection, holder.children, part, is_stored=is_stored)
    else:
        for text in value if isinstance(value, list) else [value]:
            if text and isinstance(text, str):
                yield Passage(field, text)


def _translations(
    collection: "BoundCollection", field: Field, stored: Mapping[str, Any]
) -> _Translated:
    translated = {}
    for name, value in stored.items():
        locale = collection.catalog.search_locale(name)
        # Nothing inside a localized value is localized again.
        inner = _walk_value(collection, field, value, is_stored=False)
        translated[locale] = [p._replace(locale=locale) for p in inner if isinstance(p, Passage)]
    return translated


def _in_locale(values: list[Passage | _Translated], locale: str) -> Iterator[Passage]:
    for value in values:
        if isinstance(value, Passage):
            yield value
        else:
            yield from value[locale] if locale in value else value.get(FIRST_LOCALE, ())


def _shortened(passages: Iterator[Passage], limit: int) -> list[Passage]:
    """Applies the limit to each field separately, so that a hidden one cannot use up another's."""
    used: dict[Field, int] = {}
    kept = []
    for passage in passages:
        before = used.get(passage.field, 0)
        used[passage.field] = after = before + len(passage.source)
        if after <= limit:
            kept.append(passage)
        elif before < limit:
            kept.append(passage._replace(source=passage.source[: limit - before]))
    return kept
