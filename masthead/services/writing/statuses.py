"""The writes that change a document's status, and leave its content as it is."""

from collections.abc import Sequence

from masthead.errors import InvalidTransition, ValidationError
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.workflow import ARCHIVED, DRAFT, PUBLISHED
from masthead.rules.tree import NEVER
from masthead.services.access.authorization import predicate_for
from masthead.services.reading.can import required_verb
from masthead.services.reading.rows import live_versions
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import uniqueness
from masthead.services.writing.operation import Operation, Write


class ChangeStatus(Operation):
    """Changes the status of the latest version. Publishing and archiving change what is live."""

    name = "changeStatus"
    hook = "change_status"

    def __init__(self, ctx: RequestContext, collection: BoundCollection, status: str) -> None:
        super().__init__(ctx, collection)
        self.workflow = collection.assert_has_workflow()
        try:
            self.status: str = collection.fields["status"].parse_item(status)
        except ValueError as problem:
            raise ValidationError({"status": str(problem)}) from None
        self.changes_what_is_live = self.status in (PUBLISHED, ARCHIVED)
        self.takes_offline = self.status == ARCHIVED
        self.verb = Verb.PUBLISH if self.changes_what_is_live else Verb.CHANGE_STATUS

    async def check_caller(self, write: Write) -> None:
        # The required verb depends on the document, and the caller may have only one of the two.
        if (
            await predicate_for(self.evaluator_for(write), self.access_request(Verb.PUBLISH))
            is NEVER
        ):
            await super().check_caller(write)

    def verb_for(self, write: Write) -> Verb:
        return required_verb(write.previous, self.verb)

    async def prepare(self, writes: Sequence[Write]) -> None:
        for write in writes:
            current = write.previous["status"]
            write.has_effect = current != self.status
            if write.has_effect and not self.workflow.allows(current, self.status):
                raise write.annotate_error(
                    InvalidTransition(f"The status {current} cannot change to {self.status}.")
                )
            write.changed = ["status"]
            write.result = write.previous | {
                "status": self.status,
                "is_live": self.status == PUBLISHED,
                "updated_at": self.next_timestamp(write.previous),
            }

    async def store(self, writes: Sequence[Write]) -> None:
        if self.changes_what_is_live:
            await self.versions.clear_live_flag(self.ctx.db, [write.id for write in writes])
        await self.versions.set_state(self.ctx.db, [write.result for write in writes])
        if self.changes_what_is_live:
            await uniqueness.sync_claims(self, writes)


class Unpublish(Operation):
    """Withdraws the live version. If that is also the latest version, it becomes a draft."""

    name = hook = "unpublish"
    verb = Verb.PUBLISH
    takes_offline = True

    def __init__(self, ctx: RequestContext, collection: BoundCollection) -> None:
        super().__init__(ctx, collection)
        collection.assert_has_workflow()

    async def prepare(self, writes: Sequence[Write]) -> None:
        live = await live_versions(self.ctx, self.collection, [write.id for write in writes])
        for write in writes:
            write.has_effect = write.id in live
            write.result = write.previous | {"is_live": False}
            if write.previous["is_live"]:
                write.changed = ["status"]
                write.result |= {"status": DRAFT, "updated_at": self.next_timestamp(write.previous)}

    async def store(self, writes: Sequence[Write]) -> None:
        await self.versions.clear_live_flag(self.ctx.db, [write.id for write in writes])
        await self.versions.set_state(self.ctx.db, [write.result for write in writes])
        await uniqueness.sync_claims(self, writes)
