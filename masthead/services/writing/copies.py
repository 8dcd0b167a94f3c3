"""The writes that copy stored content: restoring, duplicating and copying to a locale.

Each reads as much of that content as its caller may, and then saves it like any other input.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, ClassVar

from masthead.db.migrate.drift import WriteKind
from masthead.errors import Conflict, NotFound, ValidationError
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, File, Group, Text
from masthead.model.fields.base import ALL_LOCALES, Translations
from masthead.model.fields.files import file_ids
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.model.unique_keys import UniqueKey
from masthead.rules.operands import Variable
from masthead.services.access.scope import read_scope
from masthead.services.files.attachments import find_attachable
from masthead.services.reading.history import fetch_version, history_of
from masthead.services.reading.rows import fetch_stored
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import uniqueness
from masthead.services.writing.initial_values import initial_values
from masthead.services.writing.input_builder import InputBuilder, LocaleCopy
from masthead.services.writing.operation import Write
from masthead.services.writing.saves import Create, Update
from masthead.services.writing.visibility import visibility_for_copy


class Restore(Update):
    """Saves an earlier version of a document as its latest version."""

    name = "restore"
    kinds = (WriteKind.UPDATE, WriteKind.COPY)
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
        # Fields that are concealed on the latest version are also left out, so they do not change.
        latest_scope = await read_scope(self.ctx, self.collection, history.scope.read_options)
        visibility = await visibility_for_copy(
            self, (history.scope, old), (latest_scope, write.previous)
        )
        data = InputBuilder(visibility, self.collection).build(self.collection.writable, old)
        if self.collection.declared.path_from:
            del data["path"]  # A path changes only when someone sets it explicitly.
        write.keeps_item_ids = True
        self.set_input(write, data)


class CopyToLocale(Update):
    """Saves a version in which one locale has the values of another."""

    name = "copyToLocale"
    kinds = (WriteKind.UPDATE, WriteKind.COPY)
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
            raise ValidationError({"locale": "must be two different locales"})
        self._copy = LocaleCopy(collection.catalog.locale_chain(source), target, overwrite)

    async def load_inputs(self, writes: Sequence[Write]) -> None:
        (write,) = writes
        # A rule on a localized field can hide more in the source locale than in the target.
        scope = await read_scope(
            self.ctx, self.collection, self.read_options._replace(locale=self._copy.source_chain[0])
        )
        source = (await fetch_stored(scope, [write.id])).get(write.id)
        if source is None or source["version_id"] != write.previous["version_id"]:
            raise NotFound(f"There is no such {self.collection.singular}.")
        assert write.scope
        visibility = await visibility_for_copy(self, (scope, source), (write.scope, write.previous))
        builder = InputBuilder(visibility, self.collection)
        write.keeps_item_ids = True
        self.set_input(
            write, builder.build_locale_copy(self.collection.writable, source, self._copy)
        )


class Duplicate(Create):
    """Creates a copy of a document.

    The write's id is that of the original, and its input overrides some of the copied values.
    """

    name = "duplicate"
    kinds = (WriteKind.CREATE, WriteKind.COPY)
    needs_item_ids: ClassVar[bool] = False
    """Whether `_with_overrides` gets the original's item ids. The copy's items get new ones."""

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
        data = InputBuilder(visibility, collection, self.needs_item_ids).build(copied, original)
        for key in collection.unique_keys.values():
            await self._make_unused(key, data, write.input)
        await self._drop_unserved_files(data)
        write.id = write.if_version = None
        self.set_input(write, self._with_overrides(collection.writable, data, write.input))

    async def _make_unused(
        self, key: UniqueKey, copy: dict[str, Any], overrides: Mapping[str, Any]
    ) -> None:
        """If the key's values are taken, adds a suffix to a copied text or drops an optional field.

        With neither, the write fails with `Conflict` unless the caller passes another value.
        """
        # An override of a localized field leaves the other translations as they were copied.
        free = [
            f for f in key.fields if f.name in copy and (f.localized or f.name not in overrides)
        ]
        texts = [field for field in free if type(field) is Text]
        optional = [field for field in free if not field.required]
        if not (texts or optional):
            return
        values = await initial_values(self.ctx, self.collection, set(key.names) - copy.keys())
        values |= {name: copy[name] for name in key.names if name in copy}
        values |= {
            f.name: overrides[f.name] for f in key.fields if f.name in overrides and not f.localized
        }
        with suppress(ValueError):  # An override is invalid, which validation will report.
            if texts:
                copy[texts[-1].name] = await uniqueness.unused_text(self, key, texts[-1], values)
            elif any(await uniqueness.key_holders(self.ctx, self.collection, key, [values])):
                del copy[optional[-1].name]

    def _with_overrides(
        self, fields: Mapping[str, Field], copy: Mapping[str, Any], overrides: Mapping[str, Any]
    ) -> dict[str, Any]:
        """Applies `overrides` like an update: other fields of a group and other locales stay."""

        def override(field: Field, old: Any, new: Any) -> Any:
            if isinstance(old, Translations):
                first = str(self.read_options.locale)
                given = new if isinstance(new, Translations) else {first: new}
                changed = {key: override(field, old.get(key), each) for key, each in given.items()}
                return Translations(old | changed)
            if isinstance(field, Group) and isinstance(old, dict) and isinstance(new, dict):
                return self._with_overrides(field.children, old, new)
            return new

        return dict(copy) | {
            name: override(fields[name], copy[name], new) if name in copy else new
            for name, new in overrides.items()
        }

    async def _drop_unserved_files(self, data: dict[str, Any]) -> None:
        """Removes the files that `serve` denies the caller, so a copy cannot bypass that rule."""
        files = await find_attachable(self.ctx, self.collection, [data])

        def kept(field: File, value: Any) -> Any:
            if isinstance(value, Translations):
                return Translations({locale: kept(field, each) for locale, each in value.items()})
            ids = [id for id in file_ids(value) if files.allows(field, id)]
            return ids if field.many else next(iter(ids), None)

        for field, holder in walk_values(self.collection.file_fields, data):
            if isinstance(field, File):
                holder[field.name] = kept(field, holder[field.name])

    def _is_copied(self, field: Field) -> bool:
        depends_on_caller = field.name in self.collection.firewall_defaults or isinstance(
            field.default, Variable
        )
        return not (
            depends_on_caller
            or field is system_fields.PATH
            or (field.unique and not field.required)
        )
