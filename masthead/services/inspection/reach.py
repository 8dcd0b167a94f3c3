"""Finds whether a role gives access to all, some or no documents.

It uses the same steps and the same evaluator as enforcement.
"""

from enum import StrEnum

from masthead.model import system_fields
from masthead.model.access_steps import AccessRequest, AccessStep, StepKind, steps_for
from masthead.model.binder import Binder
from masthead.model.bound import BoundCollection
from masthead.model.conditions import BoundCall, FieldTest
from masthead.model.read_options import ReadOptions
from masthead.rules.actors import Actor, AdminAuth, Anonymous
from masthead.rules.operands import Variable, path_of
from masthead.rules.roles import BUILT_IN_ROLES, RoleRegistry
from masthead.rules.traversal import fold_normalized, leaves, map_children
from masthead.rules.tree import (
    ALWAYS,
    NEVER,
    PUBLIC,
    And,
    CompareVariable,
    Not,
    Op,
    Rule,
    all_of,
    any_of,
    matches_nothing,
)
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.runtime.context import RequestContext

_UNKNOWN = FieldTest(system_fields.ID, Op.IS_NULL)
"""A placeholder. The evaluator leaves any row condition undecided, negated or not."""


class Reach(StrEnum):
    """How many documents a role has access to. The values are what `masthead check` prints."""

    ALL = "yes"
    SOME = "some"
    NONE = "-"


def holder_of(role: str, role_registry: RoleRegistry) -> Actor:
    """Build a caller who has only this role and the built-in roles that come with it."""
    if role == PUBLIC.role:
        return Anonymous(role_registry)
    own = frozenset([role]).difference(BUILT_IN_ROLES)
    return AdminAuth(role_registry, global_roles=own)


async def reach_of(ctx: RequestContext, actor: Actor, access_request: AccessRequest) -> Reach:
    """The reach of a request in the caller's tenant. It reads no document and runs no function."""
    steps = (step for step in steps_for(actor, access_request) if not is_tenant_firewall(step))
    condition = And(tuple(step.condition for step in steps))
    return await reach_under(ctx, actor, access_request.collection, condition)


async def reach_under(
    ctx: RequestContext, actor: Actor, collection: BoundCollection, rule: Rule
) -> Reach:
    """On how many documents a bound rule holds for any caller like `actor`."""
    evaluator = RuleEvaluator(ctx.acting_as(actor, None), collection, ReadOptions())
    outcome = await evaluator.partial_evaluate(_generalize(rule, actor))
    if matches_nothing(outcome):
        return Reach.NONE
    return Reach.ALL if outcome is ALWAYS else Reach.SOME


async def remainder_of(
    ctx: RequestContext, actor: Actor, collection: BoundCollection, source: Rule
) -> Rule:
    """A rule as it was declared, without the parts that are the same for every such caller."""
    binder, remainders = Binder(collection, has_document=True), {}
    for leaf, negated in leaves(source):
        rule = Not(leaf) if negated else leaf
        reach = await reach_under(ctx, actor, collection, binder.bind(rule))
        remainders[id(leaf), negated] = {Reach.ALL: ALWAYS, Reach.NONE: NEVER}.get(reach, rule)
    return fold_normalized(
        source, lambda leaf, negated: remainders[id(leaf), negated], on_and=all_of, on_or=any_of
    )


def is_tenant_firewall(step: AccessStep) -> bool:
    return step.kind is StepKind.FIREWALL and step.name == "tenant"


def _generalize(rule: Rule, actor: Actor) -> Rule:
    """Replace each condition that can differ between holders of a role, or between requests."""
    match rule:
        case BoundCall():
            return _UNKNOWN
        case FieldTest() if _varies(rule.operand, actor):
            return _UNKNOWN
        case CompareVariable(left, _, right) if _varies([left, right], actor):
            return _UNKNOWN
    return map_children(rule, lambda child: _generalize(child, actor))


def _varies(value: object, actor: Actor) -> bool:
    """Whether the value has a variable that the caller's roles do not determine."""
    if isinstance(value, list | tuple):
        return any(_varies(item, actor) for item in value)
    if not isinstance(value, Variable):
        return False
    match path_of(value):
        case ("Me", "roles" | "is_super_admin"):
            return False
        case ("Me", "id" | "email" | "attrs" | "is_staff" | "is_email_verified", *_):
            return not actor.is_anonymous
    return True
