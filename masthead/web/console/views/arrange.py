"""The view in which editors reorder the documents of a collection, or one level of a tree."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from starlette.responses import Response

from masthead.errors import Conflict, NotFound, ValidationError
from masthead.model.access import Verb
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.trees import PARENT
from masthead.services.access.scope import read_scope
from masthead.services.client.reader import Page, PlainDocument
from masthead.services.inspection.ui_permissions import field_limits, has_any_access
from masthead.services.reading.can import can_move
from masthead.services.reading.live import live_ids
from masthead.services.reading.trees import lineages
from masthead.web.console.current_document import not_found
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.tree_warnings import confirm_new_parent

_PAGE_SIZE = 50
_TOP = "top"


@dataclass
class _Row:
    """One document of the level, with what the user can do with it."""

    document: PlainDocument
    title: str
    is_live: bool
    children: int
    may_reorder: bool
    may_change_parent: bool
    is_stray: bool
    """Its parent is hidden or deleted, so it is listed at the top without being there."""
    moves: dict[str, str] = field(default_factory=dict)
    """The value of each of its buttons, by direction."""


async def arrange(request: ConsoleRequest) -> Response:
    """Shows the documents below `parent`, or those at the top. A button or a drop moves one."""
    collection = request.collection
    if not collection.is_ordered:
        raise NotFound("There is no such page.")
    parent = None
    if collection.is_tree and (id := request.query.get(PARENT)):
        parent = await _get(request, id, populate=["ancestors"])
    if request.is_post:
        with request.catch_errors():
            return await _move(request, parent)
    size = request.page_size(collection, _PAGE_SIZE)
    window: dict[str, Any] = {"first": size, "after": request.query.get("after")}
    if before := request.query.get("before"):
        window = {"last": size, "before": before}
    page = await _siblings(request, parent, **window)
    rows = await _rows(request, parent, page.nodes)
    order = await _order_around(request, parent, page)
    _add_moves(parent, order, rows)
    shown = {each["id"] for each in page}
    above = [*parent["ancestors"], parent] if parent else []
    return await request.render(
        "arrange.html",
        collection=collection,
        above=[(title_of(collection, each), each["id"]) for each in above],
        level=parent["id"] if parent else _TOP,
        after_last=next((b for a, b in pairwise(order) if a in shown and b not in shown), ""),
        page=page,
        rows=rows,
        may_create=await has_any_access(request.ctx, collection, Verb.CREATE),
    )


async def _move(request: ConsoleRequest, level: PlainDocument | None) -> Response:
    """Runs a button, whose value is `<id> <new parent> <next sibling, if any>`."""
    collection, client = request.collection, request.client.collection(request.collection.name)
    if len(parts := request.action.split()) not in (2, 3):
        raise ValidationError("There is no such action.")
    id, target, before = [*parts, None][:3]
    document = await _get(request, str(id))
    title, parent = title_of(collection, document), None if target == _TOP else target
    if not collection.is_tree:
        await client.move(document["id"], before=before)
        return request.redirect(f"Moved “{title}”.")
    if document[PARENT] != (level and level["id"]):
        raise Conflict(f"Someone has moved “{title}” elsewhere. This page is now up to date.")
    is_reordered = parent == document[PARENT] and not await _strays(request, [document])
    if not is_reordered:
        await confirm_new_parent(request, document, parent)
    await client.move(document["id"], parent=parent, before=before)
    if is_reordered:
        return request.redirect(f"Moved “{title}”.")
    place = (
        f"into “{title_of(collection, await _get(request, parent))}”" if parent else "to the top"
    )
    return request.redirect(f"Moved “{title}” {place}.")


async def _rows(
    request: ConsoleRequest, parent: PlainDocument | None, documents: Sequence[PlainDocument]
) -> list[_Row]:
    ctx, collection = request.ctx, request.collection
    ids = [each["id"] for each in documents]
    live = await live_ids(ctx, collection, ids if collection.workflow else [], request.locale)
    children, strays = await _child_counts(request, ids), await _strays(request, documents)
    rows = []
    for document, may_move in zip(documents, await can_move(ctx, collection, ids), strict=True):
        id = document["id"]
        is_free = may_move and collection.is_tree
        if is_free and (PARENT, "update") in collection.field_rules:
            is_free = PARENT not in (await field_limits(ctx, collection, id, None)).locked
        rows.append(
            _Row(
                document,
                title_of(collection, document),
                is_live=id in live,
                children=children.get(id, 0),
                may_reorder=may_move and id not in strays,
                may_change_parent=is_free,
                is_stray=id in strays,
            )
        )
    return rows


async def _order_around(
    request: ConsoleRequest, parent: PlainDocument | None, page: Page
) -> list[str]:
    """The ids of the page and of its nearest neighbours, so that a row can move onto the next."""
    listed = list(page)
    if page.has_previous_page and page.nodes:
        listed[:0] = await _siblings(request, parent, last=1, before=page.start_cursor)
    if page.has_next_page and page.nodes:
        count = request.page_size(request.collection, 2)
        listed += await _siblings(request, parent, first=count, after=page.end_cursor)
    strays = await _strays(request, listed)
    return [each["id"] for each in listed if each["id"] not in strays]


def _add_moves(parent: PlainDocument | None, order: list[str], rows: Sequence[_Row]) -> None:
    level = parent["id"] if parent else _TOP
    for row in rows:
        id = row.document["id"]
        if row.may_reorder:
            index = order.index(id)
            if index:
                row.moves["up"] = f"{id} {level} {order[index - 1]}"
            if order[index + 1 :]:
                row.moves["down"] = " ".join([id, level, *order[index + 2 : index + 3]])
            if index and row.may_change_parent:
                row.moves["in"] = f"{id} {order[index - 1]}"
        if row.may_change_parent and (parent or row.is_stray):
            outer = parent["ancestors"][-1]["id"] if parent and parent["ancestors"] else _TOP
            row.moves["out"] = f"{id} {outer}"


async def _siblings(request: ConsoleRequest, parent: PlainDocument | None, **window: Any) -> Page:
    where = {PARENT: {"$eq": parent["id"]} if parent else {"$isnull": True}}
    return await request.client.collection(request.collection.name).find(
        where if request.collection.is_tree else None,
        mode=ReadMode.LATEST,
        locale=request.locale,
        computed=(),
        **window,
    )


async def _child_counts(request: ConsoleRequest, ids: Sequence[str]) -> dict[str, int]:
    if not (request.collection.is_tree and ids):
        return {}
    groups = await request.client.collection(request.collection.name).groups(
        {PARENT: {"$in": ids}}, by=PARENT, mode=ReadMode.LATEST, locale=request.locale
    )
    return {group.key[PARENT]: group.count for group in groups}


async def _strays(request: ConsoleRequest, documents: Sequence[PlainDocument]) -> set[str]:
    if not request.collection.is_tree:
        return set()
    options = ReadOptions(ReadMode.LATEST, request.locale)
    scope = await read_scope(request.ctx, request.collection, options)
    ids = [each["id"] for each in documents if each[PARENT] is None]
    return {id for id, above in zip(ids, await lineages(scope, ids), strict=True) if above}


async def _get(request: ConsoleRequest, id: str, populate: Sequence[str] = ()) -> PlainDocument:
    document = await request.client.collection(request.collection.name).get(
        id, mode=ReadMode.LATEST, locale=request.locale, populate=populate, computed=()
    )
    if document is None:
        raise await not_found(request, id)
    return document
