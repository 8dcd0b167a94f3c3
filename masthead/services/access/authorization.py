"""Decides whether a caller may do a verb on a collection, and on which rows."""

from collections.abc import Awaitable, Sequence

from masthead.errors import (
    Forbidden,
    LimitExceeded,
    MastheadError,
    TenantRequired,
    Unauthenticated,
    Unavailable,
)
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, AccessStep, StepKind, steps_for
from masthead.rules.abilities import READ_ACROSS_TENANTS
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.tree import ALWAYS, NEVER, Rule, all_of
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.runtime import audit
from masthead.services.runtime.context import RequestContext

_ACTIONS = {
    Verb.READ: "read {all}",
    Verb.CREATE: "create {one}",
    Verb.UPDATE: "update {one}",
    Verb.DELETE: "delete or undelete {one}",
    Verb.READ_HISTORY: "read the history of {one}",
    Verb.READ_DELETED: "read deleted {all}",
    Verb.PURGE: "purge {one}",
    Verb.READ_DRAFTS: "read drafts of {all}",
    Verb.CHANGE_STATUS: "change the status of {one}",
    Verb.PUBLISH: "publish, unpublish or archive {one}",
}
_CAUSES = {
    StepKind.GRANT: "You have the ability {ability} only under a condition that is not met.",
    StepKind.FIREWALL: "The firewall prevents it.",
    StepKind.DENY: "A deny policy prevents it.",
    StepKind.HOOK: "A before_read hook prevents it.",
}


async def assert_actor_can_perform(
    evaluator: RuleEvaluator, access_request: AccessRequest, *, skipping: Sequence[StepKind] = ()
) -> Rule:
    """Return the predicate that rows must meet, or raise if the caller is refused outright."""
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
    """Like `assert_actor_can_perform`, but return `NEVER` instead of raising a refusal."""
    return await deny_on_refusal(
        assert_actor_can_perform(evaluator, access_request, skipping=skipping)
    )


async def deny_on_refusal(evaluation: Awaitable[Rule]) -> Rule:
    """Await a rule's evaluation, and return `NEVER` if it raises a refusal."""
    try:
        return await evaluation
    except MastheadError as error:
        if not is_refusal(error):
            raise
        return NEVER


def is_refusal(error: MastheadError) -> bool:
    """Whether the error means "not allowed". An outage or an exceeded limit does not."""
    return not isinstance(error, Unavailable | LimitExceeded)


def access_error(
    actor: Actor, access_request: AccessRequest, step: AccessStep | None = None
) -> MastheadError:
    """Build the error for a refused request. `step` is the step that refused it, if known.

    The message depends only on the request and the step, so it reveals nothing about a document.
    """
    ability = access_request.ability
    if actor.is_anonymous:
        message = f"Sign in first. This requires the ability {ability}."
        return Unauthenticated(message, ability=ability)
    if step and step.kind is StepKind.GRANT and not step.alternatives:
        return Forbidden(f"You lack the ability {ability}.", ability=ability)
    collection = access_request.collection
    one = collection.name if collection.is_global else f"this {collection.singular}"
    action = _ACTIONS[access_request.verb].format(one=one, all=collection.name)
    if access_request.view:
        action = f"read the view {access_request.view} of {collection.name}"
    cause = _CAUSES.get(step.kind, "") if step else ""
    message = f"You are not allowed to {action}. {cause.format(ability=ability)}"
    return Forbidden(message.rstrip(), ability=ability)


async def assert_tenant_is_picked(ctx: RequestContext, access_request: AccessRequest) -> None:
    """Require a tenant for a tenant-scoped collection. Authorize and audit reads across tenants."""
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
