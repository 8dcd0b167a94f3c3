"""What a caller may read at the other end of a relation or of backlinks."""

from masthead.model import system_fields
from masthead.model.conditions import Exists
from masthead.model.fields import Backlinks, Relation
from masthead.rules.tree import all_of
from masthead.services.access.scope import Scope, read_scope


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
    via = target.collection.fields[field.via]
    where = all_of(target.where, target.visibility(via))
    return Exists(target.collection, ((via, system_fields.ID),), where)
