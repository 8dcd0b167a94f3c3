"""Masthead's check of merged fields accepts the same queries as the rule that it replaces."""

import random

from graphql import OverlappingFieldsCanBeMergedRule, build_schema, parse, validate

from masthead.schema.field_merging import FieldMergeChecker
from masthead.settings import load_settings

SCHEMA = build_schema("""
    input Where { a: Int, b: [String] }
    union Block = Hero | Quote
    type Query { blocks: [Block], hero: Hero }
    type Hero { x(where: Where, n: Int): String, y: String, z: Int, next: Hero, blocks: [Block] }
    type Quote { x(where: Where, n: Int): String, y: String!, z: Int, next: Quote, blocks: [Block] }
""")
ARGUMENTS = [
    *("", "(n: 1)", "(n: $n)", "(n: null)", '(where: {a: 1, b: ["c"]}, n: 1)'),
    *('(n: 1, where: {b: ["c"], a: 1})', '(n: 1, where: {b: ["d"], a: 1})'),
]


def random_query(dice):
    fragments = []

    def selections(parent, depth):
        return f"{{ {' '.join(selection(parent, depth) for _ in range(dice.randint(1, 2)))} }}"

    def selection(parent, depth):
        alias, roll = dice.choice(["k: ", "", "", "", ""]), dice.random()
        if depth and roll < (0.9 if parent == "Block" else 0.2):
            on = dice.choice(["Hero", "Quote"] if parent == "Block" else [parent, "Block"])
            known = [name for name, type_, _ in fragments if type_ == on]
            if known and dice.random() < 0.3:
                return f"...{dice.choice(known)}"
            body = selections(on, depth - 1)
            if dice.random() < 0.5:
                return f"... {body}" if on == parent else f"... on {on} {body}"
            fragments.append((f"F{len(fragments)}", on, body))
            return f"...{fragments[-1][0]}"
        if parent == "Block":
            return f"{alias}__typename"
        if depth and roll < 0.6:
            name, type_ = dice.choice([("next", parent), ("blocks", "Block")])
            return f"{alias}{name} {selections(type_, depth - 1)}"
        return alias + dice.choice([f"x{dice.choice(ARGUMENTS)}", "x", "y", "z"])

    root = f"blocks {selections('Block', 4)} blocks {selections('Block', 4)}"
    return f"query($n: Int) {{ {root} }}" + "".join(
        "fragment {} on {} {}".format(*f) for f in fragments
    )


def test_it_agrees_with_graphql_core_on_random_queries():
    dice, settings, outcomes = random.Random(1), load_settings(None), []
    for _ in range(500):
        document = parse(text := random_query(dice))
        is_valid = not validate(SCHEMA, document, [OverlappingFieldsCanBeMergedRule])
        assert (not FieldMergeChecker(SCHEMA, document, settings).check()) == is_valid, text
        outcomes.append(is_valid)
    assert 100 < sum(outcomes) < 400
