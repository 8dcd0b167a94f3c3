"""What a caller may read at the other end of a relation or of backlinks."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from itertools import chain
from typing import Any, TypeVar

from masthead.model import system_fields
from masthead.model.conditions import Exists
from masthead.model.fields import Backlinks, Relation
from masthead.rules.tree import all_of
from masthead.services.access.scope import Scope, read_scope

Found = TypeVar("Found")


async def target_scope(scope: Scope, field: Relation | Backlinks) -> Scope:
    """Returns the read scope of the collection that `field` points at."""
    return await read_scope(
        scope.ctx, scope.collection.target_of(field), scope.read_options.for_related
    )


async def readable_targets(scope: Scope, field: Relation | Backlinks) -> Exists:
    """The lookup of the readable documents that `field` leads to, if the caller sees `field`."""
    target = await target_scope(scope, field)
    if isinstance(field, Relation):
        return Exists(target.collection, ((system_fields.ID, field),), target.where)
    # A backlink shows the other side's relation, which may itself be hidden.
    via = scope.collection.relation_behind(field)
    where = all_of(target.where, target.visibility(via))
    return Exists(target.collection, ((via, system_fields.ID),), where)


async def readable_in_each_target(scope: Scope, field: Relation | Backlinks) -> tuple[Exists, ...]:
    """`readable_targets` for each of the collections that `field` can lead to."""
    parts = field.by_target.values() if isinstance(field, Relation) else [field]
    return tuple([await readable_targets(scope, each) for each in parts])


async def look_up_targets(
    scope: Scope,
    field: Relation,
    values: Sequence[Any],
    load: Callable[[Relation, list[str]], Awaitable[Mapping[str, Found]]],
) -> Callable[[Any], Found | None]:
    """Calls `load` once for each collection that the values point at, with the ids in it.

    Returns a function that gives the result for one target.
    """
    present = filter(None, values)
    members = list(chain.from_iterable(present) if field.many else present)
    if not field.is_polymorphic:
        return (await load(field, members) if members else {}).get
    ids: dict[str, list[str]] = {}
    for name, id in map(field.locate, members):
        ids.setdefault(name, []).append(id)
    # During a rolling deploy, a newer worker may have linked to another collection.
    names = [name for name in field.targets if name in ids]
    results = await scope.ctx.loaders.map_together(
        lambda name: load(field.by_target[name], ids[name]), names
    )
    found = dict(zip(names, results, strict=True))

    def result_for(member: Any) -> Found | None:
        name, id = field.locate(member)
        return found[name].get(id) if name in found else None

    return result_for
