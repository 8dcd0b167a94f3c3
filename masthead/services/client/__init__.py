"""The Python client. It calls the same services as the resolvers, so the same rules hold."""

from typing import Any

from masthead.services.actions.calling import call_action
from masthead.services.client.admin import AdminClient
from masthead.services.client.collection import CollectionClient
from masthead.services.client.files import FilesClient
from masthead.services.client.globals import GlobalClient
from masthead.services.client.requests import OpenRequest


class Client:
    """One caller. Get it from `cms.system`, `cms.as_user`, `cms.anonymous` or a hook's `ctx`."""

    def __init__(self, open_request: OpenRequest) -> None:
        self._open_request = open_request

    def collection(self, name: str) -> CollectionClient:
        return CollectionClient(self._open_request, name)

    def global_(self, name: str) -> GlobalClient:
        return GlobalClient(self._open_request, name)

    async def action(self, name: str, /, **arguments: Any) -> Any:
        async with self._open_request() as ctx:
            result = await call_action(ctx, ctx.runtime.catalog.action(name), arguments)
            return await result.read(plain=True)

    @property
    def files(self) -> FilesClient:
        return FilesClient(self._open_request)

    @property
    def admin(self) -> AdminClient:
        """Users, roles and tenants."""
        return AdminClient(self._open_request)
