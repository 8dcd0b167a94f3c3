"""Resolves the variables of rules (`Me`, `Ctx` and `NOW`) for one request."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from masthead.errors import DeclarationError
from masthead.model.fields import Date, Field
from masthead.model.read_options import ReadOptions
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.operands import PICKED_TENANT, Variable, path_of
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.hooks import call


async def value_of(variable: Variable, ctx: RequestContext, actor: Actor) -> Any:
    """The variable's value, or `None` if it is missing."""
    if variable is PICKED_TENANT:
        return ctx.tenant
    value: Any
    match path_of(variable):
        case ["Me", "tenant", *rest]:
            # Anyone can name any tenant in a header, so it counts only if they are a member.
            belongs = ctx.tenant in actor.memberships or actor.is_super_admin
            value = ctx.tenant if belongs and ctx.tenant != ALL_TENANTS else None
        case ["Me", "roles", *rest]:
            value = sorted(actor.roles)
        case ["Me", name, *rest]:
            value = getattr(actor, name)
        case ["Ctx", *rest]:
            value = await _project_context(ctx)
        case ["NOW", *rest]:
            value = ctx.clock.now
        case _:
            return None
    for name in rest:
        value = value.get(name) if isinstance(value, Mapping) else None
    return value


async def value_for(field: Field, variable: Variable, ctx: RequestContext, actor: Actor) -> Any:
    """The variable's value for use with `field`. A `Date` field gets the date of a datetime."""
    value = await value_of(variable, ctx, actor)
    return value.date() if isinstance(field, Date) and isinstance(value, datetime) else value


async def _project_context(ctx: RequestContext) -> Mapping[str, Any]:
    """The result of `Project(context=...)`, computed once for each caller and tenant."""
    function = ctx.runtime.project.context

    async def run() -> Mapping[str, Any]:
        values = (
            await call(ctx, function, ctx.runtime.hook_context(ctx, None, ReadOptions()))
            if function
            else {}
        )
        if not isinstance(values, Mapping):
            raise DeclarationError("The function of Project(context=...) must return a mapping.")
        return values

    key = (ctx.actor, ctx.tenant, "context")
    return await ctx.cache.get_or_compute(key, run, "Project(context=...)", until_end=True)
