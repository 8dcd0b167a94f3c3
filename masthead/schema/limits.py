"""Refuses a request that asks too much, before validation and coercion spend time on it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from graphql import (
    DocumentNode,
    ExecutableDefinitionNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLInputObjectType,
    GraphQLList,
    GraphQLSchema,
    OperationDefinitionNode,
    SelectionSetNode,
    get_named_type,
    get_nullable_type,
    type_from_ast,
)

from masthead.errors import LimitExceeded
from masthead.settings import Settings

_INTROSPECTION = ("__schema", "__type")
# Each of these fields is answered for much of the schema. The usual query spends about 250.
_INTROSPECTION_BUDGET = 600
_ALIAS_IN_INTROSPECTION = 20
# In variables, for each document that a bulk write may have.
_OBJECTS_PER_DOCUMENT = 50
_VALUES_PER_DOCUMENT = 250


def check_query(document: DocumentNode, settings: Settings) -> int:
    """Returns how many selections it has once its fragments are spread."""
    return _Expansion(document, settings).check()


class _Expansion:
    """Spreads the fragments as execution would, and stops as soon as that is too much."""

    def __init__(self, document: DocumentNode, settings: Settings) -> None:
        self._settings = settings
        self._definitions = [
            d for d in document.definitions if isinstance(d, ExecutableDefinitionNode)
        ]
        self._fragments = {
            d.name.value: d for d in self._definitions if isinstance(d, FragmentDefinitionNode)
        }
        self._reached: set[int] = set()
        self._selections = self._comparisons = self._introspection = 0

    def check(self) -> int:
        # Operations go first. A fragment that none of them uses is still validated.
        for each in sorted(self._definitions, key=lambda d: isinstance(d, FragmentDefinitionNode)):
            if id(each) not in self._reached:
                self._level([each.selection_set], 1, introspects=False)
        return self._selections

    def _level(self, sets: Iterable[SelectionSetNode], depth: int, introspects: bool) -> None:
        settings = self._settings
        by_key, spreads = self._collect(sets)
        # Validation compares every two fields of one name, and every two fragments.
        self._comparisons += sum(n * (n - 1) // 2 for n in (spreads, *map(len, by_key.values())))
        settings.assert_within("max_query_tokens", max(self._selections, self._comparisons))
        if introspects:
            self._spend_on_introspection(by_key)
        else:
            settings.assert_within("max_query_depth", depth)
            aliases = Counter(nodes[0].name.value for nodes in by_key.values())
            most = len(by_key) if depth == 1 else max(aliases.values(), default=0)
            settings.assert_within("max_root_fields", most)
        for nodes in by_key.values():
            if inner := [node.selection_set for node in nodes if node.selection_set]:
                self._level(inner, depth + 1, introspects or nodes[0].name.value in _INTROSPECTION)

    def _collect(self, sets: Iterable[SelectionSetNode]) -> tuple[dict[str, list[FieldNode]], int]:
        by_key: dict[str, list[FieldNode]] = {}
        spread: set[str] = set()
        pending = list(sets)
        while pending:
            for each in pending.pop().selections:
                self._selections += 1
                if isinstance(each, FieldNode):
                    by_key.setdefault((each.alias or each.name).value, []).append(each)
                elif not isinstance(each, FragmentSpreadNode):
                    pending.append(each.selection_set)  # type: ignore[attr-defined]
                elif each.name.value not in spread:
                    spread.add(each.name.value)
                    if fragment := self._fragments.get(each.name.value):
                        self._reached.add(id(fragment))
                        pending.append(fragment.selection_set)
        return by_key, len(spread)

    def _spend_on_introspection(self, by_key: Mapping[str, list[FieldNode]]) -> None:
        self._introspection += sum(
            _ALIAS_IN_INTROSPECTION if nodes[0].alias else 1 for nodes in by_key.values()
        )
        if self._introspection > _INTROSPECTION_BUDGET:
            raise LimitExceeded(
                "The limit on introspection is about twice the usual query.", limit="introspection"
            )


def check_variables(
    schema: GraphQLSchema, document: DocumentNode, variables: Mapping[str, Any], settings: Settings
) -> None:
    """Only a coarse bound on what coercion will cost. The services apply the limits exactly."""
    declared = {
        (variable.variable.name.value, type_from_ast(schema, variable.type))
        for each in document.definitions
        if isinstance(each, OperationDefinitionNode)
        for variable in each.variable_definitions or ()
    }
    pending: list[tuple[Any, Any, int]] = [
        (variables.get(name), kind, 0) for name, kind in declared
    ]
    objects = values = 0
    while pending:
        value, kind, depth = pending.pop()
        kind = get_nullable_type(kind)
        if isinstance(kind, GraphQLList):
            items = value if isinstance(value, list) else [value]
            settings.assert_within("max_list_values", len(items))
            values += len(items)
            if isinstance(get_named_type(kind), GraphQLInputObjectType):
                pending += [(item, kind.of_type, depth) for item in items]
        elif isinstance(kind, GraphQLInputObjectType) and isinstance(value, dict):
            settings.assert_within("max_filter_depth", depth // 2)
            objects += 1
            values += len(value)
            pending += [
                (inner, kind.fields[name].type, depth + 1)
                for name, inner in value.items()
                if isinstance(inner, dict | list) and name in kind.fields
            ]
        if (
            max(objects // _OBJECTS_PER_DOCUMENT, values // _VALUES_PER_DOCUMENT)
            > settings.max_bulk_documents
        ):
            raise LimitExceeded(
                f"The variables hold more than {settings.max_bulk_documents:,} documents would "
                "(MASTHEAD_MAX_BULK_DOCUMENTS).",
                limit="max_bulk_documents",
            )
