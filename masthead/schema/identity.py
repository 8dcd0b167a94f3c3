"""Sessions, and the caller's own account."""

from datetime import datetime

import strawberry
from strawberry import ID

from masthead.resolvers import identity
from masthead.schema.record_types import about, call


@strawberry.type(description="The caller.")
class AuthViewer:
    id: ID
    email: str | None
    is_staff: bool
    is_super_admin: bool
    abilities: list[str] = about("Those held with no condition and no deny.")
    roles: list[str] = about("Global ones, and those held in `tenant`.")
    tenants: list[str] = about("The slugs of the tenants that the caller is a member of.")
    tenant: str | None = about("The tenant of this request.")
    version_id: ID | None
    username: str | None
    given_name: str | None
    family_name: str | None
    preferred_locale: str | None
    remember_me: bool | None
    last_sign_in_at: datetime | None


@strawberry.type(description="The tokens of a session.")
class AuthSession:
    access_token: str = about("Send it as `Authorization: Bearer <token>`.")
    refresh_token: str | None = about("Good for one refresh. Null when it is in the cookie.")
    expires_at: datetime = about("When the access token expires.")
    viewer = call(identity.viewer_of_session, AuthViewer, "Whose session it is.")


@strawberry.type(description="A place where the caller is signed in.")
class AuthActiveSession:
    id: ID
    is_current: bool
    address: str | None
    user_agent: str | None
    created_at: datetime
    refreshed_at: datetime
    expires_at: datetime


@strawberry.type(description="The ways to sign in that this project offers.")
class AuthCapabilities:
    password_sign_in: bool
    password_change: bool
    sign_up: bool
    magic_link: bool
    sso: bool
    issuer: str | None = about("Where to get tokens, if not from `signIn`.")


@strawberry.type
class AuthQueries:
    me = call(identity.me, AuthViewer, "The caller, or null when anonymous.")
    auth_capabilities = call(
        identity.capabilities, AuthCapabilities, "Which sign-in forms to show."
    )
    auth_sessions = call(
        identity.list_sessions, list[AuthActiveSession], "The caller's sessions, newest first."
    )


@strawberry.type
class AuthMutations:
    sign_in = call(
        identity.sign_in,
        AuthSession,
        "Start a session. With `useCookie`, the refresh token goes into an HttpOnly cookie.",
    )
    sign_up = call(
        identity.sign_up,
        AuthSession,
        "Make an end user's account and sign in, if the project allows.",
    )
    refresh_session = call(
        identity.refresh_session,
        AuthSession,
        "Trade the refresh token, or the cookie's, for new ones.",
    )
    sign_out = call(
        identity.sign_out, bool, "End the refresh token's session, or with none the caller's own."
    )
    change_password = call(
        identity.change_password,
        bool,
        "Change the caller's password, and end their other sessions.",
    )
    update_me = call(identity.update_me, AuthViewer, "Change the caller's profile.")
    auth_end_session = call(identity.end_session, bool, "End one of the caller's sessions.")
    auth_end_other_sessions = call(
        identity.end_other_sessions, int, "End all the caller's other sessions, and count them."
    )
    auth_leave_tenant = call(
        identity.leave_tenant,
        bool,
        "End the caller's membership of a tenant. False if there was none.",
    )
