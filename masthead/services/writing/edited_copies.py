"""Duplicates a document with changes that were made to the original, but not saved there."""

from collections.abc import Mapping
from typing import Any

from masthead.model.fields import Field, Group
from masthead.model.fields.base import Translations
from masthead.model.fields.structures import Items
from masthead.services.writing.copies import Duplicate
from masthead.services.writing.items import WholeItem


class DuplicateWithChanges(Duplicate):
    """Creates a copy that looks as the original would after an update with the write's input.

    So an item that the input names by its id keeps the values that the input leaves out, and a new
    translation starts from the first locale's value.
    """

    needs_item_ids = True

    def _with_overrides(
        self, fields: Mapping[str, Field], copy: Mapping[str, Any], overrides: Mapping[str, Any]
    ) -> dict[str, Any]:
        return dict(copy) | {
            name: self._changed(fields[name], copy.get(name), new) if name in fields else new
            for name, new in overrides.items()
        }

    def _changed(self, field: Field, old: Any, new: Any) -> Any:
        if isinstance(old, Translations):
            given = new if isinstance(new, Translations) else {str(self.locale): new}
            fallback = old.get(str(self.collection.catalog.locale(None)))
            changed = {
                locale: self._changed(
                    field, fallback if old.get(locale) is None else old[locale], each
                )
                for locale, each in given.items()
            }
            return Translations(old | changed)
        if isinstance(field, Group) and isinstance(old, dict) and isinstance(new, dict):
            return self._with_overrides(field.children, old, new)
        if isinstance(field, Items) and isinstance(new, list):
            return self._changed_items(field, old, new)
        return new

    def _changed_items(self, field: Items, old: Any, entries: list[dict[str, Any]]) -> list[Any]:
        copied = {item["id"]: (kind.children, item) for kind, item in field.parts_of(old)}
        return [
            WholeItem(self._with_overrides(*copied[entry["id"]], entry))
            if entry.get("id") in copied
            else entry
            for entry in entries
        ]
