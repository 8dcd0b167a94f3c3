"""What any holder of one role can reach, worked out by the steps and the judge that enforce."""

from enum import StrEnum
from typing import Any

from masthead.model import system_fields
from masthead.model.access_steps import AccessRequest, AccessStep, StepKind, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.conditions import BoundCall, FieldTest
from masthead.model.read_options import ReadOptions
from masthead.rules.actors import Actor, AdminAuth, Anonymous
from masthead.rules.operands import Variable, path_of
from masthead.rules.roles import BUILT_IN_ROLES, RoleRegistry
from masthead.rules.traversal import map_children
from masthead.rules.tree import (
    ALWAYS,
    PUBLIC,
    And,
    CompareVariable,
    Op,
    Rule,
    matches_nothing,
)
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.runtime.context import RequestContext

_UNKNOWN = FieldTest(system_fields.ID, Op.IS_NULL)
"""Any condition on the row would do: the judge leaves it open, in both directions."""


class Reach(StrEnum):
    ALL = "yes"
    SOME = "some"
    NONE = "-"


def holder_of(role: str, role_registry: RoleRegistry) -> Actor:
    """A caller with that role, and with what everyone like them holds."""
    if role == PUBLIC.role:
        return Anonymous(role_registry)
    own = frozenset([role]).difference(BUILT_IN_ROLES)
    return AdminAuth(role_registry, global_roles=own)


async def reach_of(ctx: RequestContext, actor: Actor, access_request: AccessRequest) -> Reach:
    """Inside the caller's tenant. It reads no document, and calls no rule function."""
    steps = (step for step in steps_for(actor, access_request) if not _picks_tenant(step))
    condition = And(tuple(step.condition for step in steps))
    return await reach_under(ctx, actor, access_request.collection, condition)


async def reach_under(
    ctx: RequestContext, actor: Actor, collection: BoundCollection, rule: Rule
) -> Reach:
    """On how many documents a bound rule holds for any caller like `actor`."""
    evaluator = RuleEvaluator(ctx.acting_as(actor, None), collection, ReadOptions())
    settled = await evaluator.partial_evaluate(_generalised(rule, actor))
    if matches_nothing(settled):
        return Reach.NONE
    return Reach.ALL if settled is ALWAYS else Reach.SOME


def _picks_tenant(step: AccessStep) -> bool:
    return step.kind is StepKind.FIREWALL and step.name == "tenant"


def _generalised(rule: Rule, actor: Actor) -> Rule:
    """Leaves open all that differs between two holders of the role, or between two requests."""
    match rule:
        case BoundCall():
            return _UNKNOWN
        case FieldTest() if _varies(rule.operand, actor):
            return _UNKNOWN
        case CompareVariable(left, _, right) if _varies([left, right], actor):
            return _UNKNOWN
    return map_children(rule, lambda child: _generalised(child, actor))


def _varies(value: Any, actor: Actor) -> bool:
    if isinstance(value, list | tuple):
        return any(_varies(item, actor) for item in value)
    if not isinstance(value, Variable):
        return False
    match path_of(value):
        case ("Me", "roles" | "is_super_admin"):
            return False
        case ("Me", "id" | "email" | "attrs", *_):
            return not actor.is_anonymous
    return True
