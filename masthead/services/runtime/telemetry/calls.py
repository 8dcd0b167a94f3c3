"""The span of a call to one of the project's functions: a hook, a rule, an action or a default."""

from collections.abc import Awaitable, Callable
from functools import partial, wraps
from typing import Any, TypeAlias

from masthead import tracing

_Call: TypeAlias = Callable[..., Awaitable[Any]]


def traced_call(call: _Call) -> _Call:
    """Decorates `call(ctx, function, *arguments)`, to run it in a span named after `function`."""

    async def in_span(ctx: object, function: Callable[..., Any], *arguments: Any) -> Any:
        named = function
        while isinstance(named, partial):
            named = named.func
        # Never its `repr`, which may show values.
        name = getattr(named, "__qualname__", type(named).__qualname__)
        code = getattr(named, "__code__", None)
        attributes = {
            "code.function.name": f"{getattr(named, '__module__', '')}.{name}",
            "code.file.path": code and code.co_filename,
            "code.line.number": code and code.co_firstlineno,
            "masthead.collection": getattr(arguments[0], "collection", None) if arguments else None,
        }
        with tracing.start_span(name, attributes):
            return await call(ctx, function, *arguments)

    @wraps(call)
    def maybe_in_span(*arguments: Any) -> Awaitable[Any]:
        return (in_span if tracing.is_recording() else call)(*arguments)

    return maybe_in_span
