"""Builds and runs the SELECT statement that reads documents, and caches its SQL by query shape."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import asyncpg
from cachetools import LRUCache
from sqlalchemy import (
    BigInteger,
    FromClause,
    Select,
    Text,
    cast,
    func,
    literal_column,
    select,
    true,
    union_all,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB

from masthead.db.aggregates import COUNT as COUNT
from masthead.db.aggregates import Aggregation, select_groups
from masthead.db.changes import Side, table_as_of
from masthead.db.content_tables import table_of
from masthead.db.plan_advice import REPLANNED, advice_for
from masthead.db.planner_hints import prefer_index_order, replanning_offset
from masthead.db.predicates import PredicateCompiler
from masthead.db.session import Row, Session
from masthead.db.shapes import ShapePart, Slots, shape_of
from masthead.db.statements import Statement, rows_in
from masthead.db.tables import ID
from masthead.db.values import Sql, sort_key
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.conditions import Exists, FieldTest, RelatedValue, Search, Value
from masthead.model.fields import Field
from masthead.rules.traversal import conjuncts
from masthead.rules.tree import ALWAYS, Op, Rule

PARENT = "_parent"

_CACHE_SIZE = 600_000  # Characters, so that a few huge filters cannot fill the memory.


@dataclass(slots=True)
class SortKey:
    """One field of a sort order.

    Nulls sort as the largest value, as they do in an index. A hidden value counts as null.
    """

    field: Field
    descending: bool
    visible: Rule = ALWAYS
    related: RelatedValue | None = None
    """A value in another collection, for which `field` only stands in."""
    path: str | None = None
    """The name of `related` in a cursor, such as `author.name`."""

    @property
    def label(self) -> str:
        """The name of the result column that contains this key."""
        is_column = self.visible is ALWAYS and self.field.has_own_column
        return self.field.name if is_column else f"_key_{self.field.name}"


@dataclass(slots=True)
class Query:
    """Describes one read of a collection: its filter, columns, order and paging."""

    collection: BoundCollection
    where: Rule
    columns: tuple[str, ...] = ()
    flags: tuple[tuple[str, Rule], ...] = ()
    """Predicates to return with each row, by label."""
    order: tuple[SortKey, ...] = ()
    ranges: tuple[Rule, ...] = (ALWAYS,)
    """Parts of the sort order that do not overlap. An index can seek to each of them."""
    limit: int | None = None
    offset: Value | None = None
    counts: bool = False
    """Return a `COUNT` for each distinct value of `columns`, instead of the rows."""
    aggregation: Aggregation | None = None
    """Return these groups instead of the rows."""
    targets: tuple[tuple[str, Exists], ...] = ()
    """Lookups whose ids to return with each row, by label."""
    parents: tuple[Field, Value] | None = None
    """A relation and ids. The query runs for each id, on the rows that point at it."""
    given_rows: Value | None = None
    """Read these instead of the table, to check a rule on rows that are not stored yet."""
    most_rows: int | None = None
    """With `parents`, a limit on the rows of all of them together."""
    locale: str | None = None
    ranked_by: Search | None = None
    as_of: tuple[Value, Side] | None = None
    """Read the documents of a recent transaction as they were before or after it."""

    def shape(self, slots: Slots) -> Hashable:
        """Returns a cache key for the SQL, and collects the parameter values in `slots`."""
        via, parents = self.parents or (None, None)
        transaction, side = self.as_of or (None, None)
        parts: list[ShapePart] = [self.where, self.offset, parents, self.given_rows, self.ranked_by]
        parts += (transaction, *self.ranges)
        names: list[Hashable] = [self.columns, self.aggregation and self.aggregation.shape(parts)]
        for label, rule in (*self.flags, *self.targets):
            names.append(label)
            parts.append(rule)
        for key in self.order:
            names += (key.field, key.descending)
            parts += (key.visible, key.related)
        options = (self.limit, self.most_rows, self.counts, self.locale, via, side)
        return self.collection, options, *names, shape_of(parts, slots)


class QueryRunner:
    """Runs queries, and caches the SQL of the most recently used shapes."""

    def __init__(self) -> None:
        self._statements = LRUCache[Hashable, Statement](_CACHE_SIZE, lambda each: len(each.sql))

    async def fetch(self, db: Session, query: Query) -> list[Row]:
        slots: Slots = {}
        shape = query.shape(slots)
        try:
            statement = self._statements[shape]
        except KeyError:
            statement = Statement(_select(query, slots))
            if len(statement.sql) < _CACHE_SIZE // 20:
                self._statements[shape] = statement
        values = {f"v{slot}": value.value for value, slot in slots.items()}
        # The change log is an unlogged table, so a replica does not have it.
        run = db.run if query.as_of else db.read
        try:
            return await run(statement.sql, statement.arguments(values))
        except asyncpg.InvalidParameterValueError:
            if not (query.aggregation and query.aggregation.time_zone):
                raise
            raise ValidationError({"time_zone": "is not known to this database"}) from None


def _select(query: Query, slots: Slots) -> Select[*tuple[Any, ...]]:
    locales = query.collection.catalog.locale_chain(query.locale)
    sorted_by = query.order[0].field if query.order else None
    advice = advice_for(query.where, sorted_by, has_given_rows=query.given_rows is not None)
    if query.aggregation and not query.parents:
        advice = REPLANNED
    compiler = PredicateCompiler(slots, locales, query.ranked_by, advice)
    if len(query.ranges) == 1:
        page = _select_range(query, compiler, query.ranges[0])
    else:
        rows_needed = _limit(query) + _offset(query, compiler) if query.offset else _limit(query)
        parts = (_select_range(query, compiler, each).limit(rows_needed) for each in query.ranges)
        merged = union_all(*parts).subquery()
        page = select(merged).order_by(*(_ordering(merged.c[k.label], k) for k in query.order))
    if query.limit is not None:
        page = page.limit(_limit(query))
    offset = _offset(query, compiler) if query.offset else None
    page = page.offset(replanning_offset(offset) if advice.is_replanned else offset)
    if query.as_of:
        transaction = compiler.parameter(query.as_of[0], BigInteger())
        page = page.add_cte(table_as_of(query.collection, transaction, query.as_of[1]))
    if not query.parents:
        return page
    ids = func.unnest(compiler.parameter(query.parents[1], ARRAY(ID)))
    parent = ids.table_valued("id").render_derived("parent")
    children = page.lateral()
    pages = select(parent.c.id.label(PARENT), children).select_from(parent.join(children, true()))
    return pages.limit(query.most_rows)


def _select_range(
    query: Query, compiler: PredicateCompiler, within: Rule
) -> Select[*tuple[Any, ...]]:
    """Builds the SELECT for one of the query's ranges, without limit or offset."""
    table = table_of(query.collection)
    row: FromClause = table.alias()
    if query.given_rows:
        row = rows_in(table, compiler.parameter(query.given_rows, JSONB()))
    for key in query.order:
        if key.related:
            compiler.join_value(key.field, key.related, row)
    conditions = [compiler.where(query.where, row), compiler.predicate(within, row)]
    if _is_all_nulls(within):
        # There is no value to seek to, and without statistics the planner would sort them all.
        conditions.append(prefer_index_order(row))
    if query.parents:
        conditions.append(compiler.link(query.parents[0], row, literal_column("parent.id")))
    if query.aggregation:
        return select_groups(query.aggregation, compiler, row, conditions)
    if query.counts:
        groups = [row.c[name] for name in query.columns]
        counted = select(*groups, func.count().label(COUNT)).select_from(compiler.from_clause(row))
        return counted.where(*conditions).group_by(*groups)

    selected: dict[str, Sql] = {name: _array_as_text(row.c[name]) for name in query.columns}
    selected |= {label: compiler.predicate(rule, row) for label, rule in query.flags}
    for label, exists in query.targets:
        found, target = compiler.linked_rows(exists, row)
        selected[label] = func.array(found.add_columns(cast(target.c.id, Text)).scalar_subquery())
    for key in query.order:
        selected[key.label] = compiler.visible_column(key.field, key.visible, row)
    labelled = {label: value.label(label) for label, value in selected.items()}
    ordering = (_ordering(labelled[key.label], key) for key in query.order)
    rows = select(*labelled.values()).select_from(compiler.from_clause(row))
    return rows.where(*conditions).order_by(*ordering)


def _is_all_nulls(within: Rule) -> bool:
    *_, last = conjuncts(within)
    return isinstance(last, FieldTest) and last.op is Op.IS_NULL


def _array_as_text(column: Sql) -> Sql:
    """Casts an array to `text[]`, which asyncpg decodes several times faster than ids as text."""
    return cast(column, ARRAY(Text)) if isinstance(column.type, ARRAY) else column


def _ordering(value: Sql, key: SortKey) -> Sql:
    value = sort_key(value, key.field)
    return value.desc() if key.descending else value


def _limit(query: Query) -> Sql:
    # As a parameter it would make PostgreSQL plan the statement again on every run.
    assert isinstance(query.limit, int)
    return literal_column(str(query.limit), BigInteger)


def _offset(query: Query, compiler: PredicateCompiler) -> Sql:
    assert query.offset is not None
    return compiler.parameter(query.offset, BigInteger())
