"""Evaluates the parts of a rule that depend on the caller, and leaves row conditions for SQL."""

from collections.abc import Hashable, Mapping
from typing import Any

from masthead.errors import DeclarationError
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest
from masthead.model.binder import Binder, parse_operand
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_LIVE, BoundCall, Exists, FieldTest
from masthead.model.error_context import error_context
from masthead.model.fields import Field, Relation
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.read_options import ReadOptions
from masthead.rules.operands import Variable
from masthead.rules.parser import as_rule
from masthead.rules.traversal import fold
from masthead.rules.tree import (
    ALWAYS,
    AUTHENTICATED,
    NEVER,
    NO_ROWS,
    And,
    Audience,
    Can,
    CompareVariable,
    Constant,
    HasRole,
    Not,
    Op,
    Or,
    Rule,
    all_of,
    any_of,
    matches_nothing,
    negate,
)
from masthead.services.access.comparisons import compare_values
from masthead.services.access.variables import value_for, value_of
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.hooks import call

UNDECIDED = Constant("it depends on the document")
"""The result of a `fn(ctx, doc)` while there is no document yet."""


class RuleEvaluator:
    """Partially evaluates rules for one caller on one collection.

    It calls each rule function once, or once for each document if the function takes one.
    """

    def __init__(
        self,
        ctx: RequestContext,
        collection: BoundCollection,
        read_options: ReadOptions,
        input: Mapping[str, Any] | None = None,
    ) -> None:
        self.ctx = ctx
        self.collection = collection
        if read_options.locale == ALL_LOCALES:  # A rule is evaluated in one locale at a time.
            read_options = read_options._replace(locale=collection.catalog.locale(None))
        self.read_options = read_options
        self.actor = ctx.actor_on(collection)
        self._input = input
        self._access_request = AccessRequest(collection, Verb.READ)
        self._document: Mapping[str, Any] | None = None
        self._results: dict[Hashable, Rule] = {}
        self.missing_variables = 0
        """Counts the comparisons that failed closed because a variable was missing."""

    def for_document(self, document: Mapping[str, Any]) -> "RuleEvaluator":
        """A copy of this evaluator that can also run `fn(ctx, doc)`."""
        evaluator = self._copy()
        evaluator._document = document
        return evaluator

    def for_request(self, access_request: AccessRequest) -> "RuleEvaluator":
        """An evaluator for the rules of a view, or of a verb other than `read`."""
        if access_request == self._access_request:
            return self
        evaluator = self._copy()
        evaluator._access_request = access_request
        return evaluator

    def _copy(self) -> "RuleEvaluator":
        """`copy.copy` is slow enough to show in every request."""
        evaluator = object.__new__(RuleEvaluator)
        evaluator.__dict__.update(self.__dict__)
        return evaluator

    async def partial_evaluate(self, rule: Rule, negated: bool = False) -> Rule:
        """Resolve roles, abilities, variables and functions. Only conditions on the row remain.

        `Not` is pushed down to the leaves, so that a comparison with a missing variable matches
        nothing whether or not it is negated.
        """
        match rule:
            case FieldTest():
                return await self._test(rule, negated)
            case And(parts) | Or(parts):
                needs_all = isinstance(rule, And) != negated
                outcomes = []
                missing_before = self.missing_variables
                for part in parts:
                    outcome = await self.partial_evaluate(part, negated)
                    if outcome is (NEVER if needs_all else ALWAYS):
                        self.missing_variables = missing_before  # The other parts do not count.
                        return outcome
                    outcomes.append(outcome)
                return all_of(*outcomes) if needs_all else any_of(*outcomes)
            case Constant():
                return rule if not negated else NEVER if rule is ALWAYS else ALWAYS
            case Not(part):
                return await self.partial_evaluate(part, not negated)
            case BoundCall():
                if rule.call.takes_document and self._document is None:
                    return UNDECIDED
                return await self.partial_evaluate(await self._call_function(rule), negated)
            case Exists():
                return await self._exists(rule, negated)
        holds = await self._holds_for_caller(rule)
        return self._record_missing() if holds is None else ALWAYS if holds != negated else NEVER

    async def _test(self, test: FieldTest, negated: bool) -> Rule:
        if isinstance(test.operand, Variable):
            value = await value_for(test.field, test.operand, self.ctx, self.actor)
            try:
                operand = parse_operand(test.field, test.op, value)
            except ValueError:  # A variable of the wrong type counts as missing.
                operand = None
            if operand is None:
                return self._record_missing()
            test = FieldTest(test.field, test.op, operand)
        return Not(test) if negated else test

    async def _exists(self, exists: Exists, negated: bool) -> Rule:
        collection, links = exists.collection, exists.links
        if not negated:
            where = await self.partial_evaluate(exists.where)
            if matches_nothing(where):
                return NO_ROWS
            return Exists(collection, links, all_of(IS_LIVE, where))
        # To fail closed, a document counts as found unless it certainly does not match.
        missing_before = self.missing_variables
        may_match = _complement(await self.partial_evaluate(exists.where, negated=True))
        if self.missing_variables > missing_before:
            return NO_ROWS
        if matches_nothing(may_match):
            return ALWAYS
        # A target that is deleted or not live might have matched.
        targets_are_live = [
            Exists(collection, (link, *filter(_is_tenant, links)), IS_LIVE, for_each=True)
            for link in links
            if link[0] is system_fields.ID and isinstance(link[1], Relation)
        ]
        return all_of(Not(Exists(collection, links, all_of(IS_LIVE, may_match))), *targets_are_live)

    async def _holds_for_caller(self, rule: Rule) -> bool | None:
        """Evaluate a leaf that involves no row. `None` means that a variable is missing."""
        match rule:
            case HasRole(role):
                return self.actor.has_role(role, globally=rule.globally)
            case Audience(role):
                return self.actor.has_role(role) or (
                    rule is AUTHENTICATED
                    and self.actor.is_granted_from_outside(self._access_request.ability)
                )
            case Can(ability):
                return self.actor.has_ability(ability)
            case CompareVariable(variable, op, other):
                left, right = await self._resolve(variable), await self._resolve(other)
                if op is Op.IS_NULL:
                    return (left is None) == bool(right)
                return compare_values(left, op, right)
        raise TypeError(f"{rule!r} is not bound")

    async def _resolve(self, value: Any) -> Any:
        """Replace variables with their values. Return `None` if any is missing."""
        if isinstance(value, list | tuple | set | frozenset):
            items = [await self._resolve(item) for item in value]
            return None if any(item is None for item in items) else items
        return await value_of(value, self.ctx, self.actor) if isinstance(value, Variable) else value

    def _record_missing(self) -> Rule:
        self.missing_variables += 1
        return NO_ROWS

    async def _call_function(self, bound: BoundCall) -> Rule:
        """Call a rule function, and bind and cache the rule that it returns."""
        function, document = bound.call, self._document if bound.call.takes_document else None
        key = (id(function.function), bound.collection, document and document["version_id"])
        if key not in self._results:
            context = self.ctx.runtime.hook_context(
                self.ctx, self.collection, self.read_options, input=self._input
            )
            arguments = (
                []
                if document is None
                else [self.collection.document_of(document, self.read_options.locale)]
            )
            result = await call(self.ctx, function.function, context, *arguments)
            try:
                if result is None and not function.may_return_none:
                    raise DeclarationError("It returned None. Return True, False or a condition.")
                binder = Binder(bound.collection, has_document=self._input is not None)
                self._results[key] = ALWAYS if result is None else binder.bind(as_rule(result))
            except DeclarationError:
                with error_context(f"{self.collection.name}, the result of {function.name}"):
                    raise
        return self._results[key]


def _complement(rule: Rule) -> Rule:
    """Like `negate`, but negate the leaves, so that PostgreSQL can use an index for them."""
    return fold(rule, negate, on_and=any_of, on_or=all_of, on_not=negate)


def _is_tenant(link: tuple[Field, Field]) -> bool:
    return link[0] is system_fields.TENANT
