"""Writes the documents that another write takes with it, whoever may read or change them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from masthead.model.bound import BoundCollection
from masthead.rules.actors import CascadeAuth
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform

_BATCH_SIZE = 500


class Batch(NamedTuple):
    """Documents of one collection and one tenant, few enough for one operation."""

    collection: BoundCollection
    tenant: str | None
    ids: Sequence[str]

    @classmethod
    def of(cls, operation: Operation, writes: Sequence[Write]) -> "Batch":
        tenant = operation.ctx.tenant if operation.collection.tenant_scoped else None
        return cls(operation.collection, tenant, [write.id for write in writes])


def batches_of(
    ctx: RequestContext, collection: BoundCollection, tenants: Mapping[str, str | None]
) -> Iterator[Batch]:
    """Splits documents, given as the tenant of each id. All writers get the same order."""
    size = min(_BATCH_SIZE, ctx.settings.max_bulk_documents, ctx.settings.max_response_documents)
    by_tenant: dict[str | None, list[str]] = {}
    for id in sorted(tenants, key=lambda id: (tenants[id] or "", id)):
        by_tenant.setdefault(tenants[id], []).append(id)
    for tenant, ids in by_tenant.items():
        for start in range(0, len(ids), size):
            yield Batch(collection, tenant, ids[start : start + size])


async def perform_as_cascade(ctx: RequestContext, kind: type[Operation], batch: Batch) -> None:
    """Runs the operation with all rights, but in the caller's name.

    If the caller's own rights applied, a hidden document could make their write fail.
    """
    actor = ctx.actor
    if not isinstance(actor, CascadeAuth):
        label = f"{actor.label}:cascade" if actor.label else "cascade"
        actor = CascadeAuth(
            ctx.runtime.roles_in_code, actor.id, actor.email, is_super_admin=True, label=label
        )
    operation = kind(ctx.acting_as(actor, batch.tenant or ctx.tenant), batch.collection)
    await perform(operation, [Write(id) for id in batch.ids])
