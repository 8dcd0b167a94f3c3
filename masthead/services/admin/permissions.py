"""Lists abilities, and sets the abilities and policies of roles."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from itertools import islice
from typing import Any, NamedTuple

from masthead import json_text
from masthead.db.identity import roles
from masthead.errors import ValidationError
from masthead.model.fields.scalars import parse_json, parse_text
from masthead.rules.abilities import Ability
from masthead.rules.roles import Allow, Deny, EffectivePermissions, Policy
from masthead.services.admin.authorization import admin_transaction, assert_admin_actor
from masthead.services.admin.escalation import Authority
from masthead.services.admin.role_changes import assert_may_edit_role
from masthead.services.admin.role_records import RoleRecord, effect_of
from masthead.services.admin.roles import get_editable_row, get_record
from masthead.services.identity.actors import current_role_registry
from masthead.services.identity.inputs import InputValidator, TextList
from masthead.services.identity.records import is_same
from masthead.services.identity.role_cache import policy_of, problem_with
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

_MAX_ENTRIES = 1000
_MAX_PATTERN = 128
_MAX_CONDITION_BYTES = 16 * 1024


@dataclass(frozen=True, kw_only=True)
class AbilityRecord:
    """An ability, and the roles that give or deny it."""

    key: str
    label: str
    group: str
    description: str
    holders: list[str]
    """The roles that give it without condition."""
    conditional_holders: list[str]
    denied_to: list[str]


async def list_abilities(ctx: RequestContext, *, group: str | None = None) -> list[AbilityRecord]:
    """Lists abilities by group, and in order of registration within each group."""
    assert_admin_actor(ctx, "admin.permissions.read")
    role_registry = await current_role_registry(ctx)
    abilities = sorted(role_registry.registry, key=lambda ability: ability.group)
    by_role = {
        role: role_registry.permissions(frozenset([role]), True) for role in role_registry.roles
    }
    return [_describe(by_role, ability) for ability in abilities if group in (None, ability.group)]


async def set_role_abilities(
    ctx: RequestContext, role: str, abilities: Sequence[str], *, if_version: str | None = None
) -> RoleRecord:
    async with admin_transaction(ctx, "admin.permissions.update") as authority:
        change = await _check_abilities(ctx, authority, role, abilities, if_version)
        return await _save(ctx, role, change)


async def set_role_policies(
    ctx: RequestContext, role: str, policies: Sequence[Policy], *, if_version: str | None = None
) -> RoleRecord:
    async with admin_transaction(ctx, "admin.permissions.update") as authority:
        change = await _check_policies(ctx, authority, role, policies, if_version)
        return await _save(ctx, role, change)


async def check_role_abilities(
    ctx: RequestContext, role: str, abilities: Sequence[str], *, if_version: str | None = None
) -> None:
    """Raises what `set_role_abilities` would raise, and saves nothing."""
    authority = Authority(assert_admin_actor(ctx, "admin.permissions.update"), ctx.runtime.project)
    await _check_abilities(ctx, authority, role, abilities, if_version)


async def check_role_policies(
    ctx: RequestContext, role: str, policies: Sequence[Policy], *, if_version: str | None = None
) -> None:
    """Raises what `set_role_policies` would raise, and saves nothing."""
    authority = Authority(assert_admin_actor(ctx, "admin.permissions.update"), ctx.runtime.project)
    await _check_policies(ctx, authority, role, policies, if_version)


def valid_policies(ctx: RequestContext, policies: Iterable[Policy]) -> list[Policy]:
    """Those of `policies` that a role could have."""
    valid = []
    for policy in islice(policies, _MAX_ENTRIES):
        with suppress(ValidationError):
            _validate(ctx, "policies", [policy])
            valid.append(policy)
    return valid


class _Change(NamedTuple):
    """A checked new value for a role's `field`, and the difference for the audit log."""

    field: str
    value: list[Any]
    added: list[str]
    removed: list[str]


