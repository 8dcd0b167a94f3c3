"""Explains an access decision by running the enforced steps one at a time.

Two callers are involved. The "subject" is the caller whose access is explained, and the "asker" is
the administrator who wants the explanation. It uses only data that the asker may read.
"""

from dataclasses import dataclass, field
from typing import Literal

from masthead.db.session import Row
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
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.outcome_bounds import bounds_of, reads_every_target
from masthead.services.access.row_checks import rows_matching
from masthead.services.access.scope import Scope, read_scope
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.identity.actors import actor_of_user, anonymous_actor
from masthead.services.inspection.reasons import Reasons
from masthead.services.reading import can
from masthead.services.reading.rows import fetch_stored
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class DecisionStep:
    """One step of an access decision, with its outcome and the reason."""

    kind: StepKind | Literal["visibility"]
    held: bool | None
    """Whether the step lets the caller through.

    `None` if that depends on the document, or on data that the asker cannot read.
    """
    reason: str
    role: str | None = None
    """The role that the grant or the deny comes from."""


@dataclass
class Decision:
    """An access decision with its steps.

    Without a document, `allowed` means that the caller may be allowed on some documents.
    """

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
        """Whether this version meets `rule`, or `None` if that depends on hidden data."""
        scope, cases = self.asker, [(self.row, each) for each in await bounds_of(self.asker, rule)]
        surely, possibly = await rows_matching(
            scope.ctx, scope.collection, cases, scope.read_options.locale
        )
        return surely if surely == possibly else None

    async def attach_if_visible(self, evaluator: RuleEvaluator) -> RuleEvaluator:
        """Give the evaluator this document, but only if the asker can see all its fields.

        A `fn(ctx, doc)` can read any field, so its result could reveal a hidden one.
        """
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
    reasons: Reasons | None = None,
) -> Decision:
    """Explain whether `user` may do `verb` on a collection, or on one of its documents.

    `user` is an id, an email address, or `None` for an anonymous caller. The reasons quote rules as
    they were declared, and never the values of a document or a user.
    """
    assert_admin_actor(ctx, "admin.permissions.read")
    reasons = reasons or Reasons()
    bound = ctx.runtime.catalog.collection(collection)
    asked, in_trash = can.parse_verb(bound, verb)
    if ctx.runtime.catalog.locale(locale) == ALL_LOCALES:
        raise ValidationError({"locale": "must be one locale"})
    access_request = AccessRequest(bound, asked)
    read_options = can.read_options_for(asked, locale, in_trash)
    try:
        actor = await anonymous_actor(ctx) if user is None else await actor_of_user(ctx, user)
    except AccountDisabled:  # If raised, it would seem to be about the asker's account.
        return Decision(False, [DecisionStep(StepKind.GRANT, False, "The account is disabled.")])
    subject = ctx.acting_as(actor, tenant)
    subject.is_hypothetical = True
    try:
        await assert_tenant_is_picked(subject, access_request)
    except MastheadError as error:
        if not is_refusal(error):
            raise
        return Decision(False, [DecisionStep(StepKind.FIREWALL, False, reasons.for_error(error))])
    scope = await read_scope(subject, bound, read_options)
    if document_id is None or asked is Verb.CREATE:
        return await _explain_without_document(scope, access_request, reasons)
    versions = await _versions_for_asker(ctx, scope, document_id)
    if asked is Verb.READ:
        return await _explain_read(scope, versions, reasons)
    return await _explain_other_verb(scope, access_request, versions, reasons)


async def _explain_without_document(
    subject: Scope, access_request: AccessRequest, reasons: Reasons
) -> Decision:
    evaluator = _evaluator_for(subject, access_request)
    possible = not matches_nothing(await predicate_for(evaluator, access_request))
    steps = await _explain_steps(evaluator, access_request, None, reasons)
    needs_document = access_request.verb not in (Verb.READ, Verb.CREATE)
    if possible and needs_document and matches_nothing(subject.where):
        reason = f"{reasons.caller} cannot read any document{_trash_suffix(subject)}"
        reason += ", so none is found."
        return Decision(False, [DecisionStep("visibility", False, reason), *steps])
    if possible and (hint := await _hint_about_drafts(subject, None, reasons)):
        held = True if access_request.verb is Verb.CREATE else None
        steps.append(DecisionStep("visibility", held, hint))
    return Decision(possible, steps)


async def _hint_about_drafts(
    subject: Scope, version: _Version | None, reasons: Reasons
) -> str | None:
    """Names the ability to read drafts, if the subject lacks it for `version` or for all."""
    if not subject.collection.workflow or (version and version.row["is_live"]):
        return None
    drafts = AccessRequest(subject.collection, Verb.READ_DRAFTS)
    if (hint := reasons.without_drafts(drafts.ability)) is None:
        return None
    predicate = await predicate_for(_evaluator_for(subject, drafts), drafts)
    held = await version.meets(predicate) if version else _outcome_without_document(predicate)
    return hint if held is False else None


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


