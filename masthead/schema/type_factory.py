"""Makes Strawberry types at run time. A type gets its fields later, so types can form cycles."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from enum import StrEnum
from typing import Any

import strawberry
from graphql import GraphQLInputObjectType, GraphQLObjectType
from strawberry.annotation import StrawberryAnnotation
from strawberry.types.arguments import StrawberryArgument
from strawberry.types.base import StrawberryObjectDefinition
from strawberry.types.field import StrawberryField
from strawberry.types.union import StrawberryUnion

from masthead.errors import DeclarationError
from masthead.model.naming import camel_case
from masthead.resolvers.selection import Selection

DEFINITION = "strawberry-definition"
"""Where a graphql-core type or field keeps the Strawberry one that it was made from."""


class ByLevel:
    """Marks a type whose fields the executor resolves for a whole level at once."""

    is_document = False


class _Field(StrawberryField):
    def __init__(
        self,
        name: str,
        kind: Any,
        resolver: Callable[..., Any],
        description: str | None,
        arguments: Sequence[StrawberryArgument] = (),
    ) -> None:
        super().__init__(
            name, camel_case(name), StrawberryAnnotation(kind), description=description
        )
        self.resolver = resolver
        self.arguments = list(arguments)

    @property
    def is_basic_field(self) -> bool:
        return False

    @property
    def is_graphql_generic(self) -> bool:
        return False


class RootField(_Field):
    """`resolver(ctx, selection, **arguments)`"""

    def resolve(self, source: Any, info: Any, /, **arguments: Any) -> Any:
        return self.resolver(info.context, Selection(info.field_nodes, info.fragments), **arguments)


class ReadField(RootField):
    """Only reads, and leaves its arguments as they are. So requests can share them."""


class LevelField(_Field):
    """`resolver(objects, selection, **arguments)` gives a value for each object."""

    def resolve(self, source: Any, info: Any, /, **arguments: Any) -> Any:
        """A level of one, for the stock executor."""
        values = self.resolver([source], Selection(info.field_nodes, info.fragments), **arguments)

        async def only() -> Any:
            return (await values)[0]

        return only() if inspect.isawaitable(values) else values[0]


def argument(
    name: str, kind: Any, description: str | None, default: Any = strawberry.UNSET
) -> StrawberryArgument:
    return StrawberryArgument(
        name, camel_case(name), StrawberryAnnotation(kind), description=description, default=default
    )


def input_field(
    key: str, kind: Any, description: str | None, name: str | None = None
) -> StrawberryField:
    """Its value lands under `key` in the input's dict, and only if the caller gave one."""
    annotation = StrawberryAnnotation(kind)
    return StrawberryField(
        key, name or camel_case(key), annotation, description=description, default=strawberry.UNSET
    )


def list_of(kind: Any) -> Any:
    return list[kind]


def fields_of(kind: Any) -> list[StrawberryField]:
    return kind.__strawberry_definition__.fields  # type: ignore[no-any-return]


class _Definition(StrawberryObjectDefinition):
    @property
    def is_graphql_generic(self) -> bool:
        return False  # Strawberry would search all that the type links to, at every mention of it.


def connect_resolvers(schema: strawberry.Schema) -> strawberry.Schema:
    """Let graphql-core call our resolvers itself, with arguments and inputs under our names.

    Strawberry would walk every input a second time, only to rename its keys.
    """
    for kind in schema._schema.type_map.values():
        if not isinstance(definition := kind.extensions.get(DEFINITION), _Definition):
            continue
        if isinstance(kind, GraphQLInputObjectType):
            kind.out_type = getattr(definition.origin, "convert", kind.out_type)  # type: ignore[method-assign]
            _rename(kind.fields)
        elif isinstance(kind, GraphQLObjectType):
            for field in kind.fields.values():
                if isinstance(ours := field.extensions[DEFINITION], RootField | LevelField):
                    setattr(field, "subscribe" if ours.is_subscription else "resolve", ours.resolve)
                    _rename(field.args)
    return schema


def _rename(inputs: Mapping[str, Any]) -> None:
    for each in inputs.values():
        each.out_name = each.extensions[DEFINITION].python_name


class Types:
    """Makes the types of one schema, and sees that no two things take one name."""

    def __init__(self, taken: Sequence[str]) -> None:
        self._owners = dict.fromkeys(taken, "Masthead")

    def claim(self, name: str, owner: str) -> str:
        if name in self._owners:
            raise DeclarationError(
                f"{owner}: the GraphQL name {name} is taken by {self._owners[name]}. "
                "Rename one, or give the collection another singular=."
            )
        self._owners[name] = owner
        return name

    def object(self, name: str, owner: str, description: str, *, is_document: bool = False) -> Any:
        return define(
            type(self.claim(name, owner), (ByLevel,), {"is_document": is_document}), description
        )

    def input(self, name: str, owner: str, description: str) -> Any:
        """Resolvers get its values as plain dicts, or as its `convert` makes them."""
        return define(type(self.claim(name, owner), (), {}), description, is_input=True)

    def union(self, name: str, owner: str, description: str, members: Sequence[Any]) -> Any:
        annotations = tuple(map(StrawberryAnnotation, members))
        return StrawberryUnion(self.claim(name, owner), annotations, description)

    def enum(self, name: str, owner: str, description: str, values: Mapping[str, str]) -> Any:
        members: Any = StrEnum(self.claim(name, owner), values)  # type: ignore[misc]
        return strawberry.enum(members, description=description)


def define(kind: Any, description: str, *, is_input: bool = False) -> Any:
    kind.__strawberry_definition__ = _Definition(
        name=kind.__name__,
        is_input=is_input,
        is_interface=False,
        origin=kind,
        description=description,
        interfaces=[],
        extend=False,
        directives=(),
        is_type_of=None,
        resolve_type=None,
        fields=[],
    )
    return kind
