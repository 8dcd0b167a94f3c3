"""Administration from Python, under the same rules as over GraphQL."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from masthead.rules.roles import Policy
from masthead.services.access.explain import Decision, explain
from masthead.services.admin import activity, api_keys, members, permissions, roles, tenants, users
from masthead.services.admin.activity import ActivityEntry
from masthead.services.admin.api_keys import ApiKey, IssuedApiKey
from masthead.services.admin.paging import AdminPage, Window
from masthead.services.admin.permissions import AbilityRecord
from masthead.services.admin.role_records import RoleRecord
from masthead.services.admin.tenants import Tenant
from masthead.services.client.requests import OpenRequest
from masthead.services.identity.users import User


class AdminClient:
    """Each method is the GraphQL field of the same name: `create_user` is `adminCreateUser`."""

    def __init__(self, open_request: OpenRequest) -> None:
        self._open_request = open_request

    async def users(
        self, *, first: int | None = None, after: str | None = None, **filters: Any
    ) -> AdminPage[User]:
        """Filters: `search`, `role`, `tenant`, and flags such as `is_enabled`."""
        async with self._open_request() as ctx:
            return await users.list_users(ctx, Window(first, after), **filters)

    async def user(self, user_id: str) -> User:
        async with self._open_request() as ctx:
            return await users.get_user(ctx, user_id)

    async def create_user(
        self,
        email: str,
        password: str | None = None,
        *,
        is_staff: bool = True,
        is_super_admin: bool = False,
        attributes: Mapping[str, Any] | None = None,
        roles: Sequence[str] | None = None,
        **profile: Any,
    ) -> User:
        """A user with no `password` cannot sign in with one."""
        async with self._open_request() as ctx:
            return await users.create_user(
                ctx,
                email,
                password=password,
                is_staff=is_staff,
                is_super_admin=is_super_admin,
                attributes=attributes,
                roles=roles,
                **profile,
            )

    async def update_user(
        self, user_id: str, *, if_version: str | None = None, **changes: Any
    ) -> User:
        async with self._open_request() as ctx:
            return await users.update_user(ctx, user_id, if_version=if_version, **changes)

    async def set_user_password(self, user_id: str, password: str) -> User:
        async with self._open_request() as ctx:
            return await users.set_user_password(ctx, user_id, password)

    async def set_user_roles(
        self,
        user_id: str,
        roles: Sequence[str],
        *,
        tenant: str | None = None,
        if_version: str | None = None,
    ) -> User:
        async with self._open_request() as ctx:
            return await members.set_user_roles(
                ctx, user_id, roles, tenant=tenant, if_version=if_version
            )

    async def delete_user(self, user_id: str, *, if_version: str | None = None) -> str:
        async with self._open_request() as ctx:
            return await users.delete_user(ctx, user_id, if_version=if_version)

    async def roles(self) -> list[RoleRecord]:
        async with self._open_request() as ctx:
            return await roles.list_roles(ctx)

    async def role(self, role: str) -> RoleRecord:
        async with self._open_request() as ctx:
            return await roles.get_role(ctx, role)

    async def create_role(
        self, machine_name: str, name: str | None = None, description: str | None = None
    ) -> RoleRecord:
        async with self._open_request() as ctx:
            return await roles.create_role(ctx, machine_name, name, description)

    async def update_role(
        self, role: str, *, if_version: str | None = None, **changes: Any
    ) -> RoleRecord:
        """Changes: `name`, `description` and `is_default`."""
        async with self._open_request() as ctx:
            return await roles.update_role(ctx, role, if_version=if_version, **changes)

    async def reorder_roles(self, order: Sequence[str]) -> list[RoleRecord]:
        async with self._open_request() as ctx:
            return await roles.reorder_roles(ctx, order)

    async def delete_role(self, role: str, *, if_version: str | None = None) -> str:
        async with self._open_request() as ctx:
            return await roles.delete_role(ctx, role, if_version=if_version)

    async def change_role_members(
        self,
        role: str,
        *,
        add: Sequence[str] = (),
        remove: Sequence[str] = (),
        tenant: str | None = None,
    ) -> list[User]:
        async with self._open_request() as ctx:
            return await members.change_role_members(
                ctx, role, add=add, remove=remove, tenant=tenant
            )

    async def abilities(self, *, group: str | None = None) -> list[AbilityRecord]:
        async with self._open_request() as ctx:
            return await permissions.list_abilities(ctx, group=group)

    async def set_role_abilities(
        self, role: str, abilities: Sequence[str], *, if_version: str | None = None
    ) -> RoleRecord:
        async with self._open_request() as ctx:
            return await permissions.set_role_abilities(ctx, role, abilities, if_version=if_version)

    async def set_role_policies(
        self, role: str, policies: Sequence[Policy], *, if_version: str | None = None
    ) -> RoleRecord:
        """Conditions are stored as JSON, so write them as mappings or expressions."""
        async with self._open_request() as ctx:
            return await permissions.set_role_policies(ctx, role, policies, if_version=if_version)

    async def tenants(
        self, *, search: str | None = None, first: int | None = None, after: str | None = None
    ) -> AdminPage[Tenant]:
        async with self._open_request() as ctx:
            return await tenants.list_tenants(ctx, Window(first, after), search=search)

    async def tenant(self, slug: str) -> Tenant:
        async with self._open_request() as ctx:
            return await tenants.get_tenant(ctx, slug)

    async def create_tenant(self, slug: str, name: str | None = None) -> Tenant:
        async with self._open_request() as ctx:
            return await tenants.create_tenant(ctx, slug, name)

    async def update_tenant(self, slug: str, *, name: str) -> Tenant:
        async with self._open_request() as ctx:
            return await tenants.update_tenant(ctx, slug, name=name)

    async def delete_tenant(self, slug: str) -> str:
        async with self._open_request() as ctx:
            return await tenants.delete_tenant(ctx, slug)

    async def tenant_members(
        self,
        tenant: str,
        *,
        search: str | None = None,
        first: int | None = None,
        after: str | None = None,
    ) -> AdminPage[User]:
        async with self._open_request() as ctx:
            return await members.list_members(ctx, tenant, Window(first, after), search=search)

    async def set_tenant_member(self, tenant: str, email: str, roles: Sequence[str]) -> User:
        async with self._open_request() as ctx:
            return await members.set_tenant_member(ctx, tenant, email, roles)

    async def api_keys(
        self, *, first: int | None = None, after: str | None = None
    ) -> AdminPage[ApiKey]:
        async with self._open_request() as ctx:
            return await api_keys.list_api_keys(ctx, Window(first, after))

    async def create_api_key(
        self,
        name: str,
        roles: Sequence[str],
        *,
        tenant: str | None = None,
        expires_at: datetime | None = None,
    ) -> IssuedApiKey:
        async with self._open_request() as ctx:
            return await api_keys.create_api_key(
                ctx, name, roles, tenant=tenant, expires_at=expires_at
            )

    async def revoke_api_key(self, key_id: str) -> ApiKey:
        async with self._open_request() as ctx:
            return await api_keys.revoke_api_key(ctx, key_id)

    async def activity(
        self, *, first: int | None = None, after: str | None = None, **filters: Any
    ) -> AdminPage[ActivityEntry]:
        """Filters as `adminActivity` has them, such as `action`, `actor_id` and `since`."""
        async with self._open_request() as ctx:
            return await activity.list_activity(ctx, Window(first, after), **filters)

    async def explain(
        self,
        collection: str,
        verb: str,
        *,
        user: str | None = None,
        document_id: str | None = None,
        tenant: str | None = None,
    ) -> Decision:
        """Why `user`, an id or an email address, may or may not. `None` is an anonymous caller."""
        async with self._open_request() as ctx:
            return await explain(
                ctx,
                user=user,
                collection=collection,
                verb=verb,
                document_id=document_id,
                tenant=tenant,
            )
