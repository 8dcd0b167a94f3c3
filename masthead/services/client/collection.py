"""One collection, as the Python client offers it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.fields.links import parse_id
from masthead.model.reading import ReadMode
from masthead.services.access.can import can, parse_verb
from masthead.services.client.reader import (
    CollectionReader,
    Document,
    Page,
    Where,
    page_of,
    reading_of,
)
from masthead.services.defaults import global_id
from masthead.services.reading import history
from masthead.services.reading.documents import count_by_status
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.populate import to_plain
from masthead.services.writing import documents
from masthead.services.writing.copying import CopyToLocale, Duplicate, Restore
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saving import Create, Update
from masthead.services.writing.statuses import ChangeStatus, Unpublish
from masthead.services.writing.trash import Delete, Purge, Undelete

Data = Mapping[str, Any]


class CollectionClient(CollectionReader):
    """A write returns the document as `LATEST` reads it, or `None` if the caller may not.

    With `if_version`, a write is a `Conflict` unless that is still the latest version, and with
    `if_status` unless that version still has the status.
    """

    def view(self, name: str) -> CollectionReader:
        """Reads through one of the collection's views."""
        return CollectionReader(self._open_request, self._name, name)

    async def count_by_status(
        self,
        where: Where = None,
        *,
        search: str | None = None,
        mode: ReadMode | str = ReadMode.LATEST,
        locale: str | None = None,
    ) -> dict[str, int]:
        """How many of the documents that match have each status."""
        async with self._open_request() as ctx:
            request = ListRequest(where, search=search)
            return await count_by_status(
                ctx, self._collection(ctx), reading_of(mode, locale), request
            )

    async def history(
        self,
        id: str | None,
        *,
        first: int | None = None,
        after: str | None = None,
        locale: str | None = None,
        populate: Sequence[str] = (),
    ) -> Page:
        """The versions that the caller may read, newest first."""
        async with self._open_request() as ctx:
            versions = await history.history_of(ctx, self._collection(ctx, populate), id, locale)
            page = await history.find_history(versions, None, ListRequest(first=first, after=after))
            return await page_of(page, populate)

    async def get_version(
        self,
        id: str | None,
        version_id: str,
        *,
        locale: str | None = None,
        populate: Sequence[str] = (),
    ) -> Document | None:
        """One version, or `None` if it is missing or hidden."""
        async with self._open_request() as ctx:
            versions = await history.history_of(ctx, self._collection(ctx, populate), id, locale)
            found = await history.find_version(versions, version_id, None)
            return (await to_plain([found], populate))[0] if found else None

    async def can(self, verb: str, id: str | None, *, locale: str | None = None) -> bool:
        """Whether the caller may do `verb`, such as `"update"` or `"undelete"`, to the document."""
        async with self._open_request() as ctx:
            collection = self._collection(ctx)
            asked, in_trash = parse_verb(collection, verb)
            if asked in (Verb.READ, Verb.CREATE):
                raise ValidationError({"verb": "must be about a document that the caller has read"})
            parsed = global_id(ctx, collection) if collection.is_global else parse_id(id)
            return bool(
                parsed
                and (await can(ctx, collection, [parsed], asked, locale, in_trash=in_trash))[0]
            )

    async def create(
        self,
        data: Data,
        *,
        id: str | None = None,
        locale: str | None = None,
        populate: Sequence[str] = (),
    ) -> Any:
        """With a workflow it starts as a draft. It gets a random id unless `id` gives one."""
        return await self._write(Write(id, data), Create, locale, populate=populate)

    async def update(
        self,
        id: str | None,
        data: Data,
        *,
        locale: str | None = None,
        if_version: str | None = None,
        if_status: str | None = None,
        populate: Sequence[str] = (),
    ) -> Any:
        """Saves a new version, in which only the fields given differ."""
        write = Write(id, data, if_version, if_status=if_status)
        return await self._write(write, Update, locale, populate=populate)

    async def upsert(
        self,
        data: Data,
        *,
        id: str | None = None,
        by: str | None = None,
        locale: str | None = None,
        if_version: str | None = None,
    ) -> Any:
        """Update the document with `id`, or with this value in the field `by`, or create it."""
        writes = [Write(id, data, if_version)]
        async with self._open_request() as ctx:
            operation = await documents.upsert(ctx, self._collection(ctx), writes, by, locale)
            return (await _results(operation, writes))[0]

    async def change_status(
        self,
        id: str | None,
        status: str,
        *,
        if_version: str | None = None,
        if_status: str | None = None,
    ) -> Any:
        """Gives the latest version a status. `"published"` makes it live."""
        write = Write(id, {"status": status}, if_version, if_status=if_status)
        return await self._write(write, ChangeStatus, status)

    async def unpublish(
        self, id: str | None, *, if_version: str | None = None, if_status: str | None = None
    ) -> Any:
        """Takes the live version down."""
        return await self._write(Write(id, {}, if_version, if_status=if_status), Unpublish)

    async def restore_version(
        self, id: str | None, version_id: str, *, if_version: str | None = None
    ) -> Any:
        """Saves an earlier version as the latest. What the caller cannot read stays as it is."""
        return await self._write(Write(id, {}, if_version), Restore, version_id)

    async def duplicate(
        self, id: str, data: Data | None = None, *, if_version: str | None = None
    ) -> Any:
        """Creates a copy of all that the caller can read. `data` has the fields that differ."""
        return await self._write(Write(id, {} if data is None else data, if_version), Duplicate)

    async def copy_to_locale(
        self,
        id: str | None,
        source: str,
        target: str,
        *,
        overwrite: bool = True,
        if_version: str | None = None,
    ) -> Any:
        """Saves a version in which the locale `target` has the values of `source`."""
        return await self._write(Write(id, {}, if_version), CopyToLocale, source, target, overwrite)

    async def delete(
        self, id: str, *, if_version: str | None = None, if_status: str | None = None
    ) -> str:
        """Puts it in the trash, or with `delete_mode="hard"` removes it. Returns its id."""
        return await self._remove(Write(id, {}, if_version, if_status=if_status), Delete)

    async def undelete(self, id: str, *, if_version: str | None = None) -> Any:
        """Brings it back from the trash. With a workflow, it is not published."""
        return await self._write(Write(id, {}, if_version), Undelete)

    async def purge(self, id: str, *, if_version: str | None = None) -> str:
        """Removes it from the trash for good, with every version. Returns its id."""
        return await self._remove(Write(id, {}, if_version), Purge)

    async def create_many(self, data: Sequence[Data], *, locale: str | None = None) -> list[Any]:
        """Creates all, or none."""
        writes = documents.numbered(data)
        async with self._open_request() as ctx:
            operation = Create(ctx, self._collection(ctx), locale)
            await perform(operation, writes)
            return await _results(operation, writes)

    async def update_many(
        self, where: Where, data: Data, *, locale: str | None = None
    ) -> list[Any]:
        """Updates all that match as `LATEST` reads them, or none."""
        async with self._open_request() as ctx:
            operation = Update(ctx, self._collection(ctx), locale)
            return await _results(operation, await documents.perform_where(operation, where, data))

    async def delete_many(self, where: Where) -> list[str]:
        """Deletes all that match as `LATEST` reads them, or none. Returns their ids."""
        async with self._open_request() as ctx:
            writes = await documents.perform_where(Delete(ctx, self._collection(ctx)), where, {})
        return [write.id for write in writes]

    async def _write(
        self,
        write: Write,
        kind: Callable[..., Operation],
        *arguments: Any,
        populate: Sequence[str] = (),
    ) -> Document | None:
        async with self._open_request() as ctx:
            operation = kind(ctx, self._collection(ctx, populate), *arguments)
            await perform(operation, [write])
            return (await _results(operation, [write], populate))[0]

    async def _remove(self, write: Write, kind: type[Operation]) -> str:
        async with self._open_request() as ctx:
            await perform(kind(ctx, self._collection(ctx)), [write])
        return str(write.id)


async def _results(
    operation: Operation, writes: list[Write], populate: Sequence[str] = ()
) -> list[Document | None]:
    found = await documents.read_back(operation, writes, None)
    plain = iter(await to_plain(list(filter(None, found)), populate))
    return [document and next(plain) for document in found]
