"""The types that an action takes and returns, read from its annotations."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from enum import Enum, EnumType
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints
from uuid import UUID

from masthead.errors import DeclarationError, suggest
from masthead.model import fields
from masthead.model.bound import at
from masthead.model.checks import check_distinct, check_name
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


@dataclass(frozen=True)
class DocumentOf:
    """Marks a document in an action's result: `Annotated[dict, DocumentOf("events")]`."""

    collection: str
    view: str | None = None


@dataclass
class Walk:
    """One pass over a value."""

    document: Callable[[DocumentOf, Mapping[str, Any]], Any] = lambda kind, given: given
    """What to put in a document's place."""
    problems: dict[str, str] = field(default_factory=dict)

    def parse(self, shape: "Shape", value: Any, path: str) -> Any:
        try:
            return shape.parse(value, path, self)
        except ValueError as problem:
            self.problems[path] = "is required" if value is None else str(problem)
            return None


class Shape:
    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        """The value in its declared type. A `ValueError` says what is wrong with it."""
        raise NotImplementedError


@dataclass(eq=False)
class Scalar(Shape):
    kind: fields.Field
    type: Any

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        parsed = self.kind.parse_item(value)
        self.kind.check_bounds(parsed)
        if self.type is dict and not isinstance(parsed, dict):
            raise ValueError("must be an object")
        return UUID(parsed) if self.type is UUID else parsed


@dataclass(eq=False)
class Choice(Shape):
    name: str
    options: dict[str, Any]
    """For each text, what the function gets."""

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        text = value.value if isinstance(value, Enum) else value
        return self.options[fields.Select("", list(self.options)).parse_item(text)]


@dataclass(eq=False)
class Nullable(Shape):
    inner: Shape

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        return None if value is None else self.inner.parse(value, path, walk)


@dataclass(eq=False)
class ListOf(Shape):
    item: Shape

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        if isinstance(value, str | bytes | Mapping) or not hasattr(value, "__len__"):
            raise ValueError("must be a list")
        items = [walk.parse(self.item, item, f"{path}.{n}") for n, item in enumerate(value)]
        return list(filter(None, items)) if isinstance(self.item, Document) else items


@dataclass(eq=False)
class Document(Shape):
    """It can always turn out to be hidden: null on its own, and left out of a list."""

    of: DocumentOf

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        if value is not None and not (isinstance(value, Mapping) and "id" in value):
            raise ValueError(f"must be a document of {self.of.collection}")
        return value and walk.document(self.of, value)


@dataclass(eq=False)
class Members(Shape):
    """Values by name: the arguments of a function."""

    members: dict[str, Shape] = field(default_factory=dict)
    with_default: set[str] = field(default_factory=set)

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        if not isinstance(value, Mapping):
            raise ValueError("must be an object")
        prefix = path and f"{path}."
        for name in value.keys() - self.members.keys():
            walk.problems[f"{prefix}{name}"] = f"is not known.{suggest(name, self.members)}"
        return {
            name: walk.parse(shape, value.get(name), prefix + name)
            for name, shape in self.members.items()
            if name in value or name not in self.with_default
        }


@dataclass(eq=False)
class Record(Members):
    """A dataclass. A mapping of its fields does as well."""

    type: Any = None

    def parse(self, value: Any, path: str, walk: Walk) -> Any:
        if isinstance(value, self.type):
            parsed = copy(value)
            given = {name: getattr(value, name) for name in self.members}
            for name, member in super().parse(given, path, walk).items():
                object.__setattr__(parsed, name, member)  # It may be frozen.
            return parsed
        known = len(walk.problems)
        members = super().parse(value, path, walk)
        return self.type(**members) if len(walk.problems) == known else None


def hints_of(owner: Any) -> dict[str, Any]:
    try:
        return get_type_hints(owner, include_extras=True)
    except NameError as error:
        raise DeclarationError(f"In an annotation, {error}. Define it in the module.") from None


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
            return _choice(hint.__name__, {each.value: each for each in hint.__members__.values()})  # type: ignore[var-annotated]
        if isinstance(hint, type) and dataclasses.is_dataclass(hint):
            return self._records.get(hint) or self._record(hint)
        if (scalar := origin or hint) in _SCALARS:
            shape = Scalar(_SCALARS[scalar](name), scalar)
            return Nullable(shape) if scalar is Any else shape
        raise DeclarationError(f"{inspect.formatannotation(hint)} has no GraphQL type. {_KNOWN}")

    def fill(self, shape: Members, hints: Mapping[str, Any], owner: str) -> None:
        check_distinct(hints, "members")
        self.names.update(hints)
        for name, hint in hints.items():
            with at(name):
                check_name(name)
                shape.members[name] = self.of(hint, f"{owner}_{name}")

    def _document(self, kind: DocumentOf) -> Document:
        if self._check_document is None:
            raise DeclarationError("A document cannot be an argument. Take its id.")
        self._check_document(kind)
        return Document(kind)

    def _record(self, kind: Any) -> Record:
        is_input = self._check_document is None
        own = [each for each in dataclasses.fields(kind) if each.init or not is_input]
        if not own:
            raise DeclarationError(f"{kind.__name__} is empty. Give it a field.")
        required = {f.name for f in own if f.default is f.default_factory is dataclasses.MISSING}
        record = Record(with_default={each.name for each in own} - required, type=kind)
        self._records[kind] = record  # Before its members, which may lead back to it.
        with at(kind.__name__):
            hints = hints_of(kind)
            self.fill(record, {each.name: hints[each.name] for each in own}, kind.__name__)
        return record


def _choice(name: str, options: dict[Any, Any]) -> Choice:
    fields.Select(name, list(options)).check_declaration()
    return Choice(name, options)
