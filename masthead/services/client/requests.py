"""How a client gets the context for one call: a new request, or the one that it runs inside."""

from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from typing import TypeAlias

from masthead.services.runtime.context import RequestContext

OpenRequest: TypeAlias = Callable[[], AbstractAsyncContextManager[RequestContext]]
