"""Converts an access rule to a Boolean formula, so that callers' access can be compared.

Rows, rule functions and the caller's identity stay unknown, and count as the same for every caller.
"""

from dataclasses import dataclass, replace
from typing import Any, Literal

from masthead.model.access_steps import AccessRequest
from masthead.model.binder import parse_operand
from masthead.model.conditions import BoundCall, Exists, FieldTest, Value
from masthead.rules.actors import Actor
from masthead.rules.operands import Variable, path_of
from masthead.rules.traversal import fold_normalized
from masthead.rules.tree import (
    ALWAYS,
    AUTHENTICATED,
    Audience,
    Can,
    CompareVariable,
    Constant,
    HasRole,
    Op,
    Rule,
)
from masthead.services.access.comparisons import compare_values
from masthead.services.admin.formulas import (
    FALSE,
    TRUE,
    Formula,
    Unknown,
    conjunction,
    disjunction,
    unknowns_in,
    without,
)

RowKind = Literal["found", "result", "related"]
"""The row that a rule is about. Conditions on different rows are different unknowns."""

_MISSING = Unknown("a missing variable")
"""Counts as false. It is tracked because it also makes a negated relation around it false."""


@dataclass(frozen=True)
class FormulaBuilder:
    """Builds the formulas for one caller and one request. It must agree with `RuleEvaluator`."""

    actor: Actor
    is_member: bool
    """Whether the caller belongs to the picked tenant. If not, `Me.tenant` is missing."""
    access_request: AccessRequest
    row: RowKind = "found"

    def build(self, rule: Rule) -> Formula:
        return without(_MISSING, self._formula(rule, False))

    def _formula(self, rule: Rule, negated: bool) -> Formula:
        return fold_normalized(rule, self._leaf, conjunction, disjunction, negated)

    def _leaf(self, rule: Rule, negated: bool) -> Formula:
        match rule:
            case FieldTest():
                return self._test(rule, negated)
            case Exists():
                return self._exists(rule, negated)
            case BoundCall(call):
                return Unknown((self.row, id(call.function)), negated)
            case CompareVariable():
                return self._comparison(rule, negated)
        return TRUE if self._holds(rule) != negated else FALSE

    def _holds(self, rule: Rule) -> bool:
        match rule:
            case Constant():
                return rule is ALWAYS
            case HasRole(role):
                return self.actor.has_role(role, globally=rule.globally)
            case Audience(role):
                return self.actor.has_role(role) or (
                    rule is AUTHENTICATED
                    and self.actor.is_granted_from_outside(self.access_request.ability)
                )
            case Can(ability):
                return self.actor.has_ability(ability)
        raise TypeError(f"{rule!r} is not bound")

    def _test(self, test: FieldTest, negated: bool) -> Formula:
        def unknown(value: Any) -> Unknown:
            return Unknown((self.row, test.field.path, test.op, repr(value)), negated)

        if isinstance(test.operand, Value):
            return unknown(test.operand.value)
        if test.operand is None or _is_unknown(value := self._resolve(test.operand)):
            return unknown(test.operand)
        try:
            operand = parse_operand(test.field, test.op, value)
        except ValueError:
            operand = None
        if operand is None:
            return _MISSING
        if test.op is Op.IN:  # Each role in `Me.roles` matches its own set of rows.
            return (conjunction if negated else disjunction)(*map(unknown, operand.value))
        return unknown(operand.value)

    def _exists(self, exists: Exists, negated: bool) -> Formula:
        where = replace(self, row="related")._formula(exists.where, negated)
        missing = _MISSING if _MISSING in unknowns_in(where) else FALSE
        if negated and missing is _MISSING:
            return missing
        if (where := without(_MISSING, where)) == (TRUE if negated else FALSE):
            return disjunction(where, missing)
        links = tuple((theirs.path, ours.path) for theirs, ours in exists.links)
        key = (self.row, exists.collection.name, links)
        return disjunction(Unknown(key, negated, where), missing)

    def _comparison(self, rule: CompareVariable, negated: bool) -> Formula:
        left, right = self._resolve(rule.variable), self._resolve(rule.value)
        if left is not None and right is not None and _is_unknown([left, right]):
            return Unknown((repr(left), rule.op, repr(right)), negated)
        if rule.op is Op.IS_NULL:
            return TRUE if ((left is None) == bool(right)) != negated else FALSE
        holds = compare_values(left, rule.op, right)
        return _MISSING if holds is None else TRUE if holds != negated else FALSE

    def _resolve(self, value: Any) -> Any:
        """Resolve the variables of roles and flags, and keep the others. `None` means missing."""
        if isinstance(value, list | tuple | set | frozenset):
            items = [self._resolve(item) for item in value]
            return None if any(item is None for item in items) else items
        match path_of(value) if isinstance(value, Variable) else ():
            case ("Me", "roles"):
                return sorted(self.actor.roles)
            case ("Me", "is_super_admin" | "is_staff" | "is_email_verified" as flag):
                return getattr(self.actor, flag)
            case ("Me", "tenant", *_):
                return value if self.is_member else None
            case ("Me", *_) if self.actor.is_anonymous:
                return None
        return value


def _is_unknown(value: Any) -> bool:
    return any(map(_is_unknown, value)) if isinstance(value, list) else isinstance(value, Variable)
