"""What a save does in a tree or a manual order: it gives documents their place, or moves them."""

from collections.abc import Sequence

from masthead.db.queries import Query
from masthead.db.trees import tree_of
from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.system_fields import POSITION
from masthead.model.trees import PARENT, ids_in_cycles
from masthead.services.reading.rows import live_versions, with_ids
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.positions import last_position


def assign_places(operation: Operation, writes: Sequence[Write]) -> None:
    """Puts new documents last, and those with a new parent. Moving alone adds no version."""
    is_tree = operation.collection.is_tree
    for write in writes:
        if is_tree and "path" in write.changed and "/" in (write.result["path"] or ""):
            problem = {"path": "must not contain a slash. Choose a parent instead"}
            raise write.annotate_error(ValidationError(problem))
        write.is_moved = bool(write.previous) and is_tree and PARENT in write.changed
        if not write.previous or write.is_moved:
            write.result[POSITION.name] = last_position(write.result["updated_at"])
        if write.is_moved and write.changed == [PARENT]:
            write.result = write.previous | {n: write.result[n] for n in (PARENT, POSITION.name)}


async def assert_may_move(operation: Operation, writes: Sequence[Write]) -> None:
    """A move shows on the site at once, so moving a live document also requires `publish`.

    The rule may look at the parent, so it must hold in both the old place and the new one.
    """
    moved = [write for write in writes if write.is_moved]
    if moved and operation.collection.workflow:
        live = await live_versions(operation.ctx, operation.collection, [w.id for w in moved])
        publish = operation.access_request(Verb.PUBLISH)
        old = {write: write.previous for write in moved if write.id in live}
        new = {
            write: row | {PARENT: write.result[PARENT]}
            for write, row in old.items()
            if operation.collection.is_tree and PARENT in write.changed
        }
        for rows in (old, new):  # Two checks, because a check identifies rows by their version.
            await operation.assert_met(
                [await operation.requirement(write, row, publish) for write, row in rows.items()]
            )


async def clear_purged_parents(operation: Operation, writes: Sequence[Write]) -> None:
    """Puts each document whose parent no longer exists at the top, where a path can find it."""
    ctx, collection = operation.ctx, operation.collection
    if collection.is_tree and (below := [w.result for w in writes if w.result[PARENT]]):
        query = Query(collection, with_ids([row[PARENT] for row in below]), ("id",), counts=True)
        existing = {row["id"] for row in await ctx.runtime.queries.fetch(ctx.db, query)}
        if orphans := [row for row in below if row[PARENT] not in existing]:
            for row in orphans:
                row[PARENT] = None
            await tree_of(collection).place(ctx.db, orphans)


async def lock_tree(operation: Operation) -> None:
    tenant = operation.ctx.tenant if operation.collection.tenant_scoped else None
    await tree_of(operation.collection).lock(operation.ctx.db, tenant)


async def store_moves(operation: Operation, writes: Sequence[Write]) -> None:
    """Gives all the versions of each moved document its new place, unless that makes a cycle."""
    if moved := [write for write in writes if write.is_moved]:
        await lock_tree(operation)
        await tree_of(operation.collection).place(operation.ctx.db, [w.result for w in moved])
        await assert_no_cycles(operation, moved)


async def assert_no_cycles(operation: Operation, writes: Sequence[Write]) -> None:
    """Call it once the writes are stored, so that it also finds a cycle among them."""
    if operation.collection.is_tree and (below := [w for w in writes if w.result[PARENT]]):
        await lock_tree(operation)
        ids = [write.result["id"] for write in below]
        in_cycles = ids_in_cycles(
            await tree_of(operation.collection).parents(operation.ctx.db, ids)
        )
        for write in (write for write in below if write.result["id"] in in_cycles):
            problem = f"must not be this {operation.collection.singular}, or one below it"
            raise write.annotate_error(ValidationError({PARENT: problem}))
