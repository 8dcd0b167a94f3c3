"""Builds the SELECT that groups rows, and computes the sums and extremes of each group.

A hidden value is replaced by null before anything is computed from it, so it cannot cause an error.
No result depends on the order in which rows are read, which hidden rows could change.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import (
    Date,
    DateTime,
    FromClause,
    Grouping,
    Numeric,
    Select,
    Text,
    and_,
    case,
    cast,
    func,
    literal_column,
    or_,
    select,
    true,
)
from sqlalchemy.dialects.postgresql import ARRAY, array

from masthead.db.content_tables import table_of
from masthead.db.predicates import PredicateCompiler
from masthead.db.qualified_ids import id_into
from masthead.db.shapes import ShapePart
from masthead.db.tables import TIMESTAMP
from masthead.db.values import Sql, constant, item_type, sort_key
from masthead.model import fields
from masthead.model.aggregates import Function, Period
from masthead.model.conditions import Exists, Value
from masthead.model.fields import Field
from masthead.model.fields.links import is_polymorphic
from masthead.rules.tree import Rule

COUNT = "_count"

_EARLIEST = cast(constant("0001-01-01T00:00:00Z"), TIMESTAMP)


@dataclass(slots=True)
class GroupKey:
    """A field to group by. It counts as null, or as an empty list, unless `visible` holds."""

    field: Field
    visible: Rule
    targets: tuple[Exists, ...] = ()
    """For a relation, the documents that can be a key, in each of its collections."""

    @property
    def label(self) -> str:
        return f"_key_{self.field.name}"


@dataclass(slots=True)
class Measure:
    """A function of a field's values, over the rows on which `visible` holds."""

    function: Function
    field: Field
    visible: Rule

    @property
    def label(self) -> str:
        return f"_{self.function}_{self.field.name}"


@dataclass(slots=True)
class Aggregation:
    """What to group by, and what to compute besides `COUNT`. Without keys there is one group."""

    keys: Sequence[GroupKey]
    measures: Sequence[Measure]
    per: Period | None = None
    time_zone: Value | None = None

    def shape(self, parts: list[ShapePart]) -> Hashable:
        """Returns a key for all but its predicates and values, which it adds to `parts`."""
        parts.append(self.time_zone)
        parts += (part for key in self.keys for part in (key.visible, *key.targets))
        parts += (measure.visible for measure in self.measures)
        measures = tuple((each.function, each.field) for each in self.measures)
        return self.per, tuple(key.field for key in self.keys), measures


def select_groups(
    aggregation: Aggregation, compiler: PredicateCompiler, row: FromClause, where: Sequence[Sql]
) -> Select[*tuple[Any, ...]]:
    """Builds the SELECT for the groups: the largest first, and then in the order of their keys."""
    source, values = compiler.from_clause(row), [row.c.id.label("id")]
    for key in aggregation.keys:
        source, value = _join_key(key, compiler, row, source)
        values.append(_start_of_period(aggregation, key.field, value, compiler).label(key.label))
    for each in aggregation.measures:
        values.append(compiler.visible_column(each.field, each.visible, row).label(each.label))
    rows = select(*values).select_from(source).where(*where).subquery()

    keys = [(key, rows.c[key.label]) for key in aggregation.keys]
    groups = select(
        func.count().label(COUNT),
        *(_key_to_return(key.field, value).label(key.label) for key, value in keys),
        *(_compute(each, rows.c[each.label]).label(each.label) for each in aggregation.measures),
    ).select_from(rows)
    ordering = (func.count().desc(), *(sort_key(value, key.field) for key, value in keys))
    return groups.group_by(*(value for _, value in keys)).order_by(*ordering)


def _join_key(
    key: GroupKey, compiler: PredicateCompiler, row: FromClause, source: FromClause
) -> tuple[FromClause, Sql]:
    """Returns `source` joined with a list's members and a relation's targets, and the key."""
    field = key.field
    value = compiler.visible_column(field, key.visible, row)
    if field.is_list:
        members = func.unnest(value).table_valued("member").render_derived()
        source, value = source.join(members, true()), cast(members.c.member, item_type(field))
    if is_polymorphic(field):
        is_readable = or_(*(_is_target(each, value, compiler) for each in key.targets))
        readable = select(value.label("value")).where(is_readable).correlate_except(None).lateral()
        return source.join(readable, true(), isouter=not field.is_list), readable.c.value
    for targets in key.targets:
        target = table_of(targets.collection).alias()
        is_target = and_(target.c.id == value, compiler.where(targets.where, target))
        source, value = source.join(target, is_target, isouter=not field.is_list), target.c.id
    return source, value


def _is_target(targets: Exists, value: Sql, compiler: PredicateCompiler) -> Sql:
    """Whether a value of a polymorphic relation names one of `targets`."""
    target = table_of(targets.collection).alias()
    has_id = target.c.id == id_into(targets.collection.name, value)
    found = select(target.c.id).where(has_id, compiler.where(targets.where, target))
    return found.correlate_except(target).exists()


def _start_of_period(
    aggregation: Aggregation, field: Field, value: Sql, compiler: PredicateCompiler
) -> Sql:
    if aggregation.per and isinstance(field, fields.Date):
        return cast(func.date_trunc(constant(aggregation.per), cast(value, DateTime)), Date)
    if aggregation.per and aggregation.time_zone and isinstance(field, fields.DateTime):
        zone = compiler.parameter(aggregation.time_zone, Text())
        return func.date_trunc(constant(aggregation.per), value, zone)
    return value


def _key_to_return(field: Field, key: Sql) -> Sql:
    if isinstance(field, fields.Decimal):  # 1.0 and 1.00 are one group, and either could be first.
        return func.round(key, func.max(func.scale(key)))
    if isinstance(field, fields.DateTime):  # A period can start before the first year in Python.
        return case((key < _EARLIEST, _EARLIEST), else_=key)
    return key


def _compute(measure: Measure, value: Sql) -> Sql:
    field, function = measure.field, getattr(func, measure.function)
    if measure.function in (Function.MIN, Function.MAX):
        if not isinstance(field, fields.Decimal):
            return cast(function(value), item_type(field))
        # The scale decides between 1.0 and 1.00.
        extreme = function(array([value, func.scale(value)])).filter(value.is_not(None))
        first: Sql = Grouping(cast(extreme, ARRAY(Numeric)))[literal_column("1")]
        return first
    if isinstance(field, fields.Float):
        # A sum of floats depends on their order, and can overflow. A direct cast would round them.
        value = cast(cast(value, Text), Numeric)
    return func.trim_scale(func.avg(value)) if measure.function is Function.AVG else func.sum(value)
