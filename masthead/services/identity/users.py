"""The user record, its writable fields, and functions that look users up."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from masthead import json_text
from masthead.db.identity import users
from masthead.db.session import ConstraintViolated, Row
from masthead.errors import Conflict, NotFound
from masthead.model.fields import Boolean, Email, Field, Text
from masthead.model.fields.links import parse_id
from masthead.model.fields.scalars import parse_text
from masthead.services.identity.inputs import InputValidator, JsonObject, TrimmedText
from masthead.services.identity.records import record_of
from masthead.services.runtime.context import RequestContext
from masthead.settings import Settings

_MAX_ATTRIBUTE_BYTES = 64 * 1024  # They are read on every request.
_MAX_PASSWORD_LENGTH = 1024


@dataclass(frozen=True)
class Membership:
    """The roles that a user holds in one tenant."""

    tenant: str
    roles: list[str]


@dataclass(frozen=True, kw_only=True)
class User:
    """A user account.

    For a caller who manages only a tenant's members, every field with a default is `None`.
    """

    id: str
    email: str | None
    given_name: str | None
    family_name: str | None
    memberships: list[Membership]
    roles: list[str] | None = None
    version_id: str | None = None
    username: str | None = None
    preferred_locale: str | None = None
    remember_me: bool | None = None
    attributes: dict[str, Any] | None = None
    is_staff: bool | None = None
    is_super_admin: bool | None = None
    is_enabled: bool | None = None
    is_email_verified: bool | None = None
    has_password: bool | None = None
    last_sign_in_at: datetime | None = None
    last_sign_in_address: str | None = None
    failed_sign_ins: int | None = None
    created_at: datetime | None = None
    updated_at: datetime | None = None


def normalize_email(email: str) -> str:
    return email.strip().lower()


def parse_lookup_email(email: str) -> str:
    """Normalizes an email for a look-up. A malformed one is accepted, and matches no user."""
    return normalize_email(InputValidator(Text("email", required=True)).parse(email=email)["email"])


class AccountEmail(Email):
    """An email field that trims its value and converts it to lower case."""

    def parse_item(self, value: Any) -> str:
        return normalize_email(parse_text(value))


def _check_size(attributes: Mapping[str, Any]) -> str | None:
    fits = len(json_text.dump(attributes)) <= _MAX_ATTRIBUTE_BYTES
    return None if fits else f"must fit in {_MAX_ATTRIBUTE_BYTES:,} bytes"


EMAIL = AccountEmail("email", required=True)
ATTRIBUTES = JsonObject("attributes", required=True, validate=_check_size)
PROFILE = (
    TrimmedText("username", max_length=64, pattern=r"[\w.-]+"),
    TrimmedText("given_name", max_length=200),
    TrimmedText("family_name", max_length=200),
    TrimmedText("preferred_locale", max_length=16, pattern=r"[A-Za-z]{2,3}(-[A-Za-z0-9]+)*"),
    Boolean("remember_me", required=True),
)
"""The fields that users may change on their own account. Rules cannot read them."""


def password_field(settings: Settings, name: str = "password", *, required: bool = True) -> Field:
    shortest = settings.min_password_length
    return Text(name, required=required, min_length=shortest, max_length=_MAX_PASSWORD_LENGTH)


def roles_by_tenant(assigned: Iterable[Sequence[Any]]) -> dict[str | None, frozenset[str]]:
    """Groups (tenant, role) pairs by tenant. Global roles have the key `None`."""
    held: dict[str | None, frozenset[str]] = {}
    for tenant, role in assigned:
        held[tenant] = held.get(tenant, frozenset()) | {role}
    return held


def split_roles(
    assigned: Iterable[Sequence[Any]],
) -> tuple[frozenset[str], dict[str, frozenset[str]]]:
    """Splits (tenant, role) pairs into the global roles and the roles in each tenant."""
    held = roles_by_tenant(assigned)
    memberships = {tenant: roles for tenant, roles in held.items() if tenant is not None}
    return held.get(None, frozenset()), memberships


def user_of(row: Row) -> User:
    roles, held = split_roles(row["assigned"])
    memberships = [Membership(tenant, sorted(held[tenant])) for tenant in sorted(held)]
    return record_of(User, row, roles=sorted(roles), memberships=memberships)


async def get_row(ctx: RequestContext, user_id: object, *, lock: bool = False) -> Row:
    parsed = parse_id(user_id)
    if parsed and lock:
        await users.lock(ctx.db, parsed)
    return _found(await users.get(ctx.db, parsed) if parsed else None)


async def get_row_by_email(ctx: RequestContext, email: str) -> Row:
    return _found(await users.get_by_email(ctx.db, parse_lookup_email(email)))


async def assert_email_is_free(ctx: RequestContext, email: str, user_id: str | None = None) -> None:
    """Raises `Conflict` if a user other than `user_id` has any spelling of the email.

    Then store its `canonical_email`, so that the unique index decides between parallel requests.
    """
    if await users.ids_by_email(ctx.db, email) - {user_id}:
        raise _duplicate("email")


def _found(row: Row | None) -> Row:
    if row is None:
        raise NotFound("There is no such user.")
    return row


@contextmanager
def reporting_duplicates() -> Iterator[None]:
    """Turns a unique violation on a user into a `Conflict` that names the field."""
    try:
        yield
    except ConstraintViolated as error:
        raise _duplicate(users.UNIQUE_FIELDS[error.constraint]) from None


def _duplicate(field: str) -> Conflict:
    return Conflict(f"Another user has that {field}.", field=field)
