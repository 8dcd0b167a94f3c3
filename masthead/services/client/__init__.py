"""The Python client. It calls the same services as the resolvers, so the same rules apply."""

from collections.abc import AsyncIterator, Mapping
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from contextvars import ContextVar
from os import PathLike
from typing import Any, Self, Unpack

from masthead.model.read_options import ReadMode
from masthead.services.actions.runner import call_action
from masthead.services.client.admin import AdminClient
from masthead.services.client.collection import CollectionClient
from masthead.services.client.files import FilesClient
from masthead.services.client.globals import GlobalClient
from masthead.services.client.options import ImportFlags
from masthead.services.client.reader import Where, read_options_of
from masthead.services.client.requests import OpenRequest
from masthead.services.reading.populate import ComputedFields
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer import exporter, importer
from masthead.services.transfer.files.sources import PathOrFile
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.progress import OnProgress, ignore_progress

_in_transaction: ContextVar[dict["Client", RequestContext]] = ContextVar("in_transaction")
"""The request of each client whose `transaction` block the current task is in."""


class Client:
    """The Python API for one caller.

    Get it from `cms.system`, `cms.as_user`, `cms.anonymous` or a hook's `ctx`.
    """

    def __init__(self, open_request: OpenRequest) -> None:
        self._new_request = open_request

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[Self]:
        """Makes this client's calls in the block commit together, or not at all if it raises.

        `after_*` hooks run after the commit. A nested block rolls back only its own writes.
        """
        async with self._open_request() as ctx, ctx.db.transaction():
            requests = _in_transaction.get({}) | {self: ctx}
            token = _in_transaction.set(requests)
            try:
                yield self
            except BaseException:
                ctx.invalidate()  # What it has loaded may be rolled back.
                raise
            finally:
                _in_transaction.reset(token)
                requests.clear()  # A task that the block started may outlive it.

    def _open_request(self) -> AbstractAsyncContextManager[RequestContext]:
        ctx = _in_transaction.get({}).get(self)
        return nullcontext(ctx) if ctx else self._new_request()

    def collection(self, name: str) -> CollectionClient:
        """The documents of one collection."""
        return CollectionClient(self._open_request, name)

    def global_(self, name: str) -> GlobalClient:
        """The one document of a global."""
        return GlobalClient(self._open_request, name)

    async def action(self, name: str, /, **arguments: Any) -> Any:
        """Call one of the project's actions, under its rule, and return its result."""
        async with self._open_request() as ctx:
            result = await call_action(ctx, ctx.runtime.catalog.action(name), arguments)
            return await result.read(plain=True)

    async def import_files(
        self,
        sources: Mapping[str, PathOrFile],
        *,
        on_progress: OnProgress = ignore_progress,
        **flags: Unpack[ImportFlags],
    ) -> importer.Imported:
        """Imports a file into each collection, all or nothing. `flags` are those of the command."""
        async with self._open_request() as ctx:
            return await importer.import_files(ctx, sources, ImportOptions(**flags), on_progress)

    async def export(
        self,
        collection: str,
        file: PathOrFile,
        *,
        format: str | None = None,
        mode: ReadMode | str = ReadMode.LATEST,
        where: Where = None,
        files: str | PathLike[str] | None = None,
        computed: ComputedFields = None,
        links_to_drafts: bool = False,
        on_progress: OnProgress = ignore_progress,
    ) -> int:
        """Writes the readable documents to a path or a binary file, and returns their number."""
        async with self._open_request() as ctx:
            return await exporter.export(
                ctx,
                ctx.runtime.catalog.collection(collection),
                file,
                read_options_of(mode, None)._replace(links_to_drafts=links_to_drafts),
                format=format,
                where=where,
                files=files,
                computed=computed,
                on_progress=on_progress,
            )

    @property
    def files(self) -> FilesClient:
        """Uploads and downloads."""
        return FilesClient(self._open_request)

    @property
    def admin(self) -> AdminClient:
        """Users, roles, tenants, API keys, the audit log and explanations."""
        return AdminClient(self._open_request)
