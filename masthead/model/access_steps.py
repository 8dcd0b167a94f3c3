"""The steps of an access decision. Enforcement and explanation both run the same steps."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from masthead.errors import DeclarationError
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.bound_rules import BoundRule, BoundView
from masthead.model.conditions import FieldTest
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.operands import PICKED_TENANT
from masthead.rules.roles import EffectivePermissions, HeldPolicy
from masthead.rules.tree import (
    ALWAYS,
    AUTHENTICATED,
    NEVER,
    NO_ROWS,
    Compare,
    Not,
    Op,
    Rule,
    any_of,
)


class StepKind(StrEnum):
    """Where a step of an access decision comes from."""

    FIREWALL = "firewall"
    GRANT = "grant"
    DENY = "deny"
    RULE = "rule"
    HOOK = "hook"


@dataclass(frozen=True)
class AccessStep:
    """One condition that a request must meet. `source` is the rule that was declared as `name`."""

    kind: StepKind
    name: str
    condition: Rule
    source: Rule = ALWAYS
    policy: HeldPolicy | None = None
    alternatives: tuple["AccessStep", ...] = ()
    """The grants of an ability, of which one must hold."""


class AccessRequest(NamedTuple):
    """What a caller asks to do: a verb on a collection, or reading one of its views."""

    collection: BoundCollection
    verb: Verb
    view: str | None = None
    of_result: bool = False
    """Check the document as it is after an update, instead of before it."""
    upserts: bool = False

    @property
    def ability(self) -> str:
        collection = self.collection
        return collection.views[self.view].ability if self.view else collection.ability(self.verb)


_SAME_TENANT = AccessStep(
    StepKind.FIREWALL,
    "tenant",
    FieldTest(system_fields.TENANT, Op.EQ, PICKED_TENANT),
    Compare("tenant", Op.EQ, PICKED_TENANT),
)
_SIGNED_IN = AccessStep(StepKind.RULE, "built-in", NEVER, AUTHENTICATED)
_NO_SUCH_VERB = AccessStep(StepKind.RULE, "built-in", NEVER, NEVER)


def access_requests_for(collection: BoundCollection) -> list[AccessRequest]:
    """Everything that a caller can ask to do in a collection: each verb, and each view."""
    verbs = [AccessRequest(collection, verb) for verb in collection.verbs]
    return verbs + [AccessRequest(collection, Verb.READ, view) for view in collection.views]


def steps_for(actor: Actor, access_request: AccessRequest) -> tuple[AccessStep, ...]:
    """The steps that must all hold for `actor` to be allowed, in the order of evaluation."""
    # A pattern such as `*` also matches names that do not exist, like a global's `readDeleted`.
    if access_request.verb not in access_request.collection.verbs:
        return (_NO_SUCH_VERB,)
    in_one_tenant = access_request.collection.tenant_scoped and actor.current_tenant != ALL_TENANTS
    tenant = (_SAME_TENANT,) if in_one_tenant else ()
    if actor.is_system:
        return tenant
    if actor.is_anonymous and access_request.verb in (Verb.READ_DRAFTS, Verb.READ_DELETED):
        return (_SIGNED_IN,)
    return tenant + _steps(actor.permissions, actor.is_super_admin, access_request)


def effective_rule(actor: Actor, rule: BoundRule | None) -> Rule:
    """The condition that a declared rule puts on `actor`.

    The system skips every rule. A super admin skips every rule except a literal `False`.
    """
    return ALWAYS if rule is None or actor.is_system else _condition(rule, actor.is_super_admin)


def _condition(rule: BoundRule, is_super_admin: bool) -> Rule:
    return ALWAYS if is_super_admin and rule.source is not NEVER else rule.bound


@lru_cache(maxsize=4096)
def _steps(
    permissions: EffectivePermissions, is_super_admin: bool, access_request: AccessRequest
) -> tuple[AccessStep, ...]:
    collection = access_request.collection
    steps = []
    if firewall := collection.firewall:
        steps.append(AccessStep(StepKind.FIREWALL, "firewall", firewall.bound, firewall.source))
    if is_super_admin:
        steps.append(AccessStep(StepKind.GRANT, access_request.ability, ALWAYS))
    else:
        steps += _policy_steps(permissions, access_request)
    for name, rule in _rules(access_request):
        if rule:
            steps.append(
                AccessStep(StepKind.RULE, name, _condition(rule, is_super_admin), rule.source)
            )
    if access_request.verb is Verb.READ:
        for hook in collection.before_read:
            steps.append(AccessStep(StepKind.HOOK, "before_read", hook.bound, hook.source))
    return tuple(steps)


def _policy_steps(
    permissions: EffectivePermissions, access_request: AccessRequest
) -> list[AccessStep]:
    """One step for all the grants of the ability, then one step for each deny."""
    ability = access_request.ability
    grants = tuple(
        _policy_step(StepKind.GRANT, held, access_request) for held in permissions.grants(ability)
    )
    granted = any_of(*(grant.condition for grant in grants))
    denies = permissions.denies(ability)
    if access_request.view:  # A deny on reading also applies to every view.
        read_denies = permissions.denies(access_request.collection.ability(Verb.READ))
        denies += [held for held in read_denies if held not in denies]
    return [
        AccessStep(StepKind.GRANT, ability, granted, alternatives=grants),
        *(_policy_step(StepKind.DENY, held, access_request) for held in denies),
    ]


def _policy_step(kind: StepKind, held: HeldPolicy, access_request: AccessRequest) -> AccessStep:
    try:
        rule = access_request.collection.catalog.bind_policy(held.policy, access_request.ability)
    except DeclarationError:  # The condition does not fit this collection, so fail closed.
        return AccessStep(kind, access_request.ability, NO_ROWS, NO_ROWS, held)
    condition = Not(rule.bound) if kind is StepKind.DENY else rule.bound
    return AccessStep(kind, access_request.ability, condition, rule.source, held)


def _rules(access_request: AccessRequest) -> list[tuple[str, BoundRule | None]]:
    """The `Access` rules, or the view's rule, that apply to the request, with their names."""
    collection = access_request.collection
    view: BoundView | None = collection.views[access_request.view] if access_request.view else None
    if view and view.read:
        return [(f"view {access_request.view}", view.read)]
    names = ["update_result" if access_request.of_result else access_request.verb.value]
    if access_request.verb in (Verb.CHANGE_STATUS, Verb.PUBLISH):
        names.append("transition")
    if access_request.upserts:
        names.append("upsert")
    return [(name, collection.rule(name)) for name in names]
