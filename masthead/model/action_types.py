"""The types of an action's arguments and result. Each validates a value and maps to GraphQL.

These are not pydantic validators, because pydantic would accept and report different things:

- Values must parse exactly as in fields. Pydantic's lax mode accepts `"1"` and `True` as integers,
  and its strict mode rejects a date given as text, and a mapping given for a dataclass.
- Every scalar would need a custom validator anyway, for 32-bit integers, finite floats, text
  without NUL, times with an offset, and for the same messages as fields give.
- Pydantic either trusts a dataclass instance or rebuilds it, which runs `__post_init__` again. Here
  the instance is validated and copied.
- The schema builds its GraphQL types from this tree, and results use it to find their documents. So
  the tree and the code that reads annotations would both have to stay.
"""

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
class ValueParser:
    """Parses one value against its type, and collects the problems by path."""

    document: Callable[[DocumentOf, Mapping[str, Any]], Any] = lambda kind, given: given
    """Returns the replacement for each document in the value."""
    problems: dict[str, str] = field(default_factory=dict)

    def parse(self, shape: "ActionType", value: Any, path: str) -> Any:
        try:
            return shape.parse(value, path, self)
        except ValueError as problem:
            self.problems[path] = "is required" if value is None else str(problem)
            return None


class ActionType:
    """The base class of the types below."""

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        """Returns the value in its declared type, or raises a `ValueError` that says why not."""
        raise NotImplementedError


@dataclass(eq=False)
class Scalar(ActionType):
    """A plain value, parsed like a field of the matching kind."""

    kind: fields.Field
    type: object

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        parsed = self.kind.parse_item(value)
        self.kind.check_bounds(parsed)
        if self.type is dict and not isinstance(parsed, dict):
            raise ValueError("must be an object")
        return UUID(parsed) if self.type is UUID else parsed


@dataclass(eq=False)
class ActionChoice(ActionType):
    """An `Enum` or a `Literal` of strings."""

    name: str
    options: dict[str, Any]
    """Maps each option's text to the value that the function receives."""

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        text = value.value if isinstance(value, Enum) else value
        return self.options[fields.Select("", list(self.options)).parse_item(text)]


@dataclass(eq=False)
class Nullable(ActionType):
    """A value that may be `None`."""

    inner: ActionType

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        return None if value is None else self.inner.parse(value, path, parser)


@dataclass(eq=False)
class ListOf(ActionType):
    """A list of values of one type."""

    item: ActionType

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        if isinstance(value, str | bytes | Mapping) or not hasattr(value, "__len__"):
            raise ValueError("must be a list")
        items = [parser.parse(self.item, item, f"{path}.{n}") for n, item in enumerate(value)]
        return list(filter(None, items)) if isinstance(self.item, ActionDocument) else items


@dataclass(eq=False)
class ActionDocument(ActionType):
    """A document in a result. If it is hidden, it becomes null, or is left out of its list."""

    of: DocumentOf

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        if value is not None and not (isinstance(value, Mapping) and "id" in value):
            raise ValueError(f"must be a document of {self.of.collection}")
        return value and parser.document(self.of, value)


@dataclass(eq=False)
class Members(ActionType):
    """Named values, such as the arguments of a function."""

    members: dict[str, ActionType] = field(default_factory=dict)
    with_default: set[str] = field(default_factory=set)

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        if not isinstance(value, Mapping):
            raise ValueError("must be an object")
        prefix = path and f"{path}."
        for name in value.keys() - self.members.keys():
            parser.problems[f"{prefix}{name}"] = f"is not known.{suggest(name, self.members)}"
        return {
            name: parser.parse(shape, value.get(name), prefix + name)
            for name, shape in self.members.items()
            if name in value or name not in self.with_default
        }


@dataclass(eq=False)
class ActionRecord(Members):
    """A dataclass. A mapping of its fields is accepted too."""

    type: Any = None

    def parse(self, value: Any, path: str, parser: ValueParser) -> Any:
        if isinstance(value, self.type):
            parsed = copy(value)
            given = {name: getattr(value, name) for name in self.members}
            for name, member in super().parse(given, path, parser).items():
                object.__setattr__(parsed, name, member)  # It may be frozen.
            return parsed
        known = len(parser.problems)
        members = super().parse(value, path, parser)
        return self.type(**members) if len(parser.problems) == known else None
