"""Finds the documents that a picker offers for what was typed."""

from collections.abc import Awaitable, Callable, Iterable
from functools import partial

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.ids import parse_id, qualified_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.services.access.scope import read_scope, root_scope
from masthead.services.client.reader import Page, PlainDocument
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.live import live_ids
from masthead.services.reading.masking import to_dicts
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize
from masthead.web.console.tree_warnings import in_branch

_MAX_OPTIONS = 10
_SCAN_SIZE, _MAX_SCANS = 100, 10


async def matching_options(
    request: ConsoleRequest, collection: BoundCollection, mode: ReadMode
) -> list[dict[str, str]]:
    """The matches of the parameter `q`, without the ids in the `exclude` parameters.

    In a tree, `outside` leaves out a document and all below it.
    """
    found = await _search_every_locale(request, collection, mode)
    ids = [each["id"] for each in found if collection.workflow]
    live = await live_ids(request.ctx, collection, ids, request.locale)

    def note_on(document: PlainDocument) -> str:
        if mode is ReadMode.TRASH:
            return "In the trash"
        status = "Live" if document["id"] in live else humanize(document.get("status", ""))
        # In a tree, several pages can have the same title.
        place = document.get("full_path") if collection.is_tree else None
        return " · ".join(str(each) for each in (place, status) if each)

    return [
        {"id": it["id"], "label": title_of(collection, it), "note": note_on(it)} for it in found
    ]


async def options_among(
    request: ConsoleRequest, collections: Iterable[BoundCollection]
) -> list[dict[str, str]]:
    """Like `matching_options`, for a relation to several collections. Each match names its own."""
    return [
        {
            "id": qualified_id(collection.name, option["id"]),
            "label": option["label"],
            "note": " · ".join(filter(None, [humanize(collection.singular), option["note"]])),
        }
        for collection in collections
        if await has_any_access(request.ctx, collection, Verb.READ)
        for option in await matching_options(request, collection, ReadMode.LATEST)
    ]


async def _search_every_locale(
    request: ConsoleRequest, collection: BoundCollection, mode: ReadMode
) -> list[PlainDocument]:
    """Matches in the form's locale come first. All are returned as they read in that locale."""
    ctx, text = request.ctx, request.query.get("q", "").strip()
    scope = await root_scope(ctx, collection, ReadOptions(mode, request.locale))
    size = request.page_size(collection, _MAX_OPTIONS)
    given = (each.removeprefix(f"{collection.name}:") for each in request.query.getlist("exclude"))
    picked = list(filter(None, map(parse_id, given)))
    others = request.catalog.locales if text and collection.is_translated else ()
    found: list[PlainDocument] = []
    for locale in dict.fromkeys([request.locale, *others]):
        if (
            len(found) == size
            or (await read_scope(ctx, collection, ReadOptions(mode, locale))).refusal
        ):
            continue
        excluded = [*picked, *(it["id"] for it in found)]
        find = partial(
            request.client.collection(collection.name).find,
            {"id": {"$nin": excluded}} if excluded else None,
            search=text,
            mode=mode,
            locale=locale,
            computed=(),
        )
        page = await _first_matches(request, collection, find, size - len(found))
        if locale == request.locale:
            found += page
        elif ids := [it["id"] for it in page]:
            readable = await find_by_ids(scope, ids, None)
            found += to_dicts([readable[id] for id in ids if id in readable])
    return found


async def _first_matches(
    request: ConsoleRequest,
    collection: BoundCollection,
    find: Callable[..., Awaitable[Page]],
    count: int,
) -> list[PlainDocument]:
    top = parse_id(request.query.get("outside"))
    if not (top and collection.is_tree):
        return (await find(first=count)).nodes
    matches: list[PlainDocument] = []
    cursor = None
    for _ in range(_MAX_SCANS):  # No filter can leave out a whole branch.
        page = await find(first=request.page_size(collection, _SCAN_SIZE), after=cursor)
        inside = await in_branch(request, collection, top, [each["id"] for each in page])
        matches += [each for each in page if each["id"] not in inside]
        if len(matches) >= count or not page.has_next_page:
            break
        cursor = page.end_cursor
    return matches[:count]
