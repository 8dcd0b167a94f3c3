"""Caches all roles in each process, and reloads them when a stored role changes."""

import logging
from collections.abc import Mapping
from typing import Any

from masthead.db.identity import roles
from masthead.db.session import Row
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


class _SnapshotCache:
    """Holds a runtime's most recent snapshot."""

    def __init__(self, runtime: Runtime) -> None:
        self.snapshot = RoleSnapshot(None, runtime.roles_in_code)


async def snapshot_at(ctx: RequestContext, revision: str) -> RoleSnapshot:
    """Returns the roles at `revision`, or newer ones if they have changed since."""
    cache = ctx.runtime.part(_SnapshotCache)
    if cache.snapshot.revision != revision:
        catalog = ctx.runtime.catalog
        rows = await roles.get_all(ctx.db)
        if cache.snapshot.revision == rows[0]["revision"]:  # Another request was first.
            return cache.snapshot
        stored = [_role_of(row) for row in rows if row["machine_name"] not in catalog.roles]
        _log_invalid_policies(catalog, stored)
        cache.snapshot = RoleSnapshot(rows[0]["revision"], catalog.role_registry(stored))
    return cache.snapshot


def policy_of(stored: Mapping[str, Any]) -> Policy:
    """Builds a policy from its stored JSON."""
    return _EFFECTS[stored["effect"]](stored["ability"], where=stored["where"])


def problem_with(catalog: Catalog, policy: Policy) -> str | None:
    """Why a policy is not valid for this project, or `None` if it is valid."""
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


def _log_invalid_policies(catalog: Catalog, stored: list[Role]) -> None:
    for role in stored:
        for policy in role.all_policies:
            if problem := problem_with(catalog, policy):
                log.warning(
                    "The role %s has a policy on %s that is no longer valid, so it fails closed. "
                    "Fix or remove the policy: %s",
                    role.machine_name,
                    policy.ability,
                    problem,
                )
