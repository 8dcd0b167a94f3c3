"""What a query's text says about each of its fields. It is worked out once, and kept with it."""

from collections.abc import Callable
from datetime import datetime
from types import NoneType
from typing import Any, TypeAlias

from graphql import (
    FragmentDefinitionNode,
    GraphQLField,
    GraphQLNonNull,
    GraphQLObjectType,
    ListValueNode,
    ObjectValueNode,
    ValueNode,
    VariableNode,
)
from graphql.execution.collect_fields import FieldDetailsList

from masthead.resolvers.selection import Selection
from masthead.schema.type_factory import DEFINITION, LevelField, ReadField

# These go to the JSON encoder as they are, and it spells them as their scalars would.
_PLAIN = {"String": str, "ID": str, "Boolean": bool, "Int": int, "DateTime": datetime}


class FieldPlan:
    """One key of the objects at one place in a response."""

    def __init__(
        self,
        key: str,
        parent: GraphQLObjectType,
        field: GraphQLField,
        details: FieldDetailsList,
        fragments: dict[str, FragmentDefinitionNode],
    ) -> None:
        self.key = key
        self.field = field
        self.details = details
        self.node = node = details[0].node
        declared = field.extensions.get(DEFINITION)
        self.resolver = _resolver_of(parent, declared)
        self.only_reads = isinstance(declared, ReadField)
        self.selection = Selection([each.node for each in details], fragments)
        self.plain_types = _plain_types(field.type)
        self.has_variables = any(_has_variable(each.value) for each in node.arguments or ())
        self.arguments: dict[str, Any] | None = None
        """Their values once they have been coerced, unless a variable is among them."""
        self.below: dict[GraphQLObjectType, list[FieldPlan]] = {}


Plan: TypeAlias = dict[tuple[int, str], FieldPlan]
"""The steps at the root, by the identity of their operation and by their key."""


def _resolver_of(parent: GraphQLObjectType, declared: Any) -> Callable[..., Any]:
    if isinstance(declared, LevelField | ReadField):
        return declared.resolver
    if declared is None:  # Only `__typename` is no Strawberry field.
        return lambda sources, _: [parent.name] * len(sources)
    return lambda sources, _: [getattr(source, declared.python_name) for source in sources]


def _plain_types(kind: Any) -> frozenset[type]:
    if not isinstance(kind, GraphQLNonNull):
        return _plain_types(GraphQLNonNull(kind)) | {NoneType}
    plain = _PLAIN.get(getattr(kind.of_type, "name", ""))
    return frozenset([plain] if plain else [])


def _has_variable(value: ValueNode) -> bool:
    if isinstance(value, ListValueNode):
        return any(map(_has_variable, value.values))
    if isinstance(value, ObjectValueNode):
        return any(_has_variable(each.value) for each in value.fields)
    return isinstance(value, VariableNode)
