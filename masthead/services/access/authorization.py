"""The decision: a caller, a collection and a verb give one predicate, or a refusal."""

from collections.abc import Awaitable, Sequence

from masthead.errors import (
    Forbidden,
    LimitExceeded,
    MastheadError,
    TenantRequired,
    Unauthenticated,
    Unavailable,
)
from masthead.model.access_steps import AccessRequest, AccessStep, StepKind, steps_for
from masthead.rules.abilities import READ_ACROSS_TENANTS
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.tree import ALWAYS, NEVER, Rule, all_of
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.runtime import audit
from masthead.services.runtime.context import RequestContext

_CAUSES = {
    StepKind.FIREWALL: "The firewall",
    StepKind.DENY: "A deny policy",
    StepKind.HOOK: "A before_read hook",
}


async def assert_actor_can_perform(
    evaluator: RuleEvaluator, access_request: AccessRequest, *, skipping: Sequence[StepKind] = ()
) -> Rule:
    """Raise for a plain no. Otherwise, return what the row must meet."""
    await assert_tenant_is_picked(evaluator.ctx, access_request)
    evaluator, conditions = evaluator.for_request(access_request), []
    for step in steps_for(evaluator.actor, access_request):
        if step.kind not in skipping and step.condition is not ALWAYS:
            condition = await evaluator.partial_evaluate(step.condition)
            if condition is NEVER:
                raise access_error(evaluator.actor, access_request, step)
            conditions.append(condition)
    return all_of(*conditions)


async def predicate_for(
    evaluator: RuleEvaluator, access_request: AccessRequest, *, skipping: Sequence[StepKind] = ()
) -> Rule:
    """The same decision where a refusal is an answer, and no error."""
    return await deny_on_refusal(
        assert_actor_can_perform(evaluator, access_request, skipping=skipping)
    )


async def deny_on_refusal(settling: Awaitable[Rule]) -> Rule:
    """A refusal that is raised on the way means no."""
    try:
        return await settling
    except MastheadError as error:
        if not is_refusal(error):
            raise
        return NEVER


def is_refusal(error: MastheadError) -> bool:
    return not isinstance(error, Unavailable | LimitExceeded)


def access_error(
    actor: Actor, access_request: AccessRequest, step: AccessStep | None = None
) -> MastheadError:
    ability = access_request.ability
    if actor.is_anonymous:
        return Unauthenticated(f"Sign in first: this takes the ability {ability}.", ability=ability)
    if step and step.kind is StepKind.GRANT:
        return Forbidden(f"You lack the ability {ability}.", ability=ability)
    cause = _CAUSES.get(step.kind, "A rule") if step else "A rule"
    return Forbidden(f"{cause} does not allow you {ability}.", ability=ability)


async def assert_tenant_is_picked(ctx: RequestContext, access_request: AccessRequest) -> None:
    collection = access_request.collection
    if not collection.tenant_scoped or ctx.tenant not in (None, ALL_TENANTS):
        return
    if ctx.tenant is None or not access_request.verb.is_read:
        raise TenantRequired(
            f"{collection.name} belong to tenants. Pick one, with the header Masthead-Tenant "
            "or with tenant= in Python."
        )
    actor = ctx.actor
    if actor.is_system:
        return
    if not ctx.runtime.project.cross_tenant_reads:
        raise Forbidden("This project does not allow reading across tenants.")
    if not actor.has_ability(READ_ACROSS_TENANTS):
        error = Unauthenticated if actor.is_anonymous else Forbidden
        raise error(f"You lack the ability {READ_ACROSS_TENANTS}.", ability=READ_ACROSS_TENANTS)
    if ctx.is_hypothetical:
        return
    event = audit.AuditEvent(READ_ACROSS_TENANTS, collection=collection.name)
    key = (ctx, collection, READ_ACROSS_TENANTS)
    await ctx.cache.get_or_compute(
        key, lambda: audit.record(ctx, event), "The audit", until_end=True
    )
