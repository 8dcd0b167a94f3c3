"""Checks that editing or deleting a role gives its holders no access that the caller lacks."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from masthead.db.identity import api_keys, role_combinations, users
from masthead.db.session import Row
from masthead.rules.actors import Actor, AdminAuth, Anonymous, UserAuth
from masthead.rules.operands import Me, Variable, path_of
from masthead.rules.roles import BUILT_IN_ROLES, Role, RoleRegistry
from masthead.services.access.declared_rules import declared_rules
from masthead.services.admin.escalation import Authority
from masthead.services.runtime.context import RequestContext


async def assert_may_edit_role(
    ctx: RequestContext, authority: Authority, role: str, **changes: Any
) -> None:
    """Refuses an edit that gives a holder more than the caller. Call it before storing the edit.

    `changes` are attributes of `Role`.
    """
    role_registry = authority.role_registry
    # Also check the role on its own, so that the result is the same before anyone has it.
    alone = AdminAuth(role_registry, global_roles=frozenset([role]).difference(BUILT_IN_ROLES))
    await _assert_may_replace(ctx, authority, edited_roles(role_registry, role, **changes), alone)


async def assert_may_set_default(
    ctx: RequestContext, authority: Authority, role: str, is_default: bool
) -> None:
    """Checks making `role` the default role, or ending that."""
    if is_default:
        former = authority.role_registry.default_role
        authority.assert_may_change_roles([role], [former] if former else [])
    else:
        authority.assert_may_change_roles([], [role])
    await assert_may_edit_role(ctx, authority, role, default=is_default)


async def assert_may_delete_role(ctx: RequestContext, authority: Authority, role: str) -> None:
    """Refuses if a holder would gain by losing the role. Call it while they still hold it."""
    authority.assert_may_change_roles([], [role])
    await _assert_may_replace(ctx, authority, {role: None})
    holders = (users.listing(role=role), api_keys.listing(role=role))
    if any([await each.fetch(ctx.db, None, 1) for each in holders]):
        # It changes the role's holders, and gives the default role to those with no other role.
        authority.assert_may_change_roles({role, authority.role_registry.default_role or role})


def edited_roles(role_registry: RoleRegistry, role: str, **changes: Any) -> dict[str, Role | None]:
    """The roles that an edit changes, as they are afterwards. `changes` are those of `Role`."""
    edited: dict[str, Role | None] = {}
    if changes.get("default") and (former := role_registry.default_role):
        edited[former] = replace(role_registry.roles[former], default=False)
    return edited | {role: replace(role_registry.roles[role], **changes)}


def registry_after(
    ctx: RequestContext, role_registry: RoleRegistry, edited: Mapping[str, Role | None]
) -> RoleRegistry:
    """All roles as they would be with the `edited` ones. `None` deletes a role."""
    return ctx.runtime.catalog.role_registry(
        filter(None, {**role_registry.roles, **edited}.values())
    )


async def _assert_may_replace(
    ctx: RequestContext, authority: Authority, edited: Mapping[str, Role | None], *more: Actor
) -> None:
    """Compares every holder of an `edited` role, before and after. `None` deletes the role."""
    if authority.actor.is_super_admin:
        return
    role_registry = authority.role_registry
    new_registry = registry_after(ctx, role_registry, edited)
    rows = await role_combinations.get_combinations(ctx.db, authority.actor.memberships)
    without_roles = (Anonymous(role_registry), UserAuth(role_registry), AdminAuth(role_registry))
    holders = [*without_roles, *more, *(_holder(row, role_registry) for row in rows)]
    if _rules_ask_for_verified_email(ctx, role_registry, new_registry):
        holders += [
            replace(each, is_email_verified=True) for each in holders if not each.is_anonymous
        ]
    for before in holders:
        after = replace(before, role_registry=new_registry)
        held = before.roles.union(BUILT_IN_ROLES, after.roles, *before.memberships.values())
        if not held.isdisjoint(edited):
            authority.assert_covers_gain(before, after)


def _rules_ask_for_verified_email(ctx: RequestContext, *role_registries: RoleRegistry) -> bool:
    return any(
        isinstance(value, Variable) and path_of(value) == path_of(Me.is_email_verified)
        for role_registry in role_registries
        for declared in declared_rules(ctx.runtime.catalog, role_registry)
        for _, value in declared.operands()
    )


def _holder(row: Row, role_registry: RoleRegistry) -> Actor:
    return (AdminAuth if row["is_staff"] else UserAuth)(
        role_registry,
        global_roles=frozenset(row["global_roles"] or ()),
        memberships={row["tenant"]: frozenset(row["tenant_roles"])} if row["tenant"] else {},
    )
