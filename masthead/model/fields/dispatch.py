"""Chooses behaviour by the kind of a field. Every layer does it through this module."""

from collections.abc import Callable, Iterable, Mapping
from typing import Generic, TypeVar

from masthead.model.fields.base import Field

Entry = TypeVar("Entry")
Kind = TypeVar("Kind", bound=Field)


class FieldDispatch(Generic[Entry]):
    """A table from field classes to values or functions, like `functools.singledispatch`.

    A field gets the entry of its nearest base class, so an entry for `Field` is the default.
    """

    def __init__(self, entries: Mapping[type[Field], Entry] | None = None) -> None:
        self._entries = dict(entries or {})

    def register(self, *kinds: type[Field]) -> Callable[[Entry], Entry]:
        """A decorator that makes a function the entry for `kinds`."""

        def add(entry: Entry) -> Entry:
            self._entries.update(dict.fromkeys(kinds, entry))
            return entry

        return add

    def values(self) -> Iterable[Entry]:
        return self._entries.values()

    def __getitem__(self, field: Field) -> Entry:
        for kind in type(field).__mro__:
            if kind in self._entries:
                return self._entries[kind]
        raise LookupError(f"This table has no entry for {type(field).__name__} fields.")


def of_kind(kind: type[Kind], fields: Iterable[Field]) -> list[Kind]:
    """The fields of one kind, in their order."""
    return [field for field in fields if isinstance(field, kind)]