async def _explain_read(subject: Scope, versions: list[_Version], reasons: Reasons) -> Decision:
    access_request = AccessRequest(subject.collection, Verb.READ)
    version, readable = await _newest_readable(subject, versions)
    steps = await _explain_steps(
        _evaluator_for(subject, access_request), access_request, version, reasons
    )
    if version.row["deleted_at"]:
        steps.append(DecisionStep("visibility", False, "The document is in the trash."))
    elif not version.row["is_live"]:
        drafts = AccessRequest(subject.collection, Verb.READ_DRAFTS)
        evaluator = _evaluator_for(subject, drafts)
        held = await version.meets(await predicate_for(evaluator, drafts))
        reason = "This version is not live, so reading it also requires "
        reason += f"{reasons.ability(drafts.ability)}."
        steps.append(DecisionStep("visibility", held, reason))
        more = await _explain_steps(evaluator, drafts, version, reasons)
        steps += [step for step in more if step.kind is not StepKind.FIREWALL]
    return Decision(readable is True, steps, readable is not None)


async def _explain_other_verb(
    subject: Scope, asked: AccessRequest, versions: list[_Version], reasons: Reasons
) -> Decision:
    version, readable = await _newest_readable(subject, versions)
    caller = reasons.caller
    reason = f"{caller} cannot read this document{_trash_suffix(subject)}, so it is not found."
    if asked.verb is not Verb.READ_HISTORY and version is not versions[-1]:
        if readable:
            reason = f"{caller} cannot read the latest version, so the result is a conflict."
        version = versions[-1]
        readable = await version.meets(_read_predicate(subject, version))
    if readable:
        reason = f"{caller} can read the document{_trash_suffix(subject)}."
    elif version.row["deleted_at"] and not _trash_suffix(subject):
        reason = "The document is in the trash, so it is not found."
    elif readable is None:
        reason = f"{caller} must be able to read it. {reasons.depends_on_hidden_data}"
    elif hint := await _hint_about_drafts(subject, version, reasons):
        reason += f" {hint}"
    access_request = AccessRequest(asked.collection, can.required_verb(version.row, asked.verb))
    evaluator = await version.attach_if_visible(_evaluator_for(subject, access_request))
    steps = await _explain_steps(evaluator, access_request, version, reasons)
    needed = all_of(
        _read_predicate(subject, version), await predicate_for(evaluator, access_request)
    )
    allowed = await version.meets(needed)
    steps.insert(0, DecisionStep("visibility", readable, reason))
    return Decision(allowed is True, steps, allowed is not None)


async def _newest_readable(
    subject: Scope, versions: list[_Version]
) -> tuple[_Version, bool | None]:
    """Find the newest version that the subject can read, and whether they can read it.

    If they can read none, return the oldest.
    """
    outcomes = [
        (each, await each.meets(_read_predicate(subject, each))) for each in reversed(versions)
    ]
    for wanted in (True, None):
        for version, outcome in outcomes:
            if outcome is wanted:
                return version, outcome
    return versions[0], False


def _read_predicate(subject: Scope, version: _Version) -> Rule:
    """The predicate that `version` must meet for the subject to read it."""
    fits_read_mode = bool(version.row["deleted_at"]) == (
        subject.read_options.mode is ReadMode.TRASH
    )
    return subject.any_version if fits_read_mode else NO_ROWS


def _trash_suffix(subject: Scope) -> str:
    return " in the trash" if subject.read_options.mode is ReadMode.TRASH else ""


def _evaluator_for(subject: Scope, access_request: AccessRequest) -> RuleEvaluator:
    input = None if access_request.verb.is_read else can.NO_INPUT
    return RuleEvaluator(subject.ctx, subject.collection, subject.read_options, input)


async def _explain_steps(
    evaluator: RuleEvaluator,
    access_request: AccessRequest,
    version: _Version | None,
    reasons: Reasons,
) -> list[DecisionStep]:
    evaluator, explained = evaluator.for_request(access_request), []
    if_unknown = reasons.depends_on_hidden_data if version else reasons.depends_on_document
    for step in steps_for(evaluator.actor, access_request):
        for part in step.alternatives or [step]:
            missing_before = evaluator.missing_variables
            condition = await deny_on_refusal(evaluator.partial_evaluate(part.condition))
            held = (
                await version.meets(condition) if version else _outcome_without_document(condition)
            )
            reason = reasons.for_step(evaluator.actor, part, held, if_unknown)
            if held is False:
                reason += reasons.failure_hints(
                    condition, evaluator.missing_variables > missing_before
                )
            role = part.policy.role if part.policy else None
            explained.append(DecisionStep(part.kind, held, reason, role))
        if await deny_on_refusal(evaluator.partial_evaluate(step.condition)) is NEVER:
            break  # Enforcement also stops here, and runs no later rule or hook.
    return explained


def _outcome_without_document(condition: Rule) -> bool | None:
    return True if condition is ALWAYS else False if matches_nothing(condition) else None
