"""The writes whose input is stored content: restoring, duplicating and copying to a locale.

Each reads that content as far as its caller may, and then saves it like any other input.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from masthead.errors import Conflict, NotFound, ValidationError
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, File, Group, Relation, Text
from masthead.model.fields.base import ALL_LOCALES, Translations
from masthead.model.fields.files import file_ids
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import BLOCK_TYPE, Structure, walk_values
from masthead.rules.operands import Variable
from masthead.services.access.scope import read_scope
from masthead.services.files.attachments import attachable_in
from masthead.services.reading.history import fetch_version, history_of
from masthead.services.reading.rows import fetch_stored
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import uniqueness
from masthead.services.writing.items import WholeItem
from masthead.services.writing.operation import Write
from masthead.services.writing.saves import Create, Update
from masthead.services.writing.visibility import WriterVisibility, visibility_for_copy


class Restore(Update):
    name = "restore"
    input_is_stored = True

    def __init__(
        self, ctx: RequestContext, collection: BoundCollection, version_id: object
    ) -> None:
        super().__init__(ctx, collection)
        self._version_id = version_id

    async def load_inputs(self, writes: Sequence[Write]) -> None:
        (write,) = writes
        history = await history_of(self.ctx, self.collection, write.id, ALL_LOCALES)
        if (old := await fetch_version(history, self._version_id)) is None:
            raise NotFound(f"This {self.collection.singular} has no such version.")
        # What is concealed on the latest version is left out too, so that it stays as it is.
        today = await read_scope(self.ctx, self.collection, history.scope.read_options)
        visibility = await visibility_for_copy(self, (history.scope, old), (today, write.previous))
        data = _Transcript(visibility, self.collection).of(self.collection.writable, old)
        if self.collection.declared.path_from:
            del data["path"]  # An address changes only when someone sets it.
        write.keeps_item_ids = True
        self.set_input(write, data)


class CopyToLocale(Update):
    name = "copyToLocale"
    input_is_stored = True

    def __init__(
        self,
        ctx: RequestContext,
        collection: BoundCollection,
        source: str,
        target: str,
        overwrite: bool,
    ) -> None:
        super().__init__(ctx, collection, target)
        if ALL_LOCALES in (collection.catalog.locale(source), target) or source == target:
            raise ValidationError({"locale": "give two different locales"})
        self._copy = _LocaleCopy(collection.catalog.locale_chain(source), target, overwrite)

    async def load_inputs(self, writes: Sequence[Write]) -> None:
        (write,) = writes
        # A rule on a localized field can hide more in the source locale than in the target.
        scope = await read_scope(
            self.ctx, self.collection, self.read_options._replace(locale=self._copy.chain[0])
        )
        source = (await fetch_stored(scope, [write.id])).get(write.id)
        if source is None or source["version_id"] != write.previous["version_id"]:
            raise NotFound(f"There is no such {self.collection.singular}.")
        visibility = await visibility_for_copy(self, (scope, source), (self.scope, write.previous))
        transcript = _Transcript(visibility, self.collection)
        write.keeps_item_ids = True
        self.set_input(write, transcript.for_locale(self.collection.writable, source, self._copy))


class Duplicate(Create):
    """The write's id names the original, and its input replaces some of what is copied."""

    name = "duplicate"

    async def load_inputs(self, writes: Sequence[Write]) -> None:
        (write,) = writes
        collection, id = self.collection, parse_id(write.id)
        scope = await read_scope(
            self.ctx, collection, self.read_options._replace(locale=ALL_LOCALES)
        )
        original = (await fetch_stored(scope, [id])).get(id) if id else None
        if original is None:
            raise NotFound(f"There is no such {collection.singular}.")
        if write.if_version is not None and parse_id(write.if_version) != original["version_id"]:
            raise Conflict(f"This {collection.singular} has been saved since that version.")
        copied = {name: f for name, f in collection.writable.items() if self._is_copied(f)}
        visibility = await visibility_for_copy(self, (scope, original))
        data = _Transcript(visibility, collection, keeps_ids=False).of(copied, original)
        for name, value in data.items():
            if copied[name].unique and type(copied[name]) is Text:
                data[name] = await uniqueness.free_copy_of(self, copied[name], value)
        await self._leave_out_unserved_files(data)
        write.id = write.if_version = None
        self.set_input(write, self._overlaid(collection.writable, data, write.input))

    def _overlaid(
        self, fields: Mapping[str, Field], copy: Mapping[str, Any], own: Mapping[str, Any]
    ) -> dict[str, Any]:
        """As in an update, a group's other fields and a field's other locales stay."""

        def value(field: Field, old: Any, new: Any) -> Any:
            if isinstance(old, Translations):
                first = str(self.read_options.locale)
                given = new if isinstance(new, Translations) else {first: new}
                changed = {key: value(field, old.get(key), each) for key, each in given.items()}
                return Translations(old | changed)
            if isinstance(field, Group) and isinstance(old, dict) and isinstance(new, dict):
                return self._overlaid(field.children, old, new)
            return new

        return dict(copy) | {
            name: value(fields[name], copy[name], new) if name in copy else new
            for name, new in own.items()
        }

    async def _leave_out_unserved_files(self, data: dict[str, Any]) -> None:
        """A copy of one's own is no way around the `serve` rule."""
        files = await attachable_in(self.ctx, self.collection, [data])

        def kept(field: File, value: Any) -> Any:
            if isinstance(value, Translations):
                return Translations({locale: kept(field, each) for locale, each in value.items()})
            ids = [id for id in file_ids(value) if files.allows(field, id)]
            return ids if field.many else next(iter(ids), None)

        for field, holder in walk_values(self.collection.holding_files, data):
            if isinstance(field, File):
                holder[field.name] = kept(field, holder[field.name])

    def _is_copied(self, field: Field) -> bool:
        is_the_callers = field.name in self.collection.firewall_defaults or isinstance(
            field.default, Variable
        )
        return not (
            is_the_callers or field is system_fields.PATH or (field.unique and not field.required)
        )


