"""Starts a project: migrates its database, opens connections and builds the `Runtime`."""

import asyncio
import logging
import os
import secrets
import tempfile
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager, suppress
from functools import partial
from pathlib import Path

from masthead.db.database import open_database
from masthead.db.embedded import revive_postgres
from masthead.db.migrate import Consent, migrate
from masthead.errors import StartupError
from masthead.model.project import Project
from masthead.services.client.context import Context
from masthead.services.operations.reindexing import finish_reindexing
from masthead.services.runtime.runtime import Runtime, database_url
from masthead.services.runtime.telemetry.metrics import open_metrics
from masthead.settings import Settings


@asynccontextmanager
async def open_runtime(
    project: Project, settings: Settings, *, read_only: bool = False
) -> AsyncIterator[Runtime]:
    """Opens everything that the project needs.

    `read_only` does not migrate an external database.
    """
    with ExitStack() as stack:
        url = await asyncio.to_thread(stack.enter_context, database_url(settings))
        secret = _secret(settings)
        is_embedded = not settings.database_url
        consent = Consent(reshape=is_embedded, revert=is_embedded)
        done = await migrate(
            url, project.catalog, apply=is_embedded or not read_only, consent=consent
        )
        for warning in done.warnings:
            logging.getLogger("masthead").warning("%s", warning)
        revive = None if settings.database_url else partial(revive_postgres, settings.data_dir)
        async with (
            open_database(url, settings, revive) as database,
            open_metrics(database, settings) as metrics,
        ):
            await finish_reindexing(database, project.catalog, done.reindexes)
            runtime = Runtime(project, settings, database, secret, metrics, Context)
            async with runtime.at_close:
                yield runtime


def _secret(settings: Settings) -> str:
    if settings.secret:
        return settings.secret.get_secret_value()
    if settings.database_url:
        raise StartupError(
            "Set MASTHEAD_SECRET to 32 or more random characters. "
            "It is required with MASTHEAD_DATABASE_URL."
        )
    return _generated_secret(settings.data_dir / "secret")


def _generated_secret(file: Path) -> str:
    if not file.exists():
        # Link a complete file of mode 600, so that racing workers all read the same secret.
        with tempfile.NamedTemporaryFile("w", dir=file.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, file)
    return file.read_text().strip()
