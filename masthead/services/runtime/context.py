"""The context of one request. Transports build it, and services make every decision from it."""

import os
from dataclasses import dataclass, field
from datetime import UTC, datetime
from time import perf_counter
from typing import Self

from masthead.errors import MastheadError
from masthead.model.bound import BoundCollection
from masthead.model.sessions import RefreshCookie
from masthead.rules.actors import Actor, SystemAuth
from masthead.services.runtime.evaluation_lock import EvaluationLock
from masthead.services.runtime.loaders import Loaders
from masthead.services.runtime.request_cache import RequestCache
from masthead.services.runtime.runtime import Runtime
from masthead.services.runtime.telemetry.logs import current_request
from masthead.services.runtime.write_state import WriteState


@dataclass(slots=True)
class Clock:
    """The value of `NOW`. It advances only on a write, so that all reads between writes agree."""

    now: datetime = field(default_factory=lambda: datetime.now(UTC))


class RequestContext:
    """What services know about one request: the caller, the connection and the caches.

    Use it with `async with`, which releases its connection, and call `identify` to set the caller.
    """

    def __init__(
        self,
        runtime: Runtime,
        *,
        request: object = None,
        address: str | None = None,
        user_agent: str | None = None,
        refresh_cookie: RefreshCookie | None = None,
        base_path: str = "",
    ) -> None:
        self.runtime = runtime
        self.settings = runtime.settings
        self.db = runtime.database.session()
        self.request_id = new_request_id()
        self.started_at = perf_counter()
        self.request = request
        self.address = address
        self.user_agent = user_agent
        self.refresh_cookie = refresh_cookie
        self.base_path = base_path or self.settings.public_path
        """The prefix under which callers reach the app, such as `/cms`."""
        self.evaluation_lock = EvaluationLock()
        self.loaders = Loaders(self.evaluation_lock)
        self.cache = RequestCache(self.evaluation_lock)
        self.clock = Clock()
        self.writes = WriteState()
        self.tenant: str | None = None
        self.is_hypothetical = False
        """True while simulating a caller for an explanation. Nothing is audited in their name."""
        self.has_deadlines = request is not None
        """Whether its hooks have a time limit. Those of a script or an import have none."""
        self._actor: Actor | MastheadError
        self._actor_in_tenant: Actor | None = None

    async def __aenter__(self) -> Self:
        self._outer_request = current_request.get()
        current_request.set(self.request_id)
        return self

    async def __aexit__(self, *exception: object) -> None:
        try:
            await self.loaders.close()
        finally:
            await self.db.close()
        # Cached values refer to the request. Break the cycles, so that memory is freed at once.
        self.cache.until_write, self.cache.until_end = {}, {}
        if self.request is None:  # A server logs a request afterwards, in that request's own task.
            current_request.set(self._outer_request)

    def invalidate(self) -> None:
        """Clears the loaders and the cache, after a write or to free memory."""
        self.loaders.clear()
        self.cache.until_write = {}
        self.clock.now = datetime.now(UTC)

    def identify(self, actor: Actor | MastheadError, tenant: str | None = None) -> None:
        """Sets the caller, or the error that authentication raised.

        The error is raised only by calls that need an actor.
        """
        ticket = self.db.ticket
        ticket.is_anonymous = not isinstance(actor, Actor) or actor.is_anonymous
        ticket.is_signed_in = isinstance(actor, Actor) and actor.id is not None
        self._set_actor(actor, tenant)

    def _set_actor(self, actor: Actor | MastheadError, tenant: str | None) -> None:
        if not tenant and isinstance(actor, Actor) and len(primary := actor.primary_tenants) == 1:
            (tenant,) = primary
        self._actor = actor
        self._actor_in_tenant = None
        self.tenant = tenant or None

    @property
    def actor(self) -> Actor:
        """The caller outside any tenant."""
        if isinstance(self._actor, MastheadError):
            raise self._actor
        return self._actor

    def actor_on(self, collection: BoundCollection) -> Actor:
        """The caller, with the selected tenant's roles if the collection is tenant-scoped."""
        if not (collection.tenant_scoped and self.tenant):
            return self.actor
        if self._actor_in_tenant is None:
            self._actor_in_tenant = self.actor.in_tenant(self.tenant)
        return self._actor_in_tenant

    def acting_as(self, actor: Actor, tenant: str | None) -> "RequestContext":
        """Returns a context for another caller that shares this connection and transaction."""
        other = object.__new__(RequestContext)
        other.__dict__.update(self.__dict__)
        other._set_actor(actor, tenant)
        return other


def new_request_id() -> str:
    return os.urandom(12).hex()


def system_actor(runtime: Runtime, label: str) -> Actor:
    """Returns a caller with all rights. `label` identifies it in the audit log."""
    if not isinstance(label, str) or not label.strip():
        raise ValueError('A system caller needs a label for the audit log, such as "seed".')
    return SystemAuth(runtime.roles_in_code, is_super_admin=True, label=label)
