"""Rejects oversized queries and variables, before validation and coercion spend time on them."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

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
_MAX_FRAGMENT_NESTING = 200  # Libraries follow fragments by recursion.
# How much the variables may contain, for each document that a bulk write is allowed.
_OBJECTS_PER_DOCUMENT = 50
_VALUES_PER_DOCUMENT = 250


def check_query(document: DocumentNode, settings: Settings) -> None:
    """Checks the limits that need no schema. They bound the time that validation can take."""
    _QueryLimitChecker(document, settings).check()


def nested_too_deeply() -> LimitExceeded:
    """The error for a query that is too deep to read, whatever the settings allow."""
    return LimitExceeded(
        "The fields, fragments or values in the query are nested too deeply.", limit="query_nesting"
    )


class _Level(NamedTuple):
    """The fields at one position in the response."""

    by_key: dict[str, list[FieldNode]]
    keys: dict[tuple[str | None, str], set[str]]
    """The response keys of each field, by its type condition and its name."""

    @property
    def most_aliases(self) -> int:
        """The most keys that one field has in one object. Each kind of block counts separately."""
        most = 0
        for (_, name), keys in self.keys.items():
            on_every_type = self.keys.get((None, name), set())
            most = max(most, len(on_every_type) + len(keys - on_every_type))
        return most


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
        self._selections = self._introspection_cost = 0

    def check(self) -> None:
        # Operations go first. Unused fragments are checked too, because validation visits them.
        for each in sorted(self._definitions, key=lambda d: isinstance(d, FragmentDefinitionNode)):
            if id(each) not in self._visited:
                self._check_selections([each.selection_set], 1, in_introspection=False)

    def _check_selections(
        self, sets: Iterable[SelectionSetNode], depth: int, in_introspection: bool
    ) -> None:
        settings = self._settings
        level = self._collect(sets)
        by_key = level.by_key
        settings.assert_within(
            "max_query_tokens", self._selections, "fields in a query, with its fragments expanded,"
        )
        if in_introspection:
            self._check_introspection(by_key)
        elif depth == 1:
            settings.assert_within("max_root_fields", len(by_key))
        else:
            settings.assert_within("max_query_depth", depth)
            settings.assert_within("max_root_fields", level.most_aliases, "aliases of one field")
        for nodes in by_key.values():
            if inner := [node.selection_set for node in nodes if node.selection_set]:
                self._check_selections(
                    inner,
                    depth + 1,
                    in_introspection or nodes[0].name.value in _INTROSPECTION_FIELDS,
                )

    def _collect(self, sets: Iterable[SelectionSetNode]) -> _Level:
        level = _Level({}, {})
        spread: set[str] = set()
        pending: list[tuple[SelectionSetNode, str | None, int]] = [(each, None, 0) for each in sets]
        while pending:
            selection_set, condition, nesting = pending.pop()
            if nesting > _MAX_FRAGMENT_NESTING:
                raise nested_too_deeply()
            for each in selection_set.selections:
                self._selections += 1
                if isinstance(each, FieldNode):
                    key = (each.alias or each.name).value
                    level.by_key.setdefault(key, []).append(each)
                    level.keys.setdefault((condition, each.name.value), set()).add(key)
                    continue
                fragment: Any = each
                if isinstance(each, FragmentSpreadNode):
                    if each.name.value in spread or each.name.value not in self._fragments:
                        continue
                    spread.add(each.name.value)
                    fragment = self._fragments[each.name.value]
                    self._visited.add(id(fragment))
                inner = fragment.type_condition.name.value if fragment.type_condition else condition
                pending.append((fragment.selection_set, inner, nesting + 1))
        return level

    def _check_introspection(self, by_key: Mapping[str, list[FieldNode]]) -> None:
        self._introspection_cost += sum(
            len(nodes) * (_INTROSPECTION_ALIAS_COST if nodes[0].alias else 1)
            for nodes in by_key.values()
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
            # One level of a filter can take two objects. The innermost holds the operators.
            settings.assert_within("max_filter_depth", depth - 1, "nesting in variables", times=2)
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