async def _check_abilities(
    ctx: RequestContext,
    authority: Authority,
    role: str,
    abilities: Sequence[str],
    if_version: str | None,
) -> _Change:
    held = (await get_editable_row(ctx, role, if_version))["abilities"]
    wanted = InputValidator(TextList("abilities")).parse(abilities=abilities)["abilities"]
    _validate(ctx, "abilities", [*map(Allow, wanted)])
    added, removed = _without(wanted, held), _without(held, wanted)
    authority.assert_may_change_policies(map(Allow, added), [])
    await assert_may_edit_role(ctx, authority, role, abilities=wanted)
    return _Change("abilities", wanted, added, removed)


async def _check_policies(
    ctx: RequestContext,
    authority: Authority,
    role: str,
    policies: Sequence[Policy],
    if_version: str | None,
) -> _Change:
    held = (await get_editable_row(ctx, role, if_version))["policies"]
    wanted = _validate(ctx, "policies", policies)
    added, removed = _without(wanted, held), _without(held, wanted)
    authority.assert_may_change_policies(map(policy_of, added), map(policy_of, removed))
    await assert_may_edit_role(ctx, authority, role, policies=[*map(policy_of, wanted)])
    return _Change("policies", wanted, _summarize(added), _summarize(removed))


async def _save(ctx: RequestContext, role: str, change: _Change) -> RoleRecord:
    field, value, added, removed = change
    if added or removed:
        await roles.change(ctx.db, role, {field: value})
        details = {"added": added, "removed": removed}
        event = AuditEvent(f"role.set{field.title()}", role, fields=[field], details=details)
        await audit.record(ctx, event)
    return await get_record(ctx, role)


def _validate(ctx: RequestContext, path: str, policies: Sequence[Policy]) -> list[dict[str, Any]]:
    """Returns the policies in stored form. Raises one error that lists every invalid policy."""
    if not isinstance(policies, list | tuple) or len(policies) > _MAX_ENTRIES:
        raise ValidationError({path: f"must be a list of at most {_MAX_ENTRIES:,} items"})
    stored, problems = [], {}
    for index, policy in enumerate(policies):
        try:
            stored.append(_as_stored(policy))
            if problem := problem_with(ctx.runtime.catalog, policy_of(stored[-1])):
                raise ValueError(problem)
        except ValueError as error:
            problems[f"{path}.{index}"] = str(error)
    if problems:
        raise ValidationError(problems)
    return stored


def _as_stored(policy: Policy) -> dict[str, Any]:
    if not isinstance(policy, Allow | Deny):
        raise ValueError("must be Allow(...) or Deny(...)")
    if len(parse_text(policy.ability)) > _MAX_PATTERN:
        raise ValueError(f"must name an ability in at most {_MAX_PATTERN} characters")
    try:
        where = parse_json(policy.where)
    except ValueError as problem:
        raise ValueError(
            f"its condition (a mapping or an expression) cannot be stored: it {problem}"
        ) from None
    if len(json_text.dump(where)) > _MAX_CONDITION_BYTES:
        raise ValueError(f"must have a condition of at most {_MAX_CONDITION_BYTES:,} bytes")
    return {"effect": effect_of(policy), "ability": policy.ability, "where": where}


def _without(entries: list[Any], others: list[Any]) -> list[Any]:
    return [entry for entry in entries if not any(is_same(entry, other) for other in others)]


def _summarize(policies: list[dict[str, Any]]) -> list[str]:
    """Summarizes policies for the audit log, without their conditions, which can quote content."""
    return [f"{policy['effect']} {policy['ability']}" for policy in policies]


def _describe(by_role: Mapping[str, EffectivePermissions], ability: Ability) -> AbilityRecord:
    key = ability.key
    return AbilityRecord(
        **asdict(ability),
        holders=[role for role, it in by_role.items() if it.holds(key)],
        conditional_holders=[
            role for role, it in by_role.items() if it.grants(key) and not it.holds(key)
        ],
        denied_to=[role for role, it in by_role.items() if it.denies(key)],
    )
