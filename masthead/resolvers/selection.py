"""What a query selects below a field, so that only those columns are read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from graphql import (
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    InlineFragmentNode,
    SelectionSetNode,
)


@dataclass(slots=True)
class Selection:
    """It ignores `@skip` and `@include`, since a column too many does no harm."""

    nodes: Sequence[FieldNode]
    fragments: Mapping[str, FragmentDefinitionNode]

    def fields(self) -> list[FieldNode]:
        spread: set[str] = set()
        return [field for node in self.nodes for field in self._flatten(node.selection_set, spread)]

    def below(self, name: str) -> "Selection":
        return Selection(
            [each for each in self.fields() if each.name.value == name], self.fragments
        )

    def names(self) -> set[str]:
        return {field.name.value for field in self.fields()}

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
                yield from self._flatten(self.fragments[each.name.value].selection_set, spread)
