"""The state that a process shares between all requests while it serves a project."""

import hmac
from collections.abc import Callable, Iterator
from contextlib import AsyncExitStack, contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from masthead.db.database import Database
from masthead.db.embedded import embedded_postgres
from masthead.db.queries import QueryRunner
from masthead.errors import StartupError
from masthead.model.project import Project
from masthead.services.runtime.storage import Storage
from masthead.services.runtime.telemetry.metrics import Metrics
from masthead.settings import Settings

if TYPE_CHECKING:
    from masthead.services.runtime.hooks import HookContext

Part = TypeVar("Part")


class Runtime:
    """The state that all requests of a process share: the project, its database and its keys."""

    def __init__(
        self,
        project: Project,
        settings: Settings,
        database: Database,
        secret: str,
        metrics: Metrics | None,
        hook_context: "type[HookContext]",
    ) -> None:
        self.project = project
        self.catalog = project.catalog
        self.settings = settings
        self.database = database
        self.secret = secret
        self.metrics = metrics
        self.hook_context = hook_context
        """The class of `ctx`. It is passed in, because its clients call every other service."""
        self.queries = QueryRunner()
        self.storage = Storage(project, settings)
        self.mask_key = derive_key(secret, "mask")
        self.roles_in_code = self.catalog.role_registry()
        self.at_close = AsyncExitStack()
        """Parts register their cleanup here. It runs while the database is still open."""
        self._parts: dict[Callable[[Runtime], Any], Any] = {}

    def part(self, kind: Callable[["Runtime"], Part]) -> Part:
        """Returns the process's single `kind(runtime)`, such as a service's cache or pool."""
        if kind not in self._parts:
            self._parts[kind] = kind(self)
        part: Part = self._parts[kind]
        return part


def derive_key(secret: str, purpose: str) -> bytes:
    return hmac.digest(secret.encode(), purpose.encode(), "sha256")


@contextmanager
def database_url(settings: Settings) -> Iterator[str]:
    """Yields the external database's URL, or else runs the embedded one until the block ends."""
    if settings.database_url:
        yield settings.database_url
    elif settings.direct_url or settings.replica_url:
        name = "DIRECT" if settings.direct_url else "REPLICA"
        raise StartupError(f"MASTHEAD_{name}_URL is set, so set MASTHEAD_DATABASE_URL too.")
    else:
        with embedded_postgres(settings.data_dir) as url:
            yield url
