"""The overview page and the "not found" page."""

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.services.reading.live import live_ids
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest

_RECENT = 4


async def overview(request: ConsoleRequest) -> Response:
    cards = []
    for collection in request.catalog.collections.values():
        if not collection.is_global and await has_any_access(request.ctx, collection, Verb.READ):
            newest = await request.client.collection(collection.name).find(
                first=request.page_size(collection, _RECENT),
                order_by="-created_at",
                mode="latest",
                computed=(),
            )
            ids = [each["id"] for each in newest if collection.workflow]
            cards.append(
                {
                    "collection": collection,
                    "newest": [(title_of(collection, each), each) for each in newest],
                    "live": await live_ids(request.ctx, collection, ids),
                    "may_create": await has_any_access(request.ctx, collection, Verb.CREATE),
                }
            )
    return await request.render("home.html", cards=cards)


async def not_found(request: ConsoleRequest) -> Response:
    raise NotFound("There is no such page.")
