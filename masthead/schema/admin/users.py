"""Users."""

from datetime import datetime

import strawberry
from strawberry import ID
from strawberry.scalars import JSON

from masthead.resolvers.admin import users
from masthead.schema.record_types import Connection, about, call


@strawberry.type(description="The roles that a user holds in one tenant.")
class AdminMembership:
    tenant: str
    roles: list[str]


@strawberry.type(
    description="A user. A tenant's own members see only the id, email, names and that membership."
)
class AdminUser:
    id: ID
    email: str | None
    given_name: str | None
    family_name: str | None
    memberships: list[AdminMembership]
    roles: list[str] | None = about("The roles assigned globally.")
    version_id: ID | None = about("Pass it as `ifVersion` to change only what you have seen.")
    username: str | None
    preferred_locale: str | None
    remember_me: bool | None
    attributes: JSON | None = about("What rules read as `Me.attrs`.")
    is_staff: bool | None = about("Only staff can hold `admin.*` abilities.")
    is_super_admin: bool | None
    is_enabled: bool | None
    is_email_verified: bool | None
    has_password: bool | None
    last_sign_in_at: datetime | None
    last_sign_in_address: str | None
    failed_sign_ins: int | None = about("Since the last one that succeeded.")
    created_at: datetime | None
    updated_at: datetime | None


@strawberry.type
class UserQueries:
    admin_users = call(
        users.list_users,
        Connection[AdminUser],
        "Users, newest first. `search` looks in the email, the username and the names.",
    )
    admin_user = call(users.get_user, AdminUser, "One user.")


@strawberry.type
class UserMutations:
    admin_create_user = call(users.create_user, AdminUser, "Create a user.")
    admin_update_user = call(users.update_user, AdminUser, "Edit, enable or disable a user.")
    admin_set_user_password = call(
        users.set_user_password, AdminUser, "Set a user's password, and end their sessions."
    )
    admin_set_user_roles = call(
        users.set_user_roles, AdminUser, "Replace a user's global roles, or those in `tenant`."
    )
    admin_delete_user = call(users.delete_user, ID, "Delete a user. Their documents stay.")
