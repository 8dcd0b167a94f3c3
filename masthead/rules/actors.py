"""The kinds of caller, and the roles and abilities that each one holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from masthead.errors import Forbidden, Unauthenticated
from masthead.rules.roles import EffectivePermissions, RoleRegistry, expand_role
from masthead.rules.tree import AUTHENTICATED, PUBLIC

ALL_TENANTS = "*"


@dataclass(eq=False)
class Actor:
    """A caller with their roles: the global ones or, after `in_tenant`, also those in a tenant."""

    role_registry: RoleRegistry = field(repr=False)
    id: str | None = None
    """The id of the user or the API key. `None` for anonymous callers and a system client."""
    email: str | None = None
    attrs: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """The user's attributes, which rules read as `Me.attrs`."""
    is_super_admin: bool = False
    global_roles: frozenset[str] = frozenset()
    memberships: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """The roles held in each tenant, by its slug."""
    session_id: str | None = field(default=None, repr=False)
    label: str | None = None
    """The name in the audit log of a caller who is not a user."""
    current_tenant: str | None = field(default=None, repr=False)
    """The tenant whose roles apply. It is set by `in_tenant`."""
    secondary_tenants: frozenset[str] = field(default=frozenset(), repr=False)
    """The memberships that count only when a request names the tenant."""
    is_email_verified: bool = False

    is_anonymous: ClassVar[bool] = False
    is_staff: ClassVar[bool] = False
    is_system: ClassVar[bool] = False

    def __post_init__(self) -> None:
        role_registry = self.role_registry
        # A role that was removed from the code stays assigned in the database. Ignore it.
        self.memberships = {
            slug: known
            for slug, roles in self.memberships.items()
            if (known := frozenset(filter(role_registry.roles.__contains__, roles)))
        }
        tenant = self.current_tenant
        tenant_roles = self.memberships.get(tenant, ()) if tenant else ()
        belongs = not self.is_anonymous and (tenant in (None, ALL_TENANTS) or bool(tenant_roles))
        global_roles = self.global_roles.intersection(role_registry.roles)
        if belongs and not global_roles and role_registry.default_role:
            global_roles = frozenset([role_registry.default_role])
        built_in = (PUBLIC.role, AUTHENTICATED.role) if belongs else (PUBLIC.role,)
        self.roles = global_roles.union(tenant_roles)
        """The roles that apply here, without the built-in ones."""
        self._held_globally = global_roles.union(built_in)
        self._held = self.roles.union(built_in)
        self._is_outsider = not (belongs or self.is_anonymous)
        # A deny on AUTHENTICATED also applies to signed-in callers who are not members.
        denies_only = frozenset([AUTHENTICATED.role] if self._is_outsider else ())
        self.permissions: EffectivePermissions = role_registry.permissions(
            self._held, self.is_staff, denies_only
        )

    @property
    def primary_tenants(self) -> list[str]:
        """The tenants that can be the default when a request names none."""
        return [tenant for tenant in self.memberships if tenant not in self.secondary_tenants]

    def in_tenant(self, tenant: str) -> Self:
        """A copy of the caller that also holds their roles in `tenant`."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, current_tenant=tenant)
        copy.__post_init__()
        return copy

    def has_ability(self, ability: str) -> bool:
        """Whether the ability is held with no condition and no deny."""
        return self.permissions.holds(ability) or self.is_super_admin

    def assert_ability(self, ability: str) -> None:
        """Raises `Forbidden`, or `Unauthenticated` for an anonymous caller, without the ability."""
        self.role_registry.registry.assert_registered(ability)
        if self.has_ability(ability):
            return
        if self.is_anonymous:
            message = f"Sign in first. This requires the ability {ability}."
            raise Unauthenticated(message, ability=ability)
        raise Forbidden(f"You lack the ability {ability}.", ability=ability)

    def has_role(self, role: str, *, globally: bool = False) -> bool:
        """Whether the role is held. `"member+"` also accepts higher roles in the hierarchy."""
        held = self._held_globally if globally else self._held
        return (
            not held.isdisjoint(expand_role(role, self.role_registry.hierarchy))
            or self.is_super_admin
        )

    def is_granted_from_outside(self, ability: str) -> bool:
        """Whether a global role grants the ability in a tenant where the caller is not a member."""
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


class CascadeAuth(SystemAuth):
    """The system, as it deletes or undeletes dependants. Its `id` is that of the real caller."""
