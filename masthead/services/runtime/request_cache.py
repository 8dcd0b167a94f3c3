"""A cache for values that a request should compute only once."""

from collections.abc import Awaitable, Callable, Hashable
from typing import Any, TypeVar

from masthead.services.runtime.evaluation_lock import EvaluationLock

Result = TypeVar("Result")


class RequestCache:
    """Keeps values until the request's next write, or until its end."""

    def __init__(self, lock: EvaluationLock) -> None:
        self._lock = lock
        self.until_write: dict[Hashable, Any] = {}
        self.until_end: dict[Hashable, Any] = {}

    async def get_or_compute(
        self,
        key: Hashable,
        compute: Callable[[], Awaitable[Result]],
        description: str,
        *,
        until_end: bool = False,
    ) -> Result:
        """Returns the cached result of `compute`, which may run the project's code.

        An error is cached too. `description` starts the error message if `compute` needs its own
        result.
        """
        cache = self.until_end if until_end else self.until_write
        if key not in cache:
            async with self._lock.hold(key, description):
                try:
                    if key not in cache:
                        cache[key] = await compute()
                except Exception as error:
                    cache[key] = error
        result: Result | Exception = cache[key]
        if isinstance(result, Exception):
            raise result
        return result
