"""The root fields that write to a collection. Arguments that are left over describe the `Write`."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from masthead.model.bound import BoundCollection
from masthead.resolvers.arguments import one_locale, selected_fields
from masthead.resolvers.selection import Selection
from masthead.services.reading.masking import Document
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import mutations
from masthead.services.writing.copies import CopyToLocale, Duplicate, Restore
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saves import Create, Update
from masthead.services.writing.statuses import ChangeStatus, Unpublish
from masthead.services.writing.trash import Delete, Purge, Undelete

Result: TypeAlias = Document | None


@dataclass(frozen=True)
class MutationResolvers:
    collection: BoundCollection

    async def create(
        self, ctx: RequestContext, selection: Selection, locale: str | None = None, **write: Any
    ) -> Result:
        return await self._one(Create(ctx, self.collection, one_locale(locale)), selection, **write)

    async def update(
        self, ctx: RequestContext, selection: Selection, locale: str | None = None, **write: Any
    ) -> Result:
        return await self._one(Update(ctx, self.collection, one_locale(locale)), selection, **write)

    async def change_status(
        self, ctx: RequestContext, selection: Selection, status: str, **write: Any
    ) -> Result:
        operation = ChangeStatus(ctx, self.collection, status)
        return await self._one(operation, selection, data={"status": operation.status}, **write)

    async def unpublish(self, ctx: RequestContext, selection: Selection, **write: Any) -> Result:
        return await self._one(Unpublish(ctx, self.collection), selection, **write)

    async def undelete(self, ctx: RequestContext, selection: Selection, **write: Any) -> Result:
        return await self._one(Undelete(ctx, self.collection), selection, **write)

    async def duplicate(self, ctx: RequestContext, selection: Selection, **write: Any) -> Result:
        return await self._one(Duplicate(ctx, self.collection), selection, **write)

    async def restore(
        self, ctx: RequestContext, selection: Selection, version_id: str, **write: Any
    ) -> Result:
        return await self._one(Restore(ctx, self.collection, version_id), selection, **write)

    async def copy_to_locale(
        self,
        ctx: RequestContext,
        selection: Selection,
        source: str,
        target: str,
        overwrite: bool,
        **write: Any,
    ) -> Result:
        return await self._one(
            CopyToLocale(ctx, self.collection, source, target, overwrite), selection, **write
        )

    async def delete(self, ctx: RequestContext, selection: Selection, **write: Any) -> str:
        return await self._remove(Delete(ctx, self.collection), Write(**write))

    async def purge(self, ctx: RequestContext, selection: Selection, **write: Any) -> str:
        return await self._remove(Purge(ctx, self.collection), Write(**write))

    async def upsert(
        self,
        ctx: RequestContext,
        selection: Selection,
        data: dict[str, Any],
        id: str | None = None,
        by: str | None = None,
        locale: str | None = None,
        if_version: str | None = None,
    ) -> Result:
        writes = [Write(id, data, if_version)]
        operation = await mutations.upsert(ctx, self.collection, writes, by, one_locale(locale))
        return (await self._read_back(operation, writes, selection))[0]

    async def create_many(
        self,
        ctx: RequestContext,
        selection: Selection,
        data: list[dict[str, Any]],
        locale: str | None = None,
    ) -> list[Result]:
        operation, writes = (
            Create(ctx, self.collection, one_locale(locale)),
            mutations.numbered(data),
        )
        await perform(operation, writes)
        return await self._read_back(operation, writes, selection)

    async def update_many(
        self,
        ctx: RequestContext,
        selection: Selection,
        where: Any,
        data: dict[str, Any],
        locale: str | None = None,
    ) -> list[Result]:
        operation = Update(ctx, self.collection, one_locale(locale))
        return await self._read_back(
            operation, await mutations.perform_where(operation, where, data), selection
        )

    async def delete_many(self, ctx: RequestContext, selection: Selection, where: Any) -> list[str]:
        return [
            write.id
            for write in await mutations.perform_where(Delete(ctx, self.collection), where, {})
        ]

    async def _one(
        self,
        operation: Operation,
        selection: Selection,
        data: dict[str, Any] | None = None,
        **write: Any,
    ) -> Result:
        writes = [Write(input=data or {}, **write)]
        await perform(operation, writes)
        return (await self._read_back(operation, writes, selection))[0]

    async def _remove(self, operation: Operation, write: Write) -> str:
        await perform(operation, [write])
        return str(write.id)

    async def _read_back(
        self, operation: Operation, writes: list[Write], selection: Selection
    ) -> list[Result]:
        return await mutations.read_back(
            operation, writes, selected_fields(self.collection, selection)
        )
