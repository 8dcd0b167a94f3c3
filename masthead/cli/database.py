"""Gives commands a running database and an open runtime."""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from masthead.cli.signals import on_stop_signal, run_async
from masthead.model.project import Project
from masthead.services.client.startup import open_runtime
from masthead.services.runtime.runtime import Runtime, database_url
from masthead.settings import Settings

_Result = TypeVar("_Result")


@contextmanager
def keep_database_running(settings: Settings) -> Iterator[str]:
    """Yields the database URL, and keeps the embedded database running inside the block.

    The last process to leave stops the database. A signal cannot interrupt that.
    """
    stack = ExitStack()
    try:
        yield stack.enter_context(database_url(settings))
    finally:
        with on_stop_signal(lambda: None):
            stack.close()


def with_runtime(
    project: Project,
    settings: Settings,
    work: Callable[[Runtime], Awaitable[_Result]],
    *,
    read_only: bool = False,
) -> _Result:
    """Opens the project, runs `work` and closes it again. `Cms(runtime)` is the Python client."""

    async def open_and_run() -> _Result:
        async with open_runtime(project, settings, read_only=read_only) as runtime:
            return await work(runtime)

    with keep_database_running(settings):
        return run_async(open_and_run)
