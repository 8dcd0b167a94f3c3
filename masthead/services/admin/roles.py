"""Lets administrators manage roles. Roles declared in code are listed, but cannot be changed."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from masthead.db.identity import roles
from masthead.db.session import Row
from masthead.errors import Conflict, Forbidden, NotFound, ValidationError, suggest
from masthead.model.fields import Boolean, Text
from masthead.rules.roles import BUILT_IN_ROLES, ROLE_NAME
from masthead.services.admin import role_records
from masthead.services.admin.audit_flags import flags_in
from masthead.services.admin.authorization import admin_transaction, assert_admin_actor
from masthead.services.admin.escalation import Authority
from masthead.services.admin.role_changes import assert_may_delete_role, assert_may_set_default
from masthead.services.admin.role_records import RoleRecord, default_in_code
from masthead.services.identity.inputs import InputValidator, TextList, TrimmedText
from masthead.services.identity.records import assert_version, changes_to
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

Entry = TypeVar("Entry")

_TEXT_FIELDS = (
    TrimmedText("name", required=True, max_length=200),
    TrimmedText("description", max_length=2000),
)
_NEW = InputValidator(Text("machine_name", required=True, pattern=ROLE_NAME), *_TEXT_FIELDS)
_EDIT = InputValidator(*_TEXT_FIELDS, Boolean("is_default", required=True))


async def list_roles(ctx: RequestContext) -> list[RoleRecord]:
    assert_admin_actor(ctx, "admin.roles.read")
    return list((await role_records.get_all(ctx)).values())


async def get_role(ctx: RequestContext, role: str) -> RoleRecord:
    assert_admin_actor(ctx, "admin.roles.read")
    return await get_record(ctx, role)


async def create_role(
    ctx: RequestContext, machine_name: str, name: str | None = None, description: str | None = None
) -> RoleRecord:
    async with admin_transaction(ctx, "admin.roles.create") as authority:
        given = {"name": name, "description": description}
        values = _NEW.parse(
            machine_name=machine_name, **{key: it for key, it in given.items() if it is not None}
        )
        if machine_name in authority.role_registry.roles:
            raise Conflict(f"The role {machine_name!r} already exists.", field="machine_name")
        # A role with this name may have been removed from the code. Its former holders must not get
        # the new role.
        await roles.unassign_from_all(ctx.db, machine_name)
        await roles.add(ctx.db, {"name": machine_name} | values)
        await audit.record(ctx, AuditEvent("role.create", machine_name, fields=list(values)))
        return await get_record(ctx, machine_name)


async def update_role(
    ctx: RequestContext, role: str, *, if_version: str | None = None, **data: Any
) -> RoleRecord:
    async with admin_transaction(ctx, "admin.roles.update") as authority:
        values = _EDIT.parse(**data)
        changes = changes_to(await get_editable_row(ctx, role, if_version), values)
        if changes.get("is_default"):
            await _clear_current_default(ctx, authority, role)
        elif "is_default" in changes:
            await assert_may_set_default(ctx, authority, role, False)
        if changes:
            await _change(ctx, role, changes)
        return await get_record(ctx, role)


async def reorder_roles(ctx: RequestContext, order: Sequence[str]) -> list[RoleRecord]:
    """Moves the listed roles to the front. The order has no effect on access."""
    async with admin_transaction(ctx, "admin.roles.update"):
        order = InputValidator(TextList("order")).parse(order=order)["order"]
        records = await role_records.get_all(ctx)
        for role in order:
            _find_role(records, role)
        await roles.reorder(ctx.db, list(dict.fromkeys([*order, *records])))
        await audit.record(ctx, AuditEvent("role.reorder", details={"order": order}))
        return list((await role_records.get_all(ctx)).values())


async def delete_role(ctx: RequestContext, role: str, *, if_version: str | None = None) -> str:
    async with admin_transaction(ctx, "admin.roles.delete") as authority:
        await get_editable_row(ctx, role, if_version)
        if role in BUILT_IN_ROLES:
            raise Forbidden(f"{role} is built in, so it cannot be deleted.")
        await assert_may_delete_role(ctx, authority, role)
        await roles.unassign_from_all(ctx.db, role)
        await roles.remove(ctx.db, role)
        await audit.record(ctx, AuditEvent("role.delete", role))
        return role


async def get_record(ctx: RequestContext, role: str) -> RoleRecord:
    return _find_role(await role_records.get_all(ctx), role)


async def get_editable_row(ctx: RequestContext, role: str, if_version: str | None) -> Row:
    if role in ctx.runtime.catalog.roles:
        raise Forbidden(f"The role {role} is declared in code. Change it there.", role=role)
    row = _find_role({row["machine_name"]: row for row in await roles.get_all(ctx.db)}, role)
    assert_version(row, if_version, "role")
    return row


async def _clear_current_default(ctx: RequestContext, authority: Authority, role: str) -> None:
    """Checks that `role` may become the default, and unsets the current default role."""
    if role in BUILT_IN_ROLES:
        raise ValidationError({"is_default": "cannot be set on a built-in role"})
    if declared := default_in_code(ctx.runtime.catalog):
        raise Conflict(
            f"The default role is {declared}, which is declared in code. Change it there."
        )
    await assert_may_set_default(ctx, authority, role, True)
    if former := authority.role_registry.default_role:
        await _change(ctx, former, {"is_default": False})


async def _change(ctx: RequestContext, role: str, changes: Mapping[str, Any]) -> None:
    await roles.change(ctx.db, role, changes)
    details = flags_in(changes) or None
    await audit.record(ctx, AuditEvent("role.update", role, fields=list(changes), details=details))


def _find_role(by_name: Mapping[str, Entry], role: str) -> Entry:
    if role not in by_name:
        raise NotFound(f"There is no role {role!r}.{suggest(role, by_name)}")
    return by_name[role]
