"""Exports and imports the content of file fields, using a folder next to the documents."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from masthead.errors import NotFound
from masthead.model.bound import BoundCollection
from masthead.model.fields import File
from masthead.model.fields.base import Translations
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.services.files import uploads
from masthead.services.files.downloads import find_file
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.problems import ColumnProblem, InvalidValues, quoted
from masthead.services.transfer.scratch import DiskIndex

_MAX_NAME_BYTES = 200  # In bytes. File systems allow 255.


class FileReplacer:
    """Base class that replaces every file field's value in a document, at any depth."""

    async def replace_in(self, collection: BoundCollection, document: Mapping[str, Any]) -> None:
        for field, holder in list(walk_values(collection.file_fields, document)):
            if isinstance(field, File):
                holder[field.name] = await self._replaced(collection, field, holder[field.name])

    async def replace(self, collection: BoundCollection, field: File, value: Any) -> Any:
        raise NotImplementedError

    async def _replaced(self, collection: BoundCollection, field: File, value: Any) -> Any:
        if isinstance(value, Translations):
            return Translations(
                {key: await self._replaced(collection, field, each) for key, each in value.items()}
            )
        if isinstance(value, list):
            return [await self._replaced(collection, field, each) for each in value]
        return value and await self.replace(collection, field, value)


class FileExporter(FileReplacer):
    """Saves each file into the export's folder, and replaces it with its relative path.

    If there is no folder, or the caller may not download the file, the value is the file's id.
    """

    def __init__(self, ctx: RequestContext, folder: str | PathLike[str] | None) -> None:
        self._ctx = ctx
        self._folder = None if folder is None else Path(folder)

    async def replace(self, collection: BoundCollection, field: File, value: Any) -> Any:
        if self._folder is None:
            return value["id"]
        try:
            file = await find_file(self._ctx, value["id"])
        except NotFound:
            return value["id"]
        name = file["name"].encode()[-_MAX_NAME_BYTES:].decode(errors="ignore")
        path = self._folder / file["id"] / name
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as saved:
            async for chunk in self._ctx.runtime.storage.read(file["id"], range(file["size"])):
                saved.write(chunk)
        return f"{file['id']}/{name}"


class FileImporter(FileReplacer):
    """Uploads each file that an import refers to by path, and replaces the path with its id."""

    def __init__(
        self, ctx: RequestContext, folder: str | PathLike[str] | None, uploaded: DiskIndex
    ) -> None:
        self._ctx = ctx
        self._folder = None if folder is None else Path(folder).resolve()
        self._uploaded = uploaded

    async def replace(self, collection: BoundCollection, field: File, value: Any) -> Any:
        if not isinstance(value, str) or parse_id(value):
            return value
        key = ascii((collection.name, field.path, value))
        if (id := self._uploaded.get(key)) is None:
            upload = await uploads.authorize_upload(self._ctx, collection, field.path)
            try:
                content = self._path_of(value).open("rb")
            except (OSError, ValueError) as error:
                reason = getattr(error, "strerror", error)
                kind = ColumnProblem if self._folder is None else ValueError
                raise InvalidValues({field.path: kind(f"{quoted(value)}: {reason}")}) from None
            with content:
                id = (await upload.store(content, value))["id"]
            self._uploaded.set(key, id)
        return id

    def _path_of(self, value: str) -> Path:
        if self._folder is None:
            raise ValueError("is not a file id. If it is a path, pass its folder with --files")
        path = (self._folder / value.replace("\\", "/")).resolve()
        if not path.is_relative_to(self._folder):  # The imported file may be untrusted.
            raise ValueError("is outside the --files folder")
        return path
