"""Turns stored values back into the input of a write, for restoring and copying."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, Group, Relation
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import BLOCK_TYPE, Items
from masthead.services.writing.items import WholeItem
from masthead.services.writing.visibility import WriterVisibility

_INPUT_VALUE: FieldDispatch[Callable[..., Any]] = FieldDispatch()
_NESTED_LOCALE_COPY: FieldDispatch[Callable[..., Any] | None] = FieldDispatch({Field: None})


@dataclass(frozen=True)
class LocaleCopy:
    """The options of a copy from one locale to another."""

    source_chain: tuple[str, ...]
    """The source locale, followed by its fallbacks."""
    target: str
    overwrite: bool


@dataclass(frozen=True)
class InputBuilder:
    """Builds an input from stored values, and leaves out everything that the writer cannot see."""

    visibility: WriterVisibility
    collection: BoundCollection
    keeps_item_ids: bool = True

    def build(self, fields: Mapping[str, Field], stored: Mapping[str, Any]) -> dict[str, Any]:
        """Returns an input that sets `fields` to their stored values, in every locale."""
        data = {}
        for name, field in fields.items():
            value = stored.get(name)
            if self.visibility.conceals(field):
                continue
            if field.localized:
                data[name] = Translations(self._translations(field, value or {}))
            else:
                data[name] = self._value(field, value)
        return data

    def build_locale_copy(
        self, fields: Mapping[str, Field], stored: Mapping[str, Any], copy: LocaleCopy
    ) -> dict[str, Any]:
        """Returns an input that gives the target locale the values of the source locale."""
        data: dict[str, Any] = {}
        for name, field in fields.items():
            value = stored.get(name)
            if not value or self.visibility.conceals(field):
                continue
            if field.localized:
                source = next((value[key] for key in copy.source_chain if key in value), None)
                if source is not None and (copy.overwrite or copy.target not in value):
                    data[name] = Translations({copy.target: self._value(field, source)})
            elif copy_nested := _NESTED_LOCALE_COPY[field]:
                data[name] = copy_nested(self, field, value, copy)
        return data

    @_NESTED_LOCALE_COPY.register(Group)
    def _copy_in_group(self, field: Group, stored: Any, copy: LocaleCopy) -> dict[str, Any]:
        return self.build_locale_copy(field.children, stored, copy)

    @_NESTED_LOCALE_COPY.register(Items)
    def _copy_in_items(self, field: Items, stored: Any, copy: LocaleCopy) -> list[dict[str, Any]]:
        return [
            {"id": item["id"]} | self.build_locale_copy(kind.children, item, copy)
            for kind, item in field.parts_of(stored)
        ]

    def _translations(self, field: Field, stored: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
        locales = self.collection.catalog.locales
        for locale in locales:
            builder = replace(self, visibility=self.visibility.in_locale(locale))
            if not any(map(builder.visibility.conceals, field.lineage)):
                # In the first locale, null would clear a group, including its concealed fields.
                has_value = locale in stored or (locale == locales[0] and isinstance(field, Group))
                yield locale, builder._value(field, stored.get(locale)) if has_value else None

    def _value(self, field: Field, stored: Any) -> Any:
        return _INPUT_VALUE[field](self, field, stored)

    @_INPUT_VALUE.register(Field)
    def _plain_value(self, field: Field, stored: Any) -> Any:
        return stored

    @_INPUT_VALUE.register(Group)
    def _group_value(self, field: Group, stored: Any) -> dict[str, Any]:
        return self.build(field.children, stored or {})

    @_INPUT_VALUE.register(Items)
    def _items_value(self, field: Items, stored: Any) -> list[WholeItem]:
        kept = ("id", BLOCK_TYPE) if self.keeps_item_ids else (BLOCK_TYPE,)
        return [
            WholeItem({k: item[k] for k in kept if k in item} | self.build(kind.children, item))
            for kind, item in field.parts_of(stored)
        ]

    @_INPUT_VALUE.register(Relation)
    def _relation_value(self, field: Relation, stored: Any) -> list[str] | str | None:
        if field.many:
            return [id for id in stored or () if self.visibility.can_read(field, id)]
        # A hidden target must give the same result as no target.
        return stored if stored and self.visibility.can_read(field, stored) else None
