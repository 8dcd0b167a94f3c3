"""The execution plan of a query: what is known about each field from the query's text alone.

The executor builds the plan as it first reaches each field. The query cache keeps it.
"""

from collections.abc import Callable, Mapping
from datetime import datetime
from types import NoneType
from typing import Any, TypeAlias

from graphql import (
    FragmentDefinitionNode,
    GraphQLField,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    GraphQLSchema,
    ListValueNode,
    ObjectValueNode,
    ValueNode,
    VariableNode,
    get_nullable_type,
)

from masthead.compat.graphql_core import FieldGroup, field_nodes
from masthead.compat.strawberry import python_name, strawberry_field
from masthead.resolvers.selection import Selection
from masthead.schema.resolver_fields import AggregateField, LevelField, ReadField

# The JSON encoder writes these Python types exactly as their GraphQL scalars would.
_JSON_READY = {"String": str, "ID": str, "Boolean": bool, "Int": int, "DateTime": datetime}


class FieldPlan:
    """How to resolve one response key, for all the objects at one position in the response."""

    def __init__(
        self,
        key: str,
        parent_type: GraphQLObjectType,
        group: FieldGroup,
        schema: GraphQLSchema,
        fragments: Mapping[str, FragmentDefinitionNode],
    ) -> None:
        nodes = field_nodes(group)
        field = schema.get_field(parent_type, nodes[0].name.value)
        assert field is not None
        self.key = key
        self.field = field
        self.group = group
        self.node = nodes[0]
        self.resolver = _resolver_of(parent_type, field)
        self.is_read_field = isinstance(strawberry_field(field), ReadField)
        self.is_aggregate = isinstance(strawberry_field(field), AggregateField)
        self.selection = Selection(nodes, fragments)
        self.json_ready_types = _json_ready_types(field.type)
        """Values of these Python types need no serialization."""
        self.has_variables = any(_has_variable(each.value) for each in self.node.arguments or ())
        self.arguments: dict[str, Any] | None = None
        """The coerced arguments. They are cached here only if none of them uses a variable."""
        self.children: dict[GraphQLObjectType, list[FieldPlan]] = {}
        """The plans of the subfields, for each type that the value can have."""


QueryPlan: TypeAlias = dict[tuple[int, str], FieldPlan]
"""The plans of the root fields, by the `id()` of their operation and their response key."""


def _resolver_of(parent_type: GraphQLObjectType, field: GraphQLField) -> Callable[..., Any]:
    definition = strawberry_field(field)
    if isinstance(definition, LevelField | ReadField):
        return definition.resolver
    if definition is None:  # `__typename` is the only field that Strawberry does not define.
        return lambda sources, _: [parent_type.name] * len(sources)
    attribute = python_name(definition)
    return lambda sources, _: [getattr(source, attribute) for source in sources]


def _json_ready_types(graphql_type: GraphQLOutputType) -> frozenset[type]:
    python_type = _JSON_READY.get(getattr(get_nullable_type(graphql_type), "name", ""))
    types = frozenset([python_type] if python_type else [])
    return types if isinstance(graphql_type, GraphQLNonNull) else types | {NoneType}


def _has_variable(value: ValueNode) -> bool:
    if isinstance(value, ListValueNode):
        return any(map(_has_variable, value.values))
    if isinstance(value, ObjectValueNode):
        return any(_has_variable(each.value) for each in value.fields)
    return isinstance(value, VariableNode)
