"""Resolvers for `aggregate` and `groups`, and for the fields of their results."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from masthead.model.aggregates import Function
from masthead.model.fields import Field, Relation
from masthead.resolvers.arguments import selected_fields
from masthead.resolvers.selection import Selection
from masthead.services.access.scope import Scope
from masthead.services.reading import aggregates, relations
from masthead.services.reading.aggregates import Aggregate, Grouping
from masthead.services.reading.pages import DocumentPage


class ScopedAggregate(NamedTuple):
    """An aggregate, with the scope from which the relations in its key are followed."""

    scope: Scope
    figures: Aggregate


async def aggregate(pages: Sequence[DocumentPage], selection: Selection) -> list[ScopedAggregate]:
    scope = pages[0].listing.scope
    found = await aggregates.aggregate(pages, _measured(scope, selection))
    return [ScopedAggregate(scope, each) for each in found]


async def groups(
    pages: Sequence[DocumentPage],
    selection: Selection,
    by: Sequence[str],
    per: str | None = None,
    time_zone: str | None = None,
    first: int | None = None,
) -> list[list[ScopedAggregate]]:
    scope = pages[0].listing.scope
    settings = scope.ctx.settings
    size = min(settings.page_size, settings.max_response_documents) if first is None else first
    grouping = Grouping(list(map(str, by)), per, time_zone, size)
    found = await aggregates.groups(pages, _measured(scope, selection), grouping)
    return [[ScopedAggregate(scope, each) for each in of_page] for of_page in found]


def attribute(name: str, sources: Sequence[ScopedAggregate], selection: Selection) -> list[Any]:
    return [getattr(each.figures, name) for each in sources]


def key_value(field: Field, sources: Sequence[ScopedAggregate], selection: Selection) -> list[Any]:
    return [each.figures.key.get(field.name) for each in sources]


async def key_document(
    field: Relation, sources: Sequence[ScopedAggregate], selection: Selection
) -> list[Any]:
    scope, ids = sources[0].scope, key_value(field, sources, selection)
    selected_in = partial(selected_fields, selection=selection)
    if not field.many:
        return await relations.related(scope, field, ids, selected_in)
    found = await relations.related(scope, field, [id and [id] for id in ids], selected_in)
    return [members[0] if members else None for members in found]


def _measured(scope: Scope, selection: Selection) -> dict[Function, Sequence[str]]:
    return {
        function: selected_fields(scope.collection, selection.child(function)) or ()
        for function in Function
    }
