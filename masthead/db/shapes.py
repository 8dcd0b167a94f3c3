"""Cache keys for predicates.

The shape of a predicate is everything that determines its SQL. Values are not part of the shape,
because they are sent as parameters.
"""

from collections.abc import Hashable
from typing import Any, TypeAlias

from masthead.model.conditions import (
    Exists,
    FieldTest,
    HasItem,
    JsonTest,
    Likely,
    RelatedValue,
    Search,
    Value,
)
from masthead.model.fields import Select
from masthead.rules.tree import And, Not, Or, Rule

Slots: TypeAlias = dict[Value, int]
"""The number of each value's parameter."""
ShapePart: TypeAlias = Rule | RelatedValue | Value | None


def shape_of(parts: list[ShapePart], slots: Slots) -> tuple[Hashable, ...]:
    """Build one flat key for predicates and single values. Empties `parts` and fills `slots`."""
    shape: list[Any] = []
    while parts:
        part: Any = parts.pop()
        kind = type(part)  # Every read comes through here, and `match` is several times slower.
        if kind is FieldTest:
            shape += (part.field, part.op, part.by_sort_key)
            if isinstance(part.field, Select) and (option := part.option) is not None:
                shape.append(option)
            else:
                shape.append(part.operand and slots.setdefault(part.operand, len(slots)))
        elif kind is And or kind is Or:
            shape += (kind, len(part.parts))
            parts += part.parts
        elif kind is Not:
            shape.append(Not)
            parts.append(part.part)
        elif kind is Likely:
            shape.append(Likely)
            parts.append(part.where)
        elif kind is Exists:
            shape += (Exists, part.collection, part.links, part.for_each)
            parts.append(part.where)
        elif kind is HasItem:
            shape += (HasItem, part.field)
            parts.append(part.where)
        elif kind is JsonTest:
            shape += (JsonTest, part.field, part.op)
            parts += (part.path, part.operand)
        elif kind is RelatedValue:
            shape += (RelatedValue, part.field, len(part.steps), len(part.also_counted))
            parts += (*part.steps, *part.also_counted)
        elif kind is Search:
            shape += (Search, part.collection, part.locale, len(part.guarded))
            parts += (part.query, *part.ranked_by, part.substrings, part.fields, part.tenant)
            parts += (each for pair in part.guarded for each in pair)
        else:
            shape.append(slots.setdefault(part, len(slots)) if kind is Value else part)
    return tuple(shape)


def predicate_key(rule: Rule) -> Hashable:
    """A key that is equal for two predicates if they have the same shape and the same values."""
    slots: Slots = {}
    return shape_of([rule], slots), repr([each.value for each in slots])
