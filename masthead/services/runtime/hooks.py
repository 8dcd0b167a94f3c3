"""Calls the functions that a project declares: its rules, hooks and actions."""

import inspect
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any

from masthead.errors import DeclarationError
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import Actor
from masthead.services.runtime.context import RequestContext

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
        input: Any = None,
        doc: Any = None,
        previous: Any = None,
    ) -> None:
        self._context = request
        self.actor: Actor = request.actor_on(collection) if collection else request.actor
        """The caller. It is never `None`: see `is_anonymous`."""
        self.collection = collection.name if collection else None
        """Its name, or `None` in an action and in the project's `context`."""
        self.tenant = request.tenant
        """The slug of the tenant that the caller picked, who need not be a member."""
        self.locale = request.runtime.catalog.locale(read_options.locale)
        self.mode: ReadMode = read_options.mode
        self.request = request.request
        """The Starlette request, or `None` off HTTP."""
        self._input = input
        self._doc = doc
        self.previous = previous
        """In the hooks of a write, the latest version as it was before."""

    # These have no setters: a hook changes them in place, and replacing one would do nothing.
    @property
    def input(self) -> Any:
        """On writes, what the caller sent. Only `before_validate` may change it."""
        return self._input

    @property
    def doc(self) -> Any:
        """In hooks, the document with every stored field."""
        return self._doc


async def call_hook(
    name: str, hook: Callable[..., Any], context: HookContext, before: Mapping[str, Any]
) -> None:
    """Call a hook that works in place, and refuse a return value that was meant to have an effect.

    `before` is a copy of what it may change: `ctx.input` in `before_validate`, else `ctx.doc`.
    """
    result = await call(hook, context)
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
    """It may also be another document that the hook wrote, or the reply of some service."""
    if "id" in result:
        return bool(context.doc) and result["id"] == context.doc["id"] and result != subject
    return bool(result.keys() & subject.keys()) and result != subject


async def call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a user's function, be it sync or async."""
    if (depth := _nesting.get()) == _MAX_NESTING:
        name = getattr(function, "__name__", function)
        raise DeclarationError(
            f"Rules and hooks are nested {depth} deep at {name}. "
            "One of them needs its own result, or sets itself off."
        )
    result = function(*arguments)
    if result is None or not inspect.isawaitable(result):
        return result
    token = _nesting.set(depth + 1)
    try:
        return await result
    finally:
        _nesting.reset(token)
