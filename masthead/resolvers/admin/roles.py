"""Resolvers and input types for administering roles, their members and their permissions."""

import enum

import strawberry
from strawberry import ID, UNSET
from strawberry.scalars import JSON

from masthead.resolvers.arguments import Info, page_window, sent_fields
from masthead.services.admin import members, permissions, roles, users
from masthead.services.admin.pagination import AdminPage
from masthead.services.admin.permissions import AbilityRecord
from masthead.services.admin.role_records import RoleRecord
from masthead.services.identity.role_cache import policy_of
from masthead.services.identity.users import User


@strawberry.enum(description="Whether a policy grants or denies. A deny overrides every grant.")
class AdminEffect(enum.Enum):
    ALLOW = "allow"
    DENY = "deny"


@strawberry.input(description="A new role. It starts with no permissions.")
class AdminRoleCreate:
    machine_name: str = strawberry.field(
        description="The name that rules and mutations use. It cannot be changed."
    )
    name: str | None = None
    description: str | None = None


@strawberry.input(description="Changes to a role. Fields that you omit do not change.")
class AdminRoleUpdate:
    name: str | None = UNSET
    description: str | None = UNSET
    is_default: bool | None = UNSET


@strawberry.input(description="Grants or denies the matching abilities, on some or all documents.")
class AdminPolicyInput:
    ability: str
    effect: AdminEffect
    where: JSON | None = strawberry.field(
        default=None, description="The condition, as a mapping or an expression."
    )


async def list_roles(info: Info) -> list[RoleRecord]:
    return await roles.list_roles(info.context)


async def get_role(info: Info, role: str) -> RoleRecord:
    return await roles.get_role(info.context, role)


async def list_role_members(
    root: RoleRecord,
    info: Info,
    tenant: str | None = None,
    first: int | None = None,
    after: str | None = None,
) -> AdminPage[User]:
    window = page_window(info, first, after)
    return await users.list_users(info.context, window, role=root.machine_name, tenant=tenant)


async def create_role(info: Info, data: AdminRoleCreate) -> RoleRecord:
    return await roles.create_role(info.context, **sent_fields(data))


async def update_role(
    info: Info, role: str, data: AdminRoleUpdate, if_version: ID | None = None
) -> RoleRecord:
    return await roles.update_role(info.context, role, if_version=if_version, **sent_fields(data))


async def reorder_roles(info: Info, order: list[str]) -> list[RoleRecord]:
    return await roles.reorder_roles(info.context, order)


async def delete_role(info: Info, role: str, if_version: ID | None = None) -> str:
    return await roles.delete_role(info.context, role, if_version=if_version)


async def change_role_members(
    info: Info,
    role: str,
    add: list[ID] | None = None,
    remove: list[ID] | None = None,
    tenant: str | None = None,
) -> list[User]:
    return await members.change_role_members(
        info.context, role, add=add or [], remove=remove or [], tenant=tenant
    )


async def list_abilities(info: Info, group: str | None = None) -> list[AbilityRecord]:
    return await permissions.list_abilities(info.context, group=group)


async def set_role_abilities(
    info: Info, role: str, abilities: list[str], if_version: ID | None = None
) -> RoleRecord:
    return await permissions.set_role_abilities(
        info.context, role, abilities, if_version=if_version
    )


async def set_role_policies(
    info: Info, role: str, policies: list[AdminPolicyInput], if_version: ID | None = None
) -> RoleRecord:
    parsed = [policy_of(vars(each) | {"effect": each.effect.value}) for each in policies]
    return await permissions.set_role_policies(info.context, role, parsed, if_version=if_version)
