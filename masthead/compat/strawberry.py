"""Wraps the private and undocumented parts of Strawberry that Masthead uses.

Strawberry's public API needs all of a type's fields when the type is created. Collections refer to
each other in cycles, so Masthead creates each type empty and adds its fields later.

An `annotation` here is anything that Strawberry accepts as a type, such as `list[Article] | None`.
"""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from copy import copy
from functools import lru_cache
from typing import Any, TypeAlias, TypeGuard, cast

import strawberry
from graphql import (
    GraphQLArgument,
    GraphQLField,
    GraphQLInputField,
    GraphQLInputObjectType,
    GraphQLNamedType,
    GraphQLObjectType,
    GraphQLResolveInfo,
    GraphQLSchema,
)
from strawberry.annotation import StrawberryAnnotation
from strawberry.execution import optimized_is_awaitable
from strawberry.types.arguments import StrawberryArgument
from strawberry.types.base import StrawberryObjectDefinition, StrawberryOptional
from strawberry.types.field import StrawberryField
from strawberry.types.scalar import ScalarDefinition as ScalarDefinition
from strawberry.types.union import StrawberryUnion

from masthead.model.naming import camel_case

Argument: TypeAlias = StrawberryArgument
FieldDefinition: TypeAlias = StrawberryField

is_awaitable = cast(Callable[[Any], TypeGuard[Awaitable[Any]]], optimized_is_awaitable)
"""Like graphql-core's own check, but faster for plain values."""

# The key in `extensions` under which a graphql-core object keeps its Strawberry definition.
_DEFINITION = "strawberry-definition"

# Each `StrawberryAnnotation` is slow to resolve once, and most fields have one of a few types.
_shared_annotation = lru_cache(maxsize=64)(StrawberryAnnotation)


class DirectField(StrawberryField):
    """A field whose `resolve` method graphql-core calls directly. See `connect_resolvers`."""

    def __init__(
        self,
        name: str,
        annotation: Any,
        resolver: Callable[..., Any],
        description: str | None,
        arguments: Sequence[Argument] = (),
        *,
        is_subscription: bool = False,
    ) -> None:
        super().__init__(
            name,
            camel_case(name),
            _shared_annotation(annotation),
            description=description,
            is_subscription=is_subscription,
        )
        self.resolver = resolver
        self.arguments = list(arguments)

    def resolve(self, source: Any, info: GraphQLResolveInfo[Any], /, **arguments: Any) -> Any:
        raise NotImplementedError

    @property
    def is_basic_field(self) -> bool:
        return False

    @property
    def is_graphql_generic(self) -> bool:
        return False


class _TypeDefinition(StrawberryObjectDefinition):
    """The definition of a type that `define_type` created."""

    @property
    def is_graphql_generic(self) -> bool:
        # Strawberry would search every type that this one links to, each time it is mentioned.
        return False


def define_type(cls: type, description: str, *, is_input: bool = False) -> type:
    """Turns a class into a Strawberry type without fields. Add them to `fields_of(cls)`."""
    cls.__strawberry_definition__ = _TypeDefinition(  # type: ignore[attr-defined]
        name=cls.__name__,
        is_input=is_input,
        is_interface=False,
        origin=cls,
        description=description,
        interfaces=[],
        extend=False,
        directives=(),
        is_type_of=None,
        resolve_type=None,
        fields=[],
    )
    return cls


def copy_type(cls: type) -> type:
    """Returns an object type with the same name and fields, whose list of fields is its own."""
    definition = _definition_of(cls)
    new = define_type(type(definition.name, (), {}), definition.description or "")
    fields_of(new).extend(definition.fields)
    return new


def with_type(field: StrawberryField, replacements: Mapping[type, type]) -> StrawberryField:
    """If a nullable field's type has a replacement, returns a copy of the field with that type."""
    old = field.type.of_type if isinstance(field.type, StrawberryOptional) else None
    if not (isinstance(old, type) and old in replacements):
        return field
    field = copy(field)
    field.type = replacements[old] | None
    return field


