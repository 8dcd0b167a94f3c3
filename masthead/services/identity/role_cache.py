"""The roles of code and database together, kept for as long as the grants' revision stands."""

import logging
from collections.abc import Mapping
from typing import Any

from masthead.db.connection import Row
from masthead.db.identity import roles
from masthead.errors import DeclarationError
from masthead.model.catalog import Catalog
from masthead.rules.actors import Anonymous
from masthead.rules.roles import Allow, Deny, Policy, Role, RoleRegistry
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime

log = logging.getLogger("masthead")

_EFFECTS = {"allow": Allow, "deny": Deny}


class RoleSnapshot:
    """The roles at one revision."""

    def __init__(self, revision: str | None, role_registry: RoleRegistry) -> None:
        self.revision = revision
        self.role_registry = role_registry
        self.anonymous = Anonymous(role_registry)


class _Shelf:
    def __init__(self, runtime: Runtime) -> None:
        self.edition = RoleSnapshot(None, runtime.roles_in_code)


async def snapshot_at(ctx: RequestContext, revision: str) -> RoleSnapshot:
    """The roles at `revision`, or newer ones if they have changed since."""
    shelf = ctx.runtime.part(_Shelf)
    if shelf.edition.revision != revision:
        catalog = ctx.runtime.catalog
        rows = await roles.get_all(ctx.db)
        stored = [_role_of(row) for row in rows if row["machine_name"] not in catalog.roles]
        _report_broken(catalog, stored)
        shelf.edition = RoleSnapshot(rows[0]["revision"], catalog.role_registry(stored))
    return shelf.edition


def policy_of(stored: Mapping[str, Any]) -> Policy:
    return _EFFECTS[stored["effect"]](stored["ability"], where=stored["where"])


def problem_with(catalog: Catalog, policy: Policy) -> str | None:
    try:
        catalog.check_policy(policy)
    except DeclarationError as error:
        return str(error)
    return None


def _role_of(row: Row) -> Role:
    return Role(
        row["machine_name"],
        abilities=row["abilities"],
        policies=[policy_of(stored) for stored in row["policies"]],
        label=row["name"],
        description=row["description"] or "",
        default=row["is_default"],
    )


def _report_broken(catalog: Catalog, stored: list[Role]) -> None:
    for role in stored:
        for policy in role.all_policies:
            if problem := problem_with(catalog, policy):
                log.warning(
                    "The role %s has a policy on %s that no longer fits and fails closed: %s",
                    role.machine_name,
                    policy.ability,
                    problem,
                )
