"""Resolvers for identity: sessions and the caller's own account."""

import strawberry
from strawberry import ID, UNSET

from masthead.model.sessions import AuthSession
from masthead.resolvers.arguments import Info, sent_fields
from masthead.services.admin import own_membership
from masthead.services.identity import account, sessions
from masthead.services.identity.account import ActiveSession, Viewer
from masthead.services.identity.sessions import ProjectCapabilities


@strawberry.input(description="What users may change about themselves. Null clears a value.")
class AuthProfile:
    username: str | None = UNSET
    given_name: str | None = UNSET
    family_name: str | None = UNSET
    preferred_locale: str | None = UNSET
    remember_me: bool | None = strawberry.field(
        default=UNSET, description="Whether the session cookie is kept after the browser closes."
    )


async def sign_in(info: Info, email: str, password: str, use_cookie: bool = False) -> AuthSession:
    return await sessions.sign_in(info.context, email, password, use_cookie=use_cookie)


async def sign_up(
    info: Info,
    email: str,
    password: str,
    profile: AuthProfile | None = None,
    use_cookie: bool = False,
) -> AuthSession:
    values = sent_fields(profile) if profile else {}
    return await sessions.sign_up(info.context, email, password, use_cookie=use_cookie, **values)


async def refresh_session(info: Info, refresh_token: str | None = None) -> AuthSession:
    return await sessions.refresh(info.context, refresh_token)


async def sign_out(info: Info, refresh_token: str | None = None) -> bool:
    return await sessions.sign_out(info.context, refresh_token)


def capabilities(info: Info) -> ProjectCapabilities:
    return sessions.capabilities(info.context)


async def me(info: Info) -> Viewer | None:
    return await account.viewer(info.context)


async def viewer_of_session(root: AuthSession, info: Info) -> Viewer | None:
    return await account.viewer(info.context.acting_as(root.actor, None))


async def update_me(info: Info, data: AuthProfile, if_version: ID | None = None) -> Viewer | None:
    return await account.update_profile(info.context, if_version=if_version, **sent_fields(data))


async def change_password(info: Info, current_password: str, new_password: str) -> bool:
    await account.change_password(info.context, current_password, new_password)
    return True


async def list_sessions(info: Info) -> list[ActiveSession]:
    return await account.list_sessions(info.context)


async def end_session(info: Info, id: ID) -> bool:
    await account.end_session(info.context, id)
    return True


async def end_other_sessions(info: Info) -> int:
    return await account.end_other_sessions(info.context)


async def leave_tenant(info: Info, tenant: str) -> bool:
    return await own_membership.leave_tenant(info.context, tenant)
