"""Builds snippets: the words that match a search, in their context, as safe HTML."""

import html
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import regex

from masthead.model.search.analysis import WORD, fold, normalize, unwrap, words_of
from masthead.model.search.lexemes import Stems, Term, term_of

_LENGTH = 160
_LEADING_CONTEXT = 40
_MAX_FRAGMENTS = 3
_MAX_HITS = 200  # In each text. It bounds the search for the best fragment.
_ELLIPSIS = "\N{HORIZONTAL ELLIPSIS}"
_CHARACTER = regex.compile(r"\X")  # A letter with its marks, or a whole emoji.


class _Hit(NamedTuple):
    start: int
    end: int
    term: int
    """The position of the matching term in the search."""


class _Fragment(NamedTuple):
    text: str
    start: int
    end: int
    hits: Sequence[_Hit]

    @property
    def terms(self) -> set[int]:
        return {hit.term for hit in self.hits}


class Highlighter:
    """Builds the snippets of one search. `stems` must cover the words of the texts."""

    def __init__(self, terms: Sequence[Term], stems: Stems) -> None:
        self._terms = terms
        self._stems = stems
        self._hits_in_word: dict[str, list[_Hit]] = {}

    def snippet(self, texts: Sequence[str]) -> str | None:
        """Returns the fragments that together show the most terms, or `None` if none matches.

        If fragments are equally good, the one in the earliest text wins.
        """
        fragments = [
            each for text in map(unwrap, texts) for each in _fragments(text, self._hits(text))
        ]
        chosen: list[_Fragment] = []
        shown: set[int] = set()
        while fragments and len(chosen) < _MAX_FRAGMENTS:
            chosen.append(best := max(fragments, key=lambda each: len(each.terms - shown)))
            shown |= best.terms
            fragments = [each for each in fragments if each.terms - shown]
        return _join([_render(each) for each in chosen]) or None

    def _hits(self, text: str) -> list[_Hit]:
        hits: list[_Hit] = []
        counts = [0] * len(self._terms)
        for found in WORD.finditer(text):
            if (word := found[0]) not in self._hits_in_word:
                self._hits_in_word[word] = sorted(self._match(word))
            for start, end, term in self._hits_in_word[word]:
                counts[term] += 1
                if counts[term] * len(counts) <= _MAX_HITS or counts[term] == 1:
                    hits.append(_Hit(found.start() + start, found.start() + end, term))
        return hits

    def _match(self, word: str) -> Iterator[_Hit]:
        """Yields the places in one word of the original text that match a term."""
        for found in (term_of(each, self._stems) for each in words_of(word)):
            for number, wanted in enumerate(self._terms):
                if wanted.is_unspaced and wanted.folded in found.folded:
                    yield from (_Hit(*each, number) for each in _substrings(word, wanted.folded))
                elif not wanted.is_unspaced and _matches(wanted, found, wanted is self._terms[-1]):
                    yield _Hit(0, len(word), number)


def _matches(wanted: Term, found: Term, is_prefix: bool) -> bool:
    forms = {found.folded, *(form for each in found.pieces for form in (each.lexeme, *each.stems))}
    # The `o` of `O'Malley` would mark too much, so only the longest piece counts.
    piece = max(wanted.pieces, key=lambda each: len(each.lexeme))
    if forms.intersection([wanted.folded, piece.lexeme, *piece.stems]):
        return True
    prefixes = (wanted.folded, *[piece.lexeme] * (piece is wanted.pieces[-1]))
    return is_prefix and any(form.startswith(prefixes) for form in forms)


def _substrings(run: str, wanted: str) -> Iterator[tuple[int, int]]:
    """Yields where `wanted`, which is folded, starts and ends in the original text `run`."""
    characters = _CHARACTER.findall(run)
    folded = [fold(normalize(each)) for each in characters]
    offsets, folded_offsets = ([0, *accumulate(map(len, each))] for each in (characters, folded))
    for found in regex.finditer(regex.escape(wanted), "".join(folded)):
        first = bisect_right(folded_offsets, found.start()) - 1
        yield offsets[first], offsets[bisect_left(folded_offsets, found.end())]


def _fragments(text: str, hits: Sequence[_Hit]) -> Iterator[_Fragment]:
    """Yields one fragment for each hit, which starts a little before it."""
    starts = [hit.start for hit in hits]
    for hit in hits:
        start = max(0, min(hit.start - _LEADING_CONTEXT, len(text) - _LENGTH))
        end = min(len(text), start + _LENGTH)
        inside = hits[bisect_left(starts, start) : bisect_left(starts, end)]
        yield _Fragment(text, start, end, inside)


def _render(fragment: _Fragment) -> str:
    text, hits = fragment.text, fragment.hits
    start = _cut(text, fragment.start, hits[0].start)
    last = min(max(hit.end for hit in hits), fragment.end + _LENGTH)
    end = _cut(text, max(fragment.end, last), last)
    parts, position = [_ELLIPSIS * (start > 0)], start
    for hit in hits:
        if (until := min(hit.end, end)) > position:
            since = max(hit.start, position)
            parts += (
                html.escape(text[position:since]),
                f"<mark>{html.escape(text[since:until])}</mark>",
            )
            position = until
    parts += (html.escape(text[position:end]), _ELLIPSIS * (end < len(text)))
    return " ".join("".join(parts).replace("</mark><mark>", "").split())


def _cut(text: str, position: int, limit: int) -> int:
    """Moves `position` towards `limit`, to a space if one is near, and never into a character."""
    if position in (0, len(text), limit):
        return position
    step = 1 if limit > position else -1
    candidates = range(position, limit + step, step)
    after_space = 1 if step > 0 else 0
    for each in candidates[:20]:
        if text[each - after_space].isspace():
            return each
    nearby = _CHARACTER.finditer(text, max(0, position - 30), position + 30)
    boundaries = {found.start() for found in nearby}
    return next((each for each in candidates[:20] if each in boundaries), position)


def _join(fragments: Sequence[str]) -> str:
    if len(fragments) < 2:
        return "".join(fragments)
    first, *middle, last = fragments
    trimmed = [first.removesuffix(_ELLIPSIS), *(each.strip(_ELLIPSIS) for each in middle)]
    return f" {_ELLIPSIS} ".join([*trimmed, last.removeprefix(_ELLIPSIS)])
