"""What a save does in a tree or a manual order: it gives documents their place, or moves them."""

from collections.abc import Sequence

from masthead.db.trees import tree_of
from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.system_fields import POSITION
from masthead.model.trees import PARENT, ids_in_cycles
from masthead.services.reading.rows import live_versions
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.positions import last_position


def is_moved(operation: Operation, write: Write) -> bool:
    """Whether the write changes the place of a stored document."""
    columns = tree_of(operation.collection).columns if operation.collection.is_ordered else ()
    return bool(write.previous) and any(write.result[n] != write.previous[n] for n in columns)


def assign_places(operation: Operation, writes: Sequence[Write]) -> None:
    """Puts new documents last, and those with a new parent. Moving alone adds no version."""
    is_tree = operation.collection.is_tree
    for write in writes:
        if is_tree and "path" in write.changed and "/" in (write.result["path"] or ""):
            problem = {"path": "must not contain a slash. Choose a parent instead"}
            raise write.annotate_error(ValidationError(problem))
        if not write.previous or (is_tree and PARENT in write.changed):
            write.result[POSITION.name] = last_position(write.result["updated_at"])
        if is_tree and write.previous and write.changed == [PARENT]:
            write.result = write.previous | {n: write.result[n] for n in (PARENT, POSITION.name)}


async def assert_may_move(operation: Operation, writes: Sequence[Write]) -> None:
    """A move shows on the site at once, so moving a live document also requires `publish`."""
    moved = [write for write in writes if is_moved(operation, write)]
    if moved and operation.collection.workflow:
        live = await live_versions(operation.ctx, operation.collection, [w.id for w in moved])
        publish = operation.access_request(Verb.PUBLISH)
        await operation.assert_met(
            [await operation.requirement(w, w.previous, publish) for w in moved if w.id in live]
        )


async def lock_tree(operation: Operation) -> None:
    tenant = operation.ctx.tenant if operation.collection.tenant_scoped else None
    await tree_of(operation.collection).lock(operation.ctx.db, tenant)


async def store_moves(operation: Operation, writes: Sequence[Write]) -> None:
    """Gives all the versions of each moved document its new place, unless that makes a cycle."""
    if moved := [write for write in writes if is_moved(operation, write)]:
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
