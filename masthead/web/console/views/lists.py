"""A collection's list and its trash, and the choices of a picker."""

from typing import Any

from starlette.responses import JSONResponse, Response

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.reading import Reading, ReadMode
from masthead.rules.tree import matches_nothing
from masthead.services.access.offers import may_ever
from masthead.services.access.scope import root_scope
from masthead.services.client.reader import Page
from masthead.web.console import filters
from masthead.web.console.filters import Filter
from masthead.web.console.names import names_of, title_of
from masthead.web.console.rendering import words
from masthead.web.console.views import bulk
from masthead.web.console.visit import Visit
from masthead.web.console.widgets import widget_of

LARGE = 1000

_PAGE_SIZE = 25
_OPTIONS = 10
_COLUMNS = 3


async def browse(visit: Visit) -> Response:
    ctx, collection, query = visit.ctx, visit.collection, visit.query
    in_trash = query.get("view") == "trash"
    actions = bulk.actions_for(visit, in_trash)
    if visit.action in actions:
        return await bulk.run(visit, actions[visit.action])

    mode = ReadMode.TRASH if in_trash else ReadMode.LATEST
    scope = await root_scope(ctx, collection, Reading(mode, visit.locale))
    visible = [f for f in collection.stored.values() if not matches_nothing(scope.visibility(f))]
    filterable = filters.filterable(collection, visible)
    chosen = filters.filters_in(query, filterable)
    if visit.wants_json:
        return JSONResponse(await _counts(visit, mode, chosen))
    page, counts = Page([], False, False, None, None), {}
    with visit.attempt():
        page = await _find(visit, mode, chosen)
        counts = {} if await _is_large(visit, mode) else await _counts(visit, mode, chosen)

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
    fitting = await bulk.fitting(visit, actions, page, in_trash)
    return await visit.page(
        "list.html",
        collection=collection,
        in_trash=in_trash,
        page=page,
        counts=counts,
        columns=columns,
        rows=rows,
        sortable={field.name for field in visible if field.sorts},
        names=await names_of(visit, [*cells, *((each.field, [each.value]) for each in chosen)]),
        filters=[
            (each, visit.relisted(**filters.as_query(o for o in chosen if o is not each)))
            for each in chosen
        ],
        filterable=[(f, widget_of(f), filters.operators_of(f)) for f in filterable.values()],
        actions={key: it for key, it in actions.items() if any(key in keys for keys in fitting)},
        fitting=fitting,
        may_create=await may_ever(ctx, collection, Verb.CREATE),
        has_trash=collection.declared.delete_mode == "soft"
        and await may_ever(ctx, collection, Verb.READ_DELETED),
    )


async def options(visit: Visit) -> Response:
    """The choices of a picker. With `trash`, deleted documents follow the others."""
    collection, modes = visit.collection, [ReadMode.LATEST]
    if "trash" in visit.query and await may_ever(visit.ctx, collection, Verb.READ_DELETED):
        modes.append(ReadMode.TRASH)
    choices = []
    for mode in modes:
        for it in await visit.client.collection(collection.name).find(
            search=visit.query.get("q"),
            first=visit.page_size(collection, _OPTIONS),
            mode=mode,
            locale=visit.locale,
        ):
            note = "In the trash" if mode is ReadMode.TRASH else words(it.get("status", ""))
            choices.append({"id": it["id"], "label": title_of(collection, it), "note": note})
    return JSONResponse(choices)


async def _find(visit: Visit, mode: ReadMode, chosen: list[Filter]) -> Page:
    collection, query = visit.collection, visit.query
    if collection.workflow and (status := query.get("status")):
        chosen = [*chosen, Filter(collection.fields["status"], "eq", status)]
    size = visit.page_size(collection, collection.declared.page_size or _PAGE_SIZE)
    window: dict[str, Any] = {"first": size, "after": query.get("after")}
    if before := query.get("before"):
        window = {"last": size, "before": before}
    return await visit.client.collection(collection.name).find(
        order_by=query.get("sort") or (), **window, **_narrowing(visit, mode, chosen)
    )


async def _counts(visit: Visit, mode: ReadMode, chosen: list[Filter]) -> dict[str, int]:
    """How many documents have each status. Under "" is their sum."""
    client, asked = visit.client.collection(visit.collection.name), _narrowing(visit, mode, chosen)
    if not visit.collection.workflow:
        return {"": await client.count(**asked)}
    counts = await client.count_by_status(**asked)
    return {"": sum(counts.values())} | counts


async def _is_large(visit: Visit, mode: ReadMode) -> bool:
    """Counting reads every row, so the page of a large collection goes ahead of its counts."""
    client = visit.client.collection(visit.collection.name)
    return bool(await client.find(first=1, offset=LARGE, mode=mode, locale=visit.locale))


def _narrowing(visit: Visit, mode: ReadMode, chosen: list[Filter]) -> dict[str, Any]:
    where = {"$and": [each.as_mapping() for each in chosen]} if chosen else None
    return {"where": where, "search": visit.query.get("q"), "mode": mode, "locale": visit.locale}


def _columns(collection: BoundCollection, visible: list[Field]) -> list[Field]:
    """The first few short fields. Free text tells documents apart least, so it comes last."""
    declared = [f for f in collection.declared.fields if f is not collection.title_field]
    short = [field for field in declared if field in visible and widget_of(field).is_short]
    picked = sorted(short, key=lambda field: field.is_text)[:_COLUMNS]
    return [field for field in short if field in picked]
