"""One collection, as the Python client offers it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from masthead.errors import NotFound, ValidationError, suggest
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.reading import Reading, ReadMode
from masthead.rules.tree import Rule
from masthead.services.access.can import can
from masthead.services.client.requests import OpenRequest
from masthead.services.context import RequestContext
from masthead.services.reading import documents, pages
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.populate import check_paths, to_plain
from masthead.services.writing.documents import write_and_read
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saving import Create, Update
from masthead.services.writing.statuses import ChangeStatus, Delete

Document: TypeAlias = dict[str, Any]
Where: TypeAlias = Rule | Mapping[str, Any] | None


@dataclass(frozen=True)
class Page:
    """Some documents of a list. Iterate over it, or read `nodes`."""

    nodes: list[Document]
    has_next_page: bool
    has_previous_page: bool
    start_cursor: str | None
    end_cursor: str | None

    def __iter__(self) -> Iterator[Document]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return len(self.nodes)

    def __getitem__(self, index: int) -> Document:
        return self.nodes[index]


class CollectionReader:
    """Documents are dicts. A hidden field is absent, and a relation is an id until populated."""

    def __init__(self, open_request: OpenRequest, name: str, view: str | None = None) -> None:
        self._open_request = open_request
        self._name = name
        self._view = view

    async def get(
        self,
        id: str | None = None,
        *,
        path: str | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        populate: Sequence[str] = (),
        bypass_before_read: bool = False,
    ) -> Document | None:
        """The document with that id or path, or `None` if it is missing or hidden."""
        async with self._open_request() as ctx:
            collection = self._collection(ctx, populate)
            reading = _reading(mode, bypass_before_read)
            found = await documents.find_one(
                ctx, collection, reading, None, id=id, path=path, view=self._view
            )
            return (await to_plain([found], populate))[0] if found else None

    async def find(
        self,
        where: Where = None,
        *,
        order_by: str | Sequence[str] = (),
        first: int | None = None,
        after: str | None = None,
        last: int | None = None,
        before: str | None = None,
        offset: int | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        populate: Sequence[str] = (),
        bypass_before_read: bool = False,
    ) -> Page:
        """One page, newest first unless `order_by` names fields, such as `["-rank", "title"]`."""
        order = [order_by] if isinstance(order_by, str) else order_by
        request = ListRequest(where, order, first, after, last, before, offset)
        async with self._open_request() as ctx:
            collection = self._collection(ctx, populate)
            reading = _reading(mode, bypass_before_read)
            page = await documents.find_page(
                ctx, collection, reading, None, request, view=self._view
            )
            nodes = await to_plain(page.documents, populate)
        return Page(
            nodes, page.has_next_page, page.has_previous_page, page.start_cursor, page.end_cursor
        )

    async def count(
        self,
        where: Where = None,
        *,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        bypass_before_read: bool = False,
    ) -> int:
        async with self._open_request() as ctx:
            page = await documents.find_page(
                ctx,
                self._collection(ctx),
                _reading(mode, bypass_before_read),
                None,
                ListRequest(where),
                view=self._view,
                counts_only=True,
            )
            return (await pages.count([page]))[0]

    def _collection(self, ctx: RequestContext, populate: Sequence[str] = ()) -> BoundCollection:
        collection = ctx.runtime.catalog.collection(self._name)
        if self._view and self._view not in collection.views:
            fix = suggest(self._view, collection.views)
            raise NotFound(f"{self._name} has no view {self._view!r}.{fix}")
        check_paths(collection, populate)
        return collection


class CollectionClient(CollectionReader):
    """A write returns the document as `LATEST` reads it, or `None` if the caller may not."""

    def view(self, name: str) -> CollectionReader:
        return CollectionReader(self._open_request, self._name, name)

    async def create(self, data: Mapping[str, Any], *, populate: Sequence[str] = ()) -> Any:
        return await self._write(Create, Write(input=data), populate)

    async def update(
        self,
        id: str,
        data: Mapping[str, Any],
        *,
        if_version: str | None = None,
        populate: Sequence[str] = (),
    ) -> Any:
        """Changes only the fields given."""
        return await self._write(Update, Write(id, data, if_version), populate)

    async def change_status(self, id: str, status: str, *, if_version: str | None = None) -> Any:
        return await self._write(
            ChangeStatus, Write(id, {"status": status}, if_version), (), status
        )

    async def delete(self, id: str, *, if_version: str | None = None) -> str:
        write = Write(id, if_version=if_version)
        async with self._open_request() as ctx:
            await perform(Delete(ctx, self._collection(ctx)), [write])
        return str(write.id)

    async def can(self, verb: str, id: str) -> bool:
        """Whether the caller may do `verb`, such as `"update"` or `"publish"`, to the document."""
        async with self._open_request() as ctx:
            collection = self._collection(ctx)
            asked = collection.verb(verb)
            if asked in (Verb.READ, Verb.CREATE):
                raise ValidationError({"verb": "must be about a document that the caller has read"})
            parsed = parse_id(id)
            return bool(parsed and (await can(ctx, collection, [parsed], asked, None))[0])

    async def _write(
        self, kind: type[Operation], write: Write, populate: Sequence[str], *arguments: Any
    ) -> Document | None:
        async with self._open_request() as ctx:
            operation = kind(ctx, self._collection(ctx, populate), *arguments)
            (found,) = await write_and_read(operation, [write], None)
            return (await to_plain([found], populate))[0] if found else None


def _reading(mode: ReadMode | str, bypass_before_read: bool) -> Reading:
    try:
        return Reading(ReadMode(str(mode).lower()), None, bypass_before_read)
    except ValueError:
        raise ValidationError(
            {"mode": f"must be one of {', '.join(ReadMode.__members__)}"}
        ) from None
