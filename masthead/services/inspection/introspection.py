"""Which collections, views and actions introspection shows a caller."""

from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind, effective_rule, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadOptions
from masthead.rules.tree import ALWAYS, NEVER, And, matches_nothing
from masthead.services.access.authorization import deny_on_refusal
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.reading.can import NO_INPUT
from masthead.services.runtime.context import RequestContext

Shown = frozenset[tuple[str, str | None]]
"""Pairs of a collection and one of its views, or `None` for the collection itself."""
ACTIONS = "@actions"
"""Stands in the collection's place, beside the name of an action."""

_ON_THEIR_OWN = (Verb.READ, Verb.CREATE, Verb.UPDATE, Verb.DELETE, Verb.CHANGE_STATUS, Verb.PUBLISH)


async def shown_to(ctx: RequestContext) -> Shown:
    shown: set[tuple[str, str | None]] = set()
    for collection in ctx.runtime.catalog.collections.values():
        for caller in _in_each_tenant(ctx, collection):
            shown.update((collection.name, part) for part in await _shown_parts(caller, collection))
    for name, action in ctx.runtime.catalog.actions.items():
        for caller in _in_each_tenant(ctx, action.subject):
            evaluator = RuleEvaluator(caller, action.subject, ReadOptions())
            if (
                await deny_on_refusal(
                    evaluator.partial_evaluate(effective_rule(evaluator.actor, action.rule))
                )
                is ALWAYS
            ):
                shown.add((ACTIONS, name))
    return frozenset(shown)


def _in_each_tenant(ctx: RequestContext, collection: BoundCollection) -> list[RequestContext]:
    """With no tenant picked, a member still sees what they could use in any of theirs."""
    tenants = ctx.actor.memberships if collection.tenant_scoped and not ctx.tenant else ()
    return [ctx, *(ctx.acting_as(ctx.actor, tenant) for tenant in tenants)]


async def _shown_parts(ctx: RequestContext, collection: BoundCollection) -> list[str | None]:
    evaluator = RuleEvaluator(ctx, collection, ReadOptions(), NO_INPUT)
    if rule := collection.rule("introspect"):
        allowed = not matches_nothing(
            await deny_on_refusal(evaluator.partial_evaluate(effective_rule(evaluator.actor, rule)))
        )
        return [None, *collection.views] if allowed else []
    questions = [
        AccessRequest(collection, verb) for verb in collection.verbs if verb in _ON_THEIR_OWN
    ]
    questions += [AccessRequest(collection, Verb.READ, view) for view in collection.views]
    parts = []
    for access_request in questions:
        if access_request.view not in parts:
            # Hooks pick rows, and running them for every collection would cost each a query.
            steps = (
                s for s in steps_for(evaluator.actor, access_request) if s.kind is not StepKind.HOOK
            )
            conditions = And(tuple(step.condition for step in steps))
            if (
                await deny_on_refusal(
                    evaluator.for_request(access_request).partial_evaluate(conditions)
                )
                is not NEVER
            ):
                parts.append(access_request.view)
    return parts
