"""The GraphQL types and root fields for administering roles and their abilities."""

from datetime import datetime

import strawberry
from strawberry import ID
from strawberry.scalars import JSON

from masthead.resolvers.admin import roles
from masthead.schema.admin.users import AdminUser
from masthead.schema.field_helpers import described, resolved_by
from masthead.schema.pagination import ConnectionType


@strawberry.type(description="Grants or denies the matching abilities, on some or all documents.")
class AdminPolicy:
    ability: str
    effect: roles.AdminEffect
    where: JSON | None = described(
        "The condition as it was saved. For a role declared in code, a description of it."
    )
    problem: str | None = described(
        "Set if the policy is no longer valid for the project. It then fails closed."
    )


@strawberry.type(description="A named set of abilities and policies.")
class AdminRole:
    machine_name: str
    name: str
    description: str | None
    abilities: list[str] = described("In an ability, `*` matches any sequence of characters.")
    policies: list[AdminPolicy]
    is_default: bool = described("Whether users with no global role get this role.")
    is_built_in: bool = described(
        "True for PUBLIC and AUTHENTICATED, which apply without being assigned."
    )
    is_locked: bool = described("True if it is declared in code. No mutation can change it then.")
    id: ID | None
    version_id: ID | None
    created_at: datetime | None
    updated_at: datetime | None
    members = resolved_by(
        roles.list_role_members,
        ConnectionType[AdminUser],
        "The users who are assigned this role, anywhere or in `tenant`. Requires admin.users.read.",
    )


@strawberry.type(description="A permission that can be granted to a role.")
class AdminAbility:
    key: str
    label: str
    group: str
    description: str
    holders: list[str] = described("The roles that grant it with no condition.")
    conditional_holders: list[str] = described("The roles that grant it only on some documents.")
    denied_to: list[str] = described("The roles that deny it, on some or all documents.")


@strawberry.type
class RoleQueries:
    admin_roles = resolved_by(
        roles.list_roles,
        list[AdminRole],
        "All roles: the built-in ones, then those declared in code, then the rest in their order.",
    )
    admin_role = resolved_by(roles.get_role, AdminRole, "One role, by its machine name.")
    admin_abilities = resolved_by(
        roles.list_abilities, list[AdminAbility], "Every ability, by group."
    )


@strawberry.type
class RoleMutations:
    """The mutations that change roles, their members and what they grant."""

    admin_create_role = resolved_by(roles.create_role, AdminRole, "Create a role.")
    admin_update_role = resolved_by(
        roles.update_role, AdminRole, "Rename or describe a role, or make it the default."
    )
    admin_reorder_roles = resolved_by(
        roles.reorder_roles, list[AdminRole], "Put these roles first, in this order."
    )
    admin_delete_role = resolved_by(
        roles.delete_role, str, "Delete a role, and remove it from everyone who has it."
    )
    admin_change_role_members = resolved_by(
        roles.change_role_members,
        list[AdminUser],
        "Assign a role to the users in `add`, and remove it from those in `remove`.",
    )
    admin_set_role_abilities = resolved_by(
        roles.set_role_abilities, AdminRole, "Replace a role's abilities."
    )
    admin_set_role_policies = resolved_by(
        roles.set_role_policies, AdminRole, "Replace a role's policies."
    )
