"""Says why a caller may or may not, by running the steps that are enforced one at a time.

An explanation is a response like any other, so it uses only what its asker may read.
"""

from dataclasses import dataclass, field
from typing import Literal

from masthead.db.connection import Row
from masthead.errors import AccountDisabled, MastheadError, NotFound, ValidationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind, steps_for
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode
from masthead.rules.actors import ALL_TENANTS
from masthead.rules.tree import ALWAYS, NEVER, NO_ROWS, Rule, all_of, matches_nothing
from masthead.services.access.authorization import (
    assert_tenant_is_picked,
    deny_on_refusal,
    is_refusal,
    predicate_for,
)
from masthead.services.access.certainty import bounds_of, reads_every_target
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.row_checks import rows_matching
from masthead.services.access.scope import Scope, read_scope
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.identity.actors import actor_of_user, anonymous_actor
from masthead.services.inspection import reasons
from masthead.services.reading import can
from masthead.services.reading.rows import fetch_stored
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class DecisionStep:
    """One of the conditions that a decision joins, and how it came out."""

    kind: StepKind | Literal["visibility"]
    held: bool | None
    """Whether the step lets the caller through.

    `None` if that depends on the document, or on data that the asker cannot read.
    """
    reason: str
    role: str | None = None
    """The role behind a grant or a deny."""


@dataclass
class Decision:
    """Without a document, `allowed` means that there can be documents on which it is."""

    allowed: bool = False
    steps: list[DecisionStep] = field(default_factory=list)
    is_certain: bool = True
    """False if the answer depends on data that the asker cannot read. `allowed` is then false."""

    def __str__(self) -> str:
        marks = {True: "yes", False: "no", None: "maybe"}
        lines = (f"  {marks[step.held]:6}{step.kind:11}{step.reason}" for step in self.steps)
        answer = "Allowed." if self.allowed else "Refused." if self.is_certain else "Cannot tell."
        return "\n".join([answer, *lines])


@dataclass(frozen=True)
class _Version:
    """A version of the document, as the asker reads it."""

    asker: Scope
    row: Row

    async def meets(self, rule: Rule) -> bool | None:
        """`None` if that depends on what the asker cannot read."""
        scope, cases = self.asker, [(self.row, each) for each in await bounds_of(self.asker, rule)]
        surely, possibly = await rows_matching(
            scope.ctx, scope.collection, cases, scope.read_options.locale
        )
        return surely if surely == possibly else None

    async def shown_to(self, evaluator: RuleEvaluator) -> RuleEvaluator:
        """A `fn(ctx, doc)` can look at any field, so it runs only if the asker sees them all."""
        scope = self.asker
        for each in scope.collection.own_fields:
            if scope.conceals(each, self.row) or not await reads_every_target(scope, each):
                return evaluator
        return evaluator.for_document(self.row)


async def explain(
    ctx: RequestContext,
    *,
    user: str | None,
    collection: str,
    verb: str,
    document_id: str | None = None,
    tenant: str | None = None,
    locale: str | None = None,
) -> Decision:
    """`user` is an id or an email address, or `None` for an anonymous caller.

    The reasons quote rules as they were declared, and never a document's or a user's values.
    """
    assert_admin_actor(ctx, "admin.permissions.read")
    bound = ctx.runtime.catalog.collection(collection)
    asked, in_trash = can.parse_verb(bound, verb)
    if ctx.runtime.catalog.locale(locale) == ALL_LOCALES:
        raise ValidationError({"locale": "must be one locale"})
    access_request, read_options = (
        AccessRequest(bound, asked),
        can.read_options_for(asked, locale, in_trash),
    )
    try:
        actor = await anonymous_actor(ctx) if user is None else await actor_of_user(ctx, user)
    except AccountDisabled:  # As an error, it would read as being about the asker.
        return Decision(False, [DecisionStep(StepKind.GRANT, False, "The account is disabled.")])
    subject = ctx.acting_as(actor, tenant)
    subject.is_hypothetical = True
    try:
        await assert_tenant_is_picked(subject, access_request)
    except MastheadError as error:
        if not is_refusal(error):
            raise
        return Decision(False, [DecisionStep(StepKind.FIREWALL, False, error.message)])
    scope = await read_scope(subject, bound, read_options)
    if document_id is None or asked is Verb.CREATE:
        return await _explain_in_general(scope, access_request)
    versions = await _versions_for_asker(ctx, scope, document_id)
    if asked is Verb.READ:
        return await _explain_reading(scope, versions)
    return await _explain_doing(scope, access_request, versions)


async def _explain_in_general(subject: Scope, access_request: AccessRequest) -> Decision:
    evaluator = _judge(subject, access_request)
    possible = not matches_nothing(await predicate_for(evaluator, access_request))
    steps = await _explain_steps(evaluator, access_request, None)
    needs_document = access_request.verb not in (Verb.READ, Verb.CREATE)
    if possible and needs_document and matches_nothing(subject.where):
        reason = f"The caller can read no document{_place(subject)}, so none is found."
        return Decision(False, [DecisionStep("visibility", False, reason), *steps])
    return Decision(possible, steps)


