"""Reads an action's annotations as shapes."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from enum import EnumType
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints
from uuid import UUID

from masthead.errors import DeclarationError
from masthead.model import fields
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
from masthead.model.bound import error_context
from masthead.model.checks import check_distinct, check_name, check_type_name
from masthead.model.fields.links import Id
from masthead.model.naming import pascal_case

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
_KNOWN = (
    "Use str, int, float, bool, Decimal, date, datetime, UUID, dict, an Enum or Literal of texts, "
    "a dataclass, or a list of one of these."
)


def hints_of(owner: Any) -> dict[str, Any]:
    try:
        return get_type_hints(owner, include_extras=True)
    except NameError as error:
        raise DeclarationError(f"In an annotation, {error}. Define it in the module.") from None
    except (AttributeError, SyntaxError, TypeError) as error:
        raise DeclarationError(f"An annotation is not a type: {error}. Correct it.") from None


class Shapes:
    """Reads annotations, of inputs or of results. A class gets one shape, wherever it stands."""

    def __init__(self, check_document: Callable[[DocumentOf], None] | None = None) -> None:
        self._check_document = check_document
        self._records: dict[type, Record] = {}
        self.names: set[str] = set()
        """Of all the members so far, however deep."""

    def of(self, hint: Any, name: str) -> Shape:
        """`name` is for a type that has none of its own."""
        origin, parts = get_origin(hint), get_args(hint)
        if origin is Annotated:
            marks = [part for part in parts[1:] if isinstance(part, DocumentOf)]
            return self._document(marks[0]) if marks else self.of(parts[0], name)
        if origin in (Union, UnionType) and len(parts) == 2 and NoneType in parts:
            return Nullable(self.of(next(p for p in parts if p is not NoneType), name))
        if origin in (list, Sequence) and parts:
            return ListOf(self.of(parts[0], name))
        if origin is Literal:
            return _choice(f"{pascal_case(name)}Option", {part: part for part in parts})
        if isinstance(hint, EnumType):
            check_type_name(hint.__name__)
            return _choice(hint.__name__, {each.value: each for each in hint.__members__.values()})  # type: ignore[var-annotated]
        if isinstance(hint, type) and dataclasses.is_dataclass(hint):
            return self._records.get(hint) or self._record(hint)
        if isinstance(scalar := origin or hint, type) and scalar in _SCALARS:
            shape = Scalar(_SCALARS[scalar](name), scalar)
            return Nullable(shape) if scalar is Any else shape
        raise DeclarationError(f"{inspect.formatannotation(hint)} has no GraphQL type. {_KNOWN}")

    def fill(self, shape: Members, hints: Mapping[str, Any], owner: str) -> None:
        check_distinct(hints, "members")
        self.names.update(hints)
        for name, hint in hints.items():
            with error_context(name):
                check_name(name)
                shape.members[name] = self.of(hint, f"{owner}_{name}")

    def _document(self, kind: DocumentOf) -> Document:
        if self._check_document is None:
            raise DeclarationError("A document cannot be an argument. Take its id.")
        self._check_document(kind)
        return Document(kind)

    def _record(self, kind: Any) -> Record:
        check_type_name(kind.__name__)
        is_input = self._check_document is None
        own = [each for each in dataclasses.fields(kind) if each.init or not is_input]
        if not own:
            raise DeclarationError(f"{kind.__name__} is empty. Give it a field.")
        required = {f.name for f in own if f.default is f.default_factory is dataclasses.MISSING}
        record = Record(with_default={each.name for each in own} - required, type=kind)
        self._records[kind] = record  # Before its members, which may lead back to it.
        with error_context(kind.__name__):
            hints = hints_of(kind)
            for each in own:
                # Strawberry lists a resolver among the dataclass's fields.
                if each.name not in hints or getattr(each, "base_resolver", None):
                    raise DeclarationError(
                        f"{each.name} has a resolver, which Masthead does not run. Make it a plain "
                        f"field, as in `{each.name}: str`, and set its value in the action."
                    )
            self.fill(record, {each.name: hints[each.name] for each in own}, kind.__name__)
        return record


def _choice(name: str, options: dict[Any, Any]) -> Choice:
    fields.Select(name, list(options)).check_declaration()
    return Choice(name, options)