class _Union(StrawberryUnion):
    """A union that looks up a value's member, where Strawberry would try each member in turn."""

    member_of: Callable[[Any], type]

    def get_type_resolver(self, type_map: Any) -> Any:
        return lambda value, *_: self.member_of(value).__name__


def define_union(
    name: str, description: str, members: Sequence[type], member_of: Callable[[Any], type]
) -> Any:
    """A union of classes from `define_type`. `member_of(value)` returns the class of a value."""
    union = _Union(name, tuple(map(StrawberryAnnotation, members)), description)
    union.member_of = member_of
    return union


def fields_of(cls: type) -> list[StrawberryField]:
    """The list of a Strawberry type's fields. Changing the list changes the type."""
    return _definition_of(cls).fields


@lru_cache(maxsize=256)
def argument(
    name: str, annotation: Any, description: str | None, default: Any = strawberry.UNSET
) -> Argument:
    return StrawberryArgument(
        name,
        camel_case(name),
        _shared_annotation(annotation),
        description=description,
        default=default,
    )


@lru_cache(maxsize=256)
def input_field(
    key: str, annotation: Any, description: str | None, name: str | None = None
) -> StrawberryField:
    """A field of an input type. The input's dict has `key` only if the caller sent a value.

    Types share equal fields and arguments, which makes a large schema smaller and faster to build.
    """
    return StrawberryField(
        key,
        name or camel_case(key),
        _shared_annotation(annotation),
        description=description,
        default=strawberry.UNSET,
    )


def python_name(definition: StrawberryField | Argument) -> str:
    return definition.python_name


def graphql_name(field: StrawberryField) -> str:
    return field.graphql_name or camel_case(field.python_name)


def graphql_schema(schema: strawberry.Schema) -> GraphQLSchema:
    """The graphql-core schema that Strawberry built."""
    return schema._schema


def graphql_info(info: strawberry.Info[Any, Any]) -> GraphQLResolveInfo[Any]:
    """The graphql-core object behind a Strawberry `Info`."""
    return info._raw_info


def python_class(graphql_type: GraphQLNamedType) -> type | None:
    """The class from which Strawberry built an object type or an input type."""
    return getattr(graphql_type.extensions.get(_DEFINITION), "origin", None)


def strawberry_field(field: GraphQLField) -> StrawberryField | None:
    """The Strawberry field from which a graphql-core field was built, if there is one."""
    return field.extensions.get(_DEFINITION)


def connect_resolvers(schema: strawberry.Schema) -> None:
    """Makes graphql-core call each `DirectField` itself, with Python names for all inputs.

    Otherwise Strawberry would walk every input a second time, only to rename its keys. An input
    arrives as a dict, or as the result of its class's `convert` function if it has one.
    """
    for graphql_type in graphql_schema(schema).type_map.values():
        definition = graphql_type.extensions.get(_DEFINITION)
        if not isinstance(definition, _TypeDefinition):
            continue
        if isinstance(graphql_type, GraphQLInputObjectType):
            graphql_type.out_type = getattr(definition.origin, "convert", graphql_type.out_type)  # type: ignore[method-assign]
            _use_python_names(graphql_type.fields)
        elif isinstance(graphql_type, GraphQLObjectType):
            for field in graphql_type.fields.values():
                if isinstance(direct := strawberry_field(field), DirectField):
                    attribute = "subscribe" if direct.is_subscription else "resolve"
                    setattr(field, attribute, direct.resolve)
                    _use_python_names(field.args)


def _use_python_names(inputs: Mapping[str, GraphQLArgument | GraphQLInputField]) -> None:
    for each in inputs.values():
        each.out_name = each.extensions[_DEFINITION].python_name


def _definition_of(cls: type) -> StrawberryObjectDefinition:
    return cls.__strawberry_definition__  # type: ignore[attr-defined,no-any-return]
