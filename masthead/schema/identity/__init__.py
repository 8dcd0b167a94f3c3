"""The fields that every project has: sessions, the caller's account, and administration."""

import strawberry

from masthead.schema.identity.activity import ActivityQueries
from masthead.schema.identity.api_keys import ApiKeyMutations, ApiKeyQueries
from masthead.schema.identity.auth import AuthMutations, AuthQueries
from masthead.schema.identity.roles import RoleMutations, RoleQueries
from masthead.schema.identity.tenants import TenantMutations, TenantQueries
from masthead.schema.identity.users import UserMutations, UserQueries


@strawberry.type
class IdentityQuery(
    ActivityQueries, ApiKeyQueries, TenantQueries, RoleQueries, UserQueries, AuthQueries
):
    pass


@strawberry.type
class IdentityMutation(
    ApiKeyMutations, TenantMutations, RoleMutations, UserMutations, AuthMutations
):
    pass
