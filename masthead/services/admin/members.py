"""Assigns roles to users, globally or in a tenant, and lists a tenant's members."""

from collections.abc import AsyncIterator, Awaitable, Collection, Sequence
from contextlib import asynccontextmanager
from typing import Literal

from masthead.db.identity import users
from masthead.db.session import Row
from masthead.errors import Conflict, MastheadError, NotFound, ValidationError, suggest
from masthead.model.fields.links import parse_id
from masthead.rules.actors import Actor
from masthead.rules.roles import BUILT_IN_ROLES, RoleRegistry
from masthead.services.admin.authorization import assert_holds, changing_grants
from masthead.services.admin.escalation import Authority
from masthead.services.admin.pagination import AdminPage, PageRequest, page_of
from masthead.services.admin.tenants import get_tenant_row
from masthead.services.identity.callers import user_actor
from masthead.services.identity.inputs import InputValidator, TextList, assert_text
from masthead.services.identity.records import assert_version
from masthead.services.identity.users import (
    User,
    get_row,
    get_row_by_email,
    roles_by_tenant,
    user_of,
)
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

ROLES = TextList("roles")

_Verb = Literal["read", "update"]


async def list_members(
    ctx: RequestContext, tenant: str, window: PageRequest, *, search: str | None = None
) -> AdminPage[User]:
    actor = ctx.actor
    _authorize(actor, "read", tenant)
    assert_text(search=search)
    await get_tenant_row(ctx, tenant)
    listing = users.listing(tenant=tenant, search=search, search_usernames=False)
    return await page_of(ctx, listing, window, lambda row: _as_seen_by(actor, "read", row, tenant))


async def set_user_roles(
    ctx: RequestContext,
    user_id: str,
    roles: Sequence[str],
    *,
    tenant: str | None = None,
    if_version: str | None = None,
    if_roles: Collection[str] | None = None,
) -> User:
    """Replaces a user's roles. With `if_roles`, they must still have exactly those.

    A tenant manager needs `if_roles`, because they cannot read a user's version.
    """
    async with _assigning(ctx, tenant) as change:
        user = await change.look_up(get_row(ctx, user_id, lock=True))
        assert_version(user, if_version, "user")
        if if_roles is not None and assigned_roles(user, tenant) != set(if_roles):
            raise Conflict(
                "Someone else has changed this user's roles in the meantime, so nothing was saved."
            )
        return await change.replace_roles(user, roles)


async def set_tenant_member(
    ctx: RequestContext, tenant: str, email: str, roles: Sequence[str]
) -> User:
    """Sets a user's roles in a tenant. It uses the email, as tenant managers cannot look up ids."""
    async with _assigning(ctx, tenant) as change:
        return await change.replace_roles(await change.look_up(get_row_by_email(ctx, email)), roles)


async def add_tenant_roles(
    ctx: RequestContext, tenant: str, email: str, roles: Sequence[str]
) -> frozenset[str]:
    """Gives a user more roles in a tenant, and returns those that they already had there."""
    async with _assigning(ctx, tenant) as change:
        user = await change.look_up(get_row_by_email(ctx, email))
        held = assigned_roles(user, tenant)
        await change.replace_roles(user, [*held, *roles])
        return held


async def change_role_members(
    ctx: RequestContext,
    role: str,
    *,
    add: Sequence[str] = (),
    remove: Sequence[str] = (),
    tenant: str | None = None,
) -> list[User]:
    """Adds the role to some users and removes it from others, in one transaction."""
    async with _assigning(ctx, tenant) as change:
        role_registry = change.authority.role_registry
        InputValidator(TextList("add"), TextList("remove")).parse(add=add, remove=remove)
        ctx.settings.assert_within("max_page_size", len(add) + len(remove), "users in one change")
        assert_assignable(role_registry, [role], "role")
        joining, leaving = (dict.fromkeys(map(parse_id, ids)) for ids in (add, remove))
        if any(user_id in leaving for user_id in joining if user_id):
            raise ValidationError({"remove": "must not include a user who is also in add"})
        changed = []
        for user_id in joining | leaving:
            user = await change.look_up(get_row(ctx, user_id))
            held = assigned_roles(user, tenant).intersection(role_registry.roles)
            wanted = held | {role} if user_id in joining else held - {role}
            changed.append(await change.replace_roles(user, sorted(wanted)))
        return changed


def assert_assignable(
    role_registry: RoleRegistry, roles: Collection[str], path: str = "roles"
) -> None:
    for role in roles:
        if role in BUILT_IN_ROLES:
            raise ValidationError(
                {path: f"{role} is built in and applies automatically, so it cannot be assigned"}
            )
        if role not in role_registry.roles:
            raise ValidationError(
                {path: f"There is no role {role!r}.{suggest(role, role_registry.roles)}"}
            )


