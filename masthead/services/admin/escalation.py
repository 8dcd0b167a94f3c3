"""Prevents privilege escalation by administrators.

Nobody may give access that they do not have, or change a user who has more access than they do.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import product

from masthead.errors import Forbidden
from masthead.model.project import Project
from masthead.rules.abilities import grants, matches
from masthead.rules.actors import Actor, UserAuth
from masthead.rules.roles import Allow, Deny, HeldPolicy, Policy
from masthead.services.admin.capabilities import CapabilityCache, CollectionCapabilities
from masthead.services.admin.formulas import Budget, ImplicationChecker, TooComplex
from masthead.services.admin.named_roles import roles_named_by_rules

OTHER_TENANTS = "(others)"
"""Represents every tenant in which a caller has no role. It is not a valid slug."""

MISSING_RANK = "You cannot give the role"

# It does not name the role, because the caller may not be allowed to read the user's roles.
RANK_HINT = (
    "A role that an access rule mentions counts as access, unless you have it too or the "
    "project's role_hierarchy ranks one of your roles above it. Ask a super admin."
)


class Authority:
    """Checks that a change gives no more access than one administrator has.

    A `tenant` of `None` means that the change is global.
    """

    def __init__(self, actor: Actor, project: Project) -> None:
        self.actor = actor
        self.role_registry = actor.role_registry
        self._project = project
        self.budget = Budget()
        self._capabilities = CapabilityCache(project.catalog, self.budget)
        checker = ImplicationChecker(self.budget)
        self._excess_over = cache(partial(CollectionCapabilities.excess_over, checker=checker))

    def assert_may_change_policies(
        self, added: Iterable[Policy], removed: Iterable[Policy], tenant: str | None = None
    ) -> None:
        """Requires every ability that the change gives.

        Adding a grant or removing a deny gives an ability. The opposite changes give nothing.
        """
        if self.actor.is_super_admin:
            return
        granted = [policy.ability for policy in added if isinstance(policy, Allow)]
        lifted = [policy.ability for policy in removed if isinstance(policy, Deny)]

        def is_given(key: str) -> bool:
            return any(grants(p, key) for p in granted) or any(matches(p, key) for p in lifted)

        for each_tenant in self._tenants_to_check(tenant):
            mine = _within(self.actor, each_tenant)
            for key in filter(is_given, self._abilities_that_count(each_tenant)):
                if not mine.has_ability(key):
                    raise Forbidden(
                        f"You cannot give {key}, because you do not have it unconditionally.",
                        ability=key,
                    )

    def assert_may_change_roles(
        self, added: Iterable[str], removed: Iterable[str] = (), tenant: str | None = None
    ) -> None:
        """Requires the abilities that the change gives, and enough rank for each added role."""
        added = sorted(added)
        self.assert_may_change_policies(self._policies(added), self._policies(removed), tenant)
        for role in added:
            if not self._ranks_with(role, tenant):
                raise Forbidden(self._explain_missing_rank(role), role=role)

    def assert_not_self(self, other: Actor, what: str) -> None:
        if other.id == self.actor.id and not self.actor.is_super_admin:
            raise Forbidden(f"You cannot change your own {what}.")

    def assert_may_manage(self, other: Actor, only_in: str | None = None) -> None:
        """Refuses to change a user who can do more than the caller."""
        # A tenant's manager is not responsible for what the user's global roles give there.
        baseline = replace(other, memberships={}) if only_in else self._newcomer_like(other)
        if self._is_exceeded_by(other, only_in) or self._excess_of(other, baseline, only_in):
            raise Forbidden(f"You cannot change someone who has more access than you. {RANK_HINT}")

    def assert_may_result_in(
        self, other: Actor, only_in: str | None = None, *, before: Actor | None = None
    ) -> None:
        """Checks a user or key after a change, with side effects such as the default role."""
        if other.is_super_admin and not self.actor.is_super_admin:
            raise Forbidden("Only a super admin can make someone a super admin.")
        if self._is_exceeded_by(other, only_in):
            raise Forbidden(f"This change would give them more access than you have. {RANK_HINT}")
        baseline = before if only_in else self._newcomer_like(other)
        if excess := self._excess_of(other, baseline, only_in):
            raise Forbidden(f"This change would let them {excess} where you cannot.")

    def assert_covers_gain(self, before: Actor, after: Actor) -> None:
        """Checks only the access that someone gains. They may keep access that the caller lacks."""
        if excess := self._excess_of(after, before):
            raise Forbidden(f"This change would let someone {excess} where you cannot.")

    def _explain_missing_rank(self, role: str) -> str:
        if role in self.role_registry.hierarchy:
            return (
                f"{MISSING_RANK} {role}, because role_hierarchy ranks it and you have "
                "neither that role nor a higher one. Ask someone who does, or a super admin."
            )
        return (
            f"{MISSING_RANK} {role}, because an access rule mentions it and you do not "
            "have it. Ask a super admin, or rank one of your roles above it in the project's "
            "role_hierarchy."
        )

    def _newcomer_like(self, other: Actor) -> Actor | None:
        """A newly signed-up user, if sign-up is open and `other` has the same global roles."""
        newcomer = UserAuth(self.role_registry)
        return newcomer if self._project.sign_up and other.roles == newcomer.roles else None

    def _excess_of(
        self, theirs: Actor, baseline: Actor | None, only_in: str | None = None
    ) -> str | None:
        """Describes something that `theirs` can do, but neither the caller nor `baseline` can."""
        if self.actor.is_super_admin:
            return None
        catalog = self._project.catalog
        subjects = [*catalog.collections.values(), *(a.subject for a in catalog.actions.values())]
        tenants = self._tenants_to_check(
            only_in, *theirs.memberships, *(baseline or theirs).memberships
        )
        for tenant, collection in product(tenants, subjects):
            covering = [(actor, tenant) for actor in (self.actor, baseline) if actor]
            if tenant and not collection.tenant_scoped:
                # On a collection without tenants, picking a tenant only sets `Me.tenant`, and only
                # for its members.
                if tenant not in theirs.memberships:
                    continue
                covering.append((theirs, None))
            covered = (self._capabilities.get(actor, collection, at) for actor, at in covering)
            try:
                given = self._capabilities.get(theirs, collection, tenant)
                if excess := self._excess_over(given, *covered):
                    return excess
            except TooComplex:
                raise Forbidden(
                    "The rules and roles are too complex to check that this change "
                    "gives nobody more access than you have. Ask a super admin to make it."
                ) from None
        return None

    def _is_exceeded_by(self, other: Actor, only_in: str | None) -> bool:
        """Whether `other` has an ability or a rank that the caller lacks."""
        if self.actor.is_super_admin or other.is_super_admin:
            return not self.actor.is_super_admin
        tenants = self._tenants_to_check(only_in, *other.memberships)
        return any(self._is_exceeded_in(tenant, _within(other, tenant)) for tenant in tenants)

    def _tenants_to_check(self, tenant: str | None, *others: str) -> list[str | None]:
        """The tenants to check. A global change applies in all, and the caller's access varies."""
        everywhere = [None, OTHER_TENANTS, *self.actor.memberships, *others]
        return [tenant] if tenant else list(dict.fromkeys(everywhere))

    def _is_exceeded_in(self, tenant: str | None, theirs: Actor) -> bool:
        mine = _within(self.actor, tenant)
        # Anyone can get the default role by signing up, so it does not outrank an administrator.
        for_anyone = (
            {self.role_registry.default_role} if self._project.sign_up and not tenant else set()
        )
        roles = theirs.memberships.get(tenant, ()) if tenant else theirs.roles - for_anyone
        return not (
            all(self._ranks_with(role, tenant) for role in roles)
            and all(
                _covers(mine, theirs, key, for_anyone) for key in self._abilities_that_count(tenant)
            )
        )

    def _ranks_with(self, role: str, tenant: str | None) -> bool:
        """Whether the caller has this role or a higher one, or no rule mentions the role."""
        or_higher = f"{role}+" if role in self.role_registry.hierarchy else role
        return _within(self.actor, tenant).has_role(or_higher) or role not in self._named_roles

    def _abilities_that_count(self, tenant: str | None) -> list[str]:
        """The abilities to compare. In a tenant, admin and unscoped abilities do not apply."""
        subjects = self._project.catalog.subjects
        return [
            key
            for key in (ability.key for ability in self.role_registry.registry)
            if tenant is None
            or (subjects[key][0].tenant_scoped if key in subjects else not key.startswith("admin."))
        ]

    def _policies(self, roles: Iterable[str]) -> list[Policy]:
        known = (
            self.role_registry.roles[role] for role in roles if role in self.role_registry.roles
        )
        return [policy for role in known for policy in role.all_policies]

    @cached_property
    def _named_roles(self) -> set[str]:
        return roles_named_by_rules(self._project.catalog, self.role_registry)


def _within(actor: Actor, tenant: str | None) -> Actor:
    return actor.in_tenant(tenant) if tenant else actor


def _covers(mine: Actor, theirs: Actor, key: str, ignoring: set[str | None]) -> bool:
    """Whether `mine` has the ability `key` wherever `theirs` has it.

    Conditions are not compared here, so a conditional policy is covered only by the same role.
    """
    their_grants = _sources(theirs.permissions.grants(key))
    if not key.startswith("admin."):  # Signing up does not make anyone staff.
        their_grants -= ignoring
    their_denies = theirs.permissions.denies(key)
    if not their_grants or _has_unconditional(their_denies):
        return True
    my_grants = mine.permissions.grants(key)
    is_as_wide = _has_unconditional(my_grants) or their_grants <= _sources(my_grants)
    return is_as_wide and _sources(mine.permissions.denies(key)) <= _sources(their_denies)


def _sources(policies: list[HeldPolicy]) -> set[str]:
    return {held.role for held in policies}


def _has_unconditional(policies: list[HeldPolicy]) -> bool:
    return any(held.policy.where is None for held in policies)
