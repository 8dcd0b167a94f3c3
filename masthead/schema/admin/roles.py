"""Roles and abilities."""

from datetime import datetime

import strawberry
from strawberry import ID
from strawberry.scalars import JSON

from masthead.resolvers.admin import roles
from masthead.schema.admin.users import AdminUser
from masthead.schema.record_types import Connection, about, call


@strawberry.type(description="Grants or denies the abilities that match, on some rows or all.")
class AdminPolicy:
    ability: str
    effect: roles.AdminEffect
    where: JSON | None = about("As it was saved. For a role in code, the condition in words.")
    problem: str | None = about("Why it no longer fits the project, and fails closed.")


@strawberry.type(description="A named set of abilities and policies.")
class AdminRole:
    machine_name: str
    name: str
    description: str | None
    abilities: list[str] = about("In these, `*` matches any run of characters.")
    policies: list[AdminPolicy]
    is_default: bool = about("Users with no global role hold it.")
    is_built_in: bool = about("PUBLIC and AUTHENTICATED are held without being assigned.")
    is_locked: bool = about("It is declared in code, so no mutation changes it.")
    id: ID | None
    version_id: ID | None
    created_at: datetime | None
    updated_at: datetime | None
    members = call(
        roles.list_role_members,
        Connection[AdminUser],
        "The users to whom it is assigned, anywhere or in `tenant`. Takes admin.users.read.",
    )


@strawberry.type(description="Something that a role can be granted.")
class AdminAbility:
    key: str
    label: str
    group: str
    description: str
    holders: list[str] = about("The roles that give it without condition.")
    conditional_holders: list[str] = about("The roles that give it only on some rows.")
    denied_to: list[str] = about("The roles that deny it, on some rows or all.")


@strawberry.type
class RoleQueries:
    admin_roles = call(
        roles.list_roles, list[AdminRole], "Built-in roles, those in code, then the rest in order."
    )
    admin_role = call(roles.get_role, AdminRole, "One role, by its machine name.")
    admin_abilities = call(roles.list_abilities, list[AdminAbility], "Every ability, by group.")


@strawberry.type
class RoleMutations:
    admin_create_role = call(roles.create_role, AdminRole, "Create a role.")
    admin_update_role = call(
        roles.update_role, AdminRole, "Rename or describe a role, or make it the default."
    )
    admin_reorder_roles = call(
        roles.reorder_roles, list[AdminRole], "Put these roles first, in this order."
    )
    admin_delete_role = call(roles.delete_role, str, "Delete a role, and take it from everyone.")
    admin_change_role_members = call(
        roles.change_role_members, list[AdminUser], "Give a role to users, and take it from others."
    )
    admin_set_role_abilities = call(
        roles.set_role_abilities, AdminRole, "Replace a role's abilities."
    )
    admin_set_role_policies = call(roles.set_role_policies, AdminRole, "Replace a role's policies.")
