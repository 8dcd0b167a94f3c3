"""Finds out whether a caller could gain access in a tenant by giving up their roles there.

It reads no document and calls no function, so it assumes that such conditions can be true or false.
"""

from collections.abc import Iterator
from functools import partial

from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind, access_requests_for, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog
from masthead.model.conditions import BoundCall, FieldTest
from masthead.rules.abilities import READ_ACROSS_TENANTS
from masthead.rules.actors import Actor, Anonymous
from masthead.rules.operands import Variable, path_of
from masthead.rules.roles import HeldPolicy
from masthead.rules.traversal import children, fold, walk
from masthead.rules.tree import (
    ALWAYS,
    AUTHENTICATED,
    And,
    Audience,
    Can,
    CompareVariable,
    Constant,
    HasRole,
    Not,
    Op,
    Rule,
)

_MY_ROLES = ("Me", "roles")
_MY_TENANT = ("Me", "tenant")


def lifts_restriction(catalog: Catalog, member: Actor, outsider: Actor) -> bool:
    """Whether `outsider` might be allowed more than `member`.

    Both are the same user in the same tenant, before and after giving up their roles there.
    """
    if member.is_super_admin:
        return False
    collections = (each for each in catalog.collections.values() if each.tenant_scoped)
    actions = (each for each in catalog.actions.values() if each.subject.tenant_scoped)
    abilities = (
        each.key
        for each in catalog.abilities
        if each.key not in catalog.subjects and not each.key.startswith("admin.")
    )
    return (
        any(_gains_on(collection, member, outsider) for collection in collections)
        or any(
            _may_become(
                True, each.rule.bound, member, outsider, AccessRequest(each.subject, Verb.READ)
            )
            and not _is_same_when_anonymous(each.rule.bound, outsider)
            for each in actions
        )
        or any(
            outsider.has_ability(key) and not member.has_ability(key)
            for key in abilities
            if key != READ_ACROSS_TENANTS
        )
    )


def _gains_on(collection: BoundCollection, member: Actor, outsider: Actor) -> bool:
    on_fields = (collection.field_rules, collection.unmasked, collection.skips_hook)
    field_rules = tuple(rule.bound for rules in on_fields for rule in rules.values())
    for access_request in _access_requests(collection):
        allowed = And(tuple(step.condition for step in steps_for(outsider, access_request)))
        if _outcome(allowed, outsider, access_request) is False:
            continue
        rules = (allowed, *field_rules)
        if _is_open_to_anonymous(outsider, access_request) and _is_same_when_anonymous(
            And(rules), outsider
        ):
            continue
        loses_a_deny = not _denies(member, access_request) <= _denies(outsider, access_request)
        if loses_a_deny or any(
            _may_become(True, rule, member, outsider, access_request) for rule in rules
        ):
            return True
    return False


def _access_requests(collection: BoundCollection) -> Iterator[AccessRequest]:
    for access_request in access_requests_for(collection):
        yield access_request
        if access_request.verb is Verb.UPDATE:
            yield access_request._replace(of_result=True)
        if access_request.verb in (Verb.CREATE, Verb.UPDATE):
            yield access_request._replace(upserts=True)


def _denies(actor: Actor, access_request: AccessRequest) -> set[HeldPolicy | None]:
    return {step.policy for step in steps_for(actor, access_request) if step.kind is StepKind.DENY}


def _is_open_to_anonymous(outsider: Actor, access_request: AccessRequest) -> bool:
    anonymous = Anonymous(outsider.role_registry, current_tenant=outsider.current_tenant)
    steps = steps_for(anonymous, access_request)
    return all(_outcome(step.condition, anonymous, access_request) is not False for step in steps)


def _is_same_when_anonymous(rule: Rule, outsider: Actor) -> bool:
    """Whether signing out gives the same result. If so, no role really restricted the user."""
    return not outsider.roles and not any(
        isinstance(node, BoundCall) or any(path[0] in ("Me", "Ctx") for path in _variables(node))
        for node in walk(rule)
    )


def _may_become(
    wanted: bool, rule: Rule, member: Actor, outsider: Actor, access_request: AccessRequest
) -> bool:
    """Whether `rule` could be `wanted` for the outsider where it is not for the member."""
    after = _outcome(rule, outsider, access_request)
    if _outcome(rule, member, access_request) is wanted or after is (not wanted):
        return False
    if inner := children(rule):
        wanted_inside = wanted != isinstance(rule, Not)
        return any(
            _may_become(wanted_inside, child, member, outsider, access_request) for child in inner
        )
    match rule:
        case FieldTest() | CompareVariable() if after is None and _MY_ROLES in _variables(rule):
            # With fewer roles, a test for one of them can only turn false.
            return not wanted or rule.op not in (Op.IN, Op.CONTAINS)
    return after is wanted


def _outcome(rule: Rule, actor: Actor, access_request: AccessRequest) -> bool | None:
    """The outcome of `rule`, or `None` if roles alone do not decide it."""
    return fold(
        rule,
        partial(_leaf_outcome, actor, access_request),
        on_and=lambda *parts: False if False in parts else None if None in parts else True,
        on_or=lambda *parts: True if True in parts else None if None in parts else False,
        on_not=lambda part: None if part is None else not part,
    )


def _leaf_outcome(actor: Actor, access_request: AccessRequest, rule: Rule) -> bool | None:
    match rule:
        case Constant():
            return rule is ALWAYS
        case HasRole(role):
            return actor.has_role(role, globally=rule.globally)
        case Audience(role):
            return actor.has_role(role) or (
                rule is AUTHENTICATED and actor.is_granted_from_outside(access_request.ability)
            )
        case Can(ability):
            return actor.has_ability(ability)
        case CompareVariable(Variable() as variable, Op.CONTAINS, str() as role):
            return role in actor.roles if path_of(variable) == _MY_ROLES else None
        case CompareVariable(Variable() as variable, Op.IS_NULL, is_null):
            is_outside = actor.current_tenant not in actor.memberships
            return is_outside == bool(is_null) if path_of(variable) == _MY_TENANT else None
    return None


def _variables(rule: Rule) -> list[tuple[str, ...]]:
    """The paths of the variables that one comparison uses."""
    operands: list[object] = []
    match rule:
        case FieldTest():
            operands = [rule.operand]
        case CompareVariable(left, _, right):
            operands = [left, *(right if isinstance(right, list | tuple | set) else [right])]
    return [path_of(each) for each in operands if isinstance(each, Variable)]
