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
    return not isinstance(field, Relation) or await reads_everything(
        reader.ctx, reader.collection.target_of(field), reader.read_options.locale
    )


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
                return all_of(ours, Exists(collection, links[:1], known))
            return NO_ROWS
    return ALWAYS


async def _where_field_visible(reader: Scope, field: Field) -> Rule:
    """The rows on which the reader sees the field's value and, for a relation, its target."""
    visible = reader.visibility(field)
    if await reads_every_target(reader, field):
        return visible
    assert isinstance(field, Relation)
    if field.many:
        return NO_ROWS
    target = await _live_scope(reader, reader.collection.target_of(field))
    return all_of(visible, Exists(target.collection, ((system_fields.ID, field),), target.where))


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
