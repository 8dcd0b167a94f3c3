"""Resolvers and input types for administering users and assigning their roles."""

import strawberry
from strawberry import ID, UNSET
from strawberry.scalars import JSON

from masthead.resolvers.arguments import Info, page_window, sent_fields
from masthead.resolvers.identity import AuthProfile
from masthead.services.admin import members, users
from masthead.services.admin.pagination import AdminPage
from masthead.services.identity.users import User


@strawberry.input
class _AccountFields(AuthProfile):
    """The fields that the inputs for creating and updating a user share."""

    is_super_admin: bool | None = UNSET
    is_enabled: bool | None = UNSET
    is_email_verified: bool | None = UNSET
    attributes: JSON | None = strawberry.field(
        default=UNSET,
        description="The values that rules read as `Me.attrs`. Requires admin.users.setAttributes.",
    )


@strawberry.input(description="A new user, who is enabled unless `isEnabled` says otherwise.")
class AdminUserCreate(_AccountFields):
    email: str
    password: str | None = strawberry.field(
        default=UNSET, description="Without one, the user cannot sign in with a password."
    )
    is_staff: bool | None = True
    roles: list[str] | None = strawberry.field(
        default=UNSET, description="The global roles. Requires admin.users.update."
    )


@strawberry.input(description="Changes to a user. Fields that you omit do not change.")
class AdminUserUpdate(_AccountFields):
    email: str | None = UNSET
    is_staff: bool | None = UNSET


async def list_users(
    info: Info,
    search: str | None = None,
    role: str | None = None,
    tenant: str | None = None,
    is_enabled: bool | None = None,
    is_staff: bool | None = None,
    is_super_admin: bool | None = None,
    first: int | None = None,
    after: str | None = None,
) -> AdminPage[User]:
    return await users.list_users(
        info.context,
        page_window(info, first, after),
        search=search,
        role=role,
        tenant=tenant,
        is_enabled=is_enabled,
        is_staff=is_staff,
        is_super_admin=is_super_admin,
    )


async def get_user(info: Info, id: ID) -> User:
    return await users.get_user(info.context, id)


async def create_user(info: Info, data: AdminUserCreate) -> User:
    return await users.create_user(info.context, **sent_fields(data))


async def update_user(
    info: Info, id: ID, data: AdminUserUpdate, if_version: ID | None = None
) -> User:
    return await users.update_user(info.context, id, if_version=if_version, **sent_fields(data))


async def set_user_password(info: Info, user_id: ID, password: str) -> User:
    return await users.set_user_password(info.context, user_id, password)


async def set_user_roles(
    info: Info,
    user_id: ID,
    roles: list[str],
    tenant: str | None = None,
    if_version: ID | None = None,
) -> User:
    return await members.set_user_roles(
        info.context, user_id, roles, tenant=tenant, if_version=if_version
    )


async def delete_user(info: Info, id: ID, if_version: ID | None = None) -> str:
    return await users.delete_user(info.context, id, if_version=if_version)
