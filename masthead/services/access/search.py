"""Turns a caller's search into a predicate that uses only the fields that the caller may see."""

from collections.abc import Hashable, Iterable

from masthead.db.search.stemming import fetch_stems
from masthead.db.shapes import predicate_key
from masthead.errors import ValidationError
from masthead.model.conditions import Search, Value
from masthead.model.fields.scalars import parse_text
from masthead.model.search import tsquery
from masthead.model.search.analysis import fold, words_of
from masthead.model.search.extraction import FIRST_LOCALE
from masthead.model.search.lexemes import Stems, term_of
from masthead.rules.actors import ALL_TENANTS
from masthead.rules.tree import ALWAYS, NO_ROWS, Rule, matches_nothing
from masthead.services.access.scope import Scope


async def bind_search(scope: Scope, text: object) -> Rule:
    """Build a search of the text fields. Each counts only on rows where the caller sees it."""
    try:
        if text is None or not parse_text(text).strip():
            return ALWAYS
    except ValueError as problem:
        raise ValidationError({"search": str(problem)}) from None
    scope.ctx.settings.assert_within("max_search_characters", len(str(text)))
    words = list(filter(fold, words_of(str(text))))
    always, guarded = _visible_fields(scope)
    if not words or not (always or guarded):
        return NO_ROWS
    stems = await stems_of(scope, words)
    terms = [term_of(word, stems) for word in words]
    substrings = [term.folded for term in terms if term.is_unspaced and len(term.folded) > 2]
    is_in_one_tenant = scope.collection.tenant_scoped and scope.ctx.tenant != ALL_TENANTS
    return Search(
        scope.collection,
        _locale(scope),
        Value(scope.ctx.tenant) if is_in_one_tenant else None,
        terms,
        query=Value(tsquery.matching_query(terms)),
        ranked_by=tuple(map(Value, tsquery.ranking_queries(terms))),
        substrings=Value(substrings) if substrings else None,
        fields=Value(always),
        guarded=tuple((Value(paths), where) for where, paths in guarded),
    )


async def stems_of(scope: Scope, words: Iterable[str]) -> Stems:
    """Stems words in the language of the scope's locale, and of the one that it falls back to."""
    by_locale = dict.fromkeys((_locale(scope), FIRST_LOCALE), words)
    return await fetch_stems(scope.ctx.db, scope.collection.catalog, by_locale)


def _locale(scope: Scope) -> str:
    collection = scope.collection
    locale = collection.catalog.search_locale(scope.read_options.locale)
    return locale if collection.is_translated else FIRST_LOCALE


def _visible_fields(scope: Scope) -> tuple[dict[str, None], list[tuple[Rule, dict[str, None]]]]:
    """Returns the paths of the fields that are always visible, and the others by their condition.

    The paths are the keys of dicts, because PostgreSQL finds a key faster than an array's item.
    """
    always: dict[str, None] = {}
    guarded: dict[Hashable, tuple[Rule, dict[str, None]]] = {}
    for field in scope.collection.searchable:
        if (where := scope.visibility(field)) is ALWAYS:
            always[field.path] = None
        elif not matches_nothing(where):
            guarded.setdefault(predicate_key(where), (where, {}))[1][field.path] = None
    return always, list(guarded.values())
