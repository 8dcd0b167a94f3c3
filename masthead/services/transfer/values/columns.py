"""Flattens a collection's fields into columns: one for each field of a group, and each locale."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, Group, Json
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import Structure

IS_JSON_IN_CSV = FieldDispatch({Field: False, Structure: True, Json: True})
"""Whether a CSV cell for this kind of field always contains JSON."""


class Key(NamedTuple):
    """A unique field by which the target of a relation is found, and the locale of its value."""

    name: str
    locale: str | None = None
    collection: str | None = None
    """For a relation to several collections, the only one to look in."""


class Column(NamedTuple):
    """A field, or one translation of a field, as a column of a file."""

    field: Field
    locale: str | None = None
    target_key: Key | None = None
    """For a column such as `author.email`."""

    @property
    def keys(self) -> list[str]:
        """The keys that lead to this column's value in a document."""
        return [each.name for each in self.field.lineage] + ([self.locale] if self.locale else [])

    @property
    def name(self) -> str:
        return ".".join(self.keys)


def exported_fields(collection: BoundCollection, *, across_tenants: bool) -> dict[str, Field]:
    names = ["id", *(["tenant"] if across_tenants else []), "status", *collection.writable]
    names += ["created_at", "created_by", "updated_at"]
    return {name: collection.fields[name] for name in names if name in collection.fields}


def leaf_columns(fields: Mapping[str, Field], locales: Iterable[str]) -> Iterator[Column]:
    """The columns of an export, with groups and localized fields split into their parts."""
    for field in fields.values():
        if field.localized:
            yield from (Column(field, locale) for locale in locales)
        elif isinstance(field, Group):
            yield from leaf_columns(field.children, locales)
        else:
            yield Column(field)


def all_columns(collection: BoundCollection) -> dict[str, Column]:
    """The columns that an import accepts, including whole groups and whole localized fields."""
    narrowest = list(leaf_columns(collection.fields, collection.catalog.locales))
    wholes = [Column(field) for column in narrowest for field in column.field.lineage]
    return {column.name: column for column in wholes + narrowest}


def match_name(given: str, names: Iterable[str]) -> str | None:
    """The name that matches `given`, ignoring case, spaces and punctuation, if only one does."""
    if given in (names := list(names)):
        return given
    wanted = _letters(given)
    matching = [name for name in names if wanted and _letters(name) == wanted]
    return matching[0] if len(matching) == 1 else None


@lru_cache(maxsize=1024)
def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name[:200]).casefold()))
