"""Lets administrators list, create, update and delete users."""

from collections.abc import Mapping
from typing import Any

from masthead.db.identity import sessions, users
from masthead.db.session import Row
from masthead.errors import Forbidden, ValidationError
from masthead.model.emails import canonical_email
from masthead.model.fields import Boolean, Text
from masthead.services.admin.audit_flags import flags_in
from masthead.services.admin.authorization import (
    admin_transaction,
    assert_admin_actor,
    assert_holds,
)
from masthead.services.admin.escalation import Authority
from masthead.services.admin.members import ROLES, assert_assignable
from masthead.services.admin.pagination import AdminPage, PageRequest, page_of
from masthead.services.identity.account import store_password
from masthead.services.identity.callers import user_actor
from masthead.services.identity.inputs import InputValidator
from masthead.services.identity.password_attempts import SIGN_IN
from masthead.services.identity.passwords import hash_password
from masthead.services.identity.records import assert_version, changes_to
from masthead.services.identity.throttle import reset_account_throttle
from masthead.services.identity.users import (
    ATTRIBUTES,
    EMAIL,
    PROFILE,
    User,
    assert_email_is_free,
    get_row,
    normalize_email,
    password_field,
    reporting_duplicates,
    user_of,
)
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import profiles

_FLAGS = ("is_staff", "is_super_admin", "is_enabled", "is_email_verified")
_EDITABLE = (EMAIL, ATTRIBUTES, *PROFILE, *(Boolean(flag, required=True) for flag in _FLAGS))
_FILTERS = InputValidator(*map(Text, ("search", "role", "tenant")), *map(Boolean, _FLAGS))


async def list_users(ctx: RequestContext, window: PageRequest, **filters: Any) -> AdminPage[User]:
    assert_admin_actor(ctx, "admin.users.read")
    return await page_of(ctx, users.listing(**_FILTERS.parse(**filters)), window, user_of)


async def get_user(ctx: RequestContext, user_id: str) -> User:
    assert_admin_actor(ctx, "admin.users.read")
    return user_of(await get_row(ctx, user_id))


async def create_user(ctx: RequestContext, email: str, **data: Any) -> User:
    needed = ["admin.users.create"]
    if data.get("attributes"):
        needed.append("admin.users.setAttributes")
    if data.get("roles"):
        needed.append("admin.users.update")
    assert_holds(ctx.actor, *needed)
    validator = InputValidator(*_EDITABLE, ROLES, password_field(ctx.settings, required=False))
    given = {name: value for name, value in data.items() if value is not None}
    values = validator.parse(email=email, **{"is_staff": True, **given})
    event = AuditEvent("user.create", fields=list(values))
    _assert_super_admin_is_staff(values)
    roles = values.pop("roles", [])
    if "password" in values:
        values["password_hash"] = await hash_password(ctx, values.pop("password"))
    async with admin_transaction(ctx, *needed) as authority:
        assert_assignable(authority.role_registry, roles)
        authority.assert_may_change_roles(roles)
        await assert_email_is_free(ctx, values["email"])
        values["email"] = canonical_email(values["email"])
        with reporting_duplicates():
            event.target_id = await users.add(ctx.db, values)
        await users.assign(ctx.db, event.target_id, roles, None)
        user = await get_row(ctx, event.target_id)
        authority.assert_may_result_in(user_actor(user, authority.role_registry))
        event.details = flags_in(values) | ({"roles": sorted(roles)} if roles else {})
        await audit.record(ctx, event)
        return user_of(user)


