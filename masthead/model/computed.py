"""Reads the arguments and the type of a computed field from the signature of its resolver."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, get_args, get_origin

from masthead.errors import DeclarationError
from masthead.model.action_annotations import (
    POSITIONAL,
    AnnotationReader,
    check_document,
    resolved_hints,
)
from masthead.model.action_types import ValueParser
from masthead.model.bound import BoundCollection
from masthead.model.error_context import error_context
from masthead.model.fields import Computed
from masthead.model.fields.dispatch import of_kind


class BoundResolver:
    """The `resolve` function of a computed field, checked against its project."""

    def __init__(
        self, collection: BoundCollection, field: Computed, function: Callable[..., Any]
    ) -> None:
        self.field = field
        self.function = function
        self.name = f"{collection.name}.{field.name}"
        with error_context(self.name):
            self._read_signature(collection)

    @property
    def needs_arguments(self) -> bool:
        """Whether it has an argument that is neither optional nor has a default."""
        parser = ValueParser()
        parser.parse(self.arguments, {}, "")
        return bool(parser.problems)

    def _read_signature(self, collection: BoundCollection) -> None:
        parameters = list(inspect.signature(self.function).parameters.values())
        # What a partial has filled in is not for a caller to change.
        fixed = getattr(self.function, "keywords", ())
        parameters = [each for each in parameters if each.name not in fixed]
        if len(parameters) < 2 or parameters[1].kind not in POSITIONAL:
            raise DeclarationError("Write its resolver as async def resolve(ctx, docs, ...).")
        hints = resolved_hints(_annotated(self.function))
        owner = f"{collection.singular}_{self.field.name}"
        self.arguments = AnnotationReader().arguments(parameters[2:], hints, owner)
        hint = self._value_hint(hints.get("return"))
        if self.field.mask and hint not in (str, str | None):
            raise DeclarationError("A mask needs a resolver that returns text. Use read= instead.")
        with error_context("its result"):
            results = AnnotationReader(partial(check_document, collection.catalog))
            self.result = results.convert(hint, owner)
            """The type of one document's value."""

    def _value_hint(self, returns: Any) -> Any:
        declared = None if self.field.type is Computed.type else self.field.type
        if returns is None and declared:
            return declared | None
        if get_origin(returns) not in (list, Sequence) or not get_args(returns):
            raise DeclarationError(
                "Its resolver returns a list with one value for each document. "
                "Say so, as in `-> list[int]`."
            )
        (hint,) = get_args(returns)
        if declared and hint not in (declared, declared | None):
            raise DeclarationError("Its type differs from what its resolver returns. Remove it.")
        return hint


def bind_resolvers(collection: BoundCollection) -> dict[str, BoundResolver]:
    return {
        field.name: BoundResolver(collection, field, field.resolve)
        for field in of_kind(Computed, collection.fields.values())
        if field.resolve
    }


def _annotated(function: Callable[..., Any]) -> Any:
    """The function that has the annotations of a partial or of a callable object."""
    while isinstance(function, partial):
        function = function.func
    return function if inspect.isroutine(function) else type(function).__call__
