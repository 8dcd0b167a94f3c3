"""The read methods of the Python client, for a collection or one of its views."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeAlias

from typing_extensions import TypeVar

from masthead.errors import NotFound, ValidationError, suggest
from masthead.model.aggregates import Function
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import Rule
from masthead.services.client.requests import OpenRequest
from masthead.services.reading import aggregates, documents, pages
from masthead.services.reading.aggregates import Aggregate, Grouping
from masthead.services.reading.pages import DocumentPage, ListRequest
from masthead.services.reading.populate import (
    ComputedArguments,
    ComputedFields,
    check_computed,
    check_paths,
    populate_keys,
    to_plain,
)
from masthead.services.reading.snippets import snippets_of
from masthead.services.runtime.context import RequestContext

PlainDocument: TypeAlias = dict[str, Any]
Where: TypeAlias = Rule | Mapping[str, Any] | None
Names: TypeAlias = str | Sequence[str]
Node = TypeVar("Node", default=PlainDocument)


@dataclass(frozen=True)
class Page(Generic[Node]):
    """One page of a list. Iterate over it, and pass `end_cursor` as `after` to get the next."""

    nodes: list[Node]
    has_next_page: bool
    has_previous_page: bool
    start_cursor: str | None
    end_cursor: str | None
    snippets: list[str | None] = field(default_factory=list, kw_only=True)
    """With `snippets=True`, the words of each node that match the search, as safe HTML."""

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return len(self.nodes)

    def __getitem__(self, index: int) -> Node:
        return self.nodes[index]


class CollectionReader:
    """Reads the documents of a collection or a view, as dicts.

    A hidden field is absent, and a relation is an id unless it is populated. `computed` names the
    fields whose resolvers run, or maps them to their arguments. By default, all that need no
    argument run.
    """

    def __init__(
        self,
        open_request: OpenRequest,
        name: str,
        view: str | None = None,
        *,
        is_global: bool = False,
    ) -> None:
        self._is_global = is_global
        self._open_request = open_request
        self._name = name
        self._view = view

    async def get(
        self,
        id: str | None = None,
        *,
        path: str | None = None,
        full_path: str | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
        bypass_before_read: bool = False,
    ) -> PlainDocument | None:
        """The document with that id or path, or `None` if it is missing or hidden."""
        async with self._open_request() as ctx:
            collection = self._collection(ctx, populate)
            read_options = read_options_of(mode, locale, bypass_before_read)
            arguments = check_computed(collection, computed, populate, self._view)
            found = await documents.find_one(
                ctx,
                collection,
                read_options,
                None,
                id=id,
                path=path,
                full_path=full_path,
                view=self._view,
            )
            return (await to_plain([found], populate, arguments))[0] if found else None

    async def find(
        self,
        where: Where = None,
        *,
        search: str | None = None,
        snippets: bool = False,
        order_by: str | Sequence[str] = (),
        first: int | None = None,
        after: str | None = None,
        last: int | None = None,
        before: str | None = None,
        offset: int | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        locale: str | None = None,
        populate: Sequence[str] = (),
        computed: ComputedFields = None,
        bypass_before_read: bool = False,
    ) -> Page:
        """One page, newest first unless `order_by` names fields, such as `["-rank", "title"]`."""
        request = ListRequest(where, _listed(order_by), first, after, last, before, offset, search)
        async with self._open_request() as ctx:
            collection = self._collection(ctx, populate)
            read_options = read_options_of(mode, locale, bypass_before_read)
            arguments = check_computed(collection, computed, populate, self._view)
            page = await documents.find_page(
                ctx, collection, read_options, None, request, view=self._view
            )
            result = await page_of(page, populate, arguments)
            if not snippets:
                return result
            found = await snippets_of([(page.listing, each) for each in page.documents])
            return replace(result, snippets=found)

    async def count(
        self,
        where: Where = None,
        *,
        search: str | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        locale: str | None = None,
        bypass_before_read: bool = False,
    ) -> int:
        """Counts the matching documents that the caller may read."""
        async with self._open_request() as ctx:
            read_options = read_options_of(mode, locale, bypass_before_read)
            page = await self._empty_page(ctx, where, search, read_options)
            return (await pages.count([page]))[0]

    async def aggregate(
        self,
        where: Where = None,
        *,
        sum: Names = (),
        avg: Names = (),
        min: Names = (),
        max: Names = (),
        search: str | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        locale: str | None = None,
        bypass_before_read: bool = False,
    ) -> Aggregate:
        """Counts the matching documents, and computes each function for the named fields."""
        async with self._open_request() as ctx:
            read_options = read_options_of(mode, locale, bypass_before_read)
            page = await self._empty_page(ctx, where, search, read_options)
            return (await aggregates.aggregate([page], _measured(sum, avg, min, max)))[0]

    async def groups(
        self,
        where: Where = None,
        *,
        by: Names,
        per: str | None = None,
        time_zone: str = "UTC",
        first: int | None = None,
        sum: Names = (),
        avg: Names = (),
        min: Names = (),
        max: Names = (),
        search: str | None = None,
        mode: ReadMode | str = ReadMode.PUBLISHED,
        locale: str | None = None,
        populate: Sequence[str] = (),
        bypass_before_read: bool = False,
    ) -> list[Aggregate]:
        """Like `aggregate`, for each group of documents with equal values, largest first.

        `per`, such as `"month"`, groups dates by period. Without `first`, all groups are returned.
        """
        grouping = Grouping(_listed(by), per, time_zone, first)
        async with self._open_request() as ctx:
            check_paths(self._collection(ctx), populate)
            read_options = read_options_of(mode, locale, bypass_before_read)
            page = await self._empty_page(ctx, where, search, read_options)
            (found,) = await aggregates.groups([page], _measured(sum, avg, min, max), grouping)
            await populate_keys(page.listing.scope, [group.key for group in found], populate)
            return found

    async def _empty_page(
        self, ctx: RequestContext, where: Where, search: str | None, read_options: ReadOptions
    ) -> DocumentPage:
        """A page of the matching documents that fetches none of them."""
        request = ListRequest(where, search=search)
        return await documents.find_page(
            ctx,
            self._collection(ctx),
            read_options,
            None,
            request,
            view=self._view,
            counts_only=True,
        )

    def _collection(self, ctx: RequestContext, populate: Sequence[str] = ()) -> BoundCollection:
        collection = ctx.runtime.catalog.collection(self._name)
        if collection.is_global != self._is_global:
            kind, method = (
                ("global", "global_") if collection.is_global else ("collection", "collection")
            )
            raise NotFound(f"{self._name} is a {kind}. Use client.{method}({self._name!r}).")
        if self._view and self._view not in collection.views:
            fix = suggest(self._view, collection.views)
            raise NotFound(f"{self._name} has no view {self._view!r}.{fix}")
        check_paths(collection, populate)
        return collection


def _listed(names: Names) -> Sequence[str]:
    return [names] if isinstance(names, str) else names


def _measured(sum: Names, avg: Names, min: Names, max: Names) -> dict[Function, Sequence[str]]:
    return dict(zip(Function, map(_listed, (sum, avg, min, max)), strict=True))


async def page_of(
    page: DocumentPage, populate: Sequence[str], computed: ComputedArguments = None
) -> Page:
    nodes = await to_plain(page.documents, populate, computed)
    return Page(
        nodes, page.has_next_page, page.has_previous_page, page.start_cursor, page.end_cursor
    )


def read_options_of(
    mode: ReadMode | str, locale: str | None, bypass_before_read: bool = False
) -> ReadOptions:
    try:
        return ReadOptions(ReadMode(str(mode).lower()), locale, bypass_before_read)
    except ValueError:
        raise ValidationError(
            {"mode": f"must be one of {', '.join(ReadMode.__members__)}"}
        ) from None
