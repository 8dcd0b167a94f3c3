"""Tells how much of a rule's outcome follows from what one reader may see."""

from typing import NamedTuple

from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_LIVE, Exists, FieldTest, Value
from masthead.model.fields import Field, Relation
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import (
    ALWAYS,
    NO_ROWS,
    And,
    Not,
    Op,
    Or,
    Rule,
    all_of,
    any_of,
    negate,
)
from masthead.services.access.evaluator import UNDECIDED
from masthead.services.access.scope import Scope, read_scope
from masthead.services.runtime.context import RequestContext


class Bounds(NamedTuple):
    """Where a rule holds whatever is hidden, and where it may hold."""

    surely: Rule
    possibly: Rule


async def bounds_of(reader: Scope, rule: Rule) -> Bounds:
    """`rule` is settled, for any caller. Neither bound depends on what the reader cannot see."""
    match rule:
        case And(parts) | Or(parts):
            join = all_of if isinstance(rule, And) else any_of
            bounds = [await bounds_of(reader, part) for part in parts]
            return Bounds(join(*(b.surely for b in bounds)), join(*(b.possibly for b in bounds)))
        case Not(part):
            surely, possibly = await bounds_of(reader, part)
            return Bounds(negate(possibly), negate(surely))
    if rule is UNDECIDED:
        return Bounds(NO_ROWS, ALWAYS)
    known = await _where_known(reader, rule)
    return Bounds(all_of(known, rule), any_of(negate(known), rule))


async def reads_everything(
    ctx: RequestContext, collection: BoundCollection, locale: str | None = None
) -> bool:
    """Whether the caller may read every version in their tenant, drafts and trash included."""
    mode = ReadMode.LATEST if collection.is_global else ReadMode.TRASH
    scope = await read_scope(ctx, collection, ReadOptions(mode, locale))
    return _takes_every_row(scope.any_version, ctx.tenant)


async def reads_every_target(reader: Scope, field: Field) -> bool:
    """Unless they do, a relation that reads as empty may hold a hidden target."""
    return not isinstance(field, Relation) or await reads_everything(
        reader.ctx, reader.collection.target_of(field), reader.read_options.locale
    )


async def _where_known(reader: Scope, rule: Rule) -> Rule:
    """The rows on which the reader sees all that `rule` looks at."""
    match rule:
        case And(parts) | Or(parts):
            return all_of(*[await _where_known(reader, part) for part in parts])
        case Not(part):
            return await _where_known(reader, part)
        case FieldTest(field):
            return await _where_seen(reader, field)
        case Exists(collection, links, where):
            target = await _live_scope(reader, collection)
            theirs = [await _where_seen(target, field) for field, _ in links]
            known = all_of(target.where, *theirs, await _where_known(target, where))
            ours = all_of(*[await _where_seen(reader, field) for _, field in links])
            if _takes_every_live_row(target, known):
                return ours
            if links[0][0] is system_fields.ID and not links[0][1].is_list:
                return all_of(ours, Exists(collection, links[:1], known))
            return NO_ROWS
    return ALWAYS


async def _where_seen(reader: Scope, field: Field) -> Rule:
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


def _takes_every_live_row(scope: Scope, rule: Rule) -> bool:
    if isinstance(rule, And):
        return all(_takes_every_live_row(scope, part) for part in rule.parts)
    return rule is IS_LIVE or _takes_every_row(rule, scope.ctx.tenant)


def _takes_every_row(rule: Rule, tenant: str | None) -> bool:
    match rule:
        case And(parts):
            return all(_takes_every_row(part, tenant) for part in parts)
        case FieldTest(system_fields.TENANT, Op.EQ, Value() as picked):
            return bool(picked.value == tenant)
    return rule is ALWAYS
