"""The types that an action takes and returns. Each parses a value."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field
from enum import Enum
from typing import Any
from uuid import UUID

from masthead.errors import suggest
from masthead.model import fields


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