def assert_may_set_roles(
    authority: Authority, user: Row, wanted: Collection[str], tenant: str | None
) -> None:
    """Refuses unless the caller may replace the user's roles in `tenant`, or the global ones."""
    actor, role_registry = authority.actor, authority.role_registry
    is_its_manager = tenant and actor.in_tenant(tenant).has_ability("tenant.members.update")
    only_in = tenant if is_its_manager else None
    before, held = user_actor(user, role_registry), assigned_roles(user, tenant)
    authority.assert_not_self(before, "roles")
    authority.assert_may_manage(before, only_in)
    if set(wanted) != held:
        authority.assert_may_change_roles(set(wanted) - held, held.difference(wanted), tenant)
        elsewhere = [pair for pair in user["assigned"] if pair[0] != tenant]
        assigned = [*elsewhere, *((tenant, role) for role in wanted)]
        after = user_actor(user | {"assigned": assigned}, role_registry)
        authority.assert_may_result_in(after, only_in, before=before)


def assigned_roles(user: Row, tenant: str | None) -> frozenset[str]:
    return roles_by_tenant(user["assigned"]).get(tenant, frozenset())


class _RoleChange:
    """One call that changes users' roles, globally or in `tenant`."""

    def __init__(self, ctx: RequestContext, authority: Authority, tenant: str | None) -> None:
        self.authority = authority
        self.changed: set[str] = set()
        self._ctx = ctx
        self._tenant = tenant
        self._looked_up: list[str | None] = []

    async def look_up(self, query: Awaitable[Row]) -> Row:
        """Awaits a user's row, and remembers the look-up for the audit log."""
        try:
            user = await query
        except NotFound:
            self._looked_up.append(None)
            raise
        self._looked_up.append(user["id"])
        return user

    async def audit_lookups(self, *, but: Collection[str] = (), reason: str | None = None) -> None:
        """Audits look-ups by a caller who may not read users.

        Any response reveals whether a user exists, even if nothing changes. `reason` is the code
        of the error, if the call failed.
        """
        if self.authority.actor.has_ability("admin.users.read"):
            return
        ids = (user_id for user_id in self._looked_up if user_id not in but)
        details = {"reason": reason} if reason else None
        if events := [
            AuditEvent("user.lookUp", id, tenant=self._tenant, details=details) for id in ids
        ]:
            await audit.record(self._ctx, *events)

    async def replace_roles(self, user: Row, roles: Sequence[str]) -> User:
        ctx, authority, tenant = self._ctx, self.authority, self._tenant
        actor, role_registry, user_id = authority.actor, authority.role_registry, user["id"]
        held, wanted = (
            assigned_roles(user, tenant),
            set(InputValidator(ROLES).parse(roles=roles)["roles"]),
        )
        assert_assignable(role_registry, sorted(wanted - held))
        assert_may_set_roles(authority, user, wanted, tenant)
        if wanted != held:
            await self._store(user_actor(user, role_registry), user_id, wanted)
            user = await get_row(ctx, user_id)
            details = {"added": sorted(wanted - held), "removed": sorted(held - wanted)}
            event = AuditEvent(
                "user.setRoles", user_id, tenant=tenant, fields=["roles"], details=details
            )
            await audit.record(ctx, event)
            self.changed.add(user_id)
        return _as_seen_by(actor, "update", user, tenant)

    async def _store(self, before: Actor, user_id: str, roles: Collection[str]) -> None:
        """Saves the roles. A tenant manager must not affect the user outside that tenant."""
        db, tenant = self._ctx.db, self._tenant
        is_site_wide = self.authority.actor.has_ability("admin.users.update")
        if tenant in before.memberships:
            is_secondary = tenant in before.secondary_tenants
        else:
            works_elsewhere = before.primary_tenants or before.global_roles or before.is_super_admin
            is_secondary = bool(works_elsewhere) and not is_site_wide
        await users.assign(db, user_id, roles, tenant, is_secondary=is_secondary)
        if is_site_wide or not is_secondary:  # A new version makes the user's own edits conflict.
            await users.change(db, user_id, {})


@asynccontextmanager
async def _assigning(ctx: RequestContext, tenant: str | None) -> AsyncIterator[_RoleChange]:
    """Opens the transaction for a role change, and audits its look-ups even if it fails."""
    change = None
    try:
        async with changing_grants(
            ctx, lambda actor: _authorize(actor, "update", tenant)
        ) as authority:
            if tenant is not None:
                await get_tenant_row(ctx, tenant)
            change = _RoleChange(ctx, authority, tenant)
            yield change
            await change.audit_lookups(but=change.changed)
    except MastheadError as error:
        if change:  # Audit after the rollback, which would otherwise discard the entries.
            await change.audit_lookups(reason=error.code)
        raise


def _authorize(actor: Actor, verb: _Verb, tenant: str | None) -> None:
    """Requires `admin.users.<verb>`, or `tenant.members.<verb>` in the given tenant."""
    if tenant is None or actor.has_ability(f"admin.users.{verb}"):
        assert_holds(actor, f"admin.users.{verb}")
    else:
        assert_holds(actor.in_tenant(tenant), f"tenant.members.{verb}")


def _as_seen_by(actor: Actor, verb: _Verb, row: Row, tenant: str | None) -> User:
    """The whole user for an administrator. A tenant manager gets only the basic fields."""
    user = user_of(row)
    if actor.has_ability(f"admin.users.{verb}"):
        return user
    return User(
        id=user.id,
        email=user.email,
        given_name=user.given_name,
        family_name=user.family_name,
        memberships=[each for each in user.memberships if each.tenant == tenant],
    )
