"""The default values of new documents and items, and of a global that was never saved."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from masthead.db.session import Row
from masthead.errors import TenantRequired
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, Group, Relation
from masthead.model.fields.ids import qualified_id
from masthead.model.workflow import PUBLISHED
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.operands import Variable, path_of
from masthead.services.access.variables import value_for
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.hooks import call

NEVER_SAVED = datetime.fromtimestamp(0, UTC)


async def defaults_of(ctx: RequestContext, actor: Actor | None, fields: Mapping[str, Field]) -> Row:
    """Returns the defaults of `fields` in stored form. Without an `actor`, variables are null."""
    values = {}
    value: Any
    for name, field in fields.items():
        if isinstance(field, Group):
            value = await defaults_of(ctx, actor, field.children)
        elif field.default is None:
            value = [] if field.is_list else None
        elif isinstance(field.default, Variable):
            value = await variable_for(ctx, actor, field, field.default)
        else:
            value = field.parse(
                await call(ctx, field.default) if callable(field.default) else field.default
            )
        if field.localized:
            value = {} if value is None else {ctx.runtime.catalog.locales[0]: value}
        values[name] = value
    return values


async def variable_for(
    ctx: RequestContext, actor: Actor | None, field: Field, variable: Variable
) -> Any:
    """Returns the value of a variable such as `Me.id`, parsed for `field`."""
    value = await value_for(field, variable, ctx, actor) if actor else None
    if value and isinstance(field, Relation) and path_of(variable) == ("Me", "id"):
        profiles = ctx.runtime.catalog.profiles
        value = qualified_id(profiles.name, value) if profiles and field.is_polymorphic else value
    try:
        return field.parse([value] if field.is_list and isinstance(value, str) else value)
    except ValueError:  # As in rules, a variable of the wrong type counts as missing.
        return field.parse(None)


def global_id(ctx: RequestContext, collection: BoundCollection) -> str:
    """Returns a global's id, which is fixed before its first save. Each tenant has its own."""
    tenant = ctx.tenant if collection.tenant_scoped else ""
    if tenant == ALL_TENANTS:
        raise TenantRequired(f"Each tenant has its own {collection.name}. Select one tenant.")
    return str(uuid5(NAMESPACE_URL, f"masthead:global:{tenant}"))


async def unsaved_global(ctx: RequestContext, collection: BoundCollection) -> Row:
    """Returns the row that a global has until it is first saved."""
    id = global_id(ctx, collection)
    row = dict.fromkeys(collection.stored) | await defaults_of(ctx, None, collection.writable)
    row |= {"id": id, "version_id": id, "created_at": NEVER_SAVED, "updated_at": NEVER_SAVED}
    if collection.tenant_scoped:
        row["tenant"] = ctx.tenant
    if collection.workflow:
        row["status"] = PUBLISHED
    return row | {"is_latest": True, "is_live": True}
