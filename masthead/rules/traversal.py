"""Functions that walk, reduce and rebuild rule trees.

`And`, `Or` and `Not` are the connectives, and every other node is a leaf. A leaf may hold a
nested rule in `where`, which is usually about another row. `children`, `map_children` and `walk`
enter nested rules. The other functions do not. All of them visit nodes from left to right.

Use these functions instead of taking connectives apart by hand. The following keep their own
`match`, so check each of them when you add a kind of node:

- `RuleEvaluator.partial_evaluate` stops early, so that it calls no needless rule function.
- `db/predicates.py` emits SQL, which for `Not` depends on the node inside it.
- `db/shapes.py` runs on every read, and avoids recursion for speed.
- `rules/describe.py` emits prose, in which parentheses depend on the node inside them.
- `services/inspection/plain_words.py` does the same for people who are not programmers.
- `rules/implicit_grants.py` needs both the original and the rewritten form of each part.
"""

from collections.abc import Awaitable, Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from masthead.rules.tree import And, Not, Or, Rule

Result = TypeVar("Result")

_JUNCTIONS = (And, Or)


def children(rule: Rule) -> tuple[Rule, ...]:
    """The rules directly inside `rule`: the parts of a connective, or the `where` of a leaf."""
    if isinstance(rule, _JUNCTIONS):
        return rule.parts
    if isinstance(rule, Not):
        return (rule.part,)
    # Ask the class, because an instance of `F` has an attribute of every name.
    return (rule.where,) if hasattr(type(rule), "where") else ()  # type: ignore[attr-defined]


def map_children(rule: Rule, function: Callable[[Rule], Rule]) -> Rule:
    """Copy `rule` with `function` applied to each child. Without children, return `rule`."""
    if isinstance(rule, _JUNCTIONS):
        return type(rule)(tuple(map(function, rule.parts)))
    if isinstance(rule, Not):
        return Not(function(rule.part))
    nested = children(rule)
    return replace(rule, where=function(*nested)) if nested else rule  # type: ignore[type-var]


def walk(rule: Rule) -> Iterator[Rule]:
    """Yield `rule` and every node inside it, parents first."""
    yield rule
    for child in children(rule):
        yield from walk(child)


def leaves(rule: Rule, negated: bool = False) -> Iterator[tuple[Rule, bool]]:
    """Yield each leaf, and whether it is under an odd number of `Not` nodes."""
    if isinstance(rule, _JUNCTIONS):
        for part in rule.parts:
            yield from leaves(part, negated)
    elif isinstance(rule, Not):
        yield from leaves(rule.part, not negated)
    else:
        yield rule, negated


def conjuncts(rule: Rule) -> Iterator[Rule]:
    """Yield the rules that must all hold for `rule` to hold, flattening nested `And` nodes."""
    if isinstance(rule, And):
        for part in rule.parts:
            yield from conjuncts(part)
    else:
        yield rule


def transform(rule: Rule, on_leaf: Callable[[Rule], Rule]) -> Rule:
    """Replace each leaf with `on_leaf(leaf)`. The connectives stay exactly as they are."""
    if isinstance(rule, _JUNCTIONS):
        return type(rule)(tuple([transform(part, on_leaf) for part in rule.parts]))
    if isinstance(rule, Not):
        return Not(transform(rule.part, on_leaf))
    return on_leaf(rule)


def fold(
    rule: Rule,
    on_leaf: Callable[[Rule], Result],
    on_and: Callable[..., Result],
    on_or: Callable[..., Result],
    on_not: Callable[[Result], Result],
) -> Result:
    """Reduce `rule` to one value, from the leaves up.

    `on_and` and `on_or` receive one positional argument for each part.
    """
    if isinstance(rule, _JUNCTIONS):
        join = on_and if isinstance(rule, And) else on_or
        return join(*[fold(part, on_leaf, on_and, on_or, on_not) for part in rule.parts])
    if isinstance(rule, Not):
        return on_not(fold(rule.part, on_leaf, on_and, on_or, on_not))
    return on_leaf(rule)


async def fold_async(
    rule: Rule,
    on_leaf: Callable[[Rule], Awaitable[Result]],
    on_and: Callable[..., Result],
    on_or: Callable[..., Result],
    on_not: Callable[[Result], Result],
) -> Result:
    """Like `fold`, but await `on_leaf`, for one leaf at a time."""
    if isinstance(rule, _JUNCTIONS):
        join = on_and if isinstance(rule, And) else on_or
        results = [await fold_async(part, on_leaf, on_and, on_or, on_not) for part in rule.parts]
        return join(*results)
    if isinstance(rule, Not):
        return on_not(await fold_async(rule.part, on_leaf, on_and, on_or, on_not))
    return await on_leaf(rule)


def fold_normalized(
    rule: Rule,
    on_leaf: Callable[[Rule, bool], Result],
    on_and: Callable[..., Result],
    on_or: Callable[..., Result],
    negated: bool = False,
) -> Result:
    """Like `fold`, but first push each `Not` down to the leaves, by De Morgan's laws.

    `on_leaf` also receives whether the leaf is negated. So a leaf that cannot be evaluated can
    count as false in both directions.
    """
    if isinstance(rule, _JUNCTIONS):
        join = on_and if isinstance(rule, And) != negated else on_or
        return join(*[fold_normalized(p, on_leaf, on_and, on_or, negated) for p in rule.parts])
    if isinstance(rule, Not):
        return fold_normalized(rule.part, on_leaf, on_and, on_or, not negated)
    return on_leaf(rule, negated)
