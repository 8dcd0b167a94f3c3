"""API keys."""

from datetime import datetime

import strawberry

from masthead.resolvers.admin import api_keys
from masthead.schema.record_types import Connection, about, call


@strawberry.type(description="A server's credential, which holds roles as a user does.")
class AdminApiKey:
    id: strawberry.ID
    name: str
    prefix: str = about("Its first characters, to tell which key a server has.")
    roles: list[str]
    tenant: str | None
    created_by: strawberry.ID | None
    created_at: datetime
    expires_at: datetime | None
    last_used_at: datetime | None = about("To the minute.")
    revoked_at: datetime | None


@strawberry.type(description="A new API key, with its secret.")
class AdminIssuedApiKey:
    api_key: AdminApiKey
    secret: str = about("Shown this once. Send it as `Authorization: Bearer <secret>`.")


@strawberry.type
class ApiKeyQueries:
    admin_api_keys = call(api_keys.list_api_keys, Connection[AdminApiKey], "Keys, newest first.")


@strawberry.type
class ApiKeyMutations:
    admin_create_api_key = call(api_keys.create_api_key, AdminIssuedApiKey, "Issue an API key.")
    admin_revoke_api_key = call(api_keys.revoke_api_key, AdminApiKey, "Revoke an API key for good.")
