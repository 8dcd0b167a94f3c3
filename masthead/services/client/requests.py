"""`OpenRequest`, the type of the function that gives a client call its `RequestContext`."""

from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from typing import TypeAlias

from masthead.services.runtime.context import RequestContext

OpenRequest: TypeAlias = Callable[[], AbstractAsyncContextManager[RequestContext]]
