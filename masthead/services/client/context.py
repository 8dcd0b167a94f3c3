"""The `ctx` that a project's rules, hooks and actions receive."""

from contextlib import nullcontext

from masthead.services.client import Client
from masthead.services.runtime.context import RequestContext, system_actor
from masthead.services.runtime.hooks import HookContext


class Context(HookContext):
    """The `ctx` of a rule, hook or action: the caller, the document, and clients for more data."""

    @property
    def client(self) -> Client:
        """A client with the caller's rights, on the request's connection and in its transaction."""
        return _client_in(self._context)

    def system(self, label: str, *, tenant: str | None = None) -> Client:
        """A client with every right. `tenant` is the request's by default, and `"*"` means all."""
        caller, tenant = self._context, tenant or self._context.tenant
        actor = system_actor(caller.runtime, label)
        # Calls with one label share a context, and so share what it has loaded.
        key = ("system", label, tenant)
        return _client_in(caller.cache.until_end.setdefault(key, caller.acting_as(actor, tenant)))


def _client_in(request: RequestContext) -> Client:
    return Client(lambda: nullcontext(request))
