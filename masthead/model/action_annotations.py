"""Converts the annotations of an action or a computed field to the types in `action_types`."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from enum import EnumType
from inspect import Parameter
from types import NoneType, UnionType
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    Literal,
    Union,
    get_args,
    get_origin,
    get_type_hints,
)
from uuid import UUID

from masthead.errors import DeclarationError, suggest
from masthead.model import fields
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
from masthead.model.checks import check_distinct, check_name, check_type_name
from masthead.model.error_context import error_context
from masthead.model.fields.links import Id
from masthead.model.naming import pascal_case

if TYPE_CHECKING:
    from masthead.model.catalog import Catalog

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_NAMED = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
_SCALARS: dict[Any, type[fields.Field]] = {
    str: fields.Text,
    int: fields.Integer,
    float: fields.Float,
    bool: fields.Boolean,
    Decimal: fields.Decimal,
    date: fields.Date,
    datetime: fields.DateTime,
    UUID: Id,
    dict: fields.Json,
    Any: fields.Json,
}
_SUPPORTED_TYPES = (
    "Use str, int, float, bool, Decimal, date, datetime, UUID, dict, an Enum or Literal of "
    "strings, a dataclass, or a list of one of these."
)


def resolved_hints(owner: Any) -> dict[str, Any]:
    """Returns the resolved annotations of a function or class, or raises `DeclarationError`."""
    try:
        return get_type_hints(owner, include_extras=True)
    except NameError as error:
        raise DeclarationError(f"In an annotation, {error}. Define it in the module.") from None
    except (AttributeError, SyntaxError, TypeError) as error:
        raise DeclarationError(f"An annotation is not a type: {error}. Correct it.") from None


def check_document(catalog: "Catalog", kind: DocumentOf) -> None:
    """Raises `DeclarationError` unless the project has the collection and the view."""
    collections = catalog.collections
    if kind.collection not in collections:
        fix = suggest(kind.collection, collections)
        raise DeclarationError(f"There is no collection {kind.collection!r}.{fix}")
    if kind.view and kind.view not in (views := collections[kind.collection].views):
        fix = suggest(kind.view, views)
        raise DeclarationError(f"{kind.collection} has no view {kind.view!r}.{fix}")


class AnnotationReader:
    """Converts the annotations of an action's arguments, or those of its result.

    Pass `check_document` for a result. Each dataclass is converted once, wherever it appears.
    """

    def __init__(self, check_document: Callable[[DocumentOf], None] | None = None) -> None:
        self._check_document = check_document
        self._records: dict[type, ActionRecord] = {}
        self.names: set[str] = set()
        """The names of all members seen so far, at any depth."""

    def convert(self, hint: Any, name: str) -> ActionType:
        """Returns the type for an annotation. `name` is used if the type has no name of its own."""
        origin, parts = get_origin(hint), get_args(hint)
        if origin is Annotated:
            marks = [part for part in parts[1:] if isinstance(part, DocumentOf)]
            return self._document(marks[0]) if marks else self.convert(parts[0], name)
        if origin in (Union, UnionType) and len(parts) == 2 and NoneType in parts:
            return Nullable(self.convert(next(p for p in parts if p is not NoneType), name))
        if origin in (list, Sequence) and parts:
            return ListOf(self.convert(parts[0], name))
        if origin is Literal:
            return _choice(f"{pascal_case(name)}Option", {part: part for part in parts})
        if isinstance(hint, EnumType):
            check_type_name(hint.__name__)
            return _choice(hint.__name__, {each.value: each for each in hint.__members__.values()})  # type: ignore[var-annotated]
        if isinstance(hint, type) and dataclasses.is_dataclass(hint):
            return self._records.get(hint) or self._record(hint)
        if isinstance(scalar := origin or hint, type) and scalar in _SCALARS:
            action_type = Scalar(_SCALARS[scalar](name), scalar)
            return Nullable(action_type) if scalar is Any else action_type
        raise DeclarationError(
            f"{inspect.formatannotation(hint)} has no GraphQL type. {_SUPPORTED_TYPES}"
        )

    def arguments(
        self, parameters: Sequence[Parameter], hints: Mapping[str, Any], owner: str
    ) -> Members:
        """Returns the type of the parameters that a caller fills in."""
        for each in parameters:
            if each.name not in hints or each.kind not in _NAMED:
                raise DeclarationError(f"Give {each.name} a name and a type, as in `count: int`.")
        arguments = Members(with_default={p.name for p in parameters if p.default is not p.empty})
        self.add_members(arguments, {each.name: hints[each.name] for each in parameters}, owner)
        return arguments

    def add_members(self, action_type: Members, hints: Mapping[str, Any], owner: str) -> None:
        check_distinct(hints, "members")
        self.names.update(hints)
        for name, hint in hints.items():
            with error_context(name):
                check_name(name)
                action_type.members[name] = self.convert(hint, f"{owner}_{name}")

    def _document(self, kind: DocumentOf) -> ActionDocument:
        if self._check_document is None:
            raise DeclarationError("A document cannot be an argument. Accept its id instead.")
        self._check_document(kind)
        return ActionDocument(kind)

    def _record(self, kind: Any) -> ActionRecord:
        check_type_name(kind.__name__)
        is_input = self._check_document is None
        members = [each for each in dataclasses.fields(kind) if each.init or not is_input]
        if not members:
            raise DeclarationError(f"{kind.__name__} is empty. Give it a field.")
        required = {
            f.name for f in members if f.default is f.default_factory is dataclasses.MISSING
        }
        record = ActionRecord(with_default={each.name for each in members} - required, type=kind)
        self._records[kind] = record  # Register it first, since its members may refer to it.
        with error_context(kind.__name__):
            hints = resolved_hints(kind)
            for each in members:
                # Strawberry lists a resolver among the dataclass's fields.
                if each.name not in hints or getattr(each, "base_resolver", None):
                    raise DeclarationError(
                        f"{each.name} has a resolver, which Masthead does not run. Make it a plain "
                        f"field, as in `{each.name}: str`, and set its value in the action."
                    )
            self.add_members(
                record, {each.name: hints[each.name] for each in members}, kind.__name__
            )
        return record


def _choice(name: str, options: dict[Any, Any]) -> ActionChoice:
    fields.Select(name, list(options)).check_declaration()
    return ActionChoice(name, options)
