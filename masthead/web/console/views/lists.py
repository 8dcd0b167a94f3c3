"""Views for a collection's document list, its trash, and the options of a relation picker."""

from collections.abc import Iterable

from starlette.responses import JSONResponse, Response

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, Relation
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import matches_nothing
from masthead.services.access.scope import root_scope
from masthead.services.client.reader import Page, PlainDocument
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.services.reading.live import live_ids
from masthead.web.console import filters
from masthead.web.console.display_names import names_for_ids, title_of
from masthead.web.console.document_listing import DocumentListing
from masthead.web.console.document_options import matching_options, options_among
from masthead.web.console.local_times import zone_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views import bulk
from masthead.web.console.widgets import widget_of

LARGE_COLLECTION_SIZE = 1000

_MAX_COLUMNS = 3


async def browse(request: ConsoleRequest) -> Response:
    ctx, collection, query = request.ctx, request.collection, request.query
    in_trash = query.get("view") == "trash"
    actions = bulk.actions_for(request, in_trash)
    if request.action in actions:
        return await bulk.run(request, actions[request.action])

    mode = ReadMode.TRASH if in_trash else ReadMode.LATEST
    scope = await root_scope(ctx, collection, ReadOptions(mode, request.locale))
    visible = [f for f in collection.stored.values() if not matches_nothing(scope.visibility(f))]
    filterable = filters.filterable_fields(collection, visible, in_trash)
    active_filters = filters.parse_filters(query, filterable)
    listing = DocumentListing(request, scope, active_filters)
    if request.wants_json:
        return JSONResponse(await listing.counts())
    page, counts = Page([], False, False, None, None), {}
    with request.catch_errors():
        page = await listing.page()
        # Counting reads every row, so a large list loads its counts later.
        counts = (
            {} if await listing.has_more_than(LARGE_COLLECTION_SIZE) else await listing.counts()
        )

    columns = _columns(collection, visible)
    rows = [
        (
            title_of(collection, each),
            each,
            [widget_of(f).texts(f, each.get(f.name)) for f in columns],
        )
        for each in page
    ]
    cells = [cell for _, _, texts in rows for cell in zip(columns, texts, strict=True)]
    row_actions = await bulk.available_actions(request, actions, page.nodes, in_trash)
    return await request.render(
        "list.html",
        collection=collection,
        in_trash=in_trash,
        page=page,
        counts=counts,
        columns=columns,
        rows=rows,
        live=await _live_among(request, page),
        sortable={field.name for field in visible if field.sorts},
        names=await names_for_ids(
            request, [*cells, *((each.field, [each.value]) for each in active_filters)]
        ),
        filters=[
            (
                each,
                request.first_page_url(
                    **filters.as_query(o for o in active_filters if o is not each)
                ),
            )
            for each in active_filters
        ],
        zone=zone_of(query) if any(each.is_about_time for each in active_filters) else None,
        filterable=[
            (field, widget_of(field), filters.operators_of(field))
            for field in filterable.values()
            if await _has_values_to_pick(request, field)
        ],
        actions={
            key: it for key, it in actions.items() if any(key in keys for keys in row_actions)
        },
        row_actions=row_actions,
        may_create=await has_any_access(ctx, collection, Verb.CREATE),
        has_trash=collection.declared.delete_mode == "soft"
        and await has_any_access(ctx, collection, Verb.READ_DELETED),
    )


async def options(request: ConsoleRequest) -> Response:
    """The search results for a relation's picker, as JSON. `among` lists several collections."""
    if names := request.query.getlist("among"):
        targets = map(request.catalog.collection, dict.fromkeys(names))
        return JSONResponse(await options_among(request, targets))
    return JSONResponse(await matching_options(request, request.collection, ReadMode.LATEST))


async def _live_among(request: ConsoleRequest, documents: Iterable[PlainDocument]) -> set[str]:
    ids = [each["id"] for each in documents if request.collection.workflow]
    return await live_ids(request.ctx, request.collection, ids, request.locale)


async def _has_values_to_pick(request: ConsoleRequest, field: Field) -> bool:
    if not isinstance(field, Relation):
        return True
    targets = request.collection.targets_of(field)
    return any([await has_any_access(request.ctx, each, Verb.READ) for each in targets])


def _columns(collection: BoundCollection, visible: list[Field]) -> list[Field]:
    """Picks a few short fields as columns. Free text is the least useful, so it is picked last."""
    declared = [f for f in collection.declared.fields if f is not collection.title_field]
    short = [field for field in declared if field in visible and widget_of(field).is_short]
    picked = sorted(short, key=lambda field: field.is_text)[:_MAX_COLUMNS]
    return [field for field in short if field in picked]
