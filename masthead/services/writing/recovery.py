"""Undeletes a document together with those that a cascade deleted with it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from masthead.db import cascades, references
from masthead.db.cascades import Dependant, DocumentKey
from masthead.db.queries import Query
from masthead.db.versions import Lock, lock_documents
from masthead.errors import Conflict
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.rules.tree import all_of
from masthead.services.access.scope import IS_TRASHED
from masthead.services.reading.rows import with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.batches import batches_of, perform_as_cascade
from masthead.services.writing.operation import Write
from masthead.services.writing.trash import Undelete

_Link: TypeAlias = tuple[DocumentKey, Relation, DocumentKey]
"""A document, its relation, and the target."""


class CascadingUndelete(Undelete):
    """Brings documents back with their dependants, unless they depend on one in the trash."""

    async def follow_up(self, writes: Sequence[Write]) -> None:
        ctx, name = self.ctx, self.collection.name
        await cascades.forget(ctx.db, name, [write.id for write in writes])
        keys = [DocumentKey(name, write.id) for write in writes]
        dependants = await _lock_dependants(ctx, keys)
        waiting = _waiting(dependants, await _links_into_trash(ctx, dependants))
        await cascades.record(ctx.db, waiting)
        await self._bring_back({k: each for k, each in dependants.items() if k not in waiting})
        for key, relation, target in await _links_into_trash(ctx, keys, in_trash=False):
            # In a cycle, one document has to come back first.
            if not await _leads_to(ctx, target, key):
                raise self._target_is_deleted(relation)

    async def _bring_back(self, dependants: Mapping[DocumentKey, Dependant]) -> None:
        for collection, ids in _by_collection(self.ctx, dependants).items():
            await cascades.forget(self.ctx.db, collection.name, ids)
            tenants = {id: dependants[DocumentKey(collection.name, id)].tenant for id in ids}
            for batch in batches_of(self.ctx, collection, tenants):
                try:
                    await perform_as_cascade(self.ctx, Undelete, batch)
                except Conflict as error:
                    if "fields" not in error.details:
                        raise
                    raise Conflict(  # It names nothing, since that document may be hidden.
                        f"A document that was deleted with this {self.collection.singular} cannot "
                        "come back, because one of its unique values is taken."
                    ) from error

    def _target_is_deleted(self, relation: Relation) -> Conflict:
        where = "" if self.collection.can_hide(relation) else f" in {relation.declared.path}"
        return Conflict(
            f"This {self.collection.singular} points at a deleted document{where}. "
            "Undelete that one first."
        )


async def _lock_dependants(
    ctx: RequestContext, causes: Sequence[DocumentKey]
) -> dict[DocumentKey, Dependant]:
    """Returns all that was deleted with `causes`, nearest first."""
    found: dict[DocumentKey, Dependant] = {}
    while causes:
        level = {
            each.key: each
            for collection, ids in _by_collection(ctx, causes).items()
            for each in await cascades.lock_dependants(ctx.db, collection.name, ids)
            if each.key not in found and each.key.collection in ctx.runtime.catalog.collections
        }
        found |= level
        causes = list(level)
    trashed = await _in_trash(ctx, found)  # An older worker may have undeleted some.
    return {key: each for key, each in found.items() if key in trashed}


def _waiting(
    dependants: Mapping[DocumentKey, Dependant], links: Iterable[_Link]
) -> dict[DocumentKey, DocumentKey]:
    """Maps each dependant that must stay in the trash to the document that it now waits for."""
    needed_by = defaultdict[DocumentKey, list[DocumentKey]](list)
    for key, _, target in links:
        needed_by[target].append(key)
    staying = [target for target in needed_by if target not in dependants]
    for key, each in dependants.items():
        needed_by[each.cause].append(key)
    waiting = {}
    for target in staying:
        for key in needed_by[target]:
            if key not in waiting:
                waiting[key] = target
                staying.append(key)
    return waiting


async def _links_into_trash(
    ctx: RequestContext, keys: Iterable[DocumentKey], *, in_trash: bool = True
) -> list[_Link]:
    """The documents' links to deleted targets. Their other targets are locked against deleting."""
    links = await _links_of(ctx, keys, in_trash)
    targets = dict.fromkeys(target for _, _, target in links)
    for collection, ids in _by_collection(ctx, targets).items():
        await lock_documents(ctx.db, collection, ids, Lock.REFER)
    trashed = await _in_trash(ctx, targets)
    return [(key, relation, target) for key, relation, target in links if target in trashed]


async def _leads_to(ctx: RequestContext, start: DocumentKey, end: DocumentKey) -> bool:
    """Whether `start` depends on `end`, directly or through other documents in the trash."""
    seen, level = {start}, {start}
    while level and end not in seen:
        targets = {target for _, _, target in await _links_of(ctx, level, in_trash=True)}
        level = targets - seen
        seen |= targets
    return end in seen


async def _links_of(
    ctx: RequestContext, keys: Iterable[DocumentKey], in_trash: bool
) -> list[_Link]:
    return [
        (DocumentKey(collection.name, each.id), relation, DocumentKey(relation.target, each.target))
        for collection, ids in _by_collection(ctx, keys).items()
        for relation in collection.enforced_relations
        for each in await references.held_by(ctx.db, collection, relation, ids, in_trash=in_trash)
    ]


async def _in_trash(ctx: RequestContext, keys: Iterable[DocumentKey]) -> set[DocumentKey]:
    return {
        DocumentKey(collection.name, row["id"])
        for collection, ids in _by_collection(ctx, keys).items()
        for row in await ctx.runtime.queries.fetch(
            ctx.db, Query(collection, all_of(with_ids(ids), IS_TRASHED), ("id",))
        )
    }


def _by_collection(
    ctx: RequestContext, keys: Iterable[DocumentKey]
) -> dict[BoundCollection, list[str]]:
    ids = defaultdict(list)
    for key in keys:
        ids[ctx.runtime.catalog.collections[key.collection]].append(key.id)
    return ids
