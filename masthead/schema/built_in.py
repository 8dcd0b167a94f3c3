"""The root fields that every project has: those for identity and those for administration."""

import strawberry

from masthead.schema.admin.api_keys import ApiKeyMutations, ApiKeyQueries
from masthead.schema.admin.audit_log import AuditLogQueries
from masthead.schema.admin.explain import ExplainQueries
from masthead.schema.admin.roles import RoleMutations, RoleQueries
from masthead.schema.admin.tenants import TenantMutations, TenantQueries
from masthead.schema.admin.users import UserMutations, UserQueries
from masthead.schema.identity import IdentityMutations, IdentityQueries


@strawberry.type
class BuiltInQuery(
    AuditLogQueries,
    ApiKeyQueries,
    TenantQueries,
    RoleQueries,
    UserQueries,
    IdentityQueries,
    ExplainQueries,
):
    """The built-in fields of `Query`."""


@strawberry.type
class BuiltInMutation(
    ApiKeyMutations, TenantMutations, RoleMutations, UserMutations, IdentityMutations
):
    """The built-in fields of `Mutation`."""
