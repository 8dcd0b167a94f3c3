"""Sums and groups the documents of a list, or the backlinks of several documents at once.

It reads the rows that `totalCount` counts. A value that the caller does not get as it is stored,
because of a rule, a mask or a hook, counts as null.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any
from zoneinfo import available_timezones

from masthead.db.aggregates import COUNT, Aggregation, GroupKey, Measure
from masthead.db.queries import PARENT, Query
from masthead.db.session import Row
from masthead.errors import LimitExceeded, ValidationError, suggest
from masthead.model.aggregates import Function, Period, groupable_fields, measurable_fields
from masthead.model.conditions import Value
from masthead.model.fields import Date, DateTime, Decimal, Field, Integer, Relation
from masthead.model.fields.ids import TargetId
from masthead.services.access.links import readable_in_each_target
from masthead.services.access.scope import Scope
from masthead.services.reading.pages import DocumentList, DocumentPage
from masthead.services.reading.rows import fetch

_MAX_KEYS = 5
_MAX_LIST_KEYS = 2  # Each list multiplies the number of rows.


@dataclass(frozen=True, slots=True)
class Aggregate:
    """The figures of a list of documents, or of one group of them. Each dict is by field name."""

    key: dict[str, Any]
    """The values that the documents of the group share."""
    count: int
    sum: dict[str, Any]
    avg: dict[str, Any]
    min: dict[str, Any]
    max: dict[str, Any]


@dataclass(frozen=True, slots=True)
class Grouping:
    """The caller's arguments to `groups`. Without `first`, every group is returned."""

    by: Sequence[str]
    per: str | None = None
    time_zone: str | None = None
    first: int | None = None


async def aggregate(
    pages: Sequence[DocumentPage], measured: Mapping[Function, Sequence[str]]
) -> list[Aggregate]:
    """For each page, returns the figures of its whole list."""
    return [only for (only,) in await _load(pages, measured, None)]


async def groups(
    pages: Sequence[DocumentPage], measured: Mapping[Function, Sequence[str]], grouping: Grouping
) -> list[list[Aggregate]]:
    """For each page, returns the groups of its whole list, largest first."""
    return await _load(pages, measured, grouping)


async def _load(
    pages: Sequence[DocumentPage],
    measured: Mapping[Function, Sequence[str]],
    grouping: Grouping | None,
) -> list[list[Aggregate]]:
    parents: dict[DocumentList, list[str]] = {}
    for page in pages:
        parents.setdefault(page.listing, []).append(page.parent)
    found = {
        listing: await listing.scope.ctx.loaders.load_many(
            (listing, repr((measured, grouping))), ids, partial(_fetch, listing, measured, grouping)
        )
        for listing, ids in parents.items()
    }
    return [found[page.listing][page.parent] for page in pages]


async def _fetch(
    listing: DocumentList,
    measured: Mapping[Function, Sequence[str]],
    grouping: Grouping | None,
    parents: list[str],
) -> dict[str, list[Aggregate]]:
    scope = listing.scope
    limit = scope.ctx.settings.max_response_documents
    aggregation = Aggregation((), _measures(scope, measured))
    query = Query(scope.collection, listing.where, aggregation=aggregation)
    if grouping:
        query.aggregation = aggregation = await _grouped(scope, aggregation, grouping)
        query.limit = limit + 1 if grouping.first is None else _group_count(scope, grouping.first)
        query.most_rows = limit + 1
    if listing.via:
        query.parents = (listing.via, Value(parents))
    rows = await fetch(scope, query)
    scope.ctx.settings.assert_within("max_response_documents", len(rows))
    found: dict[str, list[Aggregate]] = {parent: [] for parent in parents}
    for row in rows:
        found[row.get(PARENT, parents[0])].append(_aggregate_of(aggregation, row))
    if not (rows or grouping):  # No statement ran, since nothing can match.
        return {parent: [_aggregate_of(aggregation, {COUNT: 0})] for parent in parents}
    return found


def _measures(scope: Scope, measured: Mapping[Function, Sequence[str]]) -> list[Measure]:
    return [
        Measure(function, field, scope.visibility(field))
        for function, names in measured.items()
        for field in _named(names, measurable_fields(scope.fields, function), function)
    ]


async def _grouped(scope: Scope, aggregation: Aggregation, grouping: Grouping) -> Aggregation:
    fields = _named(grouping.by, groupable_fields(scope.fields), "by")
    if not 1 <= len(fields) <= _MAX_KEYS:
        raise ValidationError({"by": f"must name from 1 to {_MAX_KEYS} fields"})
    if sum(field.is_list for field in fields) > _MAX_LIST_KEYS:
        raise ValidationError({"by": f"must name at most {_MAX_LIST_KEYS} lists"})
    keys = [
        GroupKey(
            field,
            scope.visibility(field),
            await readable_in_each_target(scope, field) if isinstance(field, Relation) else (),
        )
        for field in fields
    ]
    per, zone = _period(grouping.per, fields), _time_zone(grouping.time_zone)
    return replace(aggregation, keys=keys, per=per, time_zone=Value(zone) if per else None)


def _named(names: Sequence[str], allowed: Mapping[str, Field], argument: str) -> list[Field]:
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise ValidationError({argument: "must be a list of field names"})
    for name in names:
        if name not in allowed:
            fix = suggest(name, allowed) or f" It can use: {', '.join(allowed) or 'no field'}."
            raise ValidationError({str(argument): f"cannot use {name!r}.{fix}"})
    return [allowed[name] for name in dict.fromkeys(names)]


def _period(per: str | None, keys: Sequence[Field]) -> Period | None:
    if per is None:
        return None
    if not any(isinstance(field, Date | DateTime) for field in keys):
        raise ValidationError({"per": "requires a date among the fields to group by"})
    try:
        return Period(str(per).lower())
    except ValueError:
        raise ValidationError({"per": f"must be one of {', '.join(Period)}"}) from None


def _time_zone(name: str | None) -> str:
    if name is None or name == "UTC":
        return "UTC"
    # PostgreSQL would also accept "+02:00", and take it to mean two hours west of Greenwich.
    if not isinstance(name, str) or name not in _time_zones():
        raise ValidationError({"time_zone": 'must be a time zone such as "Europe/Paris"'})
    return name


_time_zones = cache(available_timezones)


def _group_count(scope: Scope, first: int) -> int:
    if type(first) is not int or first < 0:
        raise ValidationError({"first": "must be a whole number, 0 or more"})
    scope.ctx.settings.assert_within("max_response_documents", first, "groups")
    return first


def _aggregate_of(aggregation: Aggregation, row: Row) -> Aggregate:
    figures: dict[str, dict[str, Any]] = {function: {} for function in Function}
    for each in aggregation.measures:
        figures[each.function][each.field.name] = _figure(each, row.get(each.label))
    key = {each.field.name: _key(each.field, row[each.label]) for each in aggregation.keys}
    return Aggregate(key, row[COUNT], **figures)


def _key(field: Field, value: Any) -> Any:
    if value and isinstance(field, Relation) and field.is_polymorphic:
        return TargetId(*field.locate(value))
    return value


def _figure(measure: Measure, value: Any) -> Any:
    """Converts a sum or an average, which the database computes as a decimal."""
    field, function = measure.field, measure.function
    is_exact = isinstance(field, Decimal | Date | DateTime)
    if value is None or is_exact or (isinstance(field, Integer) and function is not Function.AVG):
        return value
    if math.isinf(number := float(value)):
        raise LimitExceeded(f"The sum of {field.name} is too large for a Float.", limit="float")
    return number
