"""The GraphQL types and root fields for administering tenants and their members."""

from datetime import datetime

import strawberry

from masthead.resolvers.admin import tenants
from masthead.schema.admin.users import AdminUser
from masthead.schema.field_helpers import resolved_by
from masthead.schema.pagination import ConnectionType


@strawberry.type(description="An organisation with its own documents and members.")
class AdminTenant:
    id: strawberry.ID
    slug: str
    name: str
    created_at: datetime
    updated_at: datetime


@strawberry.type
class TenantQueries:
    admin_tenants = resolved_by(
        tenants.list_tenants, ConnectionType[AdminTenant], "The tenants, sorted by slug."
    )
    admin_tenant = resolved_by(tenants.get_tenant, AdminTenant, "One tenant.")
    admin_tenant_members = resolved_by(
        tenants.list_members, ConnectionType[AdminUser], "The users who have a role in the tenant."
    )


@strawberry.type
class TenantMutations:
    admin_create_tenant = resolved_by(tenants.create_tenant, AdminTenant, "Create a tenant.")
    admin_update_tenant = resolved_by(tenants.update_tenant, AdminTenant, "Rename a tenant.")
    admin_delete_tenant = resolved_by(
        tenants.delete_tenant, str, "Delete a tenant that has no documents, and its memberships."
    )
    admin_set_tenant_member = resolved_by(
        tenants.set_member,
        AdminUser,
        "Replace a user's roles in the tenant. An empty list ends the membership.",
    )
