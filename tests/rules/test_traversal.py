"""The functions that walk, reduce and rebuild rule trees."""

import asyncio
from itertools import product

import pytest

from masthead import F, HasRole, Via
from masthead.rules.traversal import (
    children,
    conjuncts,
    fold,
    fold_async,
    fold_normalized,
    leaves,
    map_children,
    transform,
    walk,
)
from masthead.rules.tree import And, Not, Or, Related

A, B, C, D = map(HasRole, "abcd")
RELATED = Related("author", "one", D)
RULE = A & ~(B | ~C) & RELATED
TO_TEXT = {
    "on_and": lambda *parts: f"and({', '.join(parts)})",
    "on_or": lambda *parts: f"or({', '.join(parts)})",
    "on_not": lambda part: f"not({part})",
}


def name(leaf):
    return leaf.role if isinstance(leaf, HasRole) else type(leaf).__name__


def text(rule):
    return fold(rule, name, **TO_TEXT)


def test_children_are_the_parts_of_a_connective_or_the_nested_rule():
    assert children(A | B) == (A, B)
    assert children(~A) == (A,)
    assert children(RELATED) == (D,)
    assert children(Via("notes", match={"id": "id"}, where=C)) == (C,)
    assert children(A) == children(And(())) == ()


def test_a_field_path_has_no_children_although_it_has_every_attribute():
    assert children(F.locked) == ()


def test_map_children_copies_one_level_and_keeps_the_other_attributes():
    via = Via("notes", match={"post": "id"}, where=A)
    copy = map_children(via, Not)
    assert (copy.collection, copy.match, text(copy.where)) == ("notes", {"post": "id"}, "not(a)")
    assert via.where is A
    assert text(map_children(A | (B & C), Not)) == "or(not(a), not(and(b, c)))"
    assert text(map_children(~A, lambda child: B)) == "not(b)"
    assert map_children(A, Not) is A


def test_walk_yields_parents_first_and_enters_nested_rules():
    assert " ".join(map(name, walk(RULE))) == "And And a Not Or b Not c Related d"


def test_leaves_track_negation_and_do_not_enter_nested_rules():
    assert list(leaves(RULE)) == [(A, False), (B, True), (C, False), (RELATED, False)]
    assert list(leaves(~A, negated=True)) == [(A, False)]


def test_conjuncts_flatten_only_and():
    either, neither = B | C, ~(C & D)
    assert list(conjuncts(A & (either & neither))) == [A, either, neither]
    assert list(conjuncts(either)) == [either]
    assert list(conjuncts(And(()))) == []


def test_transform_replaces_leaves_and_simplifies_nothing():
    replaced = transform(RULE, lambda leaf: HasRole(name(leaf).upper()))
    assert text(replaced) == "and(and(A, not(or(B, not(C)))), RELATED)"
    assert text(transform(And((Or(()), ~~A)), lambda leaf: leaf)) == "and(or(), not(not(a)))"


def test_fold_reduces_from_the_leaves_up():
    assert text(RULE) == "and(and(a, not(or(b, not(c)))), Related)"


async def test_fold_async_finishes_each_leaf_before_it_starts_the_next():
    events = []

    async def on_leaf(leaf):
        events.append(name(leaf))
        await asyncio.sleep(0)
        events.append("done")
        return name(leaf)

    assert await fold_async(RULE, on_leaf, **TO_TEXT) == text(RULE)
    assert " ".join(events) == "a done b done c done Related done"


def test_fold_normalized_moves_negation_to_the_leaves():
    def signed(leaf, negated):
        return "-" * negated + name(leaf)

    joins = TO_TEXT["on_and"], TO_TEXT["on_or"]
    assert fold_normalized(RULE, signed, *joins) == "and(and(a, and(-b, c)), Related)"
    assert fold_normalized(RULE, signed, *joins, True) == "or(or(-a, or(b, -c)), -Related)"


@pytest.mark.parametrize("rule", [RULE, ~RULE, ~And(()), ~Or(()), ~(A & ~B) | C])
def test_both_folds_give_the_same_truth_table(rule):
    joins = (lambda *parts: all(parts)), (lambda *parts: any(parts))
    for values in product([False, True], repeat=4):
        truth = dict(zip([A, B, C, RELATED], values, strict=True))
        expected = fold(rule, truth.get, *joins, lambda part: not part)
        assert fold_normalized(rule, lambda leaf, no, t=truth: t[leaf] != no, *joins) is expected
