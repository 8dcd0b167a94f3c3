"""The Python client for one global."""

from collections.abc import Sequence
from typing import Any

from masthead.model.read_options import ReadMode
from masthead.services.client.collection import CollectionClient
from masthead.services.client.reader import Page, PlainDocument
from masthead.services.client.requests import OpenRequest
from masthead.services.reading.populate import ComputedFields
from masthead.services.writing.mutations import Data


class GlobalClient:
    """Reads and writes a global. Its methods are those of a collection, without the id."""

    def __init__(self, open_request: OpenRequest, name: str) -> None:
        self._collection = CollectionClient(open_request, name, is_global=True)

    async def get(
        self,
        *,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
        bypass_before_read: bool = False,
    ) -> PlainDocument | None:
        """The document, which has its defaults until it is first saved, or `None` if hidden."""
        return await self._collection.get(
            mode=mode,
            locale=locale,
            populate=populate,
            computed=computed,
            bypass_before_read=bypass_before_read,
        )

    async def history(
        self,
        *,
        first: int | None = None,
        after: str | None = None,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
    ) -> Page:
        """The versions that the caller may read, newest first."""
        return await self._collection.history(
            None, first=first, after=after, locale=locale, populate=populate, computed=computed
        )

    async def get_version(
        self,
        version_id: str,
        *,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
    ) -> PlainDocument | None:
        """One version, or `None` if it is missing or hidden."""
        return await self._collection.get_version(
            None, version_id, locale=locale, populate=populate, computed=computed
        )

    async def can(self, verb: str, *, locale: str | None = None) -> bool:
        """Whether the caller may do `verb`, such as `"update"`."""
        return await self._collection.can(verb, None, locale=locale)

    async def update(
        self,
        data: Data,
        *,
        locale: str | None = None,
        if_version: str | None = None,
        if_status: str | None = None,
        populate: Sequence[str] = (),
    ) -> Any:
        """Saves a new version, in which only the fields given differ."""
        return await self._collection.update(
            None, data, locale=locale, if_version=if_version, if_status=if_status, populate=populate
        )

    async def change_status(
        self, status: str, *, if_version: str | None = None, if_status: str | None = None
    ) -> Any:
        """Changes the status of the latest version. `"published"` makes it live."""
        return await self._collection.change_status(
            None, status, if_version=if_version, if_status=if_status
        )

    async def unpublish(
        self, *, if_version: str | None = None, if_status: str | None = None
    ) -> Any:
        """Withdraws the live version, so that the public reads the defaults."""
        return await self._collection.unpublish(None, if_version=if_version, if_status=if_status)

    async def restore_version(self, version_id: str, *, if_version: str | None = None) -> Any:
        """Saves an earlier version as the latest."""
        return await self._collection.restore_version(None, version_id, if_version=if_version)

    async def copy_to_locale(
        self, source: str, target: str, *, overwrite: bool = True, if_version: str | None = None
    ) -> Any:
        """Saves a version in which the locale `target` has the values of `source`."""
        return await self._collection.copy_to_locale(
            None, source, target, overwrite=overwrite, if_version=if_version
        )
