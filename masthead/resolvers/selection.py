"""What a query selects below a field, so that only those columns are read."""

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
    """It ignores `@skip` and `@include`, since a column too many does no harm."""

    def __init__(
        self, nodes: Sequence[FieldNode], fragments: Mapping[str, FragmentDefinitionNode]
    ) -> None:
        self._nodes = nodes
        self._fragments = fragments
        self._below: dict[str, Selection] = {}

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(field.name.value for field in self._fields())

    def below(self, name: str) -> "Selection":
        if name not in self._below:
            nodes = [each for each in self._fields() if each.name.value == name]
            self._below[name] = Selection(nodes, self._fragments)
        return self._below[name]

    def _fields(self) -> Iterator[FieldNode]:
        spread: set[str] = set()
        for node in self._nodes:
            yield from self._flatten(node.selection_set, spread)

    def _flatten(
        self, selections: SelectionSetNode | None, spread: set[str]
    ) -> Iterator[FieldNode]:
        for each in selections.selections if selections else ():
            if isinstance(each, FieldNode):
                yield each
            elif isinstance(each, InlineFragmentNode):
                yield from self._flatten(each.selection_set, spread)
            elif isinstance(each, FragmentSpreadNode) and each.name.value not in spread:
                spread.add(each.name.value)
                yield from self._flatten(self._fragments[each.name.value].selection_set, spread)
