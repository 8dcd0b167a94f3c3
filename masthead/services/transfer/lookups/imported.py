"""Finds the rows of the import itself by their unique values, before they are written."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.base import Translations
from masthead.model.paths import path_candidates
from masthead.services.transfer.scratch import DiskIndex
from masthead.services.transfer.values.references import key_fields

_GENERATED_PATH = "generated path"


class ImportedRows:
    """An index of the unique values in an import's files."""

    def __init__(self, index: DiskIndex, locale: str | None) -> None:
        self._index = index
        self._locale = locale

    def add(
        self, collection: BoundCollection, id: str, data: Mapping[str, Any], *, is_new: bool
    ) -> None:
        for name, field in key_fields(collection).items():
            given = self._by_locale(field, data.get(name))
            locales = collection.catalog.locales if field.localized else [None]
            for locale in locales:
                with suppress(ValueError):  # It has no value, or one that the write reports.
                    value = field.parse_item(given.get(locale, given.get(locales[0])))
                    self._add((collection.name, name, locale, field.claim(value)), id)
        source = collection.declared.path_from
        if source and is_new and data.get("path") is None:
            titles = self._by_locale(collection.fields[source], data.get(source))
            if titles and all(isinstance(each, str) for each in titles.values()):
                path = next(path_candidates(collection, {source: titles.get(None, titles)}))
                self._add((collection.name, _GENERATED_PATH, None, path), id)

    def find(
        self, collection: BoundCollection, field: Field, locale: str | None, value: Any
    ) -> set[str]:
        """The ids of the rows that will show this value in the locale."""
        in_locale = locale if field.localized else None
        return self._get((collection.name, field.name, in_locale, field.claim(value)))

    def find_by_generated_path(self, collection: BoundCollection, path: str) -> set[str]:
        """The ids of the rows without a path whose title gives this one."""
        return self._get((collection.name, _GENERATED_PATH, None, path))

    def _by_locale(self, field: Field, value: Any) -> dict[str | None, Any]:
        if isinstance(value, Translations):
            return {locale: each for locale, each in value.items() if each is not None}
        return {} if value is None else {self._locale if field.localized else None: value}

    def _add(self, key: tuple[str | None, ...], id: str) -> None:
        if len(ids := self._get(key)) < 2:  # Two are enough to show that a value is ambiguous.
            self._index.set(ascii(key), " ".join(ids | {id}))

    def _get(self, key: tuple[str | None, ...]) -> set[str]:
        return set(str(self._index.get(ascii(key)) or "").split())
