"""Records a live path just before a write takes it away, so that it still finds its document."""

from collections.abc import Sequence
from itertools import chain

from masthead.db import old_paths
from masthead.db.session import Row
from masthead.db.trees import tree_of
from masthead.model.trees import PARENT, ancestor_ids
from masthead.services.reading.rows import live_versions
from masthead.services.reading.trees import join_path
from masthead.services.writing.operation import Operation, Write


async def record_old_paths(operation: Operation, writes: Sequence[Write]) -> None:
    """Call it before the writes are stored."""
    ctx, collection = operation.ctx, operation.collection
    if not collection.declared.keep_old_paths:
        return
    candidates = [write for write in writes if write.previous and _may_leave(operation, write)]
    live = await live_versions(ctx, collection, [write.id for write in candidates], ("path",))
    leaving = [w for w in candidates if w.id in live and _leaves(operation, w, live[w.id])]
    lineages: dict[str, list[str]] = {write.id: [] for write in leaving}
    if collection.is_tree and leaving:
        parents = await tree_of(collection).parents(ctx.db, list(lineages))
        lineages = {id: ancestor_ids(parents[id], parents) for id in lineages}
        live |= await live_versions(
            ctx, collection, list(set(chain(*lineages.values()))), ("path",)
        )
    segments = {id: row["path"] for id, row in live.items()}
    paths = {id: join_path(above, segments, segments[id]) for id, above in lineages.items()}
    if were_live := {id: path for id, path in paths.items() if path}:
        await old_paths.record(ctx.db, collection, were_live)


def _may_leave(operation: Operation, write: Write) -> bool:
    return operation.takes_offline or write.result["is_live"] or _has_new_parent(operation, write)


def _leaves(operation: Operation, write: Write, live: Row) -> bool:
    is_renamed = write.result["path"] != live["path"]
    return operation.takes_offline or is_renamed or _has_new_parent(operation, write)


def _has_new_parent(operation: Operation, write: Write) -> bool:
    return operation.collection.is_tree and PARENT in write.changed
