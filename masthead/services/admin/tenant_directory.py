"""Finds the tenants that a caller can work in, without revealing any other."""

from collections.abc import Iterable

from masthead.db.identity import tenants
from masthead.errors import ValidationError
from masthead.services.admin.escalation import OTHER_TENANTS
from masthead.services.identity.inputs import assert_text
from masthead.services.runtime.context import RequestContext


def works_in_any_tenant(ctx: RequestContext) -> bool:
    """Whether the caller has a use for tenants in which they are not a member."""
    actor = ctx.actor
    if actor.has_ability("admin.tenants.read"):
        return True
    outsider = actor.in_tenant(OTHER_TENANTS)
    return (
        bool(outsider.roles)
        and any(
            outsider.permissions.grants(ability)
            for ability, (collection, _) in ctx.runtime.catalog.subjects.items()
            if collection.tenant_scoped
        )
    ) or outsider.has_ability("tenant.members.read")


async def known_tenants(ctx: RequestContext, named: Iterable[str] = ()) -> dict[str, str]:
    """The names of the tenants that the caller may know of, by slug, in the order of the names.

    Listing them all requires `admin.tenants.read`. Other callers get their own tenants and, if they
    work in any tenant, those of `named` that exist.
    """
    slugs = None
    if not ctx.actor.has_ability("admin.tenants.read"):
        slugs = set(ctx.actor.memberships)
        if (others := set(named) - slugs) and works_in_any_tenant(ctx):
            slugs |= others
        if not slugs:
            return {}
    names = await tenants.get_names(ctx.db, slugs)
    return dict(sorted(names.items(), key=lambda item: (item[1].casefold(), item[0])))


async def find_tenant(ctx: RequestContext, name: str) -> str:
    """The slug of the tenant with exactly this slug or name, if the caller can work in it."""
    assert_text(tenant=name)
    found = await tenants.slugs_by_name(ctx.db, name)
    if not works_in_any_tenant(ctx):
        found = [slug for slug in found if slug in ctx.actor.memberships]
    if name in found:
        return name
    if not found:
        raise ValidationError(f"You have no tenant called “{name}”. Check the spelling.")
    if found[1:]:
        raise ValidationError(f"Several tenants are called “{name}”. Enter the slug instead.")
    return found[0]
