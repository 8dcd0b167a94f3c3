"""Tells what a step does to the addresses in a tree. No path leads through an offline document."""

from collections.abc import Sequence

from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.trees import FULL_PATH, PARENT
from masthead.services.access.scope import read_scope
from masthead.services.client.reader import PlainDocument
from masthead.services.reading.live import live_ids
from masthead.services.reading.trees import lineages
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize


async def confirm_new_parent(
    request: ConsoleRequest, document: PlainDocument, parent_id: str | None
) -> None:
    """Asks before a live document gets another parent, since that is not saved as a draft."""
    collection, id = request.collection, document["id"]
    if not await live_ids(request.ctx, collection, [id], None):
        return
    parent = await _get(request, parent_id) if parent_id else None
    if parent_id and (parent is None or await in_branch(request, collection, id, [parent["id"]])):
        return  # The move is going to be refused.
    sentences = [
        f"“{title_of(collection, document)}” is live. It moves at once, with everything below it."
    ]
    if parent and (obstacle := await _obstacle(request, parent)):
        sentences.append(f"No address will find them, not even the old ones, while {obstacle}.")
    elif await describe_missing_address(request, id):
        sentences.append("Readers can then find them at their new addresses.")
    elif collection.declared.path_from:
        kept = "keep working" if collection.declared.keep_old_paths else "stop working"
        sentences.append(f"Their addresses change, and the old ones {kept}.")
    request.confirm(" ".join(sentences), "Move")


async def describe_missing_address(request: ConsoleRequest, id: str) -> str | None:
    """Why readers cannot find a live document by its path, if they cannot."""
    document = await _get(request, id) if _has_addresses(request) else None
    obstacle = await _obstacle(request, document) if document else None
    return obstacle and f"Readers cannot find it by its address while {obstacle}."


async def describe_lost_addresses(request: ConsoleRequest, ids: Sequence[str]) -> str | None:
    """A warning about the live documents below `ids`, which are about to go offline."""
    collection = request.collection
    if not (ids and _has_addresses(request)):
        return None
    below = {PARENT: {"$in": list(ids)}, "id": {"$nin": list(ids)}}
    if not await request.client.collection(collection.name).find(below, first=1, computed=()):
        return None
    it, it_is = ("it", "it is") if len(ids) == 1 else ("them", "those are")
    return (
        f"The live {humanize(collection.name).lower()} below {it} lose their addresses "
        f"until {it_is} published again."
    )


async def in_branch(
    request: ConsoleRequest, collection: BoundCollection, top: str, ids: Sequence[str]
) -> set[str]:
    """Those of `ids` that are the document `top`, or are below it."""
    options = ReadOptions(ReadMode.LATEST, request.locale)
    found = await lineages(await read_scope(request.ctx, collection, options), ids)
    return {id for id, above in zip(ids, found, strict=True) if top in (id, *above)}


async def _obstacle(request: ConsoleRequest, document: PlainDocument) -> str | None:
    """What keeps a path from leading through the document, as a clause."""
    if not _has_addresses(request):
        return None
    collection, chain = request.collection, [*document["ancestors"], document]
    live = await live_ids(request.ctx, collection, [each["id"] for each in chain], request.locale)
    if offline := next((each for each in chain if each["id"] not in live), None):
        return f"“{title_of(collection, offline)}” is not live"
    if document.get(FULL_PATH, "") is None:
        noun = humanize(collection.singular).lower()
        return f"a {noun} further up, which you cannot read, is offline or hidden from readers"
    return None


def _has_addresses(request: ConsoleRequest) -> bool:
    collection = request.collection
    return bool(collection.is_tree and collection.declared.path_from and collection.workflow)


async def _get(request: ConsoleRequest, id: str) -> PlainDocument | None:
    return await request.client.collection(request.collection.name).get(
        id, mode=ReadMode.LATEST, locale=request.locale, populate=["ancestors"], computed=()
    )
