"""Tells a user interface what to offer an administrator. Each change is still checked itself."""

from collections.abc import Awaitable, Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial

from masthead.db.identity import tenants, users
from masthead.db.session import Row
from masthead.errors import Forbidden
from masthead.rules.actors import AdminAuth
from masthead.rules.roles import BUILT_IN_ROLES, Allow, Role
from masthead.services.admin import members, role_changes
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.admin.escalation import Authority
from masthead.services.admin.named_roles import roles_by_collection
from masthead.services.admin.own_membership import assert_may_leave
from masthead.services.admin.tenants import HAS_DOCUMENTS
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
        return self._refusal_about(user_id, self._assert_may_manage)

    def roles_that_prevent_managing(self, user_id: str) -> list[tuple[str | None, str]]:
        """The user's roles, each with its tenant, that are enough to put them out of reach."""
        assert_admin_actor(self._ctx, "admin.users.read")
        if (user := self._users.get(user_id)) is None:
            return []

        def is_refused(*pairs: tuple[str | None, str]) -> bool:
            return bool(self._refusal(partial(self._assert_may_manage, user | {"assigned": pairs})))

        held = [(tenant, role) for tenant, role in user["assigned"]]
        everywhere = [pair for pair in held if pair[0] is None]
        if is_refused(*everywhere):
            return [pair for pair in everywhere if is_refused(pair)]
        return [pair for pair in held if pair[0] and is_refused(*everywhere, pair)]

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

    async def refusal_to_delete_tenant(self, slug: str) -> str | None:
        assert_admin_actor(self._ctx, "admin.tenants.delete")
        return HAS_DOCUMENTS if await tenants.has_documents(self._ctx.db, slug) else None

    def _assert_may_manage(self, user: Row) -> None:
        self._authority.assert_may_manage(user_actor(user, self._authority.role_registry))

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


def default_role_with(ctx: RequestContext, global_roles: Collection[str]) -> str | None:
    """The default role, if a user or key with these global roles gets it."""
    actor = AdminAuth(ctx.actor.role_registry, global_roles=frozenset(global_roles))
    return next(iter(actor.roles.difference(global_roles)), None)


def administrative_roles(ctx: RequestContext, roles: Iterable[str]) -> list[str]:
    """Those of `roles` that grant an `admin.*` ability, which a role in a tenant cannot give."""
    keys = [each.key for each in ctx.runtime.catalog.abilities if each.key.startswith("admin.")]
    permissions = ctx.actor.role_registry.permissions
    return [role for role in roles if any(map(permissions(frozenset([role]), True).grants, keys))]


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
