"""The root field of each action, and the types of its arguments and its result."""

import inspect
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from masthead.model.action_types import (
    Choice,
    Document,
    DocumentOf,
    ListOf,
    Members,
    Nullable,
    Record,
    Scalar,
    Shape,
)
from masthead.model.actions import BoundAction
from masthead.model.naming import enum_name
from masthead.resolvers import actions
from masthead.schema.document_types import ReadTypes
from masthead.schema.scalar_types import optional, scalar_of
from masthead.schema.type_factory import (
    LevelField,
    RootField,
    Types,
    argument,
    define,
    fields_of,
    input_field,
    list_of,
)


class ActionFields:
    """What would lead to a collection that is not among `reads` is left out."""

    def __init__(self, types: Types, reads: Iterable[ReadTypes]) -> None:
        self._types = types
        self._documents = {
            DocumentOf(read.source.collection.name, read.source.view): read.document
            for read in reads
        }
        self._made: dict[Any, Any] = {}

    def root_field(self, action: BoundAction) -> RootField | None:
        owner = f"the action {action.name}"
        result = self._type_of(action.result, owner, False) if action.result else bool
        arguments = [
            argument(name, kind, None) for name, kind in self._inputs(action.arguments, owner)
        ]
        resolver = partial(actions.call, action)
        if result is None:
            return None
        return RootField(action.name, optional(result), resolver, action.description, arguments)

    def _inputs(self, shape: Members, owner: str) -> Iterator[tuple[str, Any]]:
        for name, member in shape.members.items():
            kind = self._type_of(member, owner, True)
            yield name, optional(kind) if name in shape.with_default else kind

    def _type_of(self, shape: Shape, owner: str, is_input: bool) -> Any:
        match shape:
            case Scalar(kind):
                return scalar_of(kind)
            case ListOf(Document(of)):
                return self._documents.get(of) and list_of(self._documents[of])
            case Document(of):
                return self._documents.get(of) and optional(self._documents[of])
            case Nullable(inner) | ListOf(inner):
                kind = self._type_of(inner, owner, is_input)
                return kind and (list_of(kind) if isinstance(shape, ListOf) else optional(kind))
            case Choice(name, options):
                if (key := (name, *options)) not in self._made:
                    values = {enum_name(option): option for option in options}
                    self._made[key] = self._types.enum(name, owner, "One of these.", values)
                return self._made[key]
        assert isinstance(shape, Record)
        if (shape.type, is_input) not in self._made:
            (self._input if is_input else self._output)(shape, owner)
        return self._made[shape.type, is_input]

    def _input(self, shape: Record, owner: str) -> None:
        name = shape.type.__name__.removesuffix("Input") + "Input"
        made = self._made[shape.type, True] = self._types.input(name, owner, _about(shape))
        fields_of(made).extend(input_field(n, kind, None) for n, kind in self._inputs(shape, owner))

    def _output(self, shape: Record, owner: str) -> None:
        name = self._types.claim(shape.type.__name__, owner)
        made = self._made[shape.type, False] = define(type(name, (), {}), _about(shape))
        for name, member in shape.members.items():
            if kind := self._type_of(member, owner, False):
                fields_of(made).append(LevelField(name, kind, partial(actions.member, name), None))
        if not fields_of(made):
            self._made[shape.type, False] = None


def _about(shape: Record) -> str:
    """A dataclass without a docstring is given its signature as one."""
    name, text = shape.type.__name__, inspect.getdoc(shape.type) or ""
    return f"A {name}." if text.startswith(f"{name}(") else text
