"""The write pipeline: locks, access checks, hooks, storage and audit, in one transaction."""

import logging
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import asynccontextmanager
from functools import partial
from types import MappingProxyType
from typing import Any, Literal

from masthead.db.migrate.drift import WriteKind
from masthead.db.session import Row
from masthead.db.versions import lock_documents
from masthead.errors import Conflict, DeclarationError, NotFound, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.hooks import Hook
from masthead.model.read_options import ReadMode
from masthead.services.access.scope import read_scope
from masthead.services.reading.can import is_last_version
from masthead.services.reading.defaults import global_id, unsaved_global
from masthead.services.reading.rows import fetch_saved, live_versions
from masthead.services.runtime import audit
from masthead.services.runtime.hooks import HookContext, call, call_hook
from masthead.services.writing.notifications import notify_subscribers
from masthead.services.writing.old_paths import record_old_paths
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.queue import queue_for

log = logging.getLogger("masthead")


async def perform(operation: Operation, writes: Sequence[Write]) -> None:
    """Runs all of the writes or none. Every change to a document goes through this function."""
    ctx = operation.ctx
    ctx.settings.assert_within("max_bulk_documents", len(writes))
    for write in writes or [Write()]:  # An empty list also requires the right to write.
        with write.annotating_errors():
            operation.set_input(write, write.input)
            await operation.check_caller(write)
    if not writes:
        return

    documents = _existing_documents(operation, writes)
    async with (
        queue_for(ctx, documents) as admit_next_writer,
        ctx.db.transaction(),
        _reentrancy_guard(operation, documents),
    ):
        try:
            await operation.check_schema()
            if operation.lookup_mode:
                await _lock_documents(operation, writes)
            await operation.load_inputs(writes)
            if operation.lookup_mode:
                await _check_latest_versions(operation, writes)
                await _load_live_versions(operation, writes)
            await operation.prepare(writes)
            await _run_before_hooks(operation, writes)
            await operation.check_results(writes)
            operation.check_changed_fields(writes)
            if effective := [write for write in writes if write.has_effect]:
                await record_old_paths(operation, effective)
                async with notify_subscribers(operation, effective):
                    await operation.store(effective)
                await audit.record(ctx, *(_audit_event(operation, write) for write in effective))
                _schedule_after_hooks(operation, effective)
                await operation.follow_up(effective)
        finally:
            ctx.invalidate()
            admit_next_writer()  # Before the after_ hooks, which may be slow or write it again.


def _existing_documents(operation: Operation, writes: Sequence[Write]) -> set[tuple[str, str]]:
    """The collection and the id of each document that the writes will lock."""
    ids = (parse_id(write.id) for write in writes if operation.lookup_mode)
    if operation.collection.is_global:
        ids = (global_id(operation.ctx, operation.collection) for _ in writes)
    return {(operation.collection.name, id) for id in ids if id}


@asynccontextmanager
async def _reentrancy_guard(
    operation: Operation, documents: set[tuple[str, str]]
) -> AsyncIterator[None]:
    """Refuses a hook's write to the document that is being written.

    The row lock cannot stop it, since the hook shares the transaction. It would make `previous`
    stale.
    """
    name, in_progress = operation.collection.name, operation.ctx.writes.in_progress
    if documents & in_progress:
        raise DeclarationError(
            f"{name}: a hook or rule writes the document that is being written. "
            "Change ctx.doc in place, or write from an after_ hook."
        )
    in_progress |= documents
    try:
        yield
    finally:
        in_progress -= documents


async def _lock_documents(operation: Operation, writes: Sequence[Write]) -> None:
    """Locks the documents, and reads their latest versions in the caller's read scope."""
    ctx, collection = operation.ctx, operation.collection
    assert operation.lookup_mode
    read_options = operation.read_options._replace(mode=operation.lookup_mode)
    scope = await read_scope(ctx, collection, read_options)
    if collection.is_global:
        writes[0].id = await _store_defaults(operation)
    ids = [parsed for write in writes if (parsed := parse_id(write.id))]
    await lock_documents(ctx.db, collection, ids, operation.lock)
    found = await fetch_saved(scope, ids)
    for write in writes:
        row = found.pop(parse_id(write.id) or "", None)
        if row is None:
            place = " in the trash" if operation.lookup_mode is ReadMode.TRASH else ""
            raise write.annotate_error(NotFound(f"There is no such {collection.singular}{place}."))
        write.id, write.previous, write.scope = row["id"], row, scope
        if not is_last_version(row):
            hidden = Conflict(
                f"This {collection.singular} has a newer version that you cannot read."
            )
            raise write.annotate_error(hidden)


