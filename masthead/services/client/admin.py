"""The Python client for administration. The same rules apply as in GraphQL."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Concatenate, ParamSpec, TypeVar, Unpack

from masthead.rules.roles import Policy
from masthead.services.admin import api_keys, audit_log, members, permissions, roles, tenants, users
from masthead.services.admin.api_keys import ApiKey, IssuedApiKey
from masthead.services.admin.audit_log import ActivityEntry
from masthead.services.admin.pagination import AdminPage, PageRequest
from masthead.services.admin.permissions import AbilityRecord
from masthead.services.admin.role_records import RoleRecord
from masthead.services.admin.tenants import Tenant
from masthead.services.client import options
from masthead.services.client.reader import Node, Page
from masthead.services.client.requests import OpenRequest
from masthead.services.identity.users import User
from masthead.services.inspection.explain import Decision, explain
from masthead.services.runtime.context import RequestContext

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class CountedPage(Page[Node]):
    """A page that also has the total length of its list."""

    total_count: int


class AdminClient:
    """Manages users, roles, tenants and API keys, and reads the audit log.

    Each method matches a GraphQL field: `create_user` is `adminCreateUser`. With `if_version`, a
    change raises `Conflict` unless that is still the record's `version_id`.
    """

    def __init__(self, open_request: OpenRequest) -> None:
        self._open_request = open_request

    async def users(self, **filters: Unpack[options.UserFilters]) -> CountedPage[User]:
        """A page of the users who match every filter."""
        return await self._page(users.list_users, **filters)

    async def user(self, user_id: str) -> User:
        """The user with that id, or `NotFound`."""
        return await self._call(users.get_user, user_id)

    async def create_user(
        self, email: str, password: str | None = None, **values: Unpack[options.NewUser]
    ) -> User:
        """Creates a user, by default enabled and staff.

        Without a `password`, they cannot sign in with one.
        """
        async with self._open_request() as ctx:
            return await users.create_user(ctx, email, password=password, **values)

    async def update_user(
        self, user_id: str, *, if_version: str | None = None, **changes: Unpack[options.UserChanges]
    ) -> User:
        """Changes only the given values. `attributes` is replaced as a whole."""
        async with self._open_request() as ctx:
            return await users.update_user(ctx, user_id, if_version=if_version, **changes)

    async def set_user_password(self, user_id: str, password: str) -> User:
        """Sets the user's password, and ends their other sessions."""
        return await self._call(users.set_user_password, user_id, password)

    async def set_user_roles(
        self,
        user_id: str,
        roles: Sequence[str],
        *,
        tenant: str | None = None,
        if_version: str | None = None,
    ) -> User:
        """Replaces the roles that the user holds in `tenant`, or else globally."""
        return await self._call(
            members.set_user_roles, user_id, roles, tenant=tenant, if_version=if_version
        )

    async def delete_user(self, user_id: str, *, if_version: str | None = None) -> str:
        """Deletes the user and returns their id. Their documents stay."""
        return await self._call(users.delete_user, user_id, if_version=if_version)

    async def roles(self) -> list[RoleRecord]:
        """The built-in roles, then those in code, then the rest in their order."""
        return await self._call(roles.list_roles)

    async def role(self, role: str) -> RoleRecord:
        """The role with that machine name, or `NotFound`."""
        return await self._call(roles.get_role, role)

    async def create_role(
        self, machine_name: str, *, name: str | None = None, description: str | None = None
    ) -> RoleRecord:
        """Creates a role with no rights in the database. `name` is its display name."""
        return await self._call(roles.create_role, machine_name, name, description)

    async def update_role(
        self, role: str, *, if_version: str | None = None, **changes: Unpack[options.RoleChanges]
    ) -> RoleRecord:
        """Changes only the given values of the role."""
        async with self._open_request() as ctx:
            return await roles.update_role(ctx, role, if_version=if_version, **changes)

    async def reorder_roles(self, order: Sequence[str]) -> list[RoleRecord]:
        """Moves the named roles to the start of the list. The order does not affect rights."""
        return await self._call(roles.reorder_roles, order)

    async def delete_role(self, role: str, *, if_version: str | None = None) -> str:
        """Deletes the role and returns its machine name."""
        return await self._call(roles.delete_role, role, if_version=if_version)

    async def change_role_members(
        self,
        role: str,
        *,
        add: Sequence[str] = (),
        remove: Sequence[str] = (),
        tenant: str | None = None,
    ) -> list[User]:
        """Gives the role to some users and removes it from others, by their ids."""
        return await self._call(
            members.change_role_members, role, add=add, remove=remove, tenant=tenant
        )

    async def abilities(self, *, group: str | None = None) -> list[AbilityRecord]:
        """Every ability, or those of one group, with the roles that hold it."""
        return await self._call(permissions.list_abilities, group=group)

    async def set_role_abilities(
        self, role: str, abilities: Sequence[str], *, if_version: str | None = None
    ) -> RoleRecord:
        """Replaces the role's abilities. In an ability, `*` matches any run of characters."""
        return await self._call(
            permissions.set_role_abilities, role, abilities, if_version=if_version
        )

    async def set_role_policies(
        self, role: str, policies: Sequence[Policy], *, if_version: str | None = None
    ) -> RoleRecord:
        """Replaces the role's policies.

        Conditions are stored as JSON, so write them as mappings or expressions.
        """
        return await self._call(
            permissions.set_role_policies, role, policies, if_version=if_version
        )

    async def tenants(
        self, *, search: str | None = None, **paging: Unpack[options.Paging]
    ) -> CountedPage[Tenant]:
        """A page of tenants."""
        return await self._page(tenants.list_tenants, search=search, **paging)

    async def tenant(self, slug: str) -> Tenant:
        """The tenant with that slug, or `NotFound`."""
        return await self._call(tenants.get_tenant, slug)

    async def create_tenant(self, slug: str, *, name: str | None = None) -> Tenant:
        """Creates a tenant. Its slug cannot be changed later."""
        return await self._call(tenants.create_tenant, slug, name)

    async def update_tenant(self, slug: str, *, name: str) -> Tenant:
        """Changes the tenant's name."""
        return await self._call(tenants.update_tenant, slug, name=name)

    async def delete_tenant(self, slug: str) -> str:
        """Deletes the tenant and returns its slug. Raises `Conflict` if it has documents."""
        return await self._call(tenants.delete_tenant, slug)

    async def tenant_members(
        self, tenant: str, *, search: str | None = None, **paging: Unpack[options.Paging]
    ) -> CountedPage[User]:
        """A page of the users who hold a role in the tenant."""
        return await self._page(members.list_members, tenant, search=search, **paging)

    async def set_tenant_member(self, tenant: str, email: str, roles: Sequence[str]) -> User:
        """Replaces the user's roles in the tenant. With none, they are no longer a member."""
        return await self._call(members.set_tenant_member, tenant, email, roles)

    async def api_keys(self, **paging: Unpack[options.Paging]) -> CountedPage[ApiKey]:
        """A page of API keys, without their secrets."""
        return await self._page(api_keys.list_api_keys, **paging)

    async def create_api_key(
        self,
        name: str,
        roles: Sequence[str],
        *,
        tenant: str | None = None,
        expires_at: datetime | None = None,
    ) -> IssuedApiKey:
        """Creates a key with `roles` in `tenant`, or else globally. Its secret is shown once."""
        return await self._call(
            api_keys.create_api_key, name, roles, tenant=tenant, expires_at=expires_at
        )

    async def revoke_api_key(self, key_id: str) -> ApiKey:
        """Revokes the key. It stops working at once, and stays in the list."""
        return await self._call(api_keys.revoke_api_key, key_id)

    async def activity(
        self, **filters: Unpack[options.ActivityFilters]
    ) -> CountedPage[ActivityEntry]:
        """A page of the audit log, newest first."""
        return await self._page(audit_log.list_entries, **filters)

    async def explain(
        self,
        collection: str,
        verb: str,
        *,
        user: str | None = None,
        document_id: str | None = None,
        tenant: str | None = None,
        locale: str | None = None,
    ) -> Decision:
        """Explains why `user` may or may not do `verb`.

        `user` is an id or an email address, or `None` for an anonymous caller.
        """
        return await self._call(
            explain,
            user=user,
            collection=collection,
            verb=verb,
            document_id=document_id,
            tenant=tenant,
            locale=locale,
        )

    async def _call(
        self,
        service: Callable[Concatenate[RequestContext, _Arguments], Awaitable[_Result]],
        /,
        *arguments: _Arguments.args,
        **keywords: _Arguments.kwargs,
    ) -> _Result:
        async with self._open_request() as ctx:
            return await service(ctx, *arguments, **keywords)

    async def _page(
        self,
        service: Callable[..., Awaitable[AdminPage[Node]]],
        /,
        *arguments: Any,
        first: int | None = None,
        after: str | None = None,
        **filters: Any,
    ) -> CountedPage[Node]:
        page = await self._call(service, *arguments, PageRequest(first, after), **filters)
        return CountedPage(page.nodes, **vars(page.page_info), total_count=page.total_count or 0)
