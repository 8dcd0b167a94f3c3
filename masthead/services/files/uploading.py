"""Takes a file for one field, from a caller who may write there."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import IO, Any
from uuid import uuid4

from masthead.db import files
from masthead.errors import Forbidden, MastheadError, NotFound, Unavailable, ValidationError
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import File
from masthead.model.naming import camel_case
from masthead.model.reading import Reading, ReadMode
from masthead.model.steps import Question, as_it_binds
from masthead.rules.tree import matches_nothing
from masthead.services import audit
from masthead.services.access.can import NO_INPUT
from masthead.services.access.gate import assert_actor_can_perform, is_refusal, or_never, refusal
from masthead.services.access.judge import Judge
from masthead.services.context import RequestContext
from masthead.services.files.attaching import place_of
from masthead.services.files.describing import describe
from masthead.services.files.examining import examine
from masthead.services.files.sweeping import sweep_after_commit


@dataclass(frozen=True)
class Upload:
    """Leave to send a file, which `admit` gives before any byte is read."""

    ctx: RequestContext
    collection: BoundCollection
    field: File

    async def store(self, content: IO[bytes], name: str) -> dict[str, Any]:
        ctx, collection = self.ctx, self.collection
        file = await asyncio.to_thread(examine, content, name)
        ctx.settings.assert_within("max_upload_bytes", file["size"])
        try:
            if not file["size"]:
                raise ValueError("is an empty file")
            self.field.check_type(file["mime_type"])
        except ValueError as problem:
            raise ValidationError({self.field.path: str(problem)}) from None
        file |= {
            "id": str(uuid4()),
            "tenant": ctx.tenant if collection.tenant_scoped else None,
            "reserved_for": place_of(collection, self.field),
            "uploaded_by": ctx.actor.id,
            "expires_at": datetime.now(UTC) + timedelta(seconds=ctx.settings.unused_upload_seconds),
        }
        event = audit.Event(
            "file.upload",
            target_id=file["id"],
            collection=collection.name,
            tenant=file["tenant"],
            fields=[self.field.path],
        )
        # The record comes first, so that the sweep finds whatever a crash leaves in the storage.
        async with ctx.db.transaction():
            await files.add(ctx.db, file)
            await audit.record(ctx, event)
            sweep_after_commit(ctx)
        ctx.db.after_rollback(partial(self._discard, file["id"]))  # Of an action, say.
        await ctx.db.release()
        await ctx.runtime.storage.put(file["id"], content)
        return describe(ctx, file, signed=True)

    async def _discard(self, id: str) -> None:
        with suppress(Unavailable):  # It is logged, and must not hide why the transaction failed.
            await self.ctx.runtime.storage.remove([id])


async def admit(ctx: RequestContext, collection: BoundCollection, path: str) -> Upload:
    """`path` names a field, as in `"sections.hero.image"`. One verb that allows it is enough."""
    judge = Judge(ctx, collection, Reading(ReadMode.LATEST), NO_INPUT)
    refusals = []
    for verb in filter(collection.verbs.__contains__, (Verb.CREATE, Verb.UPDATE)):
        try:
            question = Question(collection, verb)
            if matches_nothing(await assert_actor_can_perform(judge, question)):
                raise refusal(judge.actor, question)
        except MastheadError as error:
            if not is_refusal(error):
                raise
            refusals.append(error)
            continue
        field = _file_field(collection, path)
        if await _may_set(judge.asking(question), field, verb):
            await ctx.db.release()  # The sender may be slow.
            return Upload(ctx, collection, field)
        place = place_of(collection, field)
        refusals.insert(0, Forbidden(f"You may not set {place}.", field=field.path))
    raise refusals[0]


def _file_field(collection: BoundCollection, path: str) -> File:
    for field in collection.own_fields:
        if isinstance(field, File) and path in (field.path, camel_case(field.path)):
            return field
    raise NotFound(f"{collection.name} has no file field {path!r}.")


async def _may_set(judge: Judge, field: File, verb: Verb) -> bool:
    for step in field.lineage:
        rule = judge.collection.field_rules.get((step.path, verb.value))
        if matches_nothing(await or_never(judge.settle(as_it_binds(judge.actor, rule)))):
            return False
    return True
