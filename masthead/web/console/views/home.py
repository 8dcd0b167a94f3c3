"""The first page, and the one for addresses that lead nowhere."""

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.web.console.names import title_of
from masthead.web.console.request import ConsoleRequest

_RECENT = 4


async def overview(visit: ConsoleRequest) -> Response:
    cards = []
    for collection in visit.catalog.collections.values():
        if not collection.is_global and await has_any_access(visit.ctx, collection, Verb.READ):
            newest = await visit.client.collection(collection.name).find(
                first=visit.page_size(collection, _RECENT), mode="latest"
            )
            cards.append(
                {
                    "collection": collection,
                    "newest": [(title_of(collection, each), each) for each in newest],
                    "may_create": await has_any_access(visit.ctx, collection, Verb.CREATE),
                }
            )
    return await visit.page("home.html", cards=cards)


async def not_found(visit: ConsoleRequest) -> Response:
    raise NotFound("There is no such page.")
