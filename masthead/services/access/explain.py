"""Says why a caller may or may not, by running the steps that are enforced one at a time."""

from dataclasses import dataclass, field
from typing import Literal

from masthead.db.connection import Row
from masthead.db.queries import Query
from masthead.errors import AccountDisabled, MastheadError, NotFound
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Opening
from masthead.model.conditions import IS_CURRENT
from masthead.model.fields.links import parse_id
from masthead.model.reading import Reading, ReadMode
from masthead.model.steps import Question, Step, StepKind, steps_for
from masthead.rules.actors import ALL_TENANTS
from masthead.rules.describe import describe
from masthead.rules.tree import ALWAYS, NEVER, NO_ROWS, Rule, all_of, any_of, matches_nothing
from masthead.services.access import can
from masthead.services.access.gate import (
    assert_tenant_is_picked,
    is_refusal,
    or_never,
    predicate_for,
)
from masthead.services.access.judge import Judge
from masthead.services.access.scope import IS_TRASHED, read_scope
from masthead.services.access.verdicts import judge_rows
from masthead.services.admin.gate import assert_admin_actor
from masthead.services.context import RequestContext
from masthead.services.identity.actors import actor_of_user, anonymous_actor
from masthead.services.reading.rows import fetch_stored, visible_ids, with_ids

_OUTCOMES = {
    True: "That holds.",
    False: "That does not hold.",
    None: "That depends on the document.",
}


@dataclass(frozen=True)
class DecisionStep:
    """One of the conditions that a decision joins, and how it came out."""

    kind: StepKind | Literal["visibility"]
    held: bool | None
    """Whether the step lets the caller through. `None` if that depends on the document."""
    reason: str
    role: str | None = None
    """The role behind a grant or a deny."""


@dataclass
class Decision:
    """Without a document, `allowed` means that there can be documents on which it is."""

    allowed: bool = False
    steps: list[DecisionStep] = field(default_factory=list)

    def __str__(self) -> str:
        marks = {True: "yes", False: "no", None: "maybe"}
        lines = (f"  {marks[step.held]:6}{step.kind:11}{step.reason}" for step in self.steps)
        return "\n".join(["Allowed." if self.allowed else "Refused.", *lines])


async def explain(
    ctx: RequestContext,
    *,
    user: str | None,
    collection: str,
    verb: str,
    document_id: str | None = None,
    tenant: str | None = None,
) -> Decision:
    """`user` is an id or an email address, or `None` for an anonymous caller.

    The reasons quote rules as they were declared, and never a document's or a user's values.
    """
    assert_admin_actor(ctx, "admin.permissions.read")
    bound = ctx.runtime.catalog.collection(collection)
    question = Question(bound, bound.verb(verb))
    try:
        actor = await anonymous_actor(ctx) if user is None else await actor_of_user(ctx, user)
    except AccountDisabled:  # As an error, it would read as being about the asker.
        return Decision(False, [DecisionStep(StepKind.GRANT, False, "The account is disabled.")])
    subject = ctx.acting_as(actor, tenant)
    subject.is_hypothetical = True
    try:
        await assert_tenant_is_picked(subject, question)
    except MastheadError as error:
        if not is_refusal(error):
            raise
        return Decision(False, [DecisionStep(StepKind.FIREWALL, False, error.message)])
    if document_id is None or question.verb is Verb.CREATE:
        return await _explain_in_general(subject, question)
    versions = await _versions_for_asker(ctx, subject, bound, document_id)
    if question.verb is Verb.READ:
        return await _explain_reading(subject, bound, versions)
    return await _explain_doing(subject, question, versions)


async def _explain_in_general(subject: RequestContext, question: Question) -> Decision:
    judge = _judge(subject, question)
    possible = not matches_nothing(await predicate_for(judge, question))
    steps = await _explain_steps(judge, question, None)
    if possible and question.verb not in (Verb.READ, Verb.CREATE):
        reading = can.reading_for(question.verb, None)
        if matches_nothing((await read_scope(subject, question.collection, reading)).where):
            where = " in the trash" if reading.mode is ReadMode.TRASH else ""
            reason = f"The caller can read no document{where}, so none is found."
            return Decision(False, [DecisionStep("visibility", False, reason), *steps])
    return Decision(possible, steps)


async def _versions_for_asker(
    ctx: RequestContext, subject: RequestContext, collection: BoundCollection, document_id: str
) -> list[Row]:
    """The current versions, oldest first. A document that the asker cannot read is not found."""
    ids = [parsed] if (parsed := parse_id(document_id)) else []
    for tenant in [ALL_TENANTS] if ctx.actor.is_system else [subject.tenant, ctx.tenant]:
        for mode in (ReadMode.LATEST, ReadMode.TRASH):
            scope = await read_scope(ctx.acting_as(ctx.actor, tenant), collection, Reading(mode))
            if await visible_ids(scope, ids):
                where = all_of(with_ids(ids), any_of(IS_CURRENT, IS_TRASHED))
                query = Query(collection, where, (*collection.stored, "is_latest", "is_live"))
                return sorted(
                    await ctx.runtime.queries.fetch(ctx.db, query), key=can.is_last_version
                )
    raise NotFound(f"There is no such {collection.singular}.")


