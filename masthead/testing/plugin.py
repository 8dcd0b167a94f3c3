"""The fixtures. pytest finds them through the package's entry point."""

import asyncio
import inspect
import os
import secrets
from collections.abc import AsyncIterator, Awaitable, Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack
from typing import Any

import pytest

from masthead.db.embedded import embedded_postgres
from masthead.db.throwaway import throwaway_database
from masthead.model.project import Project
from masthead.services.client.startup import open_runtime
from masthead.settings import load_settings
from masthead.testing.site import Site
from masthead.testing.template_databases import TemplateDatabases

try:
    from pytest_asyncio import fixture as async_fixture
except ImportError:  # pytest loads this plugin wherever Masthead is installed, extra or no extra.

    def async_fixture(function: Any) -> Any:  # type: ignore[no-redef]
        @pytest.fixture(name=function.__name__)
        def unavailable() -> None:
            pytest.fail("This fixture needs: pip install 'masthead[testing]'", pytrace=False)

        return unavailable


# No other server that the environment names is used, and a busy machine fails no test.
_TEST_SETTINGS = {
    "direct_url": None,
    "replica_url": None,
    "pool_timeout": 30,
    "slow_operation_seconds": 60,
}


@pytest.hookimpl(wrapper=True, trylast=True)
def pytest_pycollect_makeitem() -> Generator[None, Any, Any]:
    """Marks the async tests that use a site, so that they run without any pytest settings."""
    made = yield
    for test in made if isinstance(made, list) else [made]:
        if (
            isinstance(test, pytest.Function)
            and "open_site" in test.fixturenames
            and inspect.iscoroutinefunction(test.function)
            and not test.get_closest_marker("asyncio")
        ):
            test.add_marker(pytest.mark.asyncio)
    return made


@pytest.fixture(scope="session")
def masthead_server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """The URL of a PostgreSQL server: `MASTHEAD_TEST_DATABASE_URL`, or else an embedded one."""
    if url := os.environ.get("MASTHEAD_TEST_DATABASE_URL"):
        yield url
    else:
        with embedded_postgres(tmp_path_factory.mktemp("masthead"), durable=False) as url:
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

        async def open(project: Project, **given: Any) -> Site:
            if "database_url" not in given:
                given["database_url"] = await stack.enter_async_context(
                    throwaway_database(
                        masthead_server, await _masthead_templates.nearest_to(project)
                    )
                )
            given.setdefault("storage_url", str(tmp_path_factory.mktemp("files")))
            # No `.env`: it may point at a database that matters.
            settings = load_settings(None, **{"secret": secret, **_TEST_SETTINGS, **given})
            site = Site(await stack.enter_async_context(open_runtime(project, settings)))
            stack.push_async_callback(site.http.aclose)
            return site

        yield open


@async_fixture
async def site(open_site: Callable[..., Awaitable[Site]], project: Project) -> Site:
    """The project that your own fixture `project` returns, on a new, empty database."""
    return await open_site(project)
