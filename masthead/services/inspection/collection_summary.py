"""Says what the holder of one role can do with one collection, and what cannot work.

It reads the steps that enforcement runs, and `reach.py` evaluates them.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from masthead.model.access import Verb
from masthead.model.access_steps import (
    AccessRequest,
    AccessStep,
    StepKind,
    access_requests_for,
    steps_for,
)
from masthead.model.bound import BoundCollection
from masthead.model.catalog import ImplicitGrant
from masthead.rules.actors import Actor
from masthead.rules.tree import ALWAYS, NEVER, NO_ROWS, Or, Rule
from masthead.services.inspection.plain_words import PlainWords, label
from masthead.services.inspection.reach import (
    Reach,
    is_tenant_firewall,
    reach_of,
    reach_under,
    remainder_of,
)
from masthead.services.runtime.context import RequestContext

_SOURCES = {
    StepKind.FIREWALL: "the collection's firewall",
    StepKind.RULE: "the collection's own rule",
    StepKind.HOOK: "the collection's code",
}
_WITHOUT_DRAFTS = {
    Verb.CREATE: "what they create disappears from their view, because it starts as a draft",
    Verb.UPDATE: "their changes disappear from their view, because they are saved as a draft",
    Verb.CHANGE_STATUS: "they cannot find a draft to change its status",
    Verb.PUBLISH: "they cannot find a draft to publish it",
}


@dataclass(frozen=True)
class Operation:
    """Something that the holder can do with a collection."""

    name: str
    limits: list[str]
    """A sentence for each condition. All of them must be met."""


@dataclass
class AreaSummary:
    """What the holder can do with one collection, or with one group of other abilities."""

    name: str
    operations: list[Operation] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """The parts of the role that will not do what they seem to."""

    @property
    def grouped_operations(self) -> list[list[Operation]]:
        """The operations, with those that have the same limits together."""
        groups: dict[tuple[str, ...], list[Operation]] = {}
        for operation in self.operations:
            groups.setdefault(tuple(operation.limits), []).append(operation)
        return list(groups.values())


class CollectionSummarizer:
    """Summarizes the access of a role's holder to one collection."""

    def __init__(
        self,
        ctx: RequestContext,
        holder: Actor,
        role: str,
        collection: BoundCollection,
        words: PlainWords,
    ) -> None:
        self._ctx = ctx
        self._holder = holder
        self._role = role
        self._collection = collection
        self._words = words
        self._reach: dict[AccessRequest, Reach] = {}

    async def summarize(self) -> AreaSummary:
        area = AreaSummary(label(self._collection.name))
        for each in access_requests_for(self._collection):
            self._reach[each] = await reach_of(self._ctx, self._holder, each)
        for each, reach in self._reach.items():
            if reach is not Reach.NONE and not self._missing_for(each):
                area.operations.append(Operation(_name_of(each), await self._limits(each)))
            area.warnings += await self._warnings(each)
        area.warnings += self._prerequisite_warnings()
        area.notes = await self._field_notes()
        return area

    def _can(self, verb: Verb) -> bool:
        return self._reach_of(verb) is not Reach.NONE

    def _reach_of(self, verb: Verb) -> Reach:
        return self._reach.get(AccessRequest(self._collection, verb), Reach.NONE)

    def _missing_for(self, request: AccessRequest) -> Verb | None:
        return next((verb for verb in _prerequisites(request.verb) if not self._can(verb)), None)

    def _steps(self, request: AccessRequest) -> list[AccessStep]:
        return [step for step in steps_for(self._holder, request) if not is_tenant_firewall(step)]

    async def _limits(self, request: AccessRequest) -> list[str]:
        limits = []
        for step in self._steps(request):
            if await self._reach_under(step.condition) is Reach.SOME:
                limits.append(await self._describe_limit(step))
        after = self._collection.rules.get("update_result") if request.verb is Verb.UPDATE else None
        if after and await self._reach_under(after.bound) is not Reach.ALL:
            condition = self._words.rule(after.source)
            limits.append(f"Only if afterwards {condition} ({_SOURCES[StepKind.RULE]}).")
        if any(self._reach_of(verb) is Reach.SOME for verb in _prerequisites(request.verb)):
            limits.append("Only what they can read.")
        needs_draft = request.verb in (Verb.READ, Verb.UPDATE, Verb.DELETE)
        if needs_draft and self._collection.workflow and not self._can(Verb.READ_DRAFTS):
            newer = "" if request.verb is Verb.READ else " and has no newer draft"
            limits.append(f"Only what is published{newer}.")
        return limits

    async def _describe_limit(self, step: AccessStep) -> str:
        if step.kind is StepKind.DENY:
            return f"Not if {await self._describe(step.source)} ({self._source_of(step)})."
        if step.kind is not StepKind.GRANT:
            return f"Only if {await self._describe(step.source)} ({self._source_of(step)})."
        grants = [
            grant
            for grant in step.alternatives
            if await self._reach_under(grant.condition) is not Reach.NONE
        ]
        condition = await self._describe(Or(tuple(grant.source for grant in grants)))
        return f"Only if {condition} ({', '.join(dict.fromkeys(map(self._source_of, grants)))})."

    async def _warnings(self, request: AccessRequest) -> list[str]:
        """Finds the role's grants that are blocked, and its conditions that have no effect."""
        name, ability = _name_of(request), request.ability
        own = [held for held in self._holder.permissions.grants(ability) if held.role == self._role]
        warnings = []
        for step in self._steps(request):
            for part in step.alternatives or [step]:
                if part.source is NO_ROWS and self._is_own(part):
                    effect = "denies everything" if part.kind is StepKind.DENY else "allows nothing"
                    warnings.append(f"A condition on {name} does not fit here, so it {effect}.")
            if step.kind is StepKind.GRANT:
                warnings += self._void_conditions(name, step)
            elif own and step.source is not NO_ROWS:
                # A pattern with exceptions is a usual way to write a role.
                is_exception = step.kind is StepKind.DENY or step.source is NEVER
                if is_exception and all(held.policy.ability != ability for held in own):
                    continue
                if await self._reach_under(step.condition) is Reach.NONE:
                    warnings.append(f"{name} has no effect, because {self._obstacle(step)}.")
        return warnings

    def _void_conditions(self, name: str, step: AccessStep) -> Iterator[str]:
        """One grant is enough, so a grant with no condition makes every other condition void."""
        wider = next((grant for grant in step.alternatives if grant.source is ALWAYS), None)
        if wider is None or wider.policy is None:
            return
        if self._is_own(wider):
            cause = f"this role also has {name} without a condition. Remove that ability"
        else:
            cause = f"{self._source_of(wider)} already allows it. Use a Deny policy to limit it"
        for grant in step.alternatives:
            if self._is_own(grant) and grant.source not in (ALWAYS, NO_ROWS):
                condition = self._words.rule(grant.source)
                yield f"The condition that {condition} does not limit {name}, because {cause}."

    def _obstacle(self, step: AccessStep) -> str:
        if step.kind is StepKind.DENY:
            return f"{self._source_of(step)} denies it"
        if step.source is NEVER:
            return f"{self._source_of(step)} allows it to nobody"
        source = "it" if step.name == "built-in" else self._source_of(step)
        return f"{source} requires that {self._words.rule(step.source)}"

    def _prerequisite_warnings(self) -> Iterator[str]:
        """Finds the verbs that the role grants without another that they need."""
        granted = [
            request
            for request, reach in self._reach.items()
            if reach is not Reach.NONE
            and any(
                held.role == self._role for held in self._holder.permissions.grants(request.ability)
            )
        ]
        for needed in (Verb.READ, Verb.READ_DELETED):
            if names := [_name_of(each) for each in granted if self._missing_for(each) is needed]:
                yield f"Without {label(needed)}, they cannot use {', '.join(names)}."
        verbs = [each.verb for each in granted]
        if self._holder.is_anonymous:
            return
        if Verb.CREATE in verbs and not self._can(Verb.READ):
            yield "Without Read, they cannot see what they create."
        if self._collection.workflow and self._can(Verb.READ) and not self._can(Verb.READ_DRAFTS):
            for verb in filter(_WITHOUT_DRAFTS.__contains__, verbs):
                yield f"Without Read drafts, {_WITHOUT_DRAFTS[verb]}."

    async def _field_notes(self) -> list[str]:
        """Names the fields that a rule or a mask keeps from the holder, always or sometimes."""
        collection = self._collection
        rules = [
            (path, Verb(verb), verb, rule) for (path, verb), rule in collection.field_rules.items()
        ]
        rules += [(path, Verb.READ, "unmask", rule) for path, rule in collection.unmasked.items()]
        phrases = {
            "read": "see {}",
            "unmask": "see {} without its mask",
            "create": "set {} at first",
            "update": "change {}",
        }
        notes = []
        for path, verb, action, rule in rules:
            reach = await self._reach_under(rule.bound) if self._can(verb) else Reach.ALL
            what = phrases[action].format(label(path))
            if reach is Reach.NONE:
                notes.append(f"They cannot {what}.")
            elif reach is Reach.SOME:
                notes.append(f"They can {what} only if {await self._describe(rule.source)}.")
        return notes

    def _is_own(self, step: AccessStep) -> bool:
        held = step.policy
        return bool(held and held.role == self._role and not isinstance(held.policy, ImplicitGrant))

    def _source_of(self, step: AccessStep) -> str:
        if step.policy is None or isinstance(step.policy.policy, ImplicitGrant):
            return _SOURCES.get(step.kind, _SOURCES[StepKind.RULE])
        if self._is_own(step):
            return "a policy of this role"
        return f"the role {self._words.role(step.policy.role)}"

    async def _describe(self, source: Rule) -> str:
        remainder = await remainder_of(self._ctx, self._holder, self._collection, source)
        return self._words.rule(remainder)

    async def _reach_under(self, rule: Rule) -> Reach:
        return await reach_under(self._ctx, self._holder, self._collection, rule)


def _prerequisites(verb: Verb) -> tuple[Verb, ...]:
    """The verbs that are needed to find the documents that `verb` applies to."""
    if verb in (Verb.READ, Verb.CREATE):
        return ()
    return (Verb.READ, Verb.READ_DELETED) if verb is Verb.PURGE else (Verb.READ,)


def _name_of(request: AccessRequest) -> str:
    return f"Read the view {request.view}" if request.view else label(request.verb)
