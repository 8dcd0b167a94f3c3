"""A collection as a table: a column for each field of a group, and for each locale."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, Group


class Column(NamedTuple):
    field: Field
    locale: str | None = None

    @property
    def keys(self) -> list[str]:
        """The way to its value in a document."""
        return [step.name for step in self.field.lineage] + ([self.locale] if self.locale else [])

    @property
    def name(self) -> str:
        return ".".join(self.keys)


def exported_fields(collection: BoundCollection, *, across_tenants: bool) -> dict[str, Field]:
    names = ["id", *(["tenant"] if across_tenants else []), "status", *collection.writable]
    names += ["created_at", "created_by", "updated_at"]
    return {name: collection.fields[name] for name in names if name in collection.fields}


def narrowest_columns(fields: Mapping[str, Field], locales: Iterable[str]) -> Iterator[Column]:
    for field in fields.values():
        if field.localized:
            yield from (Column(field, locale) for locale in locales)
        elif isinstance(field, Group):
            yield from narrowest_columns(field.children, locales)
        else:
            yield Column(field)


def all_columns(collection: BoundCollection) -> dict[str, Column]:
    """A file may also have a group, or a localized field, as a whole."""
    narrowest = list(narrowest_columns(collection.fields, collection.catalog.locales))
    wholes = [Column(step) for column in narrowest for step in column.field.lineage]
    return {column.name: column for column in wholes + narrowest}


def meant_by(given: str, names: Iterable[str]) -> str | None:
    """The one name that differs at most in letter case, spaces and punctuation."""
    if given in (names := list(names)):
        return given
    wanted = _letters(given)
    alike = [name for name in names if wanted and _letters(name) == wanted]
    return alike[0] if len(alike) == 1 else None


@lru_cache(maxsize=1024)
def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name[:200]).casefold()))