async def _versions_for_asker(
    ctx: RequestContext, subject: Scope, document_id: str
) -> list[_Version]:
    """The live version and the newest, oldest first, as far as the asker may read them."""
    collection, id = subject.collection, parse_id(document_id)
    tenants = [subject.ctx.tenant, ALL_TENANTS if ctx.actor.is_system else ctx.tenant]
    for tenant in tenants if id else ():
        if collection.is_global and collection.tenant_scoped and tenant == ALL_TENANTS:
            continue
        asker, versions = ctx.acting_as(ctx.actor, tenant), {}
        for mode in ReadMode:
            scope = await read_scope(asker, collection, subject.read_options._replace(mode=mode))
            if id and (row := (await fetch_stored(scope, [id])).get(id)):
                versions[row["version_id"]] = _Version(scope, row)
        if versions:
            return list(versions.values())
    raise NotFound(f"There is no such {collection.singular}.")


async def _explain_reading(subject: Scope, versions: list[_Version]) -> Decision:
    access_request = AccessRequest(subject.collection, Verb.READ)
    version, readable = await _newest_readable(subject, versions)
    steps = await _explain_steps(_judge(subject, access_request), access_request, version)
    if version.row["deleted_at"]:
        steps.append(DecisionStep("visibility", False, "The document is in the trash."))
    elif not version.row["is_live"]:
        drafts = AccessRequest(subject.collection, Verb.READ_DRAFTS)
        evaluator = _judge(subject, drafts)
        held = await version.meets(await predicate_for(evaluator, drafts))
        reason = f"This version is not live, so it also takes {drafts.ability}."
        steps.append(DecisionStep("visibility", held, reason))
        more = await _explain_steps(evaluator, drafts, version)
        steps += [step for step in more if step.kind is not StepKind.FIREWALL]
    return Decision(readable is True, steps, readable is not None)


async def _explain_doing(
    subject: Scope, asked: AccessRequest, versions: list[_Version]
) -> Decision:
    version, readable = await _newest_readable(subject, versions)
    reason = f"The caller cannot read this document{_place(subject)}, so it is not found."
    if asked.verb is not Verb.READ_HISTORY and version is not versions[-1]:
        if readable:
            reason = "The caller cannot read the latest version, so it is a conflict."
        version = versions[-1]
        readable = await version.meets(_reads(subject, version))
    if readable:
        reason = "The caller can read the document."
    elif readable is None:
        reason = f"The caller must be able to read it. {reasons.DEPENDS_ON_HIDDEN_DATA}"
    access_request = AccessRequest(asked.collection, can.verb_on(version.row, asked.verb))
    evaluator = await version.shown_to(_judge(subject, access_request))
    steps = await _explain_steps(evaluator, access_request, version)
    needed = all_of(_reads(subject, version), await predicate_for(evaluator, access_request))
    allowed = await version.meets(needed)
    steps.insert(0, DecisionStep("visibility", readable, reason))
    return Decision(allowed is True, steps, allowed is not None)


async def _newest_readable(
    subject: Scope, versions: list[_Version]
) -> tuple[_Version, bool | None]:
    """The version that the subject gets, and whether they get one. Without one, the oldest."""
    outcomes = [(each, await each.meets(_reads(subject, each))) for each in reversed(versions)]
    for wanted in (True, None):
        for version, outcome in outcomes:
            if outcome is wanted:
                return version, outcome
    return versions[0], False


def _reads(subject: Scope, version: _Version) -> Rule:
    is_in_place = bool(version.row["deleted_at"]) == (subject.read_options.mode is ReadMode.TRASH)
    return subject.any_version if is_in_place else NO_ROWS


def _place(subject: Scope) -> str:
    return " in the trash" if subject.read_options.mode is ReadMode.TRASH else ""


def _judge(subject: Scope, access_request: AccessRequest) -> RuleEvaluator:
    input = None if access_request.verb.is_read else can.NO_INPUT
    return RuleEvaluator(subject.ctx, subject.collection, subject.read_options, input)


async def _explain_steps(
    evaluator: RuleEvaluator, access_request: AccessRequest, version: _Version | None
) -> list[DecisionStep]:
    evaluator, explained = evaluator.for_request(access_request), []
    if_unknown = reasons.DEPENDS_ON_HIDDEN_DATA if version else reasons.DEPENDS_ON_DOCUMENT
    for step in steps_for(evaluator.actor, access_request):
        for part in step.alternatives or [step]:
            missing_before = evaluator.missing_variables
            condition = await deny_on_refusal(evaluator.partial_evaluate(part.condition))
            held = await version.meets(condition) if version else _in_general(condition)
            reason = reasons.reason_for(evaluator.actor, part, held, if_unknown)
            if held is False:
                reason += reasons.failure_hints(
                    condition, evaluator.missing_variables > missing_before
                )
            role = part.policy.role if part.policy else None
            explained.append(DecisionStep(part.kind, held, reason, role))
        if await deny_on_refusal(evaluator.partial_evaluate(step.condition)) is NEVER:
            break  # As when it is enforced, the later rules and hooks do not run.
    return explained


def _in_general(condition: Rule) -> bool | None:
    return True if condition is ALWAYS else False if matches_nothing(condition) else None
