"""The GraphQL types and root fields for administering API keys."""

from datetime import datetime

import strawberry

from masthead.resolvers.admin import api_keys
from masthead.schema.field_helpers import described, resolved_by
from masthead.schema.pagination import ConnectionType


@strawberry.type(description="A credential for a server. It has roles, like a user.")
class AdminApiKey:
    id: strawberry.ID
    name: str
    prefix: str = described("The first characters of the secret, to identify the key.")
    roles: list[str]
    tenant: str | None
    created_by: strawberry.ID | None
    created_at: datetime
    expires_at: datetime | None
    last_used_at: datetime | None = described("Accurate to one minute.")
    revoked_at: datetime | None


@strawberry.type(description="A new API key, with its secret.")
class AdminIssuedApiKey:
    api_key: AdminApiKey
    secret: str = described("It is shown only once. Send it as `Authorization: Bearer <secret>`.")


@strawberry.type
class ApiKeyQueries:
    admin_api_keys = resolved_by(
        api_keys.list_api_keys, ConnectionType[AdminApiKey], "The API keys, newest first."
    )


@strawberry.type
class ApiKeyMutations:
    admin_create_api_key = resolved_by(
        api_keys.create_api_key, AdminIssuedApiKey, "Create an API key."
    )
    admin_revoke_api_key = resolved_by(
        api_keys.revoke_api_key, AdminApiKey, "Revoke an API key permanently."
    )
