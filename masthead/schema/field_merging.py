"""Checks that the fields which share a key in the response can be merged.

It replaces graphql-core's `OverlappingFieldsCanBeMergedRule`, which compares every pair of such
fields. A query for a hundred kinds of block has tens of thousands of pairs. Here each field is
compared with only one other, so the time is linear in the size of the query.
"""

from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from graphql import (
    DocumentNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLError,
    GraphQLOutputType,
    GraphQLSchema,
    GraphQLWrappingType,
    ListValueNode,
    ObjectValueNode,
    OperationDefinitionNode,
    SelectionSetNode,
    ValueNode,
    VariableNode,
    get_named_type,
    is_leaf_type,
    is_object_type,
)

from masthead.settings import Settings

# A fragment counts again in each kind of block that uses it, so this limit is the more generous.
_FIELDS_PER_TOKEN = 5

_TypedSelections: TypeAlias = tuple[Any, SelectionSetNode]
"""A selection set, after the type that it selects from."""


class _SelectedField(NamedTuple):
    """One field in the text of a query."""

    parent: Any
    node: FieldNode
    type: GraphQLOutputType


class FieldMergeChecker:
    """Checks one query, which must already have passed all the other rules of validation."""

    def __init__(self, schema: GraphQLSchema, document: DocumentNode, settings: Settings) -> None:
        self._schema = schema
        self._settings = settings
        self._definitions = document.definitions
        self._fragments = {
            each.name.value: each
            for each in document.definitions
            if isinstance(each, FragmentDefinitionNode)
        }
        self._conflicts: dict[str, GraphQLError] = {}
        self._argument_numbers: dict[Hashable, int] = {}
        self._arguments_by_node: dict[int, int] = {}
        self._visited = 0
        self.field_count = 0
        """After `check`, the most fields that the executor can need a plan for."""

    def check(self) -> list[GraphQLError]:
        """Returns an error for each key whose fields conflict."""
        for each in self._definitions:
            if isinstance(each, OperationDefinitionNode):
                root = [(self._schema.get_root_type(each.operation), each.selection_set)]
                self._check_same_field(root)
                self._check_same_shape(root)
        return list(self._conflicts.values())

    def _check_same_field(self, selections: list[_TypedSelections]) -> None:
        """Fields that can apply to the same object must have the same name and arguments."""
        for key, fields in self._collect(selections).items():
            for group in _by_object_type(fields):
                self.field_count += 1
                self._count(len(group))
                first, *others = group
                for other in others:
                    names = first.node.name.value, other.node.name.value
                    if names[0] != names[1]:
                        reason = f"'{names[0]}' and '{names[1]}' are different fields"
                        self._report(key, reason, first, other)
                    elif self._arguments(first.node) != self._arguments(other.node):
                        self._report(key, "they have different arguments", first, other)
                if inner := _subselections(group):
                    self._check_same_field(inner)

    def _check_same_shape(self, selections: list[_TypedSelections]) -> None:
        """All the fields with one key must return the same kind of value, on any type."""
        for key, fields in self._collect(selections).items():
            # graphql-core does not compare the type of `__typename`, so clients may rely on that.
            typed = [each for each in fields if each.node.name.value != "__typename"]
            for first, other in pairwise(typed):
                if not _have_same_shape(first.type, other.type):
                    reason = (
                        f"{_describe(first)}, but {_describe(other)}. "
                        "One name can have only one type, even in different kinds of block"
                    )
                    self._report(key, reason, first, other)
            if inner := _subselections(fields):
                self._check_same_shape(inner)

    def _collect(self, selections: list[_TypedSelections]) -> dict[str, list[_SelectedField]]:
        """Returns the fields by response key, with fragments expanded."""
        by_key: dict[str, list[_SelectedField]] = {}
        spread: set[str] = set()
        pending = list(selections)
        for parent, selection_set in pending:  # It grows as fragments are found.
            for each in selection_set.selections:
                if isinstance(each, FieldNode):
                    field = self._schema.get_field(parent, each.name.value)
                    assert field is not None
                    key = (each.alias or each.name).value
                    by_key.setdefault(key, []).append(_SelectedField(parent, each, field.type))
                    continue
                self._count(1)
                fragment: Any = each
                if isinstance(each, FragmentSpreadNode):
                    if each.name.value in spread:
                        continue
                    spread.add(each.name.value)
                    fragment = self._fragments[each.name.value]
                condition = fragment.type_condition
                inner = self._schema.get_type(condition.name.value) if condition else parent
                pending.append((inner, fragment.selection_set))
        return by_key

    def _count(self, selections: int) -> None:
        self._visited += selections
        self._settings.assert_within(
            "max_query_tokens",
            self._visited,
            "fields in a query, with its fragments expanded for each kind of block,",
            times=_FIELDS_PER_TOKEN,
        )

    def _arguments(self, node: FieldNode) -> int:
        """A number that fields with equal arguments share. Long arguments are read only once."""
        if id(node) not in self._arguments_by_node:
            numbers, arguments = self._argument_numbers, _comparable_members(node.arguments or ())
            self._arguments_by_node[id(node)] = numbers.setdefault(arguments, len(numbers))
        return self._arguments_by_node[id(node)]

    def _report(self, key: str, reason: str, one: _SelectedField, other: _SelectedField) -> None:
        if key not in self._conflicts:
            name = other.node.name.value
            self._conflicts[key] = GraphQLError(
                f"Fields '{key}' conflict because {reason}. Give each field an alias of its own, "
                f"as in `other{key[:1].upper()}{key[1:]}: {name}`.",
                [one.node, other.node],
            )


def _by_object_type(fields: list[_SelectedField]) -> Iterator[list[_SelectedField]]:
    """Groups the fields by their object type. A field of a union is in every group."""
    shared, by_type = [], dict[str, list[_SelectedField]]()
    for each in fields:
        if is_object_type(each.parent):
            by_type.setdefault(each.parent.name, []).append(each)
        else:
            shared.append(each)
    for own in by_type.values() or [[]]:
        yield shared + own


def _subselections(fields: list[_SelectedField]) -> list[_TypedSelections]:
    return [
        (get_named_type(each.type), each.node.selection_set)
        for each in fields
        if each.node.selection_set
    ]


def _have_same_shape(one: Any, other: Any) -> bool:
    if one is other:
        return True
    if isinstance(one, GraphQLWrappingType) or isinstance(other, GraphQLWrappingType):
        return type(one) is type(other) and _have_same_shape(one.of_type, other.of_type)
    return not (is_leaf_type(one) or is_leaf_type(other))


def _describe(field: _SelectedField) -> str:
    return f"{field.parent}.{field.node.name.value} has the type {field.type}"


def _comparable_members(members: Iterable[Any]) -> Hashable:
    """Arguments, or the fields of an input object, in a form that ignores their order."""
    return frozenset((each.name.value, _comparable(each.value)) for each in members)


def _comparable(value: ValueNode) -> Hashable:
    if isinstance(value, ListValueNode):
        return tuple(map(_comparable, value.values))
    if isinstance(value, ObjectValueNode):
        return _comparable_members(value.fields)
    holder = value.name if isinstance(value, VariableNode) else value
    return value.kind, getattr(holder, "value", None)
