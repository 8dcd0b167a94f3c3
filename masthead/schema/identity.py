"""The GraphQL types and root fields for identity: sessions and the caller's own account."""

from datetime import datetime

import strawberry
from strawberry import ID

from masthead.resolvers import identity
from masthead.schema.field_helpers import described, resolved_by


@strawberry.type(description="The account of the caller.")
class AuthViewer:
    id: ID
    email: str | None
    is_staff: bool
    is_super_admin: bool
    abilities: list[str] = described(
        "The abilities that the caller has with no condition and no deny."
    )
    roles: list[str] = described("The caller's global roles, and their roles in `tenant`.")
    tenants: list[str] = described("The slugs of the tenants that the caller is a member of.")
    tenant: str | None = described("The tenant of this request.")
    version_id: ID | None
    username: str | None
    given_name: str | None
    family_name: str | None
    preferred_locale: str | None
    remember_me: bool | None
    last_sign_in_at: datetime | None


@strawberry.type(name="AuthSession", description="The tokens of a session.")
class AuthSessionType:
    access_token: str = described("Send it as `Authorization: Bearer <token>`.")
    refresh_token: str | None = described("It can be used once. Null if it was sent in a cookie.")
    expires_at: datetime = described("When the access token expires.")
    viewer = resolved_by(identity.viewer_of_session, AuthViewer, "The user who owns the session.")


@strawberry.type(description="One of the caller's active sessions.")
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
    issuer: str | None = described(
        "The external issuer of tokens, if they do not come from `signIn`."
    )


@strawberry.type
class IdentityQueries:
    me = resolved_by(identity.me, AuthViewer, "The caller, or null for an anonymous request.")
    auth_capabilities = resolved_by(
        identity.capabilities, AuthCapabilities, "Which sign-in forms to show."
    )
    auth_sessions = resolved_by(
        identity.list_sessions, list[AuthActiveSession], "The caller's sessions, newest first."
    )


@strawberry.type
class IdentityMutations:
    """The mutations that manage sessions and the caller's own account."""

    sign_in = resolved_by(
        identity.sign_in,
        AuthSessionType,
        "Start a session. With `useCookie`, the refresh token goes into an HttpOnly cookie.",
    )
    sign_up = resolved_by(
        identity.sign_up,
        AuthSessionType,
        "Create an end user's account and sign in, if the project allows sign-up.",
    )
    refresh_session = resolved_by(
        identity.refresh_session,
        AuthSessionType,
        "Exchange a refresh token for new tokens. By default, it uses the token in the cookie.",
    )
    sign_out = resolved_by(
        identity.sign_out,
        bool,
        "End the session of the refresh token. Without a token, end the caller's current session.",
    )
    change_password = resolved_by(
        identity.change_password,
        bool,
        "Change the caller's password, and end their other sessions.",
    )
    update_me = resolved_by(identity.update_me, AuthViewer, "Change the caller's profile.")
    auth_end_session = resolved_by(identity.end_session, bool, "End one of the caller's sessions.")
    auth_end_other_sessions = resolved_by(
        identity.end_other_sessions,
        int,
        "End all the caller's other sessions. Returns how many were ended.",
    )
    auth_leave_tenant = resolved_by(
        identity.leave_tenant,
        bool,
        "End the caller's membership of a tenant. Returns false if they were not a member.",
    )
