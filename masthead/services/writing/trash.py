"""The writes that delete a document, restore it from the trash, or purge it.

`cascades.py` and `recovery.py` extend them to the documents that point at it.
"""

from collections.abc import Sequence
from datetime import UTC, datetime

from masthead.db.versions import Lock
from masthead.model.access import Verb
from masthead.model.read_options import ReadMode
from masthead.model.workflow import DRAFT, PUBLISHED
from masthead.services.access.authorization import assert_actor_can_perform
from masthead.services.files.cleanup import release_files
from masthead.services.writing import placement, uniqueness
from masthead.services.writing.operation import TICK, Operation, Write


class Delete(Operation):
    """Moves documents to the trash, or removes them if the collection's `delete_mode` is hard."""

    name = hook = "delete"
    lock = Lock.EXCLUSIVE
    verb = Verb.DELETE
    takes_offline = True

    async def prepare(self, writes: Sequence[Write]) -> None:
        now = datetime.now(UTC)  # Once, or the gaps would count a cascade's hidden documents.
        for write in writes:
            write.result = write.previous | {
                "is_latest": False,
                "is_live": False,
                "deleted_at": max(now, write.previous["updated_at"] + TICK),
                "deleted_by": self.ctx.actor.id,
            }

    async def store(self, writes: Sequence[Write]) -> None:
        ids = [write.id for write in writes]
        if self.collection.declared.delete_mode == "hard":
            await release_files(self.ctx, self.collection, ids)
            await self.versions.remove_documents(self.ctx.db, ids)
        else:
            await self.versions.clear_live_flag(self.ctx.db, ids)
            await self.versions.set_state(self.ctx.db, [write.result for write in writes])
        await uniqueness.sync_claims(self, writes)


class _TrashOperation(Operation):
    """An operation on documents in the trash. It also requires the right to read the trash."""

    lookup_mode = ReadMode.TRASH
    lock = Lock.EXCLUSIVE

    async def check_caller(self, write: Write) -> None:
        await super().check_caller(write)
        await assert_actor_can_perform(
            self.evaluator_for(write), self.access_request(Verb.READ_DELETED)
        )


class Undelete(_TrashOperation):
    """Restores documents from the trash. A published document comes back as a draft."""

    name = hook = "undelete"
    verb = Verb.DELETE

    async def prepare(self, writes: Sequence[Write]) -> None:
        has_workflow = bool(self.collection.workflow)
        for write in writes:
            write.result = write.previous | {
                "is_latest": True,
                "is_live": not has_workflow,
                "deleted_at": None,
                "deleted_by": None,
            }
            if has_workflow and write.previous["status"] == PUBLISHED:
                write.result["status"] = DRAFT

    async def store(self, writes: Sequence[Write]) -> None:
        await placement.clear_purged_parents(self, writes)
        await self.versions.set_state(self.ctx.db, [write.result for write in writes])
        await uniqueness.sync_claims(self, writes)


class Purge(_TrashOperation):
    """Removes documents from the trash permanently, with all their versions."""

    name = hook = "purge"
    verb = Verb.PURGE

    async def prepare(self, writes: Sequence[Write]) -> None:
        for write in writes:
            write.result = write.previous

    async def store(self, writes: Sequence[Write]) -> None:
        ids = [write.id for write in writes]
        await release_files(self.ctx, self.collection, ids)
        await self.versions.remove_documents(self.ctx.db, ids)
