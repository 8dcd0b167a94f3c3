"""Applies `on_delete` to the documents that point at one that is deleted or purged."""

from collections.abc import Sequence

from masthead.db import cascades, references
from masthead.db.cascades import DocumentKey
from masthead.db.queries import Query
from masthead.db.references import Reference
from masthead.db.versions import Lock, lock_documents
from masthead.errors import Conflict
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import CascadeAuth
from masthead.rules.tree import all_of
from masthead.services.access.scope import read_scope
from masthead.services.reading.rows import fetch, with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.batches import Batch, batches_of, perform_as_cascade
from masthead.services.writing.operation import Write
from masthead.services.writing.trash import Delete, Purge


class CascadingDelete(Delete):
    """Deletes documents with their dependants, unless a relation restricts it."""

    async def follow_up(self, writes: Sequence[Write]) -> None:
        deleted = await _cascade(self.ctx, Delete, Batch.of(self, writes))
        # Last, so that a document that is deleted too does not restrict the others.
        await self._assert_unrestricted(writes, deleted)
        for batch in deleted:
            if batch.collection.declared.delete_mode == "hard":
                await _cascade(self.ctx, Purge, batch)

    async def _assert_unrestricted(self, writes: Sequence[Write], deleted: Sequence[Batch]) -> None:
        """The error gives details only about what the caller can see."""
        is_restricted, singular = False, self.collection.singular
        for batch in deleted:
            for collection, relation in batch.collection.referrers("restrict"):
                found = await references.pointing_at(
                    self.ctx.db, collection, relation, batch.ids, batch.tenant
                )
                is_restricted |= bool(found)
                if found and batch is deleted[0]:
                    seen = await _visible_targets(self.ctx, collection, relation, found)
                    message = (
                        f"This {singular} cannot be deleted while "
                        f"{collection.name}.{relation.declared.path} points at it."
                    )
                    for write in (write for write in writes if write.id in seen):
                        raise write.annotate_error(Conflict(message))
        if is_restricted:
            raise Conflict(f"This {singular} cannot be deleted while other documents depend on it.")


class CascadingPurge(Purge):
    """Purges documents with their dependants in the trash."""

    async def follow_up(self, writes: Sequence[Write]) -> None:
        await _cascade(self.ctx, Purge, Batch.of(self, writes))


async def _cascade(ctx: RequestContext, kind: type[Delete | Purge], first: Batch) -> list[Batch]:
    """Repeats an operation on all that depends on `first`. Returns that batch and the new ones.

    A document that is done is not found again, so a cycle ends by itself.
    """
    done, in_trash = [first], kind is Purge
    for targets in done:
        for collection, relation in targets.collection.referrers("cascade"):
            found = await references.pointing_at(
                ctx.db, collection, relation, targets.ids, targets.tenant, in_trash=in_trash
            )
            for batch in batches_of(ctx, collection, {each.id: each.tenant for each in found}):
                if causes := await _lock_dependants(ctx, batch, relation, targets, in_trash):
                    done.append(batch._replace(ids=[key.id for key in causes]))
                    await perform_as_cascade(ctx, kind, done[-1])
                    await cascades.record(ctx.db, {} if in_trash else causes)
    return done


async def _lock_dependants(
    ctx: RequestContext, batch: Batch, relation: Relation, targets: Batch, in_trash: bool
) -> dict[DocumentKey, DocumentKey]:
    """Locks the documents, and maps those that still point at one of `targets` to that target."""
    collection, wanted = batch.collection, set(targets.ids)
    await lock_documents(ctx.db, collection, batch.ids, Lock.EXCLUSIVE)
    links = await references.held_by(ctx.db, collection, relation, batch.ids, in_trash=in_trash)
    return {
        DocumentKey(collection.name, each.id): DocumentKey(relation.target, each.target)
        for each in sorted(links)
        if each.target in wanted
    }


async def _visible_targets(
    ctx: RequestContext, collection: BoundCollection, relation: Relation, links: Sequence[Reference]
) -> set[str]:
    """The targets of the links that the caller can read for themselves."""
    # A translation may be hidden, and a cascade sees more than the caller who gets the error.
    if relation.varies_by_locale or isinstance(ctx.actor, CascadeAuth):
        return set()
    scope = await read_scope(ctx, collection, ReadOptions(ReadMode.LATEST))
    ids = list({each.id for each in links})
    where = all_of(with_ids(ids), scope.where, scope.visibility(relation))
    rows = await fetch(scope, Query(collection, where, ("version_id",)))
    versions = {row["version_id"] for row in rows}
    return {each.target for each in links if each.version_id in versions}
