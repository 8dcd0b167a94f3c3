"""The pytest fixtures, such as `site`. pytest loads them through the package's entry point."""

import asyncio
import inspect
import os
import secrets
from collections.abc import AsyncIterator, Awaitable, Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, ExitStack
from typing import Any

import pytest

from masthead.db.embedded import embedded_postgres
from masthead.db.throwaway import throwaway_database
from masthead.errors import StartupError
from masthead.model.project import Project
from masthead.services.client.startup import open_runtime
from masthead.settings import load_settings
from masthead.testing.site import Site
from masthead.testing.template_databases import TemplateDatabases

try:
    from pytest_asyncio import fixture as async_fixture
except ImportError:  # pytest loads this plugin even without the `testing` extra.

    def async_fixture(function: Any) -> Any:  # type: ignore[no-redef]
        @pytest.fixture(name=function.__name__)
        def unavailable() -> None:
            pytest.fail("This fixture needs: pip install 'masthead[testing]'", pytrace=False)

        return unavailable


# Ignore other database servers in the environment, and allow for a slow machine.
_TEST_SETTINGS = {
    "direct_url": None,
    "replica_url": None,
    "pool_timeout": 30,
    "slow_operation_seconds": 60,
}


@pytest.hookimpl(wrapper=True, trylast=True)
def pytest_pycollect_makeitem() -> Generator[None, Any, Any]:
    """Marks the async tests that use a site, so that they run without any pytest settings."""
    collected = yield
    for test in collected if isinstance(collected, list) else [collected]:
        if (
            isinstance(test, pytest.Function)
            and "open_site" in test.fixturenames
            and inspect.iscoroutinefunction(test.function)
            and not test.get_closest_marker("asyncio")
        ):
            test.add_marker(pytest.mark.asyncio)
    return collected


@pytest.fixture(scope="session")
def masthead_server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """The URL of a PostgreSQL server: `MASTHEAD_TEST_DATABASE_URL`, or else an embedded one."""
    if url := os.environ.get("MASTHEAD_TEST_DATABASE_URL"):
        yield url
        return
    with ExitStack() as stack:
        folder = tmp_path_factory.mktemp("masthead")
        try:
            url = stack.enter_context(embedded_postgres(folder, durable=False))
        except StartupError as error:  # Tests never use the server that its advice names.
            advice = str(error).replace("MASTHEAD_DATABASE_URL", "MASTHEAD_TEST_DATABASE_URL")
            raise pytest.fail.Exception(advice, pytrace=False) from None
        yield url


@pytest.fixture(scope="session")
def _masthead_templates(masthead_server: str) -> Iterator[TemplateDatabases]:
    templates = TemplateDatabases(masthead_server)
    yield templates
    with ThreadPoolExecutor(1) as thread:  # This thread's event loop belongs to the tests.
        thread.submit(asyncio.run, templates.drop()).result()


@async_fixture
async def open_site(
    masthead_server: str,
    _masthead_templates: TemplateDatabases,
    tmp_path_factory: pytest.TempPathFactory,
) -> AsyncIterator[Callable[..., Awaitable[Site]]]:
    """`await open_site(project, **settings)` serves a project on a new, empty database."""
    secret = secrets.token_urlsafe(32)
    async with AsyncExitStack() as stack:

        async def open(project: Project, **overrides: Any) -> Site:
            if "database_url" not in overrides:
                overrides["database_url"] = await stack.enter_async_context(
                    throwaway_database(masthead_server, await _masthead_templates.url_for(project))
                )
            overrides.setdefault("storage_url", str(tmp_path_factory.mktemp("files")))
            # Do not read `.env`: it may point to a real database.
            settings = load_settings(None, **{"secret": secret, **_TEST_SETTINGS, **overrides})
            site = Site(await stack.enter_async_context(open_runtime(project, settings)))
            stack.push_async_callback(site.http.aclose)
            return site

        yield open


@async_fixture
async def site(open_site: Callable[..., Awaitable[Site]], project: Project) -> Site:
    """Runs the project from your own `project` fixture on a new, empty database."""
    return await open_site(project)
