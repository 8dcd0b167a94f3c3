"""Authorizes and stores an upload for one file field."""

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
from masthead.model.access_steps import AccessRequest, effective_rule
from masthead.model.bound import BoundCollection
from masthead.model.fields import File
from masthead.model.fields.dispatch import of_kind
from masthead.model.naming import camel_case
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import matches_nothing
from masthead.services.access.authorization import (
    access_error,
    assert_actor_can_perform,
    deny_on_refusal,
    is_refusal,
)
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.files.attachments import field_key
from masthead.services.files.cleanup import sweep_after_commit
from masthead.services.files.content_type import inspect_file
from masthead.services.reading.can import NO_INPUT
from masthead.services.reading.file_metadata import describe
from masthead.services.runtime import audit
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class Upload:
    """An authorized upload. It is created before any of the file's content is read."""

    ctx: RequestContext
    collection: BoundCollection
    field: File

    async def store(self, content: IO[bytes], name: str) -> dict[str, Any]:
        """Validates and stores the file, and returns its metadata."""
        ctx, collection = self.ctx, self.collection
        file = await asyncio.to_thread(inspect_file, content, name)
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
            "reserved_for": field_key(collection, self.field),
            "uploaded_by": ctx.actor.id,
            "expires_at": datetime.now(UTC) + timedelta(seconds=ctx.settings.unused_upload_seconds),
        }
        event = audit.AuditEvent(
            "file.upload",
            target_id=file["id"],
            collection=collection.name,
            tenant=file["tenant"],
            fields=[self.field.path],
        )
        # Save the row first, so that the sweep finds any content that a crash leaves in storage.
        async with ctx.db.transaction():
            await files.add(ctx.db, file)
            await audit.record(ctx, event)
            sweep_after_commit(ctx)
        # An outer transaction, such as an action's, may still roll back.
        ctx.db.after_rollback(partial(self._discard, file["id"]))
        await ctx.runtime.storage.put(file["id"], content)
        return describe(ctx, file, signed=True)

    async def _discard(self, id: str) -> None:
        # The storage logs this error. It must not hide why the transaction failed.
        with suppress(Unavailable):
            await self.ctx.runtime.storage.remove([id])


async def authorize_upload(
    ctx: RequestContext, collection: BoundCollection, path: str, locale: str | None = None
) -> Upload:
    """Checks that the caller may set a file field in `locale`, either on create or on update.

    `path` is the field's path, such as `"sections.hero.image"`.
    """
    evaluator = RuleEvaluator(ctx, collection, ReadOptions(ReadMode.LATEST, locale), NO_INPUT)
    refusals = []
    for verb in filter(collection.verbs.__contains__, (Verb.CREATE, Verb.UPDATE)):
        try:
            access_request = AccessRequest(collection, verb)
            if matches_nothing(await assert_actor_can_perform(evaluator, access_request)):
                raise access_error(evaluator.actor, access_request)
        except MastheadError as error:
            if not is_refusal(error):
                raise
            refusals.append(error)
            continue
        field = _file_field(collection, path)
        if await _may_set(evaluator.for_request(access_request), field, verb):
            return Upload(ctx, collection, field)
        place = field_key(collection, field)
        refusals.insert(0, Forbidden(f"You are not allowed to set {place}.", field=field.path))
    raise refusals[0]


def _file_field(collection: BoundCollection, path: str) -> File:
    for field in of_kind(File, collection.own_fields):
        if path in (field.path, camel_case(field.path)):
            return field
    raise NotFound(f"{collection.name} has no file field {path!r}.")


async def _may_set(evaluator: RuleEvaluator, field: File, verb: Verb) -> bool:
    for ancestor in field.lineage:
        rule = evaluator.collection.field_rules.get((ancestor.path, verb.value))
        if matches_nothing(
            await deny_on_refusal(evaluator.partial_evaluate(effective_rule(evaluator.actor, rule)))
        ):
            return False
    return True
