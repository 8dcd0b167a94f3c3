"""Types for the client's keyword arguments, for editors and type checkers.

Services validate the values.
"""

from collections.abc import Mapping, Sequence
from datetime import datetime
from os import PathLike
from typing import Any, TypedDict


class Paging(TypedDict, total=False):
    first: int | None
    after: str | None


class _UserFlags(TypedDict, total=False):
    is_staff: bool
    is_super_admin: bool
    is_enabled: bool
    is_email_verified: bool


class UserFilters(Paging, _UserFlags, total=False):
    search: str | None
    role: str | None
    tenant: str | None


class _UserValues(_UserFlags, total=False):
    attributes: Mapping[str, Any] | None
    username: str | None
    given_name: str | None
    family_name: str | None
    preferred_locale: str | None
    remember_me: bool


class NewUser(_UserValues, total=False):
    roles: Sequence[str] | None


class UserChanges(_UserValues, total=False):
    email: str


class RoleChanges(TypedDict, total=False):
    name: str
    description: str | None
    is_default: bool


class ActivityFilters(Paging, total=False):
    action: str | None
    actor_id: str | None
    collection: str | None
    target_id: str | None
    tenant: str | None
    request_id: str | None
    since: datetime | str | None
    until: datetime | str | None


class ImportFlags(TypedDict, total=False):
    dry_run: bool
    update: bool
    locale: str | None
    files: str | PathLike[str] | None
    ignore: Sequence[str]
    rename: Mapping[str, str]
    encoding: str | None
    decimal: str | None
    date_order: str | None
    timezone: str | None
    sheet: str | Mapping[str, str] | None
