"""Builds GraphQL requests that reach or exceed the limits on size and depth."""

import json

FILTERED = "query($w: NodeWhere) { nodes(where: $w) { totalCount } }"
CREATE = "mutation($d: [NodeCreate!]!) { createNodes(data: $d) { id } }"


def deep(levels):
    return '{ node(id: "") { ' + "parent { " * (levels - 2) + "id" + " }" * levels


def aliased(count, field):
    return " ".join(f"a{n}: {field}" for n in range(count))


def negated(levels):
    where = {"rank": {"eq": 1}}
    for _ in range(levels - 1):
        where = {"not": where}
    return where


def tripling_fragments(levels):
    fragments = " ".join(
        f"fragment F{n} on Node {{ {aliased(3, f'parent {{ ...F{n + 1} }}')} }}"
        for n in range(levels)
    )
    return f'{{ node(id: "") {{ ...F0 }} }} {fragments} fragment F{levels} on Node {{ id }}'


WORST = {
    "fragments that multiply": (tripling_fragments(13), {}),
    "the same, where nothing uses them": (
        tripling_fragments(13).replace('node(id: "") { ...F0 }', "__typename"),
        {},
    ),
    "a long fragment in many places": (
        "{ "
        + aliased(100, 'node(id: "") { ...F }')
        + " } fragment F on Node { "
        + "id " * 15_000
        + "}",
        {},
    ),
    "a long chain of fragments": (
        '{ node(id: "") { ...F0 } } '
        + " ".join(f"fragment F{n} on Node {{ ...F{n + 1} }}" for n in range(2_000)),
        {},
    ),
    "repeats in introspection": (
        "{ __schema { types { fields { " + "name " * 1_000 + "} } } }",
        {},
    ),
    "many fragments": (
        '{ node(id: "") { '
        + " ".join(f"...F{n}" for n in range(1_500))
        + " } } "
        + " ".join(f"fragment F{n} on Node {{ a{n}: id }}" for n in range(1_500)),
        {},
    ),
    "many aliases": (f'{{ node(id: "") {{ {aliased(6_000, "id")} }} }}', {}),
    "aliases in introspection": (
        f"{{ __schema {{ types {{ fields {{ {aliased(90, 'name')} }} }} }} }}",
        {},
    ),
    "a fragment inside itself": (
        '{ node(id: "") { ...F } } fragment F on Node { parent { ...F } }',
        {},
    ),
    "a very deep query": (deep(5_000), {}),
    "tokens without end": ("{" + "a " * 2_000_000, {}),
    "a very deep filter": (FILTERED, {"w": negated(200)}),
    "a very wide filter": (FILTERED, {"w": {"or": [{"or": [{}] * 10_000}] * 130}}),
    "a very long list": (FILTERED, {"w": {"rank": {"in": [1] * 2_000_000}}}),
    "a long list in every condition": (
        "query($v: [Int!]) { nodes(where: {or: ["
        + "{rank: {in: $v}} " * 400
        + "]}) { totalCount } }",
        {"v": [1] * 10_000},
    ),
    "a very large bulk write": (CREATE, {"d": [{}] * 1_000_000}),
}


def worst_bodies():
    for name, (query, variables) in WORST.items():
        yield name, json.dumps({"query": query, "variables": variables}, separators=(",", ":"))
