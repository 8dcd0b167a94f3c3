"""Builds the SQL that matches and ranks documents by the words that a caller may see.

The GIN index has hidden words too, so it only finds candidates. Whether a document matches, and its
rank, depend only on a vector that is put together from the caller's visible fields.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any

from sqlalchemy import (
    Double,
    FromClause,
    Text,
    and_,
    any_,
    case,
    cast,
    func,
    literal_column,
    not_,
    or_,
    select,
    true,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB, TSQUERY
from sqlalchemy.types import TypeEngine

from masthead.db.planner_hints import prefer_index, unknown_to_planner
from masthead.db.search.tables import (
    all_words,
    concatenate,
    in_tenant,
    indexed_words,
    search_table_of,
)
from masthead.db.values import Sql, constant
from masthead.model.conditions import Search, Value
from masthead.model.search.extraction import FIRST_LOCALE
from masthead.rules.tree import Rule


class SearchJoin:
    """One search in one SELECT. It joins the search index to `row`, an alias of the content."""

    def __init__(
        self,
        search: Search,
        row: FromClause,
        parameter: Callable[[Value, TypeEngine[Any]], Sql],
        predicate: Callable[[Rule, FromClause], Sql],
    ) -> None:
        self._search = search
        self._row = row
        self._parameter = parameter
        self._index = search_table_of(search.collection).alias()
        self._always_visible = parameter(search.fields, JSONB())
        self._sometimes_visible = [
            (parameter(paths, JSONB()), predicate(where, row)) for paths, where in search.guarded
        ]
        # The offset makes PostgreSQL compute the vector once, and not wherever it is used.
        words = select(self._visible_words().label("words")).correlate(row, self._index)
        self._visible = words.suffix_with("OFFSET 0").lateral()

    def joined(self) -> FromClause:
        """Returns the FROM clause. Each version has at most one row in the index for a locale."""
        row, index = self._row, self._index
        in_locale = index.c.locale == constant(FIRST_LOCALE)
        if self._search.locale != FIRST_LOCALE:
            locale = constant(self._search.locale)
            falls_back = and_(in_locale, not_(locale == any_(index.c.translations)).self_group())
            in_locale = or_(index.c.locale == locale, falls_back)
        same_version = and_(index.c.id == row.c.id, index.c.version_id == row.c.version_id)
        return row.join(index, and_(same_version, in_locale)).join(self._visible, true())

    def matches(self) -> Sql:
        query = self._query(self._search.query)
        conditions = [self._is_candidate(), self._visible.c.words.bool_op("@@")(query)]
        if self._search.substrings:
            conditions.append(self._has_substrings(self._search.substrings))
        return and_(*conditions)

    def rank(self) -> Sql:
        """Scores a match. It depends on this document only, so hidden ones cannot affect it."""
        words = self._visible.c.words
        ranks: Iterable[Sql] = (func.ts_rank(words, self._query(q)) for q in self._search.ranked_by)
        return cast(reduce(lambda left, right: left.op("+")(right), ranks), Double)

    def _is_candidate(self) -> Sql:
        search = self._search
        if search.tenant is None:  # If the collection has tenants, no index serves this.
            return all_words(self._index).bool_op("@@")(self._query(search.query))
        text, tenant = (self._parameter(each, Text()) for each in (search.query, search.tenant))
        query = unknown_to_planner(cast(in_tenant(text, tenant), TSQUERY))
        return indexed_words(self._index).bool_op("@@")(prefer_index(query))

    def _query(self, text: Value) -> Sql:
        # As a subquery it is parsed once, and one plan serves every search.
        return unknown_to_planner(cast(self._parameter(text, Text()), TSQUERY))

    def _visible_words(self) -> Sql:
        index = self._index
        # An open field is hidden only in a view, or by a declaration that is newer than the row.
        open_words = case(
            (self._always_visible.bool_op("?&")(index.c.open_fields), index.c.open_words),
            else_=self._visible_parts(index.c.open_fields, index.c.open_parts),
        )
        guarded_words = case(
            (index.c.guarded_fields == constant("{}"), index.c.guarded_words),
            else_=self._visible_parts(index.c.guarded_fields, index.c.guarded_parts),
        )
        return open_words.op("||")(guarded_words)

    def _visible_parts(self, fields: Sql, parts: Sql) -> Sql:
        part = func.unnest(fields, parts).table_valued("field", "words").render_derived()
        visible = select(part.c.words).where(self._is_visible(part.c.field)).correlate_except(part)
        return concatenate(func.array(visible.scalar_subquery()))

    def _has_substrings(self, substrings: Value) -> Sql:
        """The vector has pairs of characters. This checks that they also follow each other."""
        wanted = func.unnest(self._parameter(substrings, ARRAY(Text))).table_valued("text")
        wanted = wanted.render_derived()
        field = func.jsonb_each_text(self._index.c.unspaced).table_valued("key", "value")
        has_it = func.strpos(field.c.value, wanted.c.text) > literal_column("0")
        found = select(field.c.key).where(has_it, self._is_visible(field.c.key))
        missing = select(wanted.c.text).where(~found.correlate_except(field).exists())
        return ~missing.correlate_except(wanted).exists()

    def _is_visible(self, path: Sql) -> Sql:
        choices: Sequence[tuple[Sql, Sql]] = [
            (self._always_visible, true()),
            *self._sometimes_visible,
        ]
        return case(*((paths.bool_op("?")(path), where) for paths, where in choices))
