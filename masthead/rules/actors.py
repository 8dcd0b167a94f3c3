"""Who is calling."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from masthead.rules.roles import EffectivePermissions, RoleRegistry, roles_meant_by
from masthead.rules.tree import AUTHENTICATED, PUBLIC

ALL_TENANTS = "*"


@dataclass(eq=False)
class Actor:
    """A caller, as they stand outside any tenant or, after `in_tenant`, inside one."""

    role_registry: RoleRegistry = field(repr=False)
    id: str | None = None
    """Of the user or the API key. `None` for the system, and for an anonymous caller."""
    email: str | None = None
    attrs: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """The user's attributes, which rules know as `Me.attrs`."""
    is_super_admin: bool = False
    global_roles: frozenset[str] = frozenset()
    memberships: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """The roles held in each tenant, by its slug."""
    session_id: str | None = field(default=None, repr=False)
    label: str | None = None
    """Names a caller who is no user in the audit log."""
    within: str | None = field(default=None, repr=False)
    secondary_tenants: frozenset[str] = field(default=frozenset(), repr=False)
    """The memberships that count only when a request names the tenant."""

    is_anonymous: ClassVar[bool] = False
    is_staff: ClassVar[bool] = False
    is_system: ClassVar[bool] = False

    def __post_init__(self) -> None:
        role_registry = self.role_registry
        # A role that has left the code stays assigned in the database, and makes no member.
        self.memberships = {
            tenant: known
            for tenant, roles in self.memberships.items()
            if (known := frozenset(filter(role_registry.roles.__contains__, roles)))
        }
        in_tenant = self.memberships.get(self.within, ()) if self.within else ()
        belongs = not self.is_anonymous and (self.within in (None, ALL_TENANTS) or bool(in_tenant))
        own = self.global_roles.intersection(role_registry.roles)
        if belongs and not own and role_registry.default_role:
            own = frozenset([role_registry.default_role])
        built_in = (PUBLIC.role, AUTHENTICATED.role) if belongs else (PUBLIC.role,)
        self.roles = own.union(in_tenant)
        """The roles that count here, the built-in ones aside."""
        self._held_globally = own.union(built_in)
        self._held = self.roles.union(built_in)
        self._is_outsider = not (belongs or self.is_anonymous)
        # Staying out of a tenant must be no way around a deny on everyone who is signed in.
        denies_only = frozenset([AUTHENTICATED.role] if self._is_outsider else ())
        self.permissions: EffectivePermissions = role_registry.permissions(
            self._held, self.is_staff, denies_only
        )

    @property
    def primary_tenants(self) -> list[str]:
        """The memberships from which a request that names no tenant gets its default."""
        return [tenant for tenant in self.memberships if tenant not in self.secondary_tenants]

    def in_tenant(self, tenant: str) -> Self:
        """The same caller as tenant-scoped collections see them."""
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__, within=tenant)
        twin.__post_init__()
        return twin

    def has_ability(self, ability: str) -> bool:
        """Whether the ability is held with no condition and no deny."""
        return self.permissions.holds(ability) or self.is_super_admin

    def has_role(self, role: str, *, globally: bool = False) -> bool:
        """Whether the role is held. `"member+"` also takes those above it in the hierarchy."""
        held = self._held_globally if globally else self._held
        return (
            not held.isdisjoint(roles_meant_by(role, self.role_registry.hierarchy))
            or self.is_super_admin
        )

    def is_granted_from_outside(self, ability: str) -> bool:
        """Whether a global role gives the ability in a tenant of which the caller is no member."""
        # An action has no ability, though a pattern such as `*` would match its name.
        if not self._is_outsider or ability not in self.role_registry.registry:
            return False
        return any(held.role != PUBLIC.role for held in self.permissions.grants(ability))


class Anonymous(Actor):
    """A caller who has not signed in."""

    is_anonymous = True


class UserAuth(Actor):
    """An end user, who never holds an `admin.*` ability."""


class AdminAuth(Actor):
    """A member of staff."""

    is_staff = True


class ApiKeyAuth(AdminAuth):
    """A server with an API key. Its `id` is the key's."""


class SystemAuth(AdminAuth):
    """Trusted code, which skips every check but validation."""

    is_system = True
