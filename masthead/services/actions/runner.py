"""Runs one action: checks access, parses the arguments, opens a transaction and audits the call."""

import asyncio
import logging
import time
from collections.abc import Mapping
from contextlib import nullcontext
from enum import Enum
from functools import partial
from typing import Any

from masthead.errors import (
    DeclarationError,
    Forbidden,
    MastheadError,
    TenantRequired,
    Unauthenticated,
    ValidationError,
)
from masthead.model.access_steps import effective_rule
from masthead.model.action_types import ValueParser
from masthead.model.actions import NO_DOCUMENT, BoundAction
from masthead.model.read_options import ReadOptions
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.tree import ALWAYS, matches_nothing
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.actions.redaction import redacted, storable_text
from masthead.services.actions.results import ActionResult
from masthead.services.identity.actors import anonymous_actor
from masthead.services.runtime import audit
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.hooks import call

log = logging.getLogger("masthead")


async def call_action(
    ctx: RequestContext, action: BoundAction, arguments: Mapping[str, Any]
) -> ActionResult:
    started, input = time.perf_counter(), redacted(arguments, action.declared.redact)

    async def record(outcome: str) -> None:
        if not action.declared.audit:
            return
        duration = round((time.perf_counter() - started) * 1000, 1)
        event = audit.AuditEvent(
            "action.call",
            target_id=action.name,
            # The caller sent it, and it is not validated.
            tenant=ctx.tenant and storable_text(ctx.tenant),
            details={"input": input, "outcome": outcome, "durationMs": duration},
        )
        await audit.record(ctx, event, actor=await _actor_or_anonymous(ctx))

    try:
        await assert_may_call(ctx, action)
        async with ctx.db.transaction() if action.declared.mutation else nullcontext():
            result = await _run(ctx, action, arguments)
            await record("OK")
    except (Exception, asyncio.CancelledError) as error:
        ctx.invalidate()  # Cached data may have been rolled back.
        try:
            await asyncio.shield(record(_outcome_of(error)))
        except Exception:
            log.exception("Request %s failed to audit a call of %s.", ctx.request_id, action.name)
        raise
    return result


async def assert_may_call(ctx: RequestContext, action: BoundAction) -> None:
    evaluator = RuleEvaluator(ctx, action.subject, ReadOptions())
    if action.declared.tenant_scoped and ctx.tenant in (None, ALL_TENANTS):
        raise TenantRequired(
            f"{action.name} requires one tenant. Choose it with the Masthead-Tenant header, "
            "or with tenant= in Python."
        )
    remaining_rule = await evaluator.partial_evaluate(effective_rule(evaluator.actor, action.rule))
    if matches_nothing(remaining_rule):
        if evaluator.actor.is_anonymous:
            raise Unauthenticated(f"Sign in first to call {action.name}.", action=action.name)
        raise Forbidden(f"You are not allowed to call {action.name}.", action=action.name)
    if remaining_rule is not ALWAYS:
        raise DeclarationError(f"Action {action.name}: {NO_DOCUMENT}")


async def _run(ctx: RequestContext, action: BoundAction, given: Mapping[str, Any]) -> ActionResult:
    walk = ValueParser()
    arguments = action.defaults | walk.parse(action.arguments, given, "")
    if walk.problems:
        raise ValidationError(walk.problems)
    locale = arguments.get("locale") if ctx.runtime.catalog.locales else None
    locale = locale.value if isinstance(locale, Enum) else locale
    context = ctx.runtime.hook_context(
        ctx, action.subject, ReadOptions(locale=locale), input=arguments
    )
    context.collection = None
    value = await call(ctx, partial(action.declared.function, **arguments), context)
    return ActionResult(ctx, action, value, locale)


async def _actor_or_anonymous(ctx: RequestContext) -> Actor:
    try:
        return ctx.actor
    except MastheadError:  # The caller's token was rejected.
        return await anonymous_actor(ctx)


def _outcome_of(error: BaseException) -> str:
    if isinstance(error, asyncio.CancelledError):
        return "CANCELLED"
    return error.code if isinstance(error, MastheadError) else "INTERNAL"