@dataclass(frozen=True)
class _LocaleCopy:
    chain: tuple[str, ...]
    target: str
    overwrite: bool


@dataclass(frozen=True)
class _Transcript:
    """Stored values as an input, without all that the writer cannot see."""

    visibility: WriterVisibility
    collection: BoundCollection
    keeps_ids: bool = True

    def of(self, fields: Mapping[str, Field], stored: Mapping[str, Any]) -> dict[str, Any]:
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

    def for_locale(
        self, fields: Mapping[str, Field], stored: Mapping[str, Any], copy: _LocaleCopy
    ) -> dict[str, Any]:
        data: dict[str, Any] = {}
        for name, field in fields.items():
            value = stored.get(name)
            if not value or self.visibility.conceals(field):
                continue
            if field.localized:
                source = next((value[locale] for locale in copy.chain if locale in value), None)
                if source is not None and (copy.overwrite or copy.target not in value):
                    data[name] = Translations({copy.target: self._value(field, source)})
            elif isinstance(field, Group):
                data[name] = self.for_locale(field.children, value, copy)
            elif isinstance(field, Structure):
                data[name] = [
                    {"id": item["id"]} | self.for_locale(kind.children, item, copy)
                    for kind, item in field.parts_of(value)
                ]
        return data

    def _translations(self, field: Field, stored: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
        locales = self.collection.catalog.locales
        for locale in locales:
            local = replace(self, visibility=self.visibility.in_locale(locale))
            if not any(map(local.visibility.conceals, field.lineage)):
                # Null would clear a group of the first locale, with what is concealed in it.
                is_there = locale in stored or (locale == locales[0] and isinstance(field, Group))
                yield locale, local._value(field, stored.get(locale)) if is_there else None

    def _value(self, field: Field, stored: Any) -> Any:
        if isinstance(field, Group):
            return self.of(field.children, stored or {})
        if isinstance(field, Structure):
            kept = ("id", BLOCK_TYPE) if self.keeps_ids else (BLOCK_TYPE,)
            return [
                WholeItem({k: item[k] for k in kept if k in item} | self.of(kind.children, item))
                for kind, item in field.parts_of(stored)
            ]
        if isinstance(field, Relation) and field.many:
            return [id for id in stored or () if self.visibility.can_read(field, id)]
        if isinstance(field, Relation) and not (stored and self.visibility.can_read(field, stored)):
            return None  # A hidden target must be copied just as no target is.
        return stored
