"""What the pipeline carries, and the steps that each kind of write fills in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import Any, ClassVar

from masthead.db.connection import Row
from masthead.db.versions import versions_of
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.reading import Reading, ReadMode
from masthead.model.steps import Question
from masthead.services.access.gate import assert_actor_can_perform
from masthead.services.access.judge import Judge
from masthead.services.access.scope import Scope
from masthead.services.context import RequestContext

_TICK = timedelta(microseconds=1)


@dataclass(eq=False)
class Write:
    """One document's way through the pipeline."""

    id: Any = None
    input: Mapping[str, Any] = field(default_factory=dict)
    if_version: Any = None

    judge: Judge = field(init=False)
    previous: Row = field(init=False, default_factory=dict)
    """The latest version as it is stored. A new document has none."""
    result: Row = field(init=False, default_factory=dict)
    changed: list[str] = field(init=False, default_factory=list)
    """The fields that the write sets."""
    guarded: list[str] = field(init=False, default_factory=list)
    """Those of them that the caller set, and that their field rules are therefore about."""
    has_effect: bool = field(init=False, default=True)


class Operation:
    """A kind of write. The pipeline calls these methods in the order in which they stand."""

    name: ClassVar[str]
    """Its name in the audit log."""
    hook: ClassVar[str | None] = None
    verb: Verb
    finds_documents_in: ClassVar[ReadMode | None] = ReadMode.LATEST

    scope: Scope
    """Where the pipeline found the documents."""

    def __init__(
        self, ctx: RequestContext, collection: BoundCollection, locale: str | None = None
    ) -> None:
        self.ctx = ctx
        self.collection = collection
        self.reading = Reading(ReadMode.LATEST, locale)
        self.versions = versions_of(collection)
        self._last_moment = datetime.min.replace(tzinfo=UTC)

    async def admit(self, write: Write) -> None:
        """Refuse on what depends on the caller alone."""
        await assert_actor_can_perform(write.judge, Question(self.collection, self.verb))

    def verb_for(self, write: Write) -> Verb:
        """The verb whose predicate the latest version must meet."""
        return self.verb

    async def prepare(self, writes: Sequence[Write]) -> None:
        """Set each write's `result`, or refuse."""
        raise NotImplementedError

    def take_from_hook(self, write: Write, document: dict[str, Any]) -> None:
        """A `before_*` hook has had `document`, a copy of the result."""

    async def check_results(self, writes: Sequence[Write]) -> None:
        """Refuse a result that the caller may not leave behind."""

    async def store(self, writes: Sequence[Write]) -> None:
        raise NotImplementedError

    def moment_after(self, previous: Row) -> datetime:
        """Now, but past the previous version and the previous write, which are ordered by it."""
        earliest = max(self._last_moment, previous.get("updated_at", self._last_moment)) + _TICK
        self._last_moment = max(datetime.now(UTC), earliest)
        return self._last_moment
