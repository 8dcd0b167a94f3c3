"""Works out what an input really changes, judging it only against what the caller can see."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from masthead.db.connection import Row
from masthead.errors import suggest
from masthead.model.fields import Field, Relation
from masthead.services.access.scope import read_scope
from masthead.services.reading.masking import present
from masthead.services.reading.rows import visible_ids
from masthead.services.writing.operation import Operation, Write


@dataclass
class Changes:
    values: dict[str, Any] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        return [*self.values, *self.problems]


@dataclass
class _Seen:
    """A document as its writer reads it."""

    values: Row
    concealed: set[str]


async def changes_of(
    operation: Operation, writes: Sequence[Write], inputs: Sequence[Mapping[str, Any]]
) -> list[Changes]:
    """Each write's `result` holds the values that it starts from."""
    seen = await _seen(operation, writes, inputs)
    found = [
        _compare(operation, write, before, data)
        for write, before, data in zip(writes, seen, inputs, strict=True)
    ]
    for relation in operation.collection.writable.values():
        if isinstance(relation, Relation):
            cases = zip(writes, seen, found, strict=True)
            await _relink(operation, relation, [c for c in cases if relation.name in c[2].values])
    return found


async def _seen(
    operation: Operation, writes: Sequence[Write], inputs: Sequence[Mapping[str, Any]]
) -> list[_Seen]:
    if not operation.finds_documents_in:
        return [_Seen(write.result, set()) for write in writes]
    scope, stored = operation.scope, operation.collection.stored
    rows = [dict(write.previous) for write in writes]
    if any(name in scope.guards or name not in stored for data in inputs for name in data):
        await present(scope, rows)
    return [
        _Seen(row, {n for n, g in scope.guards.items() if not all(c.holds(row) for c in g.checks)})
        for row in rows
    ]


def _compare(operation: Operation, write: Write, seen: _Seen, data: Mapping[str, Any]) -> Changes:
    collection = operation.collection
    changes = Changes()
    for name, given in data.items():
        declared = collection.fields.get(name)
        if declared is None:
            changes.problems[str(name)] = f"is no field.{suggest(name, collection.writable)}"
        elif name not in collection.writable:
            if not write.previous or given != seen.values.get(name):
                changes.problems[name] = "cannot be written"
        elif name not in seen.concealed or not _is_as_read(declared, given, seen.values.get(name)):
            try:
                value = declared.parse(given)
            except ValueError as problem:
                changes.problems[name] = str(problem)
                continue
            # Comparing with a value that the caller cannot see would confirm a guess at it.
            is_opaque = name in seen.concealed or isinstance(declared, Relation)
            if is_opaque or not is_same(value, write.result[name]):
                changes.values[name] = value
    return changes


def _is_as_read(declared: Field, given: Any, read: Any) -> bool:
    try:
        return is_same(given, read) or is_same(declared.parse(given), declared.parse(read))
    except ValueError:
        return False


def is_same(one: Any, other: Any) -> bool:
    """Equality that tells `True` from 1, as JSON does."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(is_same(v, other[k]) for k, v in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(is_same, one, other))
    return bool(one == other) and isinstance(one, bool) == isinstance(other, bool)


async def _relink(
    operation: Operation, relation: Relation, cases: Sequence[tuple[Write, _Seen, Changes]]
) -> None:
    """A new target must be readable, and the members that the caller cannot see stay."""
    name = relation.name

    def members(value: Any) -> list[str]:
        return value if relation.many else [value] if value else []

    ids = {each for w, _, c in cases for each in members(w.result[name]) + members(c.values[name])}
    target = operation.collection.target_of(relation)
    visible = set()
    if ids:
        visible = await visible_ids(
            await read_scope(operation.ctx, target, operation.reading), [*ids]
        )
    for write, seen, changes in cases:
        stored, given = members(write.result[name]), members(changes.values[name])
        shown = [] if name in seen.concealed else [each for each in stored if each in visible]
        if given == shown:
            del changes.values[name]
        elif not visible.issuperset(given):
            del changes.values[name]
            changes.problems[name] = f"names no {target.singular} that you can read"
        elif relation.many:
            changes.values[name] = WithHidden(given, stored, shown)


class WithHidden(list[str]):
    """The members that a caller gave, which are all that validation may look at.

    `whole` is the list to store, with the hidden members at the places that they had.
    """

    def __init__(self, given: list[str], stored: list[str], shown: list[str]) -> None:
        super().__init__(given)
        self.whole = list(given)
        known = {*given, *shown}
        for place, member in enumerate(stored):
            if member not in known:
                self.whole.insert(place, member)
