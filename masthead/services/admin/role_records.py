"""Builds the records that describe roles to administrators, from code and from the database."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from masthead.db.identity import roles
from masthead.db.session import Row
from masthead.model.catalog import Catalog
from masthead.rules.describe import describe
from masthead.rules.parser import as_rule
from masthead.rules.roles import BUILT_IN_ROLES, Deny, Policy, Role
from masthead.services.identity.records import record_of
from masthead.services.identity.role_cache import policy_of, problem_with
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True, kw_only=True)
class PolicyRecord:
    """One of a role's `Allow` or `Deny` policies."""

    ability: str
    effect: str
    """Either `allow` or `deny`."""
    where: Any
    """The condition as it was saved. For a role declared in code, a description of it."""
    problem: str | None = None
    """Why the policy is no longer valid for the project. Such a policy fails closed."""


@dataclass(frozen=True, kw_only=True)
class RoleRecord:
    """A role, whether it is declared in code or kept in the database."""

    machine_name: str
    name: str
    description: str | None
    abilities: list[str]
    policies: list[PolicyRecord]
    is_default: bool
    is_built_in: bool
    is_locked: bool
    """Whether the role is declared in code. If so, the fields below are `None`."""
    id: str | None = None
    version_id: str | None = None
    created_at: datetime | None = None
    updated_at: datetime | None = None


async def get_all(ctx: RequestContext) -> dict[str, RoleRecord]:
    """All roles: the built-in ones, those declared in code, then the stored ones in their order."""
    catalog = ctx.runtime.catalog
    rows = await roles.get_all(ctx.db)
    stored = [_stored(catalog, row) for row in rows if row["machine_name"] not in catalog.roles]
    records = [*map(_declared, catalog.roles.values()), *stored]
    records.sort(key=lambda record: not record.is_built_in)
    return {record.machine_name: record for record in records}


def effect_of(policy: Policy) -> str:
    return "deny" if isinstance(policy, Deny) else "allow"


def default_in_code(catalog: Catalog) -> str | None:
    return next((name for name, role in catalog.roles.items() if role.default), None)


def _stored(catalog: Catalog, row: Row) -> RoleRecord:
    policies = [
        PolicyRecord(**stored, problem=problem_with(catalog, policy_of(stored)))
        for stored in row["policies"]
    ]
    return record_of(
        RoleRecord,
        row,
        policies=policies,
        is_default=row["is_default"] and default_in_code(catalog) is None,
        is_built_in=row["machine_name"] in BUILT_IN_ROLES,
        is_locked=False,
    )


def _declared(role: Role) -> RoleRecord:
    policies = [
        PolicyRecord(
            ability=policy.ability,
            effect=effect_of(policy),
            where=None if policy.where is None else describe(as_rule(policy.where)),
        )
        for policy in role.policies
    ]
    return RoleRecord(
        machine_name=role.machine_name,
        name=role.label or role.machine_name,
        description=role.description or None,
        abilities=list(role.abilities),
        policies=policies,
        is_default=role.default,
        is_built_in=role.machine_name in BUILT_IN_ROLES,
        is_locked=True,
    )
