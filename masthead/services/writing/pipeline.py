"""Every write goes through `perform`, in one transaction with its audit record."""

import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from functools import partial
from types import MappingProxyType

from masthead.errors import Conflict, DeclarationError, NotFound, ValidationError
from masthead.model.fields.links import parse_id
from masthead.model.steps import Question
from masthead.services import audit
from masthead.services.access.can import is_last_version
from masthead.services.access.gate import assert_actor_can_perform, refusal
from masthead.services.access.judge import Judge
from masthead.services.access.scope import read_scope
from masthead.services.access.verdicts import judge_rows
from masthead.services.hook_context import Context, call
from masthead.services.reading.rows import fetch_stored
from masthead.services.writing.operation import Operation, Write

log = logging.getLogger("masthead")


async def perform(operation: Operation, writes: Sequence[Write]) -> None:
    ctx = operation.ctx
    for write in writes:
        if not hasattr(write.input, "keys"):
            raise ValidationError({"data": "must map field names to values"})
        write.input = MappingProxyType(dict(write.input))
        write.judge = Judge(ctx, operation.collection, operation.reading, write.input)
        await operation.admit(write)

    async with ctx.db.transaction(), _alone_on(operation, writes):
        try:
            if operation.finds_documents_in:
                await _lock(operation, writes)
                await _check_latest_versions(operation, writes)
            await operation.prepare(writes)
            await _run_before_hooks(operation, writes)
            await operation.check_results(writes)
            if done := [write for write in writes if write.has_effect]:
                await operation.store(done)
                await audit.record(ctx, *(_event(operation, write) for write in done))
                ctx.db.after_commit(partial(_run_after_hooks, operation, done))
        finally:
            ctx.memory.forget_loaded()


@asynccontextmanager
async def _alone_on(operation: Operation, writes: Sequence[Write]) -> AsyncIterator[None]:
    """A hook shares its write's lock, so the lock cannot keep it from replacing `previous`."""
    name, under_way = operation.collection.name, operation.ctx.memory.being_written
    documents = {(name, parsed) for write in writes if (parsed := parse_id(write.id))}
    if documents & under_way:
        raise DeclarationError(
            f"{name}: a hook or rule writes the document whose write it is part of. "
            "Change ctx.doc in place, or write from an after_ hook."
        )
    under_way |= documents
    try:
        yield
    finally:
        under_way -= documents


async def _lock(operation: Operation, writes: Sequence[Write]) -> None:
    ctx, collection = operation.ctx, operation.collection
    assert operation.finds_documents_in
    reading = operation.reading._replace(mode=operation.finds_documents_in)
    operation.scope = await read_scope(ctx, collection, reading)
    ids = [parsed for write in writes if (parsed := parse_id(write.id))]
    await operation.versions.lock(ctx.db, ids)
    found = await fetch_stored(operation.scope, ids)
    for write in writes:
        if (row := found.get(parse_id(write.id) or "")) is None:
            raise NotFound(f"There is no such {collection.singular}.")
        write.id, write.previous = row["id"], row
        if not is_last_version(row):
            raise Conflict(f"This {collection.singular} has a newer version that you cannot read.")


async def _check_latest_versions(operation: Operation, writes: Sequence[Write]) -> None:
    questions = [Question(operation.collection, operation.verb_for(write)) for write in writes]
    cases = [
        (
            write.previous,
            await assert_actor_can_perform(write.judge.about(write.previous), question),
        )
        for write, question in zip(writes, questions, strict=True)
    ]
    verdicts = await judge_rows(operation.ctx, operation.collection, cases)
    for write, question, holds in zip(writes, questions, verdicts, strict=True):
        if not holds:
            raise refusal(write.judge.actor, question)
        if (
            write.if_version is not None
            and parse_id(write.if_version) != write.previous["version_id"]
        ):
            raise Conflict(
                f"This {operation.collection.singular} has been saved since that version. "
                "Read it again first."
            )


async def _run_before_hooks(operation: Operation, writes: Sequence[Write]) -> None:
    for hook in (
        operation.collection.hooks.named(f"before_{operation.hook}") if operation.hook else ()
    ):
        for write in writes:
            context = _hook_context(operation, write)
            await call(hook, context)
            operation.take_from_hook(write, context.doc)


async def _run_after_hooks(operation: Operation, writes: Sequence[Write]) -> None:
    for hook in (
        operation.collection.hooks.named(f"after_{operation.hook}") if operation.hook else ()
    ):
        for write in writes:
            try:
                await call(hook, _hook_context(operation, write))
            except Exception:
                log.exception(
                    "An after_%s hook of %s failed in request %s. The write stands.",
                    operation.hook,
                    operation.collection.name,
                    operation.ctx.request_id,
                )


def _hook_context(operation: Operation, write: Write) -> Context:
    collection = operation.collection
    return Context(
        operation.ctx,
        collection,
        operation.reading,
        input=write.input,
        doc=collection.document_of(write.result),
        previous=collection.document_of(write.previous) or None,
    )


def _event(operation: Operation, write: Write) -> audit.Event:
    return audit.Event(
        f"document.{operation.name}",
        target_id=write.result["id"],
        collection=operation.collection.name,
        version_id=write.result["version_id"],
        tenant=write.result.get("tenant"),
        fields=write.changed,
    )
