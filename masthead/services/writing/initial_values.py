"""The values that a new document has before its input is merged in."""

from collections.abc import Iterable

from masthead.db.session import Row
from masthead.model.bound import BoundCollection
from masthead.model.system_fields import CREATED_BY
from masthead.services.reading.defaults import defaults_of, variable_for
from masthead.services.runtime.context import RequestContext


async def initial_values(
    ctx: RequestContext, collection: BoundCollection, names: Iterable[str]
) -> Row:
    """Returns the named fields with their defaults, or with what the caller determines."""
    actor, row = ctx.actor_on(collection), dict.fromkeys(names)
    fields = {name: field for name, field in collection.writable.items() if name in row}
    row |= await defaults_of(ctx, actor, fields)
    for name, variable in () if actor.is_system else collection.firewall_defaults.items():
        if name in fields and fields[name].has_own_column:
            row[name] = await variable_for(ctx, actor, fields[name], variable)
    if CREATED_BY.name in row:
        row[CREATED_BY.name] = actor.id
    return row
