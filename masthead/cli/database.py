"""How a command gets at the database."""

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
    """Keeps the embedded database running. No signal keeps the last holder from stopping it."""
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
    """Open the project, run `work` and close it again. `Cms(runtime)` is the Python client."""

    async def opened() -> _Result:
        async with open_runtime(project, settings, read_only=read_only) as runtime:
            return await work(runtime)

    with keep_database_running(settings):
        return run_async(opened)
