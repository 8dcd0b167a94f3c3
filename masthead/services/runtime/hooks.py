"""Calls the functions that a project declares: its rules, hooks and actions."""

import inspect
import logging
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from masthead.errors import DeclarationError, LimitExceeded
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import Actor
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.deadlines import Deadline
from masthead.services.runtime.telemetry.calls import traced_call

if TYPE_CHECKING:
    from starlette.requests import Request

MaybeNone: TypeAlias = Any
"""Marks a value that is `None` only in some kinds of function, as in typeshed.

With `X | MaybeNone`, a type checker verifies each use of `X` but does not demand a test for `None`.
"""

log = logging.getLogger("masthead")

_MAX_NESTING = 32
_nesting = ContextVar("nesting", default=0)


class HookContext:
    """The data of a function's `ctx`. The subclass in `client/context.py` adds the clients."""

    def __init__(
        self,
        request: RequestContext,
        collection: BoundCollection | None,
        read_options: ReadOptions,
        *,
        input: Mapping[str, Any] | None = None,
        doc: dict[str, Any] | None = None,
        previous: dict[str, Any] | None = None,
        live: dict[str, Any] | None = None,
    ) -> None:
        self._context = request
        self.actor: Actor = request.actor_on(collection) if collection else request.actor
        """The caller. It is never `None`: see `is_anonymous`."""
        self.collection = collection.name if collection else None
        """The collection's name, or `None` in an action and in the project's `context`."""
        self.tenant = request.tenant
        """The slug of the selected tenant. The caller is not necessarily a member."""
        self.locale = request.runtime.catalog.locale(read_options.locale)
        self.mode: ReadMode = read_options.mode
        self.request: Request | MaybeNone = request.request
        """The Starlette request, which is a WebSocket in a subscription, or `None` without HTTP."""
        self._input = input
        self._doc = doc
        self.previous: dict[str, Any] | MaybeNone = previous
        """In the hooks of a write, the latest version as it was before."""
        self.live: dict[str, Any] | MaybeNone = live
        """In the hooks of a write, the live version as it was before, if there was one."""

    # These have no setters: a hook changes them in place, and replacing one would do nothing.
    @property
    def input(self) -> dict[str, Any] | MaybeNone:
        """On writes, what the caller sent. Only `before_validate` may change it."""
        return self._input

    @property
    def doc(self) -> dict[str, Any] | MaybeNone:
        """In hooks, the document with every stored field."""
        return self._doc


async def call_hook(
    name: str, hook: Callable[..., Any], context: HookContext, before: Mapping[str, Any]
) -> None:
    """Calls a hook that works in place.

    Raises `DeclarationError` if the hook returns a value that was clearly meant to have an effect.
    `before` is a copy of what it may change: `ctx.input` in `before_validate`, and otherwise
    `ctx.doc`.
    """
    result = await call(context._context, hook, context)
    if result is not False and not isinstance(result, Mapping):
        return
    target = "input" if name == "before_validate" else "doc"
    subject = getattr(context, target)
    # A lambda returns whatever its one expression gives, such as a value that it popped.
    if subject != before or result is context.doc or result is context.input:
        return
    if result is False:
        fix = 'returned False, which has no effect. To refuse, raise Forbidden("...").'
    elif _is_altered_copy(result, subject, context):
        fix = f"returned a changed copy, which has no effect. Change ctx.{target} in place."
    else:
        return
    function = getattr(hook, "__name__", hook)
    raise DeclarationError(f"{context.collection}, hooks.{name}: {function} {fix}")


def _is_altered_copy(
    result: Mapping[str, Any], subject: Mapping[str, Any], context: HookContext
) -> bool:
    """Whether `result` is a changed copy of `subject`, and not, say, another document."""
    if "id" in result:
        return bool(context.doc) and result["id"] == context.doc["id"] and result != subject
    return bool(result.keys() & subject.keys()) and result != subject


@traced_call
async def call(ctx: RequestContext, function: Callable[..., Any], *arguments: Any) -> Any:
    """Calls a project's function, sync or async. Limits its time, and how deeply calls nest."""
    if (depth := _nesting.get()) == _MAX_NESTING:
        raise DeclarationError(
            f"Rules and hooks are nested {depth} deep at {_name_of(function)}. "
            "One of them needs its own result, or triggers itself."
        )
    result = function(*arguments)
    if result is None or not inspect.isawaitable(result):
        return result
    token = _nesting.set(depth + 1)
    try:
        if not ctx.has_deadlines:
            return await result
        with Deadline(ctx, "hook_timeout") as deadline:
            return await result
    except LimitExceeded:
        if ctx.has_deadlines and deadline.has_passed:  # The caller is not told the name.
            log.warning("%s was stopped by MASTHEAD_HOOK_TIMEOUT.", _name_of(function))
        raise
    finally:
        _nesting.reset(token)


def _name_of(function: Callable[..., Any]) -> object:
    function = function.func if isinstance(function, partial) else function
    return getattr(function, "__name__", function)
