"""Builds the GraphQL types of the arguments and results of actions and computed fields."""

import inspect
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from masthead.compat.strawberry import Argument, argument, fields_of, input_field
from masthead.model.action_types import (
    ActionChoice,
    ActionDocument,
    ActionRecord,
    ActionType,
    DocumentOf,
    ListOf,
    Members,
    Nullable,
    Scalar,
)
from masthead.model.enum_names import enum_values
from masthead.resolvers import actions
from masthead.schema.resolver_fields import LevelField
from masthead.schema.scalar_types import scalar_of
from masthead.schema.type_factory import Annotation, TypeFactory, list_of, optional

if TYPE_CHECKING:
    from masthead.schema.document_types import DocumentTypes


class SignatureTypeBuilder:
    """Builds the types in the signatures of a project's functions, each of them once.

    A field is omitted if it returns documents that have no type in `document_types`.
    """

    def __init__(self, factory: TypeFactory, document_types: Iterable["DocumentTypes"]) -> None:
        self._factory = factory
        self._documents = {
            DocumentOf(types.source.collection.name, types.source.view): types.document
            for types in document_types
        }
        self._enums: dict[tuple[str, ...], Annotation] = {}
        self._input_types: dict[type, type] = {}
        self._output_types: dict[type, type | None] = {}

    def result(self, shape: ActionType, owner: str) -> Annotation | None:
        """The type of a result, or `None` if its field has to be omitted."""
        return self._type_of(shape, owner, is_input=False)

    def arguments(self, shape: Members, owner: str) -> list[Argument]:
        return [argument(name, annotation, None) for name, annotation in self._inputs(shape, owner)]

    def _inputs(self, shape: Members, owner: str) -> Iterator[tuple[str, Annotation]]:
        for name, member in shape.members.items():
            annotation = self._type_of(member, owner, is_input=True)
            yield name, optional(annotation) if name in shape.with_default else annotation

    def _type_of(self, shape: ActionType, owner: str, *, is_input: bool) -> Annotation | None:
        """The GraphQL type of a shape, or `None` if it has to be omitted."""
        match shape:
            case Scalar(field):
                return scalar_of(field)
            case ListOf(ActionDocument(source)):
                return self._documents.get(source) and list_of(self._documents[source])
            case ActionDocument(source):
                return self._documents.get(source) and optional(self._documents[source])
            case ListOf(item):
                annotation = self._type_of(item, owner, is_input=is_input)
                return annotation and list_of(annotation)
            case Nullable(inner):
                annotation = self._type_of(inner, owner, is_input=is_input)
                return annotation and optional(annotation)
            case ActionChoice():
                return self._enum(shape, owner)
        assert isinstance(shape, ActionRecord)
        return self._input_type(shape, owner) if is_input else self._output_type(shape, owner)

    def _enum(self, shape: ActionChoice, owner: str) -> Annotation:
        if (key := (shape.name, *shape.options)) not in self._enums:
            values = enum_values(shape.options)
            self._enums[key] = self._factory.enum(shape.name, owner, "One of these values.", values)
        return self._enums[key]

    def _input_type(self, shape: ActionRecord, owner: str) -> type:
        if shape.type not in self._input_types:
            type_name = shape.type.__name__.removesuffix("Input") + "Input"
            cls = self._factory.input(type_name, owner, _description(shape))
            self._input_types[shape.type] = cls  # Before its fields, which may refer to it.
            for name, annotation in self._inputs(shape, owner):
                fields_of(cls).append(input_field(name, annotation, None))
        return self._input_types[shape.type]

    def _output_type(self, shape: ActionRecord, owner: str) -> type | None:
        if shape.type not in self._output_types:
            cls = self._factory.unbatched_object(shape.type.__name__, owner, _description(shape))
            self._output_types[shape.type] = cls  # Before its fields, which may refer to it.
            for name, member in shape.members.items():
                if annotation := self._type_of(member, owner, is_input=False):
                    resolver = partial(actions.result_field, name)
                    fields_of(cls).append(LevelField(name, annotation, resolver, None))
            if not fields_of(cls):
                self._output_types[shape.type] = None
        return self._output_types[shape.type]


def _description(shape: ActionRecord) -> str:
    name, docstring = shape.type.__name__, inspect.getdoc(shape.type) or ""
    # Python gives a dataclass without a docstring its signature as one.
    return f"A {name}." if docstring.startswith(f"{name}(") else docstring
