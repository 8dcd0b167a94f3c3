"""Finds the users and API keys that have an ability through a role, and where they have it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic

from masthead.db.identity import api_keys, users
from masthead.db.identity.pagination import KeysetQuery
from masthead.db.session import Row
from masthead.model.access import Verb
from masthead.model.catalog import Catalog
from masthead.rules.abilities import READ_ACROSS_TENANTS
from masthead.rules.actors import Actor
from masthead.rules.roles import RoleRegistry
from masthead.services.admin.api_keys import ApiKey
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.admin.pagination import AdminPage, Node, PageRequest, page_of
from masthead.services.identity.actors import actor_of_user
from masthead.services.identity.callers import key_actor, user_actor
from masthead.services.identity.records import record_of
from masthead.services.identity.users import User, user_of
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class Holder(Generic[Node]):
    """A user or an API key that has a role."""

    record: Node
    tenants: list[str]
    """The tenants in which they have it. It is empty if they have it globally."""
    is_denied: bool
    """Whether a deny with no condition takes the ability away in all those places."""


def is_for_staff(ability: str) -> bool:
    return ability.startswith("admin.")


def needs_sign_in(catalog: Catalog, ability: str) -> bool:
    """Whether an anonymous caller cannot use the ability, even if `PUBLIC` has it."""
    if ability in catalog.subjects:
        return catalog.subjects[ability][1] in (Verb.READ_DRAFTS, Verb.READ_DELETED)
    return ability.startswith(("admin.", "tenant."))


def applies_in_tenants(catalog: Catalog, ability: str) -> bool:
    """Whether a role that is assigned in a tenant can give the ability."""
    if ability in catalog.subjects:
        return catalog.subjects[ability][0].tenant_scoped
    return not is_for_staff(ability) and ability != READ_ACROSS_TENANTS


def grants_outright(role_registry: RoleRegistry, role: str, ability: str) -> bool:
    """Whether the role has a grant with no condition. It may have a deny as well."""
    grants = role_registry.permissions(frozenset([role]), True).grants(ability)
    return any(held.policy.where is None for held in grants)


async def count_holders(ctx: RequestContext, role: str) -> tuple[int | None, int | None]:
    """How many users and active API keys were given the role, if the caller may list them."""
    actor, db = assert_admin_actor(ctx, "admin.roles.read"), ctx.db
    people, keys = users.listing(role=role), api_keys.listing(role=role, only_active=True)
    return (
        await people.count(db) if actor.has_ability("admin.users.read") else None,
        await keys.count(db) if actor.has_ability("admin.apiKeys.read") else None,
    )


async def membership_in(
    ctx: RequestContext, user: str, tenant: str | None
) -> tuple[str | None, bool]:
    """The tenant that a user works in if they pick `tenant`, and whether they are a member."""
    assert_admin_actor(ctx, "admin.users.read")
    actor = await actor_of_user(ctx, user)
    picked = ctx.acting_as(actor, tenant).tenant
    return picked, picked in actor.memberships


async def users_with(
    ctx: RequestContext, ability: str, role: str, window: PageRequest
) -> AdminPage[Holder[User]]:
    assert_admin_actor(ctx, "admin.users.read")
    listing = users.listing(
        role=role,
        globally=not applies_in_tenants(ctx.runtime.catalog, ability),
        is_staff=is_for_staff(ability) or None,
    )
    return await _holders(ctx, ability, role, listing, window, user_of, user_actor)


async def keys_with(
    ctx: RequestContext, ability: str, role: str, window: PageRequest
) -> AdminPage[Holder[ApiKey]]:
    assert_admin_actor(ctx, "admin.apiKeys.read")
    globally = not applies_in_tenants(ctx.runtime.catalog, ability)
    listing = api_keys.listing(role=role, globally=globally, only_active=True)
    return await _holders(
        ctx, ability, role, listing, window, lambda row: record_of(ApiKey, row), key_actor
    )


async def _holders(
    ctx: RequestContext,
    ability: str,
    role: str,
    listing: KeysetQuery,
    window: PageRequest,
    record_from: Callable[[Row], Node],
    actor_from: Callable[[Row, RoleRegistry], Actor],
) -> AdminPage[Holder[Node]]:
    def holder_of(row: Row) -> Holder[Node]:
        actor, tenants = actor_from(row, ctx.actor.role_registry), []
        if role not in actor.global_roles:
            tenants = sorted(slug for slug, roles in actor.memberships.items() if role in roles)
        places = [actor.in_tenant(slug) for slug in tenants] or [actor]
        is_denied = not actor.is_super_admin and all(
            any(held.policy.where is None for held in each.permissions.denies(ability))
            for each in places
        )
        return Holder(record_from(row), tenants, is_denied)

    return await page_of(ctx, listing, window, holder_of)
