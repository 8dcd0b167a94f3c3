"""Rejects oversized queries and variables, before validation and coercion spend time on them."""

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

_INTROSPECTION_FIELDS = ("__schema", "__type")
# Each field in introspection runs for much of the schema. The standard query costs about 250.
_INTROSPECTION_BUDGET = 600
_INTROSPECTION_ALIAS_COST = 20
# How much the variables may contain, for each document that a bulk write is allowed.
_OBJECTS_PER_DOCUMENT = 50
_VALUES_PER_DOCUMENT = 250


def check_query(document: DocumentNode, settings: Settings) -> int:
    """Checks the query's limits. Returns its number of selections, with fragments expanded."""
    return _QueryLimitChecker(document, settings).check()


class _QueryLimitChecker:
    """Expands a query's fragments as execution would, and stops as soon as a limit is exceeded."""

    def __init__(self, document: DocumentNode, settings: Settings) -> None:
        self._settings = settings
        self._definitions = [
            each for each in document.definitions if isinstance(each, ExecutableDefinitionNode)
        ]
        self._fragments = {
            each.name.value: each
            for each in self._definitions
            if isinstance(each, FragmentDefinitionNode)
        }
        self._visited: set[int] = set()
        self._selections = self._comparisons = self._introspection_cost = 0

    def check(self) -> int:
        # Operations go first. Unused fragments are checked too, because validation visits them.
        for each in sorted(self._definitions, key=lambda d: isinstance(d, FragmentDefinitionNode)):
            if id(each) not in self._visited:
                self._check_selections([each.selection_set], 1, in_introspection=False)
        return self._selections

    def _check_selections(
        self, sets: Iterable[SelectionSetNode], depth: int, in_introspection: bool
    ) -> None:
        settings = self._settings
        by_key, spreads = self._collect(sets)
        # Validation compares every pair of fields with the same key, and every pair of fragments.
        self._comparisons += sum(n * (n - 1) // 2 for n in (spreads, *map(len, by_key.values())))
        settings.assert_within("max_query_tokens", max(self._selections, self._comparisons))
        if in_introspection:
            self._check_introspection(by_key)
        else:
            settings.assert_within("max_query_depth", depth)
            aliases = Counter(nodes[0].name.value for nodes in by_key.values())
            field_count = len(by_key) if depth == 1 else max(aliases.values(), default=0)
            settings.assert_within("max_root_fields", field_count)
        for nodes in by_key.values():
            if inner := [node.selection_set for node in nodes if node.selection_set]:
                self._check_selections(
                    inner,
                    depth + 1,
                    in_introspection or nodes[0].name.value in _INTROSPECTION_FIELDS,
                )

    def _collect(self, sets: Iterable[SelectionSetNode]) -> tuple[dict[str, list[FieldNode]], int]:
        """Returns the fields by response key, and the number of fragments that were spread."""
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
                        self._visited.add(id(fragment))
                        pending.append(fragment.selection_set)
        return by_key, len(spread)

    def _check_introspection(self, by_key: Mapping[str, list[FieldNode]]) -> None:
        self._introspection_cost += sum(
            _INTROSPECTION_ALIAS_COST if nodes[0].alias else 1 for nodes in by_key.values()
        )
        if self._introspection_cost > _INTROSPECTION_BUDGET:
            raise LimitExceeded(
                "The introspection query is too large. The limit is about twice the size of the "
                "standard introspection query.",
                limit="introspection",
            )


def check_variables(
    schema: GraphQLSchema, document: DocumentNode, variables: Mapping[str, Any], settings: Settings
) -> None:
    """Puts a rough limit on the cost of coercing variables. The services apply the exact limits."""
    declared = {
        (variable.variable.name.value, type_from_ast(schema, variable.type))
        for each in document.definitions
        if isinstance(each, OperationDefinitionNode)
        for variable in each.variable_definitions or ()
    }
    pending: list[tuple[Any, Any, int]] = [
        (variables.get(name), input_type, 0) for name, input_type in declared
    ]
    objects = values = 0
    while pending:
        value, input_type, depth = pending.pop()
        input_type = get_nullable_type(input_type)
        if isinstance(input_type, GraphQLList):
            items = value if isinstance(value, list) else [value]
            settings.assert_within("max_list_values", len(items))
            values += len(items)
            if isinstance(get_named_type(input_type), GraphQLInputObjectType):
                pending += [(item, input_type.of_type, depth) for item in items]
        elif isinstance(input_type, GraphQLInputObjectType) and isinstance(value, dict):
            settings.assert_within("max_filter_depth", depth // 2)
            objects += 1
            values += len(value)
            pending += [
                (inner, input_type.fields[name].type, depth + 1)
                for name, inner in value.items()
                if isinstance(inner, dict | list) and name in input_type.fields
            ]
        if (
            max(objects // _OBJECTS_PER_DOCUMENT, values // _VALUES_PER_DOCUMENT)
            > settings.max_bulk_documents
        ):
            raise LimitExceeded(
                "The variables are too large. They contain more values than are allowed for "
                f"{settings.max_bulk_documents:,} documents (MASTHEAD_MAX_BULK_DOCUMENTS). "
                "Split the request into smaller ones.",
                limit="max_bulk_documents",
            )
