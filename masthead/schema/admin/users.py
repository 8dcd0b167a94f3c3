"""The GraphQL types and root fields for administering users."""

from datetime import datetime

import strawberry
from strawberry import ID
from strawberry.scalars import JSON

from masthead.resolvers.admin import users
from masthead.schema.field_helpers import described, resolved_by
from masthead.schema.pagination import ConnectionType


@strawberry.type(description="The roles that a user has in one tenant.")
class AdminMembership:
    tenant: str
    roles: list[str]


@strawberry.type(
    description="A user. Callers whose access comes from a role in a tenant see only the id, "
    "the email, the names and the membership of that tenant."
)
class AdminUser:
    id: ID
    email: str | None
    given_name: str | None
    family_name: str | None
    memberships: list[AdminMembership]
    roles: list[str] | None = described("The roles assigned globally.")
    version_id: ID | None = described("Pass it as `ifVersion` to avoid overwriting a newer change.")
    username: str | None
    preferred_locale: str | None
    remember_me: bool | None
    attributes: JSON | None = described("The values that rules read as `Me.attrs`.")
    is_staff: bool | None = described("Only staff can have `admin.*` abilities.")
    is_super_admin: bool | None
    is_enabled: bool | None
    is_email_verified: bool | None
    has_password: bool | None
    last_sign_in_at: datetime | None
    last_sign_in_address: str | None
    failed_sign_ins: int | None = described("The count since the last successful sign-in.")
    created_at: datetime | None
    updated_at: datetime | None


@strawberry.type
class UserQueries:
    admin_users = resolved_by(
        users.list_users,
        ConnectionType[AdminUser],
        "Users, newest first. `search` looks in the email, the username and the names.",
    )
    admin_user = resolved_by(users.get_user, AdminUser, "One user.")


@strawberry.type
class UserMutations:
    admin_create_user = resolved_by(users.create_user, AdminUser, "Create a user.")
    admin_update_user = resolved_by(users.update_user, AdminUser, "Edit, enable or disable a user.")
    admin_set_user_password = resolved_by(
        users.set_user_password, AdminUser, "Set a user's password, and end their sessions."
    )
    admin_set_user_roles = resolved_by(
        users.set_user_roles, AdminUser, "Replace a user's global roles, or those in `tenant`."
    )
    admin_delete_user = resolved_by(
        users.delete_user, ID, "Delete a user. Their documents are kept."
    )
