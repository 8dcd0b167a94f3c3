"""Tells a user interface what to offer a caller. Each write is still checked itself."""

from collections.abc import Awaitable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, effective_rule
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.fields.dispatch import of_kind
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.workflow import ARCHIVED, PUBLISHED
from masthead.rules.tree import ALWAYS, Rule, matches_nothing
from masthead.services.access.authorization import deny_on_refusal, predicate_for
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.row_checks import rows_matching
from masthead.services.access.scope import read_scope
from masthead.services.reading.can import can
from masthead.services.reading.rows import fetch_stored
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class FieldLimits:
    """The paths of the fields that a caller cannot set (`locked`) or fully see (`concealed`)."""

    locked: frozenset[str] = frozenset()
    concealed: frozenset[str] = frozenset()
    reasons: Mapping[str, str] = field(default_factory=dict)
    """Why a field is locked, by its path, if there is more to say than that it is not allowed."""


class _InputNeeded(Exception):
    """Raised when a rule function reads input that does not exist yet."""


class _UnknownInput(Mapping[str, Any]):
    """A placeholder for input that the caller has not entered yet. Reading it raises."""

    def __getitem__(self, name: str) -> Any:
        raise _InputNeeded

    def __iter__(self) -> Iterator[str]:
        raise _InputNeeded

    def __len__(self) -> int:
        raise _InputNeeded


async def _for_some_input(evaluation: Awaitable[Rule]) -> Rule:
    """Await an evaluation. If it needs the input, assume that some input is allowed."""
    try:
        return await deny_on_refusal(evaluation)
    except _InputNeeded:
        return ALWAYS


async def has_any_access(ctx: RequestContext, collection: BoundCollection, verb: Verb) -> bool:
    """Whether there can be a document on which the caller may do `verb`."""
    if verb not in collection.verbs:
        return False
    evaluator = RuleEvaluator(
        ctx, collection, ReadOptions(ReadMode.LATEST), None if verb.is_read else _UnknownInput()
    )
    rule = await _for_some_input(predicate_for(evaluator, AccessRequest(collection, verb)))
    return not matches_nothing(rule)


async def allowed_verbs(
    ctx: RequestContext, collection: BoundCollection, id: str, locale: str | None
) -> set[Verb]:
    """The verbs that the caller may do on a document that is not in the trash."""
    asked = (Verb.UPDATE, Verb.DELETE, Verb.READ_HISTORY, Verb.CHANGE_STATUS, Verb.PUBLISH)
    return {
        verb
        for verb in asked
        if verb in collection.verbs and (await can(ctx, collection, [id], verb, locale))[0]
    }


def verb_for_status(status: str) -> Verb:
    """The verb that is needed to move a document to `status`."""
    return Verb.PUBLISH if status in (PUBLISHED, ARCHIVED) else Verb.CHANGE_STATUS


async def field_limits(
    ctx: RequestContext, collection: BoundCollection, id: str | None, locale: str | None
) -> FieldLimits:
    """Find the field limits for updating a document or, without `id`, for creating one."""
    read_options = ReadOptions(ReadMode.LATEST, locale)
    scope = await read_scope(ctx, collection, read_options)
    evaluator = RuleEvaluator(ctx, collection, read_options, _UnknownInput())
    row = (await fetch_stored(scope, [id])).get(id) if id else None
    evaluator = evaluator.for_document(row) if row else evaluator
    rules = {
        path: await _for_some_input(
            evaluator.partial_evaluate(effective_rule(evaluator.actor, rule))
        )
        for (path, action), rule in collection.field_rules.items()
        if action == ("update" if row else "create")
    }
    reasons = await _relations_with_no_choice(ctx, collection, locale)
    if row is None:
        refused = (path for path, rule in rules.items() if matches_nothing(rule))
        return FieldLimits(frozenset([*refused, *reasons]), reasons=reasons)
    results = await rows_matching(ctx, collection, [(row, rule) for rule in rules.values()], locale)
    refused = (path for path, holds in zip(rules, results, strict=True) if not holds)
    return FieldLimits(
        frozenset([*refused, *reasons]),
        frozenset(path for path, guard in scope.guards.items() if guard.conceals(row)),
        reasons,
    )


async def _relations_with_no_choice(
    ctx: RequestContext, collection: BoundCollection, locale: str | None
) -> dict[str, str]:
    """The paths of the relations to collections that the caller cannot read, with that reason."""
    reasons = {}
    for relation in of_kind(Relation, collection.own_fields):
        options = ReadOptions(ReadMode.LATEST, locale)
        scopes = [await read_scope(ctx, each, options) for each in collection.targets_of(relation)]
        if all(scope.refusal for scope in scopes):
            name = " or ".join(relation.targets).replace("_", " ")
            reasons[relation.path] = f"You cannot change this, because you cannot read {name}."
    return reasons