async def _store_defaults(operation: Operation) -> str:
    """Stores the defaults of a never-saved global as its first version, so it can be locked."""
    row = await unsaved_global(operation.ctx, operation.collection)
    await operation.add_documents([row])
    return str(row["id"])


async def _check_latest_versions(operation: Operation, writes: Sequence[Write]) -> None:
    requirements = [
        await operation.requirement(w, w.previous, operation.access_request(operation.verb_for(w)))
        for w in writes
    ]
    await operation.assert_met(requirements)
    for write in writes:
        _check_preconditions(operation.collection, write)


def _check_preconditions(collection: BoundCollection, write: Write) -> None:
    singular, latest = collection.singular, write.previous
    if write.if_version is not None and parse_id(write.if_version) != latest["version_id"]:
        raise Conflict(f"This {singular} has been saved since that version. Read it again first.")
    if write.if_status is not None:
        if write.if_status not in (statuses := collection.assert_has_workflow().statuses):
            raise ValidationError({"if_status": f"must be one of {', '.join(statuses)}"})
        if write.if_status != latest["status"]:
            status = latest["status"].replace("_", " ")
            raise Conflict(f'The status of this {singular} is now "{status}". Read it again first.')


async def _load_live_versions(operation: Operation, writes: Sequence[Write]) -> None:
    """Finds `ctx.live` for the hooks. Only a draft needs a statement."""
    ctx, collection = operation.ctx, operation.collection
    validates = WriteKind.UPDATE in operation.kinds and collection.hooks.named("before_validate")
    if not (validates or _hooks(operation, "before") or _hooks(operation, "after")):
        return
    live = {write.id: write.previous for write in writes if write.previous["is_live"]}
    if drafts := [w.id for w in writes if w.previous["is_latest"] and w.id not in live]:
        live |= await live_versions(ctx, collection, drafts, tuple(collection.stored))
    for write in writes:
        write.live = live.get(write.id, {})


async def _run_before_hooks(operation: Operation, writes: Sequence[Write]) -> None:
    for hook in _hooks(operation, "before"):
        for write in writes:
            context = _hook_context(
                operation, write.input, write.result, write.previous, write.live
            )
            before = operation.document_of(write.result) or {}
            with write.annotating_errors():
                await call_hook(f"before_{operation.hook}", hook, context, before)
            await operation.apply_hook_changes(write, context.doc)


def _schedule_after_hooks(operation: Operation, writes: Sequence[Write]) -> None:
    if _hooks(operation, "after"):
        ctx = operation.ctx
        outcomes = [(dict(w.input), w.result, w.previous, w.live) for w in writes]
        ctx.db.after_commit(partial(_run_after_hooks, operation, ctx.writes.stash(outcomes)))


async def _run_after_hooks(
    operation: Operation, outcomes: Callable[[], list[tuple[Row, Row, Row, Row]]]
) -> None:
    for hook in _hooks(operation, "after"):
        for input, *versions in outcomes():
            try:
                context = _hook_context(operation, MappingProxyType(input), *versions)
                await call(operation.ctx, hook, context)
            except Exception:
                log.exception(
                    "An after_%s hook of %s failed in request %s. The write was not undone.",
                    operation.hook,
                    operation.collection.name,
                    operation.ctx.request_id,
                )
    operation.ctx.invalidate()  # Otherwise what hooks read would pile up during an import.


def _hooks(operation: Operation, when: Literal["before", "after"]) -> Sequence[Hook]:
    return operation.collection.hooks.named(f"{when}_{operation.hook}") if operation.hook else ()


def _hook_context(
    operation: Operation, input: Mapping[str, Any], result: Row, previous: Row, live: Row
) -> HookContext:
    return operation.ctx.runtime.hook_context(
        operation.ctx,
        operation.collection,
        operation.read_options,
        input=input,
        doc=operation.document_of(result),
        previous=operation.document_of(previous),
        live=operation.document_of(live),
    )


def _audit_event(operation: Operation, write: Write) -> audit.AuditEvent:
    return audit.AuditEvent(
        f"document.{operation.name}",
        target_id=write.result["id"],
        collection=operation.collection.name,
        version_id=write.result["version_id"],
        tenant=write.result.get("tenant"),
        fields=write.changed,
    )
