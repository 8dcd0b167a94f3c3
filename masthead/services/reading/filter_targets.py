"""Looks up the documents that a filter names in a list relation, such as a tag by its slug.

PostgreSQL can tell a rare tag from a common one only by its id, and they need different plans.
The index of a polymorphic relation, too, can be used only if the ids are known.
"""

from dataclasses import replace

from masthead.db.queries import Query
from masthead.model import system_fields
from masthead.model.conditions import Exists, FieldTest
from masthead.model.fields.links import NarrowedRelation
from masthead.rules.traversal import conjuncts
from masthead.rules.tree import NO_ROWS, Op, Rule, all_of
from masthead.services.access.scope import Scope
from masthead.services.reading.rows import fetch, with_ids

_MAX_TARGETS = 100


async def with_target_ids(scope: Scope, where: Rule) -> Rule:
    """Adds the ids to the first such condition of a bound filter. Its meaning stays the same."""
    parts = list(conjuncts(where))
    for position, part in enumerate(parts):
        if isinstance(part, Exists) and _names_targets(part):
            query = Query(part.collection, part.where, ("id",), limit=_MAX_TARGETS + 1)
            ids = [row["id"] for row in await fetch(scope, query)]
            if len(ids) > _MAX_TARGETS:
                break
            named = replace(part, where=all_of(with_ids(ids), part.where))
            parts[position] = named if ids else NO_ROWS
            return all_of(*parts)
    return where


def _names_targets(exists: Exists) -> bool:
    theirs, ours = exists.links[0]
    needs_ids = theirs is system_fields.ID and (ours.is_list or isinstance(ours, NarrowedRelation))
    return needs_ids and any(
        isinstance(it, FieldTest)
        and it.op in (Op.EQ, Op.IN)
        and (it.field.unique or it.field.index)
        for it in conjuncts(exists.where)
    )
