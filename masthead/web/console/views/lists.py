"""Views for a collection's document list, its trash, and the options of a relation picker."""

from typing import Any

from starlette.responses import JSONResponse, Response

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import matches_nothing
from masthead.services.access.scope import root_scope
from masthead.services.client.reader import Page
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.web.console import filters
from masthead.web.console.display_names import names_for_ids, title_of
from masthead.web.console.filters import ListFilter
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize
from masthead.web.console.views import bulk
from masthead.web.console.widgets import widget_of

LARGE_COLLECTION_SIZE = 1000

_PAGE_SIZE = 25
_MAX_OPTIONS = 10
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
    filterable = filters.filterable_fields(collection, visible)
    active_filters = filters.parse_filters(query, filterable)
    if request.wants_json:
        return JSONResponse(await _counts(request, mode, active_filters))
    page, counts = Page([], False, False, None, None), {}
    with request.catch_errors():
        page = await _find(request, mode, active_filters)
        counts = (
            {} if await _is_large(request, mode) else await _counts(request, mode, active_filters)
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
    row_actions = await bulk.available_actions(request, actions, page, in_trash)
    return await request.render(
        "list.html",
        collection=collection,
        in_trash=in_trash,
        page=page,
        counts=counts,
        columns=columns,
        rows=rows,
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
        filterable=[(f, widget_of(f), filters.operators_of(f)) for f in filterable.values()],
        actions={
            key: it for key, it in actions.items() if any(key in keys for keys in row_actions)
        },
        row_actions=row_actions,
        may_create=await has_any_access(ctx, collection, Verb.CREATE),
        has_trash=collection.declared.delete_mode == "soft"
        and await has_any_access(ctx, collection, Verb.READ_DELETED),
    )


async def options(request: ConsoleRequest) -> Response:
    """The search results for a picker, as JSON. With `trash`, deleted documents come last."""
    collection, modes = request.collection, [ReadMode.LATEST]
    if "trash" in request.query and await has_any_access(
        request.ctx, collection, Verb.READ_DELETED
    ):
        modes.append(ReadMode.TRASH)
    choices = []
    for mode in modes:
        for it in await request.client.collection(collection.name).find(
            search=request.query.get("q"),
            first=request.page_size(collection, _MAX_OPTIONS),
            computed=(),
            mode=mode,
            locale=request.locale,
        ):
            note = "In the trash" if mode is ReadMode.TRASH else humanize(it.get("status", ""))
            choices.append({"id": it["id"], "label": title_of(collection, it), "note": note})
    return JSONResponse(choices)


async def _find(request: ConsoleRequest, mode: ReadMode, active_filters: list[ListFilter]) -> Page:
    collection, query = request.collection, request.query
    if collection.workflow and (status := query.get("status")):
        active_filters = [*active_filters, ListFilter(collection.fields["status"], "eq", status)]
    size = request.page_size(collection, collection.declared.page_size or _PAGE_SIZE)
    window: dict[str, Any] = {"first": size, "after": query.get("after")}
    if before := query.get("before"):
        window = {"last": size, "before": before}
    return await request.client.collection(collection.name).find(
        order_by=query.get("sort") or (),
        snippets=True,
        computed=(),
        **window,
        **_query_options(request, mode, active_filters),
    )


async def _counts(
    request: ConsoleRequest, mode: ReadMode, active_filters: list[ListFilter]
) -> dict[str, int]:
    """The number of documents with each status. The key "" has the total."""
    client, arguments = (
        request.client.collection(request.collection.name),
        _query_options(request, mode, active_filters),
    )
    if not request.collection.workflow:
        return {"": await client.count(**arguments)}
    counts = await client.count_by_status(**arguments)
    return {"": sum(counts.values())} | counts


async def _is_large(request: ConsoleRequest, mode: ReadMode) -> bool:
    """Whether the page should load its counts later, because counting reads every row."""
    client = request.client.collection(request.collection.name)
    return bool(
        await client.find(
            first=1, offset=LARGE_COLLECTION_SIZE, computed=(), mode=mode, locale=request.locale
        )
    )


def _query_options(
    request: ConsoleRequest, mode: ReadMode, active_filters: list[ListFilter]
) -> dict[str, Any]:
    where = {"$and": [each.as_mapping() for each in active_filters]} if active_filters else None
    return {
        "where": where,
        "search": request.query.get("q"),
        "mode": mode,
        "locale": request.locale,
    }


def _columns(collection: BoundCollection, visible: list[Field]) -> list[Field]:
    """Picks a few short fields as columns. Free text is the least useful, so it is picked last."""
    declared = [f for f in collection.declared.fields if f is not collection.title_field]
    short = [field for field in declared if field in visible and widget_of(field).is_short]
    picked = sorted(short, key=lambda field: field.is_text)[:_MAX_COLUMNS]
    return [field for field in short if field in picked]
