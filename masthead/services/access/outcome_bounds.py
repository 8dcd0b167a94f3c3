"""Finds the rows where a rule must hold or may hold, using only data that a reader may see."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_LIVE, Exists, FieldTest, Value
from masthead.model.fields import Field, Relation
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.traversal import conjuncts, fold_async, leaves
from masthead.rules.tree import ALWAYS, NO_ROWS, Op, Rule, all_of, any_of, negate
from masthead.services.access.evaluator import UNDECIDED
from masthead.services.access.scope import Scope, read_scope
from masthead.services.runtime.context import RequestContext


class Bounds(NamedTuple):
    """The rows where a rule holds whatever the hidden data is, and the rows where it may hold."""

    surely: Rule
    possibly: Rule


async def bounds_of(reader: Scope, rule: Rule) -> Bounds:
    """Find the bounds of a predicate. Neither bound depends on data that `reader` cannot see.

    The predicate may have been evaluated for a different caller.
    """
    return await fold_async(
        rule,
        partial(_leaf_bounds, reader),
        on_and=partial(_join_bounds, all_of),
        on_or=partial(_join_bounds, any_of),
        on_not=lambda bounds: Bounds(negate(bounds.possibly), negate(bounds.surely)),
    )


def _join_bounds(join: Callable[..., Rule], *parts: Bounds) -> Bounds:
    return Bounds(join(*(part.surely for part in parts)), join(*(part.possibly for part in parts)))


async def _leaf_bounds(reader: Scope, leaf: Rule) -> Bounds:
    if leaf is UNDECIDED:
        return Bounds(NO_ROWS, ALWAYS)
    known = await _where_leaf_known(reader, leaf)
    return Bounds(all_of(known, leaf), any_of(negate(known), leaf))


async def reads_everything(
    ctx: RequestContext, collection: BoundCollection, locale: str | None = None
) -> bool:
    """Whether the caller may read every version in their tenant, drafts and trash included."""
    mode = ReadMode.LATEST if collection.is_global else ReadMode.TRASH
    scope = await read_scope(ctx, collection, ReadOptions(mode, locale))
    return all(_holds_in_whole_tenant(part, ctx.tenant) for part in conjuncts(scope.any_version))


async def reads_every_target(reader: Scope, field: Field) -> bool:
    """Whether the reader may read every document that the field can link to.

    If not, a relation that looks empty may have a hidden target. This is true for any field that is
    not a relation.
    """
    for target in reader.collection.targets_of(field) if isinstance(field, Relation) else ():
        if not await reads_everything(reader.ctx, target, reader.read_options.locale):
            return False
    return True


async def _where_known(reader: Scope, rule: Rule) -> Rule:
    """The rows on which the reader can see everything that `rule` reads."""
    return all_of(*[await _where_leaf_known(reader, leaf) for leaf, _ in leaves(rule)])


async def _where_leaf_known(reader: Scope, leaf: Rule) -> Rule:
    match leaf:
        case FieldTest(field):
            return await _where_field_visible(reader, field)
        case Exists(collection, links, where):
            target = await _live_scope(reader, collection)
            theirs = [await _where_field_visible(target, field) for field, _ in links]
            known = all_of(target.where, *theirs, await _where_known(target, where))
            ours = all_of(*[await _where_field_visible(reader, field) for _, field in links])
            if _matches_every_live_row(target, known):
                return ours
            if links[0][0] is system_fields.ID and not links[0][1].is_list:
                elsewhere = await _has_readable_target(reader, links[0][1], besides=collection)
                return all_of(ours, any_of(Exists(collection, links[:1], known), elsewhere))
            return NO_ROWS
    return ALWAYS


async def _where_field_visible(reader: Scope, field: Field) -> Rule:
    """The rows on which the reader sees the field's value and, for a relation, its target."""
    visible = reader.visibility(field)
    if await reads_every_target(reader, field):
        return visible
    assert isinstance(field, Relation)
    return NO_ROWS if field.many else all_of(visible, await _has_readable_target(reader, field))


async def _has_readable_target(
    reader: Scope, field: Field, besides: BoundCollection | None = None
) -> Rule:
    """The rows on which a relation leads to a readable document, in any of its collections."""
    found = []
    for each in field.declared.by_target.values() if isinstance(field, Relation) else ():
        if (collection := reader.collection.target_of(each)) is not besides:
            target = await _live_scope(reader, collection)
            found.append(Exists(collection, ((system_fields.ID, each),), target.where))
    return any_of(NO_ROWS, *found)


async def _live_scope(reader: Scope, collection: BoundCollection) -> Scope:
    return await read_scope(reader.ctx, collection, ReadOptions(locale=reader.read_options.locale))


def _matches_every_live_row(scope: Scope, rule: Rule) -> bool:
    tenant = scope.ctx.tenant
    return all(part is IS_LIVE or _holds_in_whole_tenant(part, tenant) for part in conjuncts(rule))


def _holds_in_whole_tenant(condition: Rule, tenant: str | None) -> bool:
    match condition:
        case FieldTest(system_fields.TENANT, Op.EQ, Value() as picked):
            return bool(picked.value == tenant)
    return condition is ALWAYS
