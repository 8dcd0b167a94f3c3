"""Tells a user interface what to offer an administrator. Each change is still checked itself."""

from collections.abc import Awaitable, Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial

from masthead.db.identity import users
from masthead.db.session import Row
from masthead.errors import Forbidden
from masthead.rules.roles import BUILT_IN_ROLES, Allow, Role
from masthead.services.admin import members, role_changes
from masthead.services.admin.escalation import Authority
from masthead.services.admin.named_roles import roles_by_collection
from masthead.services.admin.own_membership import assert_may_leave
from masthead.services.identity.callers import user_actor
from masthead.services.inspection.plain_words import PlainWords
from masthead.services.runtime.context import RequestContext


async def has_users(ctx: RequestContext) -> bool:
    """Whether any user exists. Anyone may ask, so that a new site can show how to begin."""
    return bool(await users.listing().fetch(ctx.db, None, 1))


class AdminChecks:
    """Runs the delegation checks of a change without making it.

    Each `refusal_to_` method returns why the change would be refused, or `None`. Call `load_users`
    before asking about a user.
    """

    def __init__(self, ctx: RequestContext) -> None:
        self._ctx = ctx
        self._authority = Authority(ctx.actor, ctx.runtime.project)
        self._words = PlainWords(ctx.actor.role_registry)
        self._users: dict[str, Row] = {}

    async def load_users(self, ids: Collection[str]) -> None:
        rows = await users.listing(ids=ids).fetch(self._ctx.db, None, len(ids)) if ids else []
        self._users |= {row["id"]: row for row in rows}

    def assignable_roles(self, tenant: str | None = None, user_id: str | None = None) -> list[str]:
        """The roles that the caller may give, to anyone or to this user."""
        return [
            role
            for role in self._authority.role_registry.roles
            if role not in BUILT_IN_ROLES
            and not (
                self.refusal_to_change_roles(user_id, tenant, add=[role])
                if user_id
                else self.refusal_to_assign(role, tenant)
            )
        ]

    def refusal_to_assign(self, role: str, tenant: str | None = None) -> str | None:
        return self._refusal(partial(self._authority.assert_may_change_roles, [role], (), tenant))

    def refusal_to_grant(self, ability: str) -> str | None:
        check = self._authority.assert_may_change_policies
        return self._refusal(partial(check, [Allow(ability)], []))

    def refusal_to_manage(self, user_id: str) -> str | None:
        return self._refusal_about(
            user_id,
            lambda user: self._authority.assert_may_manage(
                user_actor(user, self._authority.role_registry)
            ),
        )

    def refusal_to_change_roles(
        self,
        user_id: str,
        tenant: str | None = None,
        *,
        add: Iterable[str] = (),
        remove: Iterable[str] = (),
    ) -> str | None:
        def check(user: Row) -> None:
            wanted = members.assigned_roles(user, tenant).union(add).difference(remove)
            members.assert_may_set_roles(self._authority, user, wanted, tenant)

        return self._refusal_about(user_id, check)

    def refusal_to_leave(self, tenant: str) -> str | None:
        return self._refusal(partial(assert_may_leave, self._ctx, self._ctx.actor, tenant))

    async def refusal_to_set_default(self, role: str, is_default: bool) -> str | None:
        check = role_changes.assert_may_set_default(self._ctx, self._authority, role, is_default)
        return await self._awaited_refusal(check)

    async def refusal_to_delete_role(self, role: str) -> str | None:
        check = role_changes.assert_may_delete_role(self._ctx, self._authority, role)
        return await self._awaited_refusal(check)

    def _refusal_about(self, user_id: str, check: Callable[[Row], None]) -> str | None:
        if user_id not in self._users:
            return "This user has been deleted."
        return self._refusal(partial(check, self._users[user_id]))

    def _refusal(self, check: Callable[[], None]) -> str | None:
        self._authority.budget.renew()
        try:
            check()
        except Forbidden as error:
            return self._words.refusal(error)
        return None

    async def _awaited_refusal(self, check: Awaitable[None]) -> str | None:
        self._authority.budget.renew()
        try:
            await check
        except Forbidden as error:
            return self._words.refusal(error)
        return None


def own_abilities_lost(ctx: RequestContext, edited: Mapping[str, Role | None]) -> list[str]:
    """The administrative abilities that the caller would lose if these roles were edited."""
    before = ctx.actor
    after = replace(
        before, role_registry=role_changes.registry_after(ctx, before.role_registry, edited)
    )
    keys = (each.key for each in ctx.runtime.catalog.abilities if each.key.startswith("admin."))
    return [key for key in keys if before.has_ability(key) and not after.has_ability(key)]


def roles_that_reach_tenants(ctx: RequestContext, roles: Iterable[str]) -> list[str]:
    """Those of `roles` that change what their holder may do inside a tenant."""
    role_registry = ctx.actor.role_registry
    relevant = roles_by_collection(ctx.runtime.catalog, role_registry)

    def manages_members(role: str) -> bool:
        permissions = role_registry.permissions(frozenset([role]), True)
        return any(permissions.grants(f"tenant.members.{verb}") for verb in ("read", "update"))

    return [
        role
        for role in roles
        if manages_members(role)
        or any(role in names for each, names in relevant.items() if each.tenant_scoped)
    ]
