"""A simple rule evaluator to compare SQL with: a loop over dicts, with no shortcuts.

An outcome is `True`, `False`, or `None` where a variable is missing or a relation's target is gone.
Only `True` matches, and the negation of `None` is `None`.
"""

import operator
from dataclasses import dataclass, field

from masthead import HasRole, Via
from masthead.rules.operands import Variable
from masthead.rules.traversal import walk
from masthead.rules.tree import And, Compare, CompareVariable, Not, Op, Or, Related

_ON_VALUES = {
    Op.EQ: operator.eq,
    Op.GT: operator.gt,
    Op.GTE: operator.ge,
    Op.LT: operator.lt,
    Op.LTE: operator.le,
    Op.IN: lambda stored, given: stored in given,
    Op.CONTAINS: lambda stored, given: given.lower() in stored.lower(),
    Op.STARTS_WITH: lambda stored, given: stored.lower().startswith(given.lower()),
}
_ON_LISTS = {
    Op.CONTAINS: operator.contains,
    Op.IN: lambda stored, given: any(each in given for each in stored),
}
_OPPOSITES = {Op.NE: Op.EQ, Op.NOT_IN: Op.IN}


@dataclass
class Reference:
    """Rows of one collection that links to itself. `links` maps each link to (theirs, ours)."""

    rows: list
    links: dict
    variables: dict = field(default_factory=dict)
    roles: tuple = ()
    cautious: bool = False
    """Leaves "no such row exists" undecided even if its condition could hold for no row."""

    def matching(self, rule, rows=None):
        return {row["id"] for row in rows or self.rows if self.holds(rule, row)}

    def holds(self, rule, row):
        match rule:
            case Not(part):
                return _not(self.holds(part, row))
            case Or(parts):
                return _any(self.holds(part, row) for part in parts)
            case And(parts):
                return _not(_any(_not(self.holds(part, row)) for part in parts))
            case HasRole(role):
                return role in self.roles
            case Compare(name, op, operand):
                return _compare(row[name], op, self._fill(operand))
            case CompareVariable(variable, op, operand):
                value = self._fill(variable)
                is_missing = value is None and op is not Op.IS_NULL
                return None if is_missing else _compare(value, op, operand)
            case Related(name, "one" | "some", where):
                return self._exists([self.links[name]], where, row)
            case Related(name, "none", where):
                return _not(self._exists([self.links[name]], where, row))
            case Related(name, "every", where):
                return _not(self._exists([self.links[name]], Not(where), row))
            case Via():
                return self._exists(rule.match.items(), rule.where, row)
        raise NotImplementedError(rule)

    def _exists(self, pairs, where, row):
        found = _any(
            self.holds(where, other)
            for other in self.rows
            if all(_members(other[theirs]) & _members(row[ours]) for theirs, ours in pairs)
        )
        if found:
            return True
        ids = {other["id"] for other in self.rows}
        is_gone = any(theirs == "id" and _members(row[ours]) - ids for theirs, ours in pairs)
        if self.cautious:
            return None if is_gone or self._lacks_a_variable(where) else found
        return None if is_gone and any(self.holds(where, other) for other in self.rows) else found

    def _lacks_a_variable(self, rule):
        operands = [
            each.value if isinstance(each, Compare) else each.variable
            for each in walk(rule)
            if isinstance(each, Compare | CompareVariable)
        ]
        return any(self._fill(operand) is None for operand in operands)

    def _fill(self, operand):
        return self.variables[repr(operand)] if isinstance(operand, Variable) else operand


def _compare(stored, op, given):
    if given is None:
        return None
    if op in _OPPOSITES:
        return not _compare(stored, _OPPOSITES[op], given)
    if op is Op.IS_NULL:
        return (stored is None or stored == []) == given
    if stored is None:
        return False
    return (_ON_LISTS if isinstance(stored, list) else _ON_VALUES)[op](stored, given)


def _not(outcome):
    return None if outcome is None else not outcome


def _any(outcomes):
    outcomes = set(outcomes)
    return True if True in outcomes else None if None in outcomes else False


def _members(value):
    return set(value) if isinstance(value, list) else {value} - {None}
