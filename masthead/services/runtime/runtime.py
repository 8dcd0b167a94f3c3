"""What a process keeps for as long as it serves a project."""

import asyncio
import hmac
import logging
import os
import secrets
import tempfile
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, ExitStack, asynccontextmanager, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from masthead.db.database import Database, open_database
from masthead.db.embedded import embedded_postgres, revive_postgres
from masthead.db.migrate import Consent, migrate
from masthead.db.queries import Queries
from masthead.errors import StartupError
from masthead.model.project import Project
from masthead.services.runtime.storage import Storage
from masthead.services.runtime.telemetry.metrics import Metrics, open_metrics
from masthead.settings import Settings

Part = TypeVar("Part")


class Runtime:
    def __init__(
        self,
        project: Project,
        settings: Settings,
        database: Database,
        secret: str,
        metrics: Metrics | None,
    ) -> None:
        self.project = project
        self.catalog = project.catalog
        self.settings = settings
        self.database = database
        self.secret = secret
        self.metrics = metrics
        self.queries = Queries()
        self.storage = Storage(project, settings)
        self.mask_key = derive_key(secret, "mask")
        self.roles_in_code = self.catalog.role_registry()
        self.at_close = AsyncExitStack()
        """Where a part stops its tasks, while the database is still open."""
        self._parts: dict[Any, Any] = {}

    def part(self, kind: type[Part]) -> Part:
        """The one `kind(runtime)` of this process, for a service's own caches and pools."""
        if kind not in self._parts:
            self._parts[kind] = kind(self)  # type: ignore[call-arg]
        return self._parts[kind]  # type: ignore[no-any-return]


def derive_key(secret: str, purpose: str) -> bytes:
    return hmac.digest(secret.encode(), purpose.encode(), "sha256")


@asynccontextmanager
async def open_runtime(
    project: Project, settings: Settings, *, read_only: bool = False
) -> AsyncIterator[Runtime]:
    """Start what the project needs. `read_only` leaves an external database as it is."""
    with ExitStack() as stack:
        url = await asyncio.to_thread(stack.enter_context, database_url(settings))
        secret = _secret(settings)
        is_embedded = not settings.database_url
        consent = Consent(reshape=is_embedded)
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
            runtime = Runtime(project, settings, database, secret, metrics)
            async with runtime.at_close:
                yield runtime


@contextmanager
def database_url(settings: Settings) -> Iterator[str]:
    """The external database, or else the embedded one, which runs until the block ends."""
    if settings.database_url:
        yield settings.database_url
    elif settings.direct_url or settings.replica_url:
        name = "DIRECT" if settings.direct_url else "REPLICA"
        raise StartupError(f"MASTHEAD_{name}_URL is set, so set MASTHEAD_DATABASE_URL too.")
    else:
        with embedded_postgres(settings.data_dir) as url:
            yield url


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
        # Linking a finished file of mode 600 means that racing workers all read the same secret.
        with tempfile.NamedTemporaryFile("w", dir=file.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, file)
    return file.read_text().strip()