async def update_user(
    ctx: RequestContext, user_id: str, *, if_version: str | None = None, **data: Any
) -> User:
    needed = [] if data.keys() == {"attributes"} else ["admin.users.update"]
    if "attributes" in data:
        needed.append("admin.users.setAttributes")
    async with admin_transaction(ctx, *needed) as authority:
        user = await _lock_managed(ctx, authority, user_id)
        if isinstance(email := data.get("email"), str) and normalize_email(email) == user["email"]:
            del data["email"]  # It stays as it is, even if a new account could not have it.
        values = InputValidator(*_EDITABLE).parse(**data)
        if "email" in values:
            values["email"] = canonical_email(values["email"])
        assert_version(user, if_version, "user")
        if not (changes := changes_to(user, values)):
            return user_of(user)
        if "email" in changes and "is_email_verified" not in values:
            changes |= changes_to(user, {"is_email_verified": False})
        _assert_may_apply(authority, user, changes)
        if "email" in changes:
            await assert_email_is_free(ctx, normalize_email(data["email"]), user["id"])
        with reporting_duplicates():
            await users.change(ctx.db, user["id"], changes)
        if changes.get("is_enabled") is False:
            await sessions.remove_all(ctx.db, user["id"])
        await _assert_a_super_admin_remains(ctx, user)
        event = AuditEvent("user.update", user["id"], fields=list(changes))
        event.details = flags_in(changes) or None
        await audit.record(ctx, event)
        return user_of(await get_row(ctx, user["id"]))


async def set_user_password(ctx: RequestContext, user_id: str, password: str) -> User:
    """Sets a user's password, ends their other sessions and resets their sign-in throttle."""
    assert_admin_actor(ctx, "admin.users.changePassword")
    InputValidator(password_field(ctx.settings)).parse(password=password)
    password_hash = await hash_password(ctx, password)
    async with admin_transaction(ctx, "admin.users.changePassword") as authority:
        # Lock the throttle before the user, as a sign-in does, to avoid a deadlock.
        if email := (await get_row(ctx, user_id))["email"]:
            await reset_account_throttle(ctx, SIGN_IN, email)
        user = await _lock_managed(ctx, authority, user_id)
        await store_password(ctx, user["id"], password_hash)
        return user_of(await get_row(ctx, user["id"]))


async def delete_user(ctx: RequestContext, user_id: str, *, if_version: str | None = None) -> str:
    async with admin_transaction(ctx, "admin.users.delete") as authority:
        user = await _lock_managed(ctx, authority, user_id)
        assert_version(user, if_version, "user")
        if user["id"] == authority.actor.id:
            raise Forbidden("You cannot delete yourself.")
        await users.remove(ctx.db, user["id"])
        await _assert_a_super_admin_remains(ctx, user)
        # The name is kept, so that the log can still say who did what.
        name = " ".join(filter(None, [user["given_name"], user["family_name"]])) or user["email"]
        await audit.record(ctx, AuditEvent("user.delete", user["id"], details={"name": name}))
        await profiles.delete_with_user(ctx, user["id"])
        return str(user["id"])


async def _lock_managed(ctx: RequestContext, authority: Authority, user_id: str) -> Row:
    """Locks and returns a user's row, if the caller may change that user."""
    user = await get_row(ctx, user_id, lock=True)
    authority.assert_may_manage(user_actor(user, authority.role_registry))
    return user


def _assert_may_apply(authority: Authority, user: Row, changes: Mapping[str, Any]) -> None:
    result = user_actor({**user, **changes}, authority.role_registry)
    if changes.get("is_enabled") is False and user["id"] == authority.actor.id:
        raise Forbidden("You cannot disable yourself.")
    for name in ("attributes", "email"):  # Rules can depend on both.
        if name in changes:
            authority.assert_not_self(result, name)
    authority.assert_may_result_in(result)
    _assert_super_admin_is_staff({**user, **changes})


def _assert_super_admin_is_staff(user: Mapping[str, Any]) -> None:
    if user.get("is_super_admin") and not user["is_staff"]:
        raise ValidationError({"is_staff": "must be true for a super admin"})


async def _assert_a_super_admin_remains(ctx: RequestContext, before: Row) -> None:
    was_one = before["is_super_admin"] and before["is_enabled"]
    if was_one and not await users.has_enabled_super_admin(ctx.db):
        raise Forbidden(
            "This is the last enabled super admin. Make another user a super admin first."
        )
