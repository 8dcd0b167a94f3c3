"""One global, as the Python client offers it."""

from functools import partial

from masthead.services.client.collection import CollectionClient
from masthead.services.client.requests import OpenRequest


class GlobalClient:
    """Those methods of a collection that are about one document, each without the id."""

    def __init__(self, open_request: OpenRequest, name: str) -> None:
        only = CollectionClient(open_request, name, is_global=True)
        self.get = partial(only.get, None)
        self.update = partial(only.update, None)
        self.history = partial(only.history, None)
        self.get_version = partial(only.get_version, None)
        self.restore_version = partial(only.restore_version, None)
        self.copy_to_locale = partial(only.copy_to_locale, None)
        self.change_status = partial(only.change_status, None)
        self.unpublish = partial(only.unpublish, None)
        self.can = partial(only.can, id=None)
