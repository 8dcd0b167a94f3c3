"""Resolvers and input types for administering tenants and their members."""

import strawberry

from masthead.resolvers.arguments import Info, page_window
from masthead.services.admin import members, tenants
from masthead.services.admin.pagination import AdminPage
from masthead.services.admin.tenants import Tenant
from masthead.services.identity.users import User


@strawberry.input(description="A new tenant.")
class AdminTenantCreate:
    slug: str = strawberry.field(
        description="The value for the `Masthead-Tenant` header. It cannot be changed."
    )
    name: str | None = None


@strawberry.input(description="Changes to a tenant.")
class AdminTenantUpdate:
    name: str


async def list_tenants(
    info: Info, search: str | None = None, first: int | None = None, after: str | None = None
) -> AdminPage[Tenant]:
    return await tenants.list_tenants(info.context, page_window(info, first, after), search=search)


async def get_tenant(info: Info, slug: str) -> Tenant:
    return await tenants.get_tenant(info.context, slug)


async def create_tenant(info: Info, data: AdminTenantCreate) -> Tenant:
    return await tenants.create_tenant(info.context, data.slug, data.name)


async def update_tenant(info: Info, slug: str, data: AdminTenantUpdate) -> Tenant:
    return await tenants.update_tenant(info.context, slug, name=data.name)


async def delete_tenant(info: Info, slug: str) -> str:
    return await tenants.delete_tenant(info.context, slug)


async def list_members(
    info: Info,
    tenant: str,
    search: str | None = None,
    first: int | None = None,
    after: str | None = None,
) -> AdminPage[User]:
    window = page_window(info, first, after)
    return await members.list_members(info.context, tenant, window, search=search)


async def set_member(info: Info, tenant: str, email: str, roles: list[str]) -> User:
    return await members.set_tenant_member(info.context, tenant, email, roles)
