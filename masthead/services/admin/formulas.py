"""Boolean formulas, used to check whether one set of permissions includes another.

A condition and its negation are two unrelated unknowns. So the check can miss an implication, but
it never reports a false one, however nulls and missing variables are treated.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

MAX_STEPS = 1_000_000
"""The size of a `Budget`. Deciding an implication can take exponential time."""


@dataclass(frozen=True, slots=True)
class Unknown:
    """A condition that roles do not decide. Unknowns with equal keys are the same condition."""

    key: Hashable
    negated: bool = False
    where: "Formula | None" = None
    """What some related row must meet or, if `negated`, what every related row must meet."""


@dataclass(frozen=True, slots=True)
class Conjunction:
    """True if all its parts are true."""

    parts: frozenset["Formula"]


@dataclass(frozen=True, slots=True)
class Disjunction:
    """True if any of its parts is true."""

    parts: frozenset["Formula"]


Formula: TypeAlias = Unknown | Conjunction | Disjunction

TRUE = Conjunction(frozenset())
FALSE = Disjunction(frozenset())


def conjunction(*formulas: Formula) -> Formula:
    return _joined(Conjunction, FALSE, formulas)


def disjunction(*formulas: Formula) -> Formula:
    return _joined(Disjunction, TRUE, formulas)


def unknowns_in(formula: Formula) -> Iterator[Unknown]:
    if isinstance(formula, Unknown):
        yield formula
    else:
        for part in formula.parts:
            yield from unknowns_in(part)


def without(unknown: Unknown, formula: Formula) -> Formula:
    """Simplify `formula` on the assumption that `unknown` is false."""
    if isinstance(formula, Unknown):
        return FALSE if formula == unknown else formula
    return _with_parts(formula, *(without(unknown, part) for part in formula.parts))


class TooComplex(Exception):
    """A `Budget` is used up."""


class Budget:
    """Limits the work of all the comparisons that one change needs."""

    def __init__(self) -> None:
        self._steps = 0

    def renew(self) -> None:
        self._steps = 0

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise TooComplex


class ImplicationChecker:
    """Decides whether one formula implies another, or raises `TooComplex`."""

    def __init__(self, budget: Budget) -> None:
        self._spend = budget.spend
        self._results: dict[tuple[Formula, Formula], bool] = {}

    def implies(self, premise: Formula, conclusion: Formula) -> bool:
        """Whether `conclusion` holds wherever `premise` does."""
        if (premise, conclusion) not in self._results:
            self._results[premise, conclusion] = self._holds_in_every_case(premise, conclusion)
        return self._results[premise, conclusion]

    def _holds_in_every_case(self, premise: Formula, conclusion: Formula) -> bool:
        """Split the premise on one OR at a time, until every case is proved or one fails."""
        cases: list[tuple[frozenset[Formula], Formula, Formula]] = [
            (frozenset(), premise, conclusion)
        ]
        while cases:
            assumed, case, goal = cases.pop()
            facts = assumed | (case.parts if isinstance(case, Conjunction) else {case})
            self._spend(len(facts))
            if case == FALSE or (goal := self._remainder(goal, facts)) == TRUE:
                continue
            open_keys = self._keys_in(goal)
            choices = [
                fact
                for fact in facts
                if isinstance(fact, Disjunction) and not open_keys.isdisjoint(self._keys_in(fact))
            ]
            if not choices:
                return False
            choice = min(choices, key=lambda each: len(each.parts))
            others = facts - {choice}
            cases += [(others, part, goal) for part in choice.parts]
        return True

    def _remainder(self, goal: Formula, facts: frozenset[Formula]) -> Formula:
        """What is left to prove of `goal` once `facts` are known."""
        self._spend(1)
        if goal in facts:
            return TRUE
        if isinstance(goal, Disjunction) or (isinstance(goal, Unknown) and goal.where):
            self._spend(len(facts))
            if any(self._is_narrower(fact, goal) for fact in facts):
                return TRUE
        if isinstance(goal, Unknown):
            return goal
        return _with_parts(goal, *(self._remainder(part, facts) for part in goal.parts))

    def _is_narrower(self, fact: Formula, goal: Formula) -> bool:
        """Whether `fact` implies `goal`, as a subset of an OR or a stricter relation test."""
        if isinstance(fact, Disjunction) and isinstance(goal, Disjunction):
            return fact.parts <= goal.parts
        if isinstance(fact, Unknown) and isinstance(goal, Unknown) and fact.where and goal.where:
            is_same_relation = (fact.key, fact.negated) == (goal.key, goal.negated)
            return is_same_relation and self.implies(fact.where, goal.where)
        return False

    def _keys_in(self, formula: Formula) -> set[Hashable]:
        keys = [unknown.key for unknown in unknowns_in(formula)]
        self._spend(len(keys))
        return set(keys)


def _with_parts(formula: Conjunction | Disjunction, *parts: Formula) -> Formula:
    return conjunction(*parts) if isinstance(formula, Conjunction) else disjunction(*parts)


def _joined(
    kind: type[Conjunction | Disjunction], deciding: Formula, formulas: tuple[Formula, ...]
) -> Formula:
    """Join formulas, flattening those of the same kind. One `deciding` constant is the result."""
    parts: set[Formula] = set()
    for formula in formulas:
        if isinstance(formula, Unknown):
            parts.add(formula)
        elif isinstance(formula, kind):
            parts |= formula.parts
        elif formula.parts:
            parts.add(formula)
        else:
            return deciding
    return parts.pop() if len(parts) == 1 else kind(frozenset(parts))
