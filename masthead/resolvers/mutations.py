"""The root fields that write to a collection."""

from dataclasses import dataclass
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.resolvers.arguments import wanted_in
from masthead.resolvers.selection import Selection
from masthead.services.context import RequestContext
from masthead.services.reading.masking import Document
from masthead.services.writing.documents import write_and_read
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saving import Create, Update
from masthead.services.writing.statuses import ChangeStatus, Delete


@dataclass(frozen=True)
class Mutations:
    collection: BoundCollection

    async def create(
        self, ctx: RequestContext, selection: Selection, data: dict[str, Any]
    ) -> Document | None:
        return await self._write(Create(ctx, self.collection), Write(input=data), selection)

    async def update(
        self,
        ctx: RequestContext,
        selection: Selection,
        id: str,
        data: dict[str, Any],
        if_version: str | None = None,
    ) -> Document | None:
        return await self._write(
            Update(ctx, self.collection), Write(id, data, if_version), selection
        )

    async def change_status(
        self,
        ctx: RequestContext,
        selection: Selection,
        id: str,
        status: str,
        if_version: str | None = None,
    ) -> Document | None:
        operation = ChangeStatus(ctx, self.collection, status)
        return await self._write(
            operation, Write(id, {"status": operation.status}, if_version), selection
        )

    async def delete(
        self, ctx: RequestContext, selection: Selection, id: str, if_version: str | None = None
    ) -> str:
        write = Write(id, if_version=if_version)
        await perform(Delete(ctx, self.collection), [write])
        return str(write.id)

    async def _write(
        self, operation: Operation, write: Write, selection: Selection
    ) -> Document | None:
        return (await write_and_read(operation, [write], wanted_in(self.collection, selection)))[0]
