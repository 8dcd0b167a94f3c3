"""Builds the sort order of a list. Hidden values count as null, and hidden documents as absent."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from masthead.db.queries import SortKey
from masthead.errors import ValidationError, suggest
from masthead.model import system_fields
from masthead.model.conditions import Exists, RelatedValue
from masthead.model.fields import Backlinks, Field, Integer, Relation
from masthead.model.trees import MANUAL_ORDER
from masthead.rules.tree import ALWAYS, Rule, all_of
from masthead.services.access.links import readable_in_each_target, readable_targets, target_scope
from masthead.services.access.scope import Scope

Order: TypeAlias = tuple[SortKey, ...]

_NEWEST_FIRST = (SortKey(system_fields.CREATED_AT, True), SortKey(system_fields.ID, True))
_BEST_FIRST = (SortKey(system_fields.RELEVANCE, True), *_NEWEST_FIRST)
_MANUAL_ORDER = (SortKey(system_fields.POSITION, False), SortKey(system_fields.ID, False))
_COUNT = Integer("count")


async def order_of(scope: Scope, order_by: Sequence[str], *, is_search: bool = False) -> Order:
    """Builds the order from names such as `"-rank"`, `"author.name"` or `"comments.count"`.

    The id comes last, to break ties.
    """
    if not isinstance(order_by, list | tuple | None):
        raise ValidationError(
            {"order_by": 'must be a list of field names, as in ["-rank", "title"]'}
        )
    if not order_by:
        default = _MANUAL_ORDER if scope.collection.is_ordered else _NEWEST_FIRST
        return _BEST_FIRST if is_search else default
    keys: dict[str, SortKey] = {}
    relations = 0
    for entry in order_by:
        if (path := str(entry).removeprefix("-")) in keys:
            continue
        if "." in path:
            relations += path.count(".")
            scope.ctx.settings.assert_within("max_filter_depth", relations, "relations to sort by")
            keys[path] = await _related_key(scope, path, path != entry, len(keys))
        else:
            field = _sortable(scope, path)
            keys[path] = SortKey(field, path != entry, _visible(scope, field))
    *_, last = keys.values()
    return (*keys.values(), SortKey(system_fields.ID, last.descending))


async def _related_key(scope: Scope, path: str, descending: bool, position: int) -> SortKey:
    first, *rest = path.split(".")
    field = _link(scope, first)
    visible, steps = scope.assert_visible(field), list[Exists]()
    while not field.is_list:
        if isinstance(field, Relation) and field.is_polymorphic:
            if len(rest) < 2 or rest[0] not in field.by_target:
                problem = f"name a collection first. Sort by {field.name}.<collection>.<field>."
                raise ValidationError({"order_by": problem})
            field = field.by_target[rest.pop(0)]
        step, scope = await readable_targets(scope, field), await target_scope(scope, field)
        name = rest.pop(0)
        inner = _link(scope, name) if rest else _sortable(scope, name)
        if not scope.refusal:
            step = replace(step, where=all_of(step.where, _visible(scope, inner)))
        steps.append(step)
        if not isinstance(inner, Relation | Backlinks):
            related = RelatedValue(tuple(steps), inner)
            return SortKey(_stand_in(inner, position), descending, visible, related, path)
        field = inner
    if rest != [_COUNT.name]:
        raise ValidationError({"order_by": f"{field.name} is a list. Sort by {field.name}.count."})
    last, *others = await readable_in_each_target(scope, field)
    related = RelatedValue((*steps, last), also_counted=tuple(others))
    return SortKey(_stand_in(_COUNT, position), descending, visible, related, path)


def _sortable(scope: Scope, name: str) -> Field:
    field = scope.collection.fields.get(name)
    if field is not None and field.sorts:
        return field
    if field is None and name == MANUAL_ORDER and scope.collection.is_ordered:
        return system_fields.POSITION
    fix = suggest(name, [each.name for each in scope.fields.values() if each.sorts])
    if isinstance(field, Relation | Backlinks):
        fix = f" Sort by {name}.{'count' if field.is_list else '<field>'}."
    raise ValidationError({"order_by": f"cannot sort by {name!r}.{fix}"})


def _visible(scope: Scope, field: Field) -> Rule:
    return ALWAYS if field is system_fields.POSITION else scope.assert_visible(field)


def _link(scope: Scope, name: str) -> Relation | Backlinks:
    field = scope.collection.fields.get(name)
    if isinstance(field, Relation | Backlinks):
        return field
    links = [each.name for each in scope.fields.values() if isinstance(each, Relation | Backlinks)]
    raise ValidationError({"order_by": f"there is no relation {name!r}.{suggest(name, links)}"})


@lru_cache(maxsize=1024)
def _stand_in(field: Field, position: int) -> Field:
    """A field of the same kind, for cursors to compare with. Cached, as it is part of a shape."""
    stand_in = copy(field)
    stand_in.name = f"_related_{position}"
    stand_in.localized = stand_in.index = stand_in.unique = False
    return stand_in
