"""Resolvers and input types for administering API keys."""

from datetime import datetime

import strawberry

from masthead.resolvers.arguments import Info, page_window, sent_fields
from masthead.services.admin import api_keys
from masthead.services.admin.api_keys import ApiKey, IssuedApiKey
from masthead.services.admin.pagination import AdminPage


@strawberry.input(description="A new API key.")
class AdminApiKeyCreate:
    name: str
    roles: list[str]
    tenant: str | None = strawberry.field(
        default=None, description="If set, the key has its roles only in this tenant."
    )
    expires_at: datetime | None = None


async def list_api_keys(
    info: Info, first: int | None = None, after: str | None = None
) -> AdminPage[ApiKey]:
    return await api_keys.list_api_keys(info.context, page_window(info, first, after))


async def create_api_key(info: Info, data: AdminApiKeyCreate) -> IssuedApiKey:
    return await api_keys.create_api_key(info.context, **sent_fields(data))


async def revoke_api_key(info: Info, id: strawberry.ID) -> ApiKey:
    return await api_keys.revoke_api_key(info.context, id)
