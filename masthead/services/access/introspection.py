"""Which collections, views and actions introspection shows a caller."""

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.reading import Reading
from masthead.model.steps import Question, StepKind, as_it_binds, steps_for
from masthead.rules.tree import ALWAYS, NEVER, And, matches_nothing
from masthead.services.access.can import NO_INPUT
from masthead.services.access.gate import or_never
from masthead.services.access.judge import Judge
from masthead.services.context import RequestContext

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
            judge = Judge(caller, action.subject, Reading())
            if await or_never(judge.settle(as_it_binds(judge.actor, action.rule))) is ALWAYS:
                shown.add((ACTIONS, name))
    return frozenset(shown)


def _in_each_tenant(ctx: RequestContext, collection: BoundCollection) -> list[RequestContext]:
    """With no tenant picked, a member still sees what they could use in any of theirs."""
    tenants = ctx.actor.memberships if collection.tenant_scoped and not ctx.tenant else ()
    return [ctx, *(ctx.acting_as(ctx.actor, tenant) for tenant in tenants)]


async def _shown_parts(ctx: RequestContext, collection: BoundCollection) -> list[str | None]:
    judge = Judge(ctx, collection, Reading(), NO_INPUT)
    if rule := collection.rule("introspect"):
        allowed = not matches_nothing(await or_never(judge.settle(as_it_binds(judge.actor, rule))))
        return [None, *collection.views] if allowed else []
    questions = [Question(collection, verb) for verb in collection.verbs if verb in _ON_THEIR_OWN]
    questions += [Question(collection, Verb.READ, view) for view in collection.views]
    parts = []
    for question in questions:
        if question.view not in parts:
            # Hooks pick rows, and running them for every collection would cost each a query.
            steps = (s for s in steps_for(judge.actor, question) if s.kind is not StepKind.HOOK)
            conditions = And(tuple(step.condition for step in steps))
            if await or_never(judge.asking(question).settle(conditions)) is not NEVER:
                parts.append(question.view)
    return parts
