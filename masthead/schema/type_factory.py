"""Creates Strawberry types at run time, and checks that their names are unique."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import StrEnum
from typing import Any, TypeAlias

import strawberry
from graphql import GraphQLSchema

from masthead.compat.graphql_core import LEVEL_TYPE
from masthead.compat.strawberry import define_type, define_union, python_class
from masthead.errors import DeclarationError

Annotation: TypeAlias = Any
"""What Strawberry accepts as a type: a class, a union, or a form such as `list[X] | None`."""
Displaced: TypeAlias = set[tuple[str, str]]
"""The generated names that have to give way, each with its owner."""


class LevelType:
    """The base class of the types whose objects the executor completes many at a time."""

    is_document = False
    """Whether its objects count towards `max_response_documents`."""


class NameRegistry:
    """Remembers who uses each GraphQL name, so that a clash can name both users."""

    def __init__(self, built_in: Iterable[str], displaced: Displaced | None = None) -> None:
        self._owners = dict.fromkeys(built_in, "Masthead")
        self._proposed: dict[str, str] = {}
        self._displaced = set() if displaced is None else displaced
        self.is_settled = True
        """False if a proposed name was then reserved, so that its type must be built again."""

    def reserve(self, name: str, owner: str) -> str:
        if name in self._owners:
            raise DeclarationError(
                f"{owner}: the GraphQL name {name} is already used by {self._owners[name]}. "
                "Rename one of them, or set a different singular= on the collection."
            )
        if name in self._proposed:
            self._displaced.add((name, self._proposed.pop(name)))
            self.is_settled = False
        self._owners[name] = owner
        return name

    def propose(self, name: str, owner: str) -> str:
        """Like `reserve`, but adds underscores to a name that something else needs."""
        while name in self._owners or name in self._proposed or (name, owner) in self._displaced:
            self._displaced.add((name, owner))
            name += "_"
        self._proposed[name] = owner
        return name


class TypeFactory:
    """Creates the types of one schema. They get their fields later, so they can form cycles.

    `owner` names the collection, field or action that needs the type, for error messages.
    """

    def __init__(self, names: NameRegistry, *, is_renamable: bool = False) -> None:
        self._name = names.propose if is_renamable else names.reserve
        self.renamable: TypeFactory = (
            self if is_renamable else TypeFactory(names, is_renamable=True)
        )
        """Creates the types whose names give way to a project's own. Use it for each new kind."""

    def object(self, name: str, owner: str, description: str, *, is_document: bool = False) -> type:
        cls = type(self._name(name, owner), (LevelType,), {"is_document": is_document})
        return define_type(cls, description)

    def unbatched_object(self, name: str, owner: str, description: str) -> type:
        """An object type whose objects graphql-core completes one at a time."""
        return define_type(type(self._name(name, owner), (), {}), description)

    def input(
        self,
        name: str,
        owner: str,
        description: str,
        convert: Callable[[dict[str, Any]], Any] | None = None,
    ) -> type:
        """An input type. Resolvers get its value as a dict, or as the result of `convert`."""
        cls = type(self._name(name, owner), (), {"convert": convert} if convert else {})
        return define_type(cls, description, is_input=True)

    def union(
        self,
        name: str,
        owner: str,
        description: str,
        members: Sequence[type],
        member_of: Callable[[Any], type],
    ) -> Annotation:
        return define_union(self._name(name, owner), description, members, member_of)

    def enum(
        self, name: str, owner: str, description: str, values: Mapping[str, str]
    ) -> Annotation:
        members: Any = StrEnum(self._name(name, owner), values)  # type: ignore[misc]
        return strawberry.enum(members, description=description)


def list_of(annotation: Annotation) -> Annotation:
    return list[annotation]


def optional(annotation: Annotation) -> Annotation:
    return annotation | None


def mark_level_types(schema: GraphQLSchema) -> None:
    """Stores each `LevelType` class on its graphql-core type, where the executor looks for it."""
    for graphql_type in schema.type_map.values():
        cls = python_class(graphql_type)
        if cls is not None and issubclass(cls, LevelType):
            graphql_type.extensions[LEVEL_TYPE] = cls
