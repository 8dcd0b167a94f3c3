"""Builds the rows of the search index for one version. It does not use the database."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from masthead.db.session import Row
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, RichText
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.search.analysis import words_of
from masthead.model.search.extraction import FIRST_LOCALE, Passage
from masthead.model.search.lexemes import Stems, Term, term_of

_WEIGHTS = FieldDispatch({RichText: "C", Field: "B"})  # The title field has "A".
# The limits of a `tsvector`.
_MAX_BYTES = 2**20 - 1
_MAX_POSITION = 2**14 - 1


class TooManyWords(ValidationError):
    """The distinct words of a version do not fit in one `tsvector`."""

    def __init__(self) -> None:
        super().__init__(
            "The document is too large to index: its distinct words exceed 1 MB. "
            "Shorten it, or declare a long field with searchable=False."
        )


class _Part(NamedTuple):
    """The words of one field."""

    vector: str
    lexemes: Mapping[str, Sequence[str]]
    """With the positions of each."""
    unspaced: str


class RowBuilder:
    """Builds the rows of one version, from its passages in each locale.

    It splits them into `words` at once, because `rows` needs the stems of those from the database.
    """

    def __init__(
        self, collection: BoundCollection, version: Row, passages: Mapping[str, Sequence[Passage]]
    ) -> None:
        self._collection = collection
        self._key = {name: version.get(name) for name in ("id", "version_id", "tenant")}
        self._passages = passages
        distinct = {passage for each in passages.values() for passage in each}
        self.words = {passage: words_of(passage.plain_text()) for passage in distinct}

    def rows(self, terms: "Terms") -> Iterator[Row]:
        parts: dict[tuple[Passage, ...], _Part] = {}  # Locales share what is not translated.
        for locale, passages in self._passages.items():
            by_field: dict[Field, tuple[Passage, ...]] = defaultdict(tuple)
            for passage in filter(self.words.get, passages):
                by_field[passage.field] += (passage,)
            for each in by_field.values():
                if each not in parts:
                    parts[each] = self._part(each, terms)
            # In the declared order, since the distance between two words affects the rank.
            fields = sorted(by_field, key=self._collection.searchable.__getitem__)
            yield self._row(locale, {field: parts[by_field[field]] for field in fields})

    def _part(self, passages: Sequence[Passage], terms: "Terms") -> _Part:
        lexemes: dict[str, list[str]] = defaultdict(list)
        unspaced, count = [], 0
        for passage in passages:
            for term in terms.of(self.words[passage], passage.locale):
                if term.is_unspaced:
                    unspaced.append(term.folded)
                elif len(term.pieces) > 1:
                    lexemes[term.joined].append(str(count + 1))
                for lexeme, stems in term.pieces:
                    count += 1
                    lexemes[lexeme].append(position := str(count))
                    for stem in stems:
                        lexemes[stem].append(position)
        field = passages[0].field
        weight = "A" if field is self._collection.title_field else _WEIGHTS[field]
        separator = f"{weight},"
        entries = [f"'{each}':{separator.join(at)}{weight}" for each, at in lexemes.items()]
        return _Part(" ".join(entries), lexemes, " ".join(unspaced))

    def _row(self, locale: str, parts: Mapping[Field, _Part]) -> Row:
        _assert_fits(list(parts.values()))
        hideable = self._collection.hideable_searchable
        guarded = [field for field in parts if field in hideable]
        open_ = [field for field in parts if field not in hideable]
        unspaced = {field.path: part.unspaced for field, part in parts.items() if part.unspaced}
        return self._key | {
            "locale": locale,
            "translations": [each for each in self._passages if each != FIRST_LOCALE],
            "open_fields": [field.path for field in open_],
            "open_parts": [parts[field].vector for field in open_],
            "guarded_fields": [field.path for field in guarded],
            "guarded_parts": [parts[field].vector for field in guarded],
            "unspaced": unspaced or None,
        }


class Terms:
    """Caches the term of each word for one batch of versions, in which most words repeat."""

    def __init__(self, stems: Stems) -> None:
        self._stems = stems
        self._known: dict[str, dict[str, Term]] = defaultdict(dict)

    def of(self, words: Sequence[str], locale: str) -> Iterator[Term]:
        known = self._known[locale]
        stems = {locale: self._stems[locale]} if locale in self._stems else {}
        for word in set(words).difference(known):
            known[word] = term_of(word, stems)
        return map(known.__getitem__, words)


def is_blank(row: Row) -> bool:
    """Whether a row has no words. Nothing can match it, so it need not be stored."""
    return not (row["open_fields"] or row["guarded_fields"])


def _assert_fits(parts: Sequence[_Part]) -> None:
    """Checks that any selection of the parts fits in one vector, so that a search cannot fail."""
    if sum(len(part.vector) for part in parts) * 4 < _MAX_BYTES:
        return
    distinct = {lexeme for part in parts for lexeme in part.lexemes}
    positions = sum(len(each) for part in parts for each in part.lexemes.values())
    # A lexeme has padding, a count and perhaps the last position, which all later words share.
    # Each earlier position has a word, its joined form and its stems.
    size = sum(len(each.encode()) + 5 for each in distinct) + 2 * min(positions, 4 * _MAX_POSITION)
    if size > _MAX_BYTES:
        raise TooManyWords
