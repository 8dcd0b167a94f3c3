"""The steps of a decision. Enforcing and explaining both run this one list."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from masthead.errors import DeclarationError
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection, BoundRule, BoundView
from masthead.model.conditions import FieldTest
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.operands import PICKED_TENANT
from masthead.rules.roles import HeldPolicy, Standing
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
    FIREWALL = "firewall"
    GRANT = "grant"
    DENY = "deny"
    RULE = "rule"
    HOOK = "hook"


@dataclass(frozen=True)
class Step:
    """`condition` must hold. `source` is what was declared, under the name `name`."""

    kind: StepKind
    name: str
    condition: Rule
    source: Rule = ALWAYS
    policy: HeldPolicy | None = None
    alternatives: tuple["Step", ...] = ()
    """The grants of an ability, of which one must hold."""


class Question(NamedTuple):
    """May a caller do `verb` on `collection`?"""

    collection: BoundCollection
    verb: Verb
    view: str | None = None
    of_result: bool = False
    """Asks about the document that an update leaves, and not the one that it finds."""
    upserts: bool = False

    @property
    def ability(self) -> str:
        collection = self.collection
        return collection.views[self.view].ability if self.view else collection.ability(self.verb)


_SAME_TENANT = Step(
    StepKind.FIREWALL,
    "tenant",
    FieldTest(system_fields.TENANT, Op.EQ, PICKED_TENANT),
    Compare("tenant", Op.EQ, PICKED_TENANT),
)
_SIGNED_IN = Step(StepKind.RULE, "built-in", NEVER, AUTHENTICATED)
_NO_SUCH_VERB = Step(StepKind.RULE, "built-in", NEVER, NEVER)


def steps_for(actor: Actor, question: Question) -> tuple[Step, ...]:
    # A pattern such as `*` also matches names that are no ability, like a global's `readDeleted`.
    if question.verb not in question.collection.verbs:
        return (_NO_SUCH_VERB,)
    in_one_tenant = question.collection.tenant_scoped and actor.within != ALL_TENANTS
    tenant = (_SAME_TENANT,) if in_one_tenant else ()
    if actor.is_system:
        return tenant
    if actor.is_anonymous and question.verb in (Verb.READ_DRAFTS, Verb.READ_DELETED):
        return (_SIGNED_IN,)
    return tenant + _steps(actor.standing, actor.is_super_admin, question)


def as_it_binds(actor: Actor, rule: BoundRule | None) -> Rule:
    """The system skips every rule, and a super admin every rule but a literal `False`."""
    return ALWAYS if rule is None or actor.is_system else _condition(rule, actor.is_super_admin)


def _condition(rule: BoundRule, is_super_admin: bool) -> Rule:
    return ALWAYS if is_super_admin and rule.source is not NEVER else rule.bound


@lru_cache(maxsize=4096)
def _steps(standing: Standing, is_super_admin: bool, question: Question) -> tuple[Step, ...]:
    collection = question.collection
    steps = []
    if firewall := collection.firewall:
        steps.append(Step(StepKind.FIREWALL, "firewall", firewall.bound, firewall.source))
    if is_super_admin:
        steps.append(Step(StepKind.GRANT, question.ability, ALWAYS))
    else:
        steps += _policy_steps(standing, question)
    for name, rule in _rules(question):
        if rule:
            steps.append(Step(StepKind.RULE, name, _condition(rule, is_super_admin), rule.source))
    if question.verb is Verb.READ:
        for hook in collection.before_read:
            steps.append(Step(StepKind.HOOK, "before_read", hook.bound, hook.source))
    return tuple(steps)


def _policy_steps(standing: Standing, question: Question) -> list[Step]:
    ability = question.ability
    grants = tuple(_policy_step(StepKind.GRANT, h, question) for h in standing.grants(ability))
    granted = any_of(*(grant.condition for grant in grants))
    denies = standing.denies(ability)
    if question.view:  # A view is no way around a deny on reading.
        reading = standing.denies(question.collection.ability(Verb.READ))
        denies += [held for held in reading if held not in denies]
    return [
        Step(StepKind.GRANT, ability, granted, alternatives=grants),
        *(_policy_step(StepKind.DENY, held, question) for held in denies),
    ]


def _policy_step(kind: StepKind, held: HeldPolicy, question: Question) -> Step:
    try:
        rule = question.collection.catalog.bind_policy(held.policy, question.ability)
    except DeclarationError:  # It names a field that is not here, so it fails closed.
        return Step(kind, question.ability, NO_ROWS, NO_ROWS, held)
    condition = Not(rule.bound) if kind is StepKind.DENY else rule.bound
    return Step(kind, question.ability, condition, rule.source, held)


def _rules(question: Question) -> list[tuple[str, BoundRule | None]]:
    collection = question.collection
    view: BoundView | None = collection.views[question.view] if question.view else None
    if view and view.read:
        return [(f"view {question.view}", view.read)]
    names = ["update_result" if question.of_result else question.verb.value]
    if question.verb in (Verb.CHANGE_STATUS, Verb.PUBLISH):
        names.append("transition")
    if question.upserts:
        names.append("upsert")
    return [(name, collection.rule(name)) for name in names]
