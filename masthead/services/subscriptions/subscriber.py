"""Runs one subscription. Each change is read in a new request, so access is checked every time.

Those requests share identical SQL statements with other subscribers, and nothing else.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass
from typing import Any, NamedTuple, Self, TypeAlias, TypeVar

from masthead.db.changes import ChangeNotification, changed_documents
from masthead.db.shared_reads import SharingSession as SharingSession
from masthead.errors import Forbidden, Unavailable, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import Rule
from masthead.services.access.filters import bind_filter
from masthead.services.access.scope import Scope, root_scope
from masthead.services.reading.rows import SelectedFields
from masthead.services.runtime.context import RequestContext
from masthead.services.subscriptions.events import ChangeEvent, ChangeKind, events_of
from masthead.services.subscriptions.feed import Feed, Inbox

OpenRequest: TypeAlias = Callable[[SharingSession], AbstractAsyncContextManager[RequestContext]]
"""Opens a request that uses the given session, and authenticates the subscriber."""
Rendered = TypeVar("Rendered")

_BATCH_SIZE = 25
_RETRY_SECONDS = 1


@dataclass(frozen=True)
class SubscriptionRequest:
    """What a subscriber asked for: a collection or view, a filter and the selected fields."""

    collection: BoundCollection
    view: str | None
    read_options: ReadOptions
    where: Any
    selected: SelectedFields

    async def authorize(self, ctx: RequestContext) -> tuple[Scope, Rule]:
        """Returns the read scope and the filter. Raises the same errors as the equivalent query."""
        scope = await root_scope(ctx, self.collection, self.read_options, self.view)
        return scope, await bind_filter(scope, self.where)


async def watch(
    ctx: RequestContext, interest: SubscriptionRequest, *, refetch_on_start: bool
) -> "Subscriber":
    """Checks that the caller may subscribe, and returns a subscription that has not started."""
    if not ctx.settings.subscriptions:
        raise Forbidden("Subscriptions are turned off (MASTHEAD_SUBSCRIPTIONS).")
    if interest.read_options.mode is ReadMode.TRASH:
        raise ValidationError({"mode": "cannot be TRASH in a subscription"})
    await interest.authorize(ctx)
    return Subscriber(ctx, interest, refetch_on_start)


class _Batch(NamedTuple):
    """The documents of one transaction that come after the position `after`."""

    notice: ChangeNotification
    after: int = 0


class Subscriber:
    """One subscription, which turns the notices in its inbox into change events."""

    def __init__(
        self, ctx: RequestContext, interest: SubscriptionRequest, refetch_on_start: bool
    ) -> None:
        self._interest = interest
        self._feed = ctx.runtime.part(Feed)
        self._check_seconds = ctx.settings.subscription_check_interval
        self._inbox = Inbox(interest.collection.name, ctx.tenant, ctx.settings.subscription_backlog)
        self._inbox.has_missed = refetch_on_start
        self._unfinished: _Batch | None = None

    async def start(self) -> None:
        """Starts listening. Every later commit is delivered, or else a `REFETCH` is sent."""
        await self._feed.add(self._inbox)

    def stop(self) -> None:
        self._feed.remove(self._inbox)

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> _Batch | None:
        """The next batch, or `None` if notices were missed or it is time to check access again."""
        inbox = self._inbox
        if not self._unfinished:
            await inbox.wait(self._check_seconds)
        batch, self._unfinished = self._unfinished, None
        if inbox.has_missed:
            return None
        return batch or (_Batch(inbox.notices.popleft()) if inbox.notices else None)

    async def follow(
        self,
        open_request: OpenRequest,
        render: Callable[[RequestContext, ChangeEvent], Awaitable[Rendered]],
        send: Callable[[Rendered], Awaitable[None]],
    ) -> None:
        """Sends events until the caller loses access. It holds no connection while it sends."""
        # Take the batch before opening the request, so the permissions are never older than the
        # change.
        async for batch in self:
            try:
                async with open_request(db := SharingSession(self._feed.reads)) as ctx:
                    ids = await self._changed_ids(db, batch) if batch else []
                    # With the same `NOW`, subscribers also share the reads of rules that use it.
                    ctx.clock.now = db.last_read_at
                    events = await self._events(ctx, batch, ids)
                    rendered = [await render(ctx, event) for event in events]
            except Unavailable:
                self._inbox.mark_missed()
                await asyncio.sleep(_RETRY_SECONDS)
            else:
                for each in rendered:
                    await send(each)

    async def _changed_ids(self, db: SharingSession, batch: _Batch) -> list[str]:
        rows = await changed_documents(db, batch.notice, batch.after, _BATCH_SIZE + 1)
        if not rows:  # The change records have expired and been deleted.
            self._inbox.mark_missed()
        elif len(rows) > _BATCH_SIZE:
            rows.pop()
            self._unfinished = _Batch(batch.notice, rows[-1]["position"])
        return [row["id"] for row in rows]

    async def _events(
        self, ctx: RequestContext, batch: _Batch | None, ids: list[str]
    ) -> list[ChangeEvent]:
        inbox = self._inbox
        scope, where = await self._interest.authorize(ctx)
        if scope.collection.tenant_scoped and inbox.tenant != ctx.tenant:
            inbox.tenant = ctx.tenant  # The caller's only tenant has changed.
            inbox.mark_missed()
        if inbox.has_missed:
            inbox.has_missed, self._unfinished = False, None
            return [ChangeEvent(ChangeKind.REFETCH)]
        if batch is None:
            return []
        return await events_of(scope, where, self._interest.selected, batch.notice.transaction, ids)
