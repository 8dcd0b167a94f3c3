"""The Python client for one collection."""

from collections.abc import Awaitable, Callable, Sequence
from types import EllipsisType
from typing import Any

from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode
from masthead.services.client.reader import (
    CollectionReader,
    Page,
    PlainDocument,
    Where,
    page_of,
    read_options_of,
)
from masthead.services.reading import history, masking
from masthead.services.reading.can import UNDELETE, can, can_move, parse_verb
from masthead.services.reading.defaults import global_id
from masthead.services.reading.documents import count_by_status
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.populate import ComputedFields, check_computed, to_plain
from masthead.services.writing import mutations
from masthead.services.writing.mutations import Data

_MOVE = "move"


class CollectionClient(CollectionReader):
    """Reads and writes the documents of one collection.

    A write returns the document as a `LATEST` read sees it, or `None` if the caller may not read
    it. With `if_version`, a write raises `Conflict` unless that is still the latest version. With
    `if_status`, it does so unless the latest version still has that status.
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
                ctx, self._collection(ctx), read_options_of(mode, locale), request
            )

    async def history(
        self,
        id: str | None,
        *,
        first: int | None = None,
        after: str | None = None,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
    ) -> Page:
        """The versions that the caller may read, newest first."""
        async with self._open_request() as ctx:
            versions = await history.history_of(ctx, self._collection(ctx, populate), id, locale)
            page = await history.find_history(versions, None, ListRequest(first=first, after=after))
            arguments = check_computed(versions.scope.collection, computed, populate)
            return await page_of(page, populate, arguments)

    async def get_version(
        self,
        id: str | None,
        version_id: str,
        *,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
    ) -> PlainDocument | None:
        """One version, or `None` if it is missing or hidden."""
        async with self._open_request() as ctx:
            versions = await history.history_of(ctx, self._collection(ctx, populate), id, locale)
            found = await history.find_version(versions, version_id, None)
            arguments = check_computed(versions.scope.collection, computed, populate)
            return (await to_plain([found], populate, arguments))[0] if found else None

    async def can(self, verb: str, id: str | None, *, locale: str | None = None) -> bool:
        """Whether the caller may do `verb`, such as `"update"` or `"move"`, to the document."""
        async with self._open_request() as ctx:
            collection = self._collection(ctx)
            if verb not in (verbs := document_verbs(collection)):
                raise ValidationError({"verb": f"must be one of {', '.join(verbs)}"})
            parsed = global_id(ctx, collection) if collection.is_global else parse_id(id)
            if not parsed:
                return False
            if verb == _MOVE:
                return (await can_move(ctx, collection, [parsed]))[0]
            asked, in_trash = parse_verb(collection, verb)
            return (await can(ctx, collection, [parsed], asked, locale, in_trash=in_trash))[0]

    async def create(
        self,
        data: Data,
        *,
        id: str | None = None,
        locale: str | None = None,
        populate: Sequence[str] = (),
    ) -> Any:
        """Creates a document, as a draft if there is a workflow. The `id` is random by default."""
        return await self._write_one(mutations.create, populate, id=id, data=data, locale=locale)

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
        return await self._write_one(
            mutations.update,
            populate,
            id=id,
            data=data,
            locale=locale,
            if_version=if_version,
            if_status=if_status,
        )

    async def upsert(
        self,
        data: Data,
        *,
        id: str | None = None,
        by: str | Sequence[str] | None = None,
        locale: str | None = None,
        if_version: str | None = None,
    ) -> Any:
        """Update the document with `id`, or with the same values in `by`, or create it."""
        return await self._write_one(
            mutations.upsert, data=data, id=id, by=by, locale=locale, if_version=if_version
        )

    async def change_status(
        self,
        id: str | None,
        status: str,
        *,
        if_version: str | None = None,
        if_status: str | None = None,
    ) -> Any:
        """Changes the status of the latest version. `"published"` makes it live."""
        return await self._write_one(
            mutations.change_status,
            id=id,
            status=status,
            if_version=if_version,
            if_status=if_status,
        )

    async def unpublish(
        self, id: str | None, *, if_version: str | None = None, if_status: str | None = None
    ) -> Any:
        """Withdraws the live version."""
        return await self._write_one(
            mutations.unpublish, id=id, if_version=if_version, if_status=if_status
        )

    async def restore_version(
        self, id: str | None, version_id: str, *, if_version: str | None = None
    ) -> Any:
        """Saves an earlier version as the latest. What the caller cannot read stays as it is."""
        return await self._write_one(
            mutations.restore_version, id=id, version_id=version_id, if_version=if_version
        )

    async def duplicate(
        self, id: str, data: Data | None = None, *, if_version: str | None = None
    ) -> Any:
        """Creates a copy of all that the caller can read. `data` has the fields that differ."""
        return await self._write_one(mutations.duplicate, id=id, data=data, if_version=if_version)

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
        return await self._write_one(
            mutations.copy_to_locale,
            id=id,
            source=source,
            target=target,
            overwrite=overwrite,
            if_version=if_version,
        )

    async def move(
        self,
        id: str,
        *,
        parent: str | EllipsisType | None = ...,
        before: str | None = None,
        if_version: str | None = None,
    ) -> Any:
        """Moves it before a sibling, or to the end. `parent=None` is the top of the tree."""
        place = {"before": before} | ({} if parent is ... else {"parent": parent})
        return await self._write_one(mutations.move, (), id=id, if_version=if_version, **place)

    async def delete(
        self, id: str, *, if_version: str | None = None, if_status: str | None = None
    ) -> str:
        """Moves it to the trash, or removes it with `delete_mode="hard"`. Returns its id."""
        async with self._open_request() as ctx:
            return await mutations.delete(
                ctx, self._collection(ctx), id=id, if_version=if_version, if_status=if_status
            )

    async def undelete(self, id: str, *, if_version: str | None = None) -> Any:
        """Restores it from the trash. With a workflow, it comes back unpublished."""
        return await self._write_one(mutations.undelete, id=id, if_version=if_version)

    async def purge(self, id: str, *, if_version: str | None = None) -> str:
        """Removes it from the trash permanently, with every version. Returns its id."""
        async with self._open_request() as ctx:
            return await mutations.purge(ctx, self._collection(ctx), id=id, if_version=if_version)

    async def create_many(self, data: Sequence[Data], *, locale: str | None = None) -> list[Any]:
        """Creates all of the documents, or none."""
        async with self._open_request() as ctx:
            created = await mutations.create_many(
                ctx, self._collection(ctx), data=data, locale=locale
            )
            return await _plain_or_none(created)

    async def update_many(
        self, where: Where, data: Data, *, locale: str | None = None
    ) -> list[Any]:
        """Updates all documents whose latest version matches, or none of them."""
        async with self._open_request() as ctx:
            updated = await mutations.update_many(
                ctx, self._collection(ctx), where=where, data=data, locale=locale
            )
            return await _plain_or_none(updated)

    async def delete_many(self, where: Where) -> list[str]:
        """Deletes all documents whose latest version matches, or none. Returns their ids."""
        async with self._open_request() as ctx:
            return await mutations.delete_many(ctx, self._collection(ctx), where=where)

    async def _write_one(
        self,
        mutation: Callable[..., Awaitable[masking.Document | None]],
        populate: Sequence[str] = (),
        **arguments: Any,
    ) -> PlainDocument | None:
        async with self._open_request() as ctx:
            written = await mutation(ctx, self._collection(ctx, populate), **arguments)
            return (await _plain_or_none([written], populate))[0]


def document_verbs(collection: BoundCollection) -> list[str]:
    """The verbs that `can` accepts, in snake_case and in camelCase."""
    verbs = [verb for verb in collection.verbs if verb not in (Verb.READ, Verb.CREATE)]
    names = dict.fromkeys(name for verb in verbs for name in (verb.value, verb.key))
    return [*names, *[UNDELETE] * (Verb.DELETE in verbs), *[_MOVE] * collection.is_ordered]


async def _plain_or_none(
    documents: Sequence[masking.Document | None], populate: Sequence[str] = ()
) -> list[PlainDocument | None]:
    plain = iter(await to_plain(list(filter(None, documents)), populate))
    return [next(plain) if document else None for document in documents]
