"""Writes the terms of a search in the syntax of PostgreSQL's `tsquery`."""

from collections.abc import Iterable, Sequence

from masthead.model.search.lexemes import Term


def matching_query(terms: Sequence[Term]) -> str:
    """Requires every term, as it is or by a stem. The last may be a prefix, as while typing."""
    return _all_of(_any_form(term, is_prefix=term is terms[-1]) for term in terms)


def ranking_queries(terms: Sequence[Term]) -> list[str]:
    """Returns queries whose ranks add up. A whole word scores in more of them than a prefix or a
    stem does.
    """
    whole = _all_of(_as_typed(term, is_prefix=False) for term in terms)
    prefix = _all_of(_as_typed(term, is_prefix=term is terms[-1]) for term in terms)
    other_forms = _all_of(
        _any_of(map(_lexeme, [term.joined, *(stem for each in term.pieces for stem in each.stems)]))
        for term in terms
    )
    return [whole, prefix, other_forms]


def _any_form(term: Term, *, is_prefix: bool) -> str:
    if term.is_unspaced:
        return _as_typed(term, is_prefix=False)
    pieces = _all_of(
        _any_of([_lexeme(p.lexeme, is_prefix and p is term.pieces[-1]), *map(_lexeme, p.stems)])
        for p in term.pieces
    )
    as_one_word = [term.joined, term.folded] if len(term.pieces) > 1 else [term.joined]
    return _any_of([pieces, *(_lexeme(each, is_prefix) for each in as_one_word)])


def _as_typed(term: Term, *, is_prefix: bool) -> str:
    *others, last = (piece.lexeme for piece in term.pieces)
    if term.is_unspaced:
        # A single character matches every pair that starts with it.
        return _all_of(map(_lexeme, others)) if others else _lexeme(last, is_prefix=True)
    return _all_of([*map(_lexeme, others), _lexeme(last, is_prefix)])


def _lexeme(text: str, is_prefix: bool = False) -> str:
    return f"'{text}'{':*' * is_prefix}"  # A lexeme never contains a quote or a backslash.


def _all_of(parts: Iterable[str]) -> str:
    return f"({' & '.join(parts)})"


def _any_of(parts: Iterable[str]) -> str:
    return f"({' | '.join(parts)})"
