"""Roles, their policies, and the permissions that a set of roles gives."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache, lru_cache

from masthead.errors import DeclarationError, suggest
from masthead.rules.abilities import AbilityRegistry, grants, matches
from masthead.rules.tree import AUTHENTICATED, PUBLIC, Audience, RuleForm

BUILT_IN_ROLES = (PUBLIC.role, AUTHENTICATED.role)
ROLE_NAME = r"[A-Za-z][A-Za-z0-9_-]{0,63}"


@dataclass(frozen=True, eq=False)
class Policy:
    """The base class of `Allow` and `Deny`: an ability pattern with an optional condition."""

    ability: str
    _: KW_ONLY
    where: "RuleForm | None" = None


class Allow(Policy):
    """Grants the abilities that match, on the rows that meet `where`."""


class Deny(Policy):
    """Denies the abilities that match, on the rows that meet `where`. It overrides every grant."""


@dataclass(frozen=True, eq=False)
class Role:
    """A named set of abilities and policies. In an ability, `*` matches any run of characters."""

    name: str | Audience
    _: KW_ONLY
    abilities: Sequence[str] = ()
    policies: Sequence[Policy] = ()
    label: str = ""
    description: str = ""
    default: bool = False

    @property
    def machine_name(self) -> str:
        return self.name.role if isinstance(self.name, Audience) else self.name

    @property
    def all_policies(self) -> list[Policy]:
        """The policies, with each plain ability as an `Allow` that has no condition."""
        return [*map(Allow, self.abilities), *self.policies]


@dataclass(frozen=True)
class HeldPolicy:
    """A policy, with the role that it comes from."""

    role: str
    policy: Policy


class EffectivePermissions:
    """The combined grants and denies of a set of roles."""

    def __init__(self, held: list[HeldPolicy], registry: AbilityRegistry, is_staff: bool) -> None:
        self._held = held
        self._registry = registry
        self._is_staff = is_staff
        self.holds = cache(self._holds)

    def grants(self, ability: str) -> list[HeldPolicy]:
        if ability.startswith("admin.") and not self._is_staff:
            return []
        return [
            held
            for held in self._held
            if isinstance(held.policy, Allow) and grants(held.policy.ability, ability)
        ]

    def denies(self, ability: str) -> list[HeldPolicy]:
        return [
            held
            for held in self._held
            if isinstance(held.policy, Deny) and matches(held.policy.ability, ability)
        ]

    def _holds(self, ability: str) -> bool:
        """Whether the ability is granted with no condition and no deny."""
        self._registry.assert_registered(ability)
        granted = any(held.policy.where is None for held in self.grants(ability))
        return granted and not self.denies(ability)


class RoleRegistry:
    """All the roles at one moment. It never changes, so results based on it can be cached.

    `implicit_grants` are the grants that `Access` rules make by naming a built-in role.
    """

    def __init__(
        self,
        roles: Iterable[Role],
        registry: AbilityRegistry,
        hierarchy: Sequence[str],
        implicit_grants: Sequence[HeldPolicy],
    ) -> None:
        self.roles = {name: Role(name) for name in BUILT_IN_ROLES}
        self.roles |= {role.machine_name: role for role in roles}
        self.registry = registry
        self.hierarchy = hierarchy
        self.implicit_grants = implicit_grants
        self.default_role = next((name for name, role in self.roles.items() if role.default), None)
        self.permissions = lru_cache(maxsize=512)(self._permissions)

    def _permissions(
        self, roles: frozenset[str], is_staff: bool, denies_only: frozenset[str] = frozenset()
    ) -> EffectivePermissions:
        """Combine the policies of `roles` with the denies of the roles in `denies_only`."""
        held = [
            HeldPolicy(name, policy)
            for name, role in self.roles.items()
            if name in roles or name in denies_only
            for policy in role.all_policies
            if name in roles or isinstance(policy, Deny)
        ]
        held += [grant for grant in self.implicit_grants if grant.role in roles]
        return EffectivePermissions(held, self.registry, is_staff)


def expand_role(role: str, hierarchy: Sequence[str]) -> Sequence[str]:
    """The role itself or, for `"member+"`, that role and all higher ones."""
    lowest = role.removesuffix("+")
    if lowest == role:
        return [role]
    if lowest not in hierarchy:
        fix = suggest(lowest, hierarchy) or " List it in Project(role_hierarchy=...), lowest first."
        raise DeclarationError(f"{role!r} needs {lowest!r} in the role hierarchy.{fix}")
    return hierarchy[hierarchy.index(lowest) :]
