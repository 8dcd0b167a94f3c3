"""Resolvers for the user's profile: `me { profile }` and `signUp(profileData:)`."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.naming import camel_case
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.sessions import AuthSession
from masthead.resolvers.arguments import selected_fields, single_locale
from masthead.resolvers.selection import Selection
from masthead.services.access.scope import read_scope
from masthead.services.identity import sessions
from masthead.services.identity.account import Viewer
from masthead.services.identity.users import PROFILE
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.profiles import create_at_sign_up

_ACCOUNT_FIELDS = {camel_case(field.name): field.name for field in PROFILE}


async def profile_of(
    profiles: BoundCollection,
    viewers: Sequence[Viewer],
    selection: Selection,
    mode: str | None,
    locale: str | None = None,
) -> list[Document | None]:
    read_options = ReadOptions(ReadMode(mode or ReadMode.PUBLISHED), single_locale(locale))
    selected, documents = selected_fields(profiles, selection), []
    for viewer in viewers:
        scope = await read_scope(viewer.ctx, profiles, read_options)
        documents.append((await find_by_ids(scope, [viewer.id], selected)).get(viewer.id))
    return documents


async def sign_up(
    ctx: RequestContext,
    selection: Selection,
    email: str,
    password: str,
    use_cookie: bool,
    profile: Mapping[str, Any] | None = None,
    profile_data: Mapping[str, Any] | None = None,
) -> AuthSession:
    account = {_ACCOUNT_FIELDS[name]: value for name, value in (profile or {}).items()}
    on_created = None if profile_data is None else partial(create_at_sign_up, ctx, profile_data)
    return await sessions.sign_up(
        ctx, email, password, use_cookie=use_cookie, on_created=on_created, **account
    )
