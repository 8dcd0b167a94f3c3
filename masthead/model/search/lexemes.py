"""Turns words into lexemes, the units that the search index stores and a query asks for."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from masthead.model.search.analysis import fold, is_unspaced, pieces_of

_MAX_JOINED_LENGTH = 400
# Al-, also after "and", "with" and the like. PostgreSQL's stemmer removes it only from some words.
_ARABIC_ARTICLE = re.compile(r"^[\u0648\u0641]?([\u0628\u0643]?\u0627\u0644|\u0644\u0644)(?=...)")

Stems: TypeAlias = Mapping[str, Mapping[str, Sequence[str]]]
"""For each locale that has a search language, the stems of each spelling."""


class Piece(NamedTuple):
    """What a text has at one position: most often a whole word."""

    lexeme: str
    stems: Sequence[str] = ()


class Term(NamedTuple):
    """One word of a document or a query, in all the forms in which it can match."""

    folded: str
    pieces: Sequence[Piece]
    """The word split at its apostrophes. For text without spaces, the pair of characters that
    starts at each position, so that the index can find any substring."""
    is_unspaced: bool

    @property
    def joined(self) -> str:
        """The lexeme for a word of several pieces, by which `wifi` finds `Wi-Fi`.

        Its prefix keeps it from counting a second time in the rank of a search for `wi`.
        """
        return f"={self.folded}"


def term_of(word: str, stems: Stems) -> Term:
    """Builds the term of a word from `words_of`, with its stems in each of the given locales."""
    if is_unspaced(word):
        run = fold(word)
        return Term(run, [Piece(run[start : start + 2]) for start in range(len(run))], True)
    pieces = [
        Piece(fold(each), _stems_of(each, stems) if stems else ()) for each in pieces_of(word)
    ]
    return Term("".join([piece.lexeme for piece in pieces])[:_MAX_JOINED_LENGTH], pieces, False)


def spellings_to_stem(words: Iterable[str]) -> set[str]:
    """Returns the spellings whose stems `term_of` needs for these words."""
    pieces = {piece for word in set(words) if not is_unspaced(word) for piece in pieces_of(word)}
    return {spelling for piece in pieces for spelling in _spellings(piece)}


def _spellings(piece: str) -> set[str]:
    # A stemmer needs the accents, but people also type without them.
    folded = fold(piece)
    return {piece, folded, _ARABIC_ARTICLE.sub("", folded)}


def _stems_of(piece: str, stems: Stems) -> list[str]:
    # The prefix keeps a stem from matching a plain word, or a stem of another language.
    return sorted({
        f"~{locale}:{fold(stem)}"
        for locale, known in stems.items()
        for spelling in _spellings(piece)
        for stem in known.get(spelling, ())
    })  # fmt: skip
