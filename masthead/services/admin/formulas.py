"""Formulas of AND and OR over unknown conditions, and whether one implies another.

A condition and its negation are two unrelated unknowns. That can miss an implication but never
invents one, however nulls and missing variables are treated.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

_MAX_CASES = 2000


@dataclass(frozen=True, slots=True)
class Unknown:
    """A condition that is the same wherever `key` is."""

    key: Hashable
    negated: bool = False
    where: "Formula | None" = None
    """For a condition that asks whether a related row exists: what that row must meet."""


@dataclass(frozen=True, slots=True)
class Conjunction:
    parts: frozenset["Formula"]


@dataclass(frozen=True, slots=True)
class Disjunction:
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
    """What is left of `formula` if `unknown` is false."""
    if isinstance(formula, Unknown):
        return FALSE if formula == unknown else formula
    return _with_parts(formula, *(without(unknown, part) for part in formula.parts))


def implies(premise: Formula, conclusion: Formula) -> bool:
    """Whether `conclusion` holds wherever `premise` does. False if that takes too long to show."""
    cases = [(premise, conclusion)]
    for _ in range(_MAX_CASES):
        if not cases:
            return True
        premise, conclusion = cases.pop()
        facts = premise.parts if isinstance(premise, Conjunction) else frozenset([premise])
        if premise == FALSE or (conclusion := _given(facts, conclusion)) == TRUE:
            continue
        open_keys = {unknown.key for unknown in unknowns_in(conclusion)}
        choices = [
            fact
            for fact in facts
            if isinstance(fact, Disjunction) and any(u.key in open_keys for u in unknowns_in(fact))
        ]
        if not choices:
            return False
        choice = min(choices, key=lambda each: len(each.parts))
        cases += [(conjunction(*facts - {choice}, part), conclusion) for part in choice.parts]
    return False


def _given(facts: frozenset[Formula], formula: Formula) -> Formula:
    """What remains to be shown of `formula` once `facts` are known."""
    if any(_settles(fact, formula) for fact in facts):
        return TRUE
    if isinstance(formula, Unknown):
        return formula
    return _with_parts(formula, *(_given(facts, part) for part in formula.parts))


def _settles(fact: Formula, formula: Formula) -> bool:
    if isinstance(fact, Disjunction) and isinstance(formula, Disjunction):
        return fact.parts <= formula.parts
    if not (isinstance(fact, Unknown) and isinstance(formula, Unknown)):
        return False
    if (fact.key, fact.negated) != (formula.key, formula.negated):
        return False
    if fact.where is None or formula.where is None:
        return True
    narrow, wide = (formula.where, fact.where) if fact.negated else (fact.where, formula.where)
    return implies(narrow, wide)


def _with_parts(formula: Conjunction | Disjunction, *parts: Formula) -> Formula:
    return conjunction(*parts) if isinstance(formula, Conjunction) else disjunction(*parts)


def _joined(
    kind: type[Conjunction | Disjunction], deciding: Formula, formulas: tuple[Formula, ...]
) -> Formula:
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
