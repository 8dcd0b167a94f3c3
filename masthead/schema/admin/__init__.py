"""The fields that every project has: sessions, the caller's account, and administration."""

import strawberry

from masthead.schema.admin.api_keys import ApiKeyMutations, ApiKeyQueries
from masthead.schema.admin.audit_log import ActivityQueries
from masthead.schema.admin.roles import RoleMutations, RoleQueries
from masthead.schema.admin.tenants import TenantMutations, TenantQueries
from masthead.schema.admin.users import UserMutations, UserQueries
from masthead.schema.identity import AuthMutations, AuthQueries


@strawberry.type
class BuiltInQuery(
    ActivityQueries, ApiKeyQueries, TenantQueries, RoleQueries, UserQueries, AuthQueries
):
    pass


@strawberry.type
class BuiltInMutation(
    ApiKeyMutations, TenantMutations, RoleMutations, UserMutations, AuthMutations
):
    pass
