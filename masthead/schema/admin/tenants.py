"""Tenants and their members."""

from datetime import datetime

import strawberry

from masthead.resolvers.admin import tenants
from masthead.schema.admin.users import AdminUser
from masthead.schema.record_types import Connection, call


@strawberry.type(description="An organisation with its own documents and members.")
class AdminTenant:
    id: strawberry.ID
    slug: str
    name: str
    created_at: datetime
    updated_at: datetime


@strawberry.type
class TenantQueries:
    admin_tenants = call(tenants.list_tenants, Connection[AdminTenant], "Tenants, by slug.")
    admin_tenant = call(tenants.get_tenant, AdminTenant, "One tenant.")
    admin_tenant_members = call(
        tenants.list_members, Connection[AdminUser], "The users who hold a role in the tenant."
    )


@strawberry.type
class TenantMutations:
    admin_create_tenant = call(tenants.create_tenant, AdminTenant, "Create a tenant.")
    admin_update_tenant = call(tenants.update_tenant, AdminTenant, "Rename a tenant.")
    admin_delete_tenant = call(
        tenants.delete_tenant, str, "Delete a tenant that has no documents, and its memberships."
    )
    admin_set_tenant_member = call(
        tenants.set_member,
        AdminUser,
        "Replace the roles in the tenant of the user with that email. None ends the membership.",
    )
