"""The view that gives an open form an empty block or array item to add to a large list."""

from starlette.responses import JSONResponse, Response

from masthead.errors import Forbidden, NotFound
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import Items, Structure
from masthead.services.inspection.ui_permissions import (
    FieldLimits,
    allowed_verbs,
    field_limits,
    has_any_access,
)
from masthead.web.console.control_builder import ControlBuilder
from masthead.web.console.display_names import names_for_controls
from masthead.web.console.form_input import PostedForm, item_id, item_kinds
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import render

_LIST_PLACEHOLDER = "__list__"  # The script replaces it, so one response serves every such list.


async def show(request: ConsoleRequest) -> Response:
    """Takes the path of a `kind` of item, and the id of the `document` unless that is new."""
    collection = request.catalog.collection(request.params["name"])
    id = request.query.get("document")
    limits = await _limits_of_form(request, collection, id)
    items, kind = _find_kind(collection, request.query.get("kind", ""))
    if any(outer.path in limits.locked for outer in items.lineage):
        raise Forbidden("You are not allowed to change this list.")
    builder = ControlBuilder(PostedForm(None), {}, {}, limits, request.is_translation)
    item = builder.build_blank_item(items, kind, _LIST_PLACEHOLDER)
    html = render(
        "blank_item.html",
        request=request,
        collection=collection,
        document=id and {"id": id},
        names=await names_for_controls(request, item.controls),
        name=_LIST_PLACEHOLDER,
        item=item,
    )
    return JSONResponse({"html": html, "list": _LIST_PLACEHOLDER, "id": item_id(item.key)})


async def _limits_of_form(
    request: ConsoleRequest, collection: BoundCollection, id: str | None
) -> FieldLimits:
    """The limits of the form that asks. It raises unless the user can have such a form to save."""
    ctx, locale = request.ctx, request.locale
    if id is None:
        if await has_any_access(ctx, collection, Verb.CREATE):
            return await field_limits(ctx, collection, None, locale)
    elif (id := parse_id(id)) and Verb.UPDATE in await allowed_verbs(ctx, collection, id, locale):
        return await field_limits(ctx, collection, id, locale)
    raise Forbidden("You are not allowed to change this document.")


def _find_kind(collection: BoundCollection, path: str) -> tuple[Items, Structure]:
    for items in of_kind(Items, collection.own_fields):
        for kind in item_kinds(items):
            if kind.path == path:
                return items, kind
    raise NotFound("This kind of item no longer exists. Save the form to see the current ones.")
