"""Implication between formulas, against their truth tables."""

from itertools import product
from random import Random

from masthead.services.admin.formulas import (
    Budget,
    ImplicationChecker,
    Unknown,
    conjunction,
    disjunction,
)

NAMES = "abcde"


def implies(premise, conclusion):
    return ImplicationChecker(Budget()).implies(premise, conclusion)


def random_formula(random, depth):
    """A formula, and the same as Python source."""
    if depth == 0 or random.random() < 0.2:
        name = random.choice(NAMES)
        return Unknown(name), name
    parts = [random_formula(random, depth - 1) for _ in range(random.choice([0, 2, 2, 2, 3, 3]))]
    join, word = random.choice([(conjunction, "all"), (disjunction, "any")])
    return join(*(part for part, _ in parts)), f"{word}([{', '.join(text for _, text in parts)}])"


def test_one_formula_implies_another_exactly_when_their_truth_tables_say_so():
    random = Random(0)
    rows = [dict(zip(NAMES, row, strict=True)) for row in product([False, True], repeat=5)]
    for _ in range(1500):
        (premise, left), (conclusion, right) = (random_formula(random, 3) for _ in range(2))
        source = compile(f"not {left} or {right}", "formula", "eval")
        assert implies(premise, conclusion) == all(eval(source, {}, row) for row in rows)


def test_a_narrower_condition_on_related_rows_implies_a_wider_one():
    narrow, wide = conjunction(Unknown("a"), Unknown("b")), Unknown("a")
    for negated in (False, True):
        assert implies(Unknown("link", negated, narrow), Unknown("link", negated, wide))
        assert not implies(Unknown("link", negated, wide), Unknown("link", negated, narrow))
        assert not implies(Unknown("link", negated, narrow), Unknown("link", not negated, wide))
        assert not implies(Unknown("link", negated, narrow), Unknown("other", negated, wide))
