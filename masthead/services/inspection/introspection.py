"""Decides which collections, views and actions GraphQL introspection shows to a caller."""

from masthead.model.access import Verb
from masthead.model.access_steps import (
    StepKind,
    access_requests_for,
    effective_rule,
    steps_for,
)
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog
from masthead.model.read_options import ReadOptions
from masthead.rules.tree import ALWAYS, NEVER, And, Rule, matches_nothing
from masthead.services.access.authorization import deny_on_refusal
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.reading.can import NO_INPUT
from masthead.services.runtime.context import RequestContext

VisibleParts = frozenset[tuple[str, str | None]]
"""Pairs of a collection and one of its views, or `None` for the collection itself."""
ACTIONS = "@actions"
"""Used in place of a collection's name, in a pair with the name of an action."""

_PRIMARY_VERBS = (
    Verb.READ,
    Verb.CREATE,
    Verb.UPDATE,
    Verb.DELETE,
    Verb.CHANGE_STATUS,
    Verb.PUBLISH,
)


async def visible_parts(ctx: RequestContext) -> VisibleParts:
    """Find the collections, views and actions that the caller may see in the schema."""
    shown: set[tuple[str, str | None]] = set()
    for collection in ctx.runtime.catalog.collections.values():
        for caller in _in_each_tenant(ctx, collection):
            shown.update((collection.name, part) for part in await _shown_parts(caller, collection))
    for name, action in ctx.runtime.catalog.actions.items():
        for caller in _in_each_tenant(ctx, action.subject):
            evaluator = RuleEvaluator(caller, action.subject, ReadOptions())
            if await _evaluate(evaluator, effective_rule(evaluator.actor, action.rule)) is ALWAYS:
                shown.add((ACTIONS, name))
    return frozenset(shown)


def all_parts(catalog: Catalog) -> VisibleParts:
    """What `visible_parts` returns for a caller from whom nothing is hidden."""
    views = (
        (name, view) for name, each in catalog.collections.items() for view in (None, *each.views)
    )
    return frozenset([*views, *((ACTIONS, name) for name in catalog.actions)])


def _in_each_tenant(ctx: RequestContext, collection: BoundCollection) -> list[RequestContext]:
    """The contexts to check. With no tenant picked, they include each tenant of the caller."""
    tenants = ctx.actor.memberships if collection.tenant_scoped and not ctx.tenant else ()
    return [ctx, *(ctx.acting_as(ctx.actor, tenant) for tenant in tenants)]


async def _shown_parts(ctx: RequestContext, collection: BoundCollection) -> list[str | None]:
    """The names of the views to show, with `None` for the collection itself."""
    evaluator = RuleEvaluator(ctx, collection, ReadOptions(), NO_INPUT)
    if rule := collection.rule("introspect"):
        outcome = await _evaluate(evaluator, effective_rule(evaluator.actor, rule))
        return [] if matches_nothing(outcome) else [None, *collection.views]
    parts = []
    for request in access_requests_for(collection):
        if request.verb in _PRIMARY_VERBS and request.view not in parts:
            # Hooks only filter rows, and running them could cost a query for every collection.
            steps = steps_for(evaluator.actor, request)
            conditions = tuple(step.condition for step in steps if step.kind is not StepKind.HOOK)
            if await _evaluate(evaluator.for_request(request), And(conditions)) is not NEVER:
                parts.append(request.view)
    return parts


async def _evaluate(evaluator: RuleEvaluator, rule: Rule) -> Rule:
    return await deny_on_refusal(evaluator.partial_evaluate(rule))
