"""Finds the subfields that a query selects, so that services read only those columns."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from graphql import (
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    InlineFragmentNode,
    SelectionSetNode,
)


class Selection:
    """The subfields selected on one field, with fragments expanded.

    It ignores `@skip` and `@include`, because reading an extra column does no harm.
    """

    def __init__(
        self, nodes: Sequence[FieldNode], fragments: Mapping[str, FragmentDefinitionNode]
    ) -> None:
        self._nodes = nodes
        self._fragments = fragments
        self._children: dict[str, Selection] = {}

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(field.name.value for field in self._fields())

    def child(self, name: str) -> "Selection":
        """The selection of the subfield `name`, merged across its aliases."""
        if name not in self._children:
            nodes = [each for each in self._fields() if each.name.value == name]
            self._children[name] = Selection(nodes, self._fragments)
        return self._children[name]

    def _fields(self) -> Iterator[FieldNode]:
        visited: set[str] = set()
        for node in self._nodes:
            yield from self._flatten(node.selection_set, visited)

    def _flatten(
        self, selections: SelectionSetNode | None, visited: set[str]
    ) -> Iterator[FieldNode]:
        for each in selections.selections if selections else ():
            if isinstance(each, FieldNode):
                yield each
            elif isinstance(each, InlineFragmentNode):
                yield from self._flatten(each.selection_set, visited)
            elif isinstance(each, FragmentSpreadNode) and each.name.value not in visited:
                visited.add(each.name.value)
                yield from self._flatten(self._fragments[each.name.value].selection_set, visited)