async def _explain_reading(
    subject: RequestContext, collection: BoundCollection, versions: list[Row]
) -> Decision:
    question = Question(collection, Verb.READ)
    seen = await _seen_by(subject, question, versions[0]["id"])
    row = seen or versions[0]
    steps = await _explain_steps(_judge(subject, question), question, row)
    if row["deleted_at"]:
        steps.append(DecisionStep("visibility", False, "The document is in the trash."))
    elif not row["is_live"]:
        drafts = Question(collection, Verb.READ_DRAFTS)
        judge = _judge(subject, drafts)
        held = await _outcome(judge, await predicate_for(judge, drafts), row)
        reason = f"This version is not live, so it also takes {drafts.ability}."
        steps.append(DecisionStep("visibility", held, reason))
        more = await _explain_steps(judge, drafts, row)
        steps += [step for step in more if step.kind is not StepKind.FIREWALL]
    return Decision(seen is not None, steps)


async def _explain_doing(subject: RequestContext, asked: Question, versions: list[Row]) -> Decision:
    last = versions[-1]
    question = Question(asked.collection, can.verb_on(last, asked.verb))
    seen = await _seen_by(subject, question, last["id"])
    if seen is None:
        where = " in the trash" if can.reading_for(asked.verb, None).mode is ReadMode.TRASH else ""
        visibility = False, f"The caller cannot read this document{where}, so it is not found."
    elif asked.verb is not Verb.READ_HISTORY and not can.is_last_version(seen):
        visibility = False, "The caller cannot read the latest version, so it is a conflict."
    else:
        visibility = True, "The caller can read the document."
    steps = await _explain_steps(_judge(subject, question).about(last), question, last)
    (allowed,) = await can.can(subject, asked.collection, [last["id"]], asked.verb, None)
    return Decision(allowed, [DecisionStep("visibility", *visibility), *steps])


async def _seen_by(subject: RequestContext, question: Question, id: str) -> Row | None:
    scope = await read_scope(subject, question.collection, can.reading_for(question.verb, None))
    return (await fetch_stored(scope, [id])).get(id)


def _judge(subject: RequestContext, question: Question) -> Judge:
    reading = Reading() if subject.actor.is_anonymous else can.reading_for(question.verb, None)
    return Judge(
        subject, question.collection, reading, None if question.verb.is_read else can.NO_INPUT
    )


async def _explain_steps(judge: Judge, question: Question, row: Row | None) -> list[DecisionStep]:
    explained = []
    for step in steps_for(judge.actor, question):
        for part in step.alternatives or [step]:
            missing_before = judge.missing_variables
            condition = await or_never(judge.settle(part.condition))
            held = await _outcome(judge, condition, row)
            reason = _reason(judge, part, held)
            if held is False and judge.missing_variables > missing_before:
                reason += " A variable in it is missing, or of the wrong type."
            role = part.policy.role if part.policy else None
            explained.append(DecisionStep(part.kind, held, reason, role))
        if await or_never(judge.settle(step.condition)) is NEVER:
            break  # As when it is enforced, the later rules and hooks do not run.
    return explained


async def _outcome(judge: Judge, condition: Rule, row: Row | None) -> bool | None:
    if row is not None:
        return (await judge_rows(judge.ctx, judge.collection, [(row, condition)]))[0]
    return True if condition is ALWAYS else False if matches_nothing(condition) else None


def _reason(judge: Judge, step: Step, held: bool | None) -> str:
    if step.policy:
        return _policy_reason(step, held)
    if step.kind is StepKind.GRANT:
        return "A super admin holds every ability." if held else f"No role grants {step.name}."
    name = "The firewall" if step.kind is StepKind.FIREWALL else f"The {step.name} {step.kind}"
    if step.source is NEVER:
        return f"{name} is False, which refuses everyone."
    if step.kind is StepKind.RULE and judge.actor.is_super_admin:
        return f"{name} does not bind a super admin."
    return f"{name} asks that {describe(step.source)}. {_OUTCOMES[held]}"


def _policy_reason(step: Step, held: bool | None) -> str:
    assert step.policy
    is_deny = step.kind is StepKind.DENY
    text = f"The role {step.policy.role} {'denies' if is_deny else 'grants'} {step.name}"
    if isinstance(step.policy.policy, Opening):
        text = f"The rule names {step.policy.role}, which grants it {step.name}"
    if step.source is ALWAYS:
        return f"{text}."
    if step.source is NO_ROWS:
        return f"{text} on a condition that does not fit this collection, so it fails closed."
    if is_deny and held is not None:
        outcome = "does not apply" if held else "applies"
        return f"{text} where {describe(step.source)}. It {outcome} here."
    return f"{text} where {describe(step.source)}. {_OUTCOMES[held]}"
