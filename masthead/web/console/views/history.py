"""The view that lists a document's versions, compares two of them, and restores one."""

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.services.client.reader import Page, PlainDocument
from masthead.services.inspection.ui_permissions import field_limits
from masthead.services.reading.can import can
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.services.writing.copies import CopyToLocale, Duplicate, Restore
from masthead.services.writing.saves import Create, Update
from masthead.web.console.activity_names import ActivityNames
from masthead.web.console.current_document import client_of, get_latest
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.version_comparison import VersionComparison

_SAVE_ACTIONS = {
    f"document.{kind.name}" for kind in (Create, Update, Restore, Duplicate, CopyToLocale)
}


async def compare(request: ConsoleRequest) -> Response:
    collection, client, id = request.collection, client_of(request), request.params.get("id")
    document = await get_latest(request)
    comparison = VersionComparison(request)
    if request.is_post:
        with request.catch_errors():
            return await _restore(request, comparison, document)

    page = await client.history(
        id, after=request.query.get("after"), locale=request.locale, computed=()
    )
    versions = page.nodes or [document]
    newer = await _requested_version(request, "to") or versions[0]
    older = await _requested_version(request, "from") or await _previous_version(
        request, newer, page
    )
    may_update = (await can(request.ctx, collection, [document["id"]], Verb.UPDATE, None))[0]
    obstacles = {
        it["version_id"]: await _obstacle_to_restoring(request, comparison, document, it)
        for it in (older, newer)
        if it and may_update and it["version_id"] != document["version_id"]
    }
    live = collection.workflow and await client.get(id, computed=())
    return await request.render(
        "history.html",
        collection=collection,
        document=document,
        title=title_of(collection, document),
        page=page,
        never_saved=NEVER_SAVED,
        versions=versions,
        older=older,
        newer=newer,
        differences=await comparison.between(older, newer),
        live_version=live and live["version_id"],
        authors=await _authors(request, document),
        obstacles=obstacles,
    )


async def _restore(
    request: ConsoleRequest, comparison: VersionComparison, latest: PlainDocument
) -> Response:
    collection, client, id = request.collection, client_of(request), request.params.get("id")
    version_id, expected = request.form.get("restore", ""), request.form.get("_version", "")
    version = await client.get_version(id, version_id, locale=request.locale, computed=())
    if version and expected == latest["version_id"]:  # Otherwise the restore fails by itself.
        locales = dict.fromkeys(it.locale for it in await comparison.between(latest, version))
        if others := [each for each in locales if each and each != request.locale]:
            when = "once you publish it" if collection.workflow else "at once"
            request.confirm(
                f"A version holds every locale, so this also changes the content in "
                f"{', '.join(others)}. The change goes live {when}.",
                "Restore in every locale",
            )
    await client.restore_version(id, version_id, if_version=expected)
    return request.redirect(
        "Restored as a new draft." if collection.workflow else "Restored as a new version.",
        request.document_url(collection, latest["id"], locale=request.query.get("locale")),
    )


async def _obstacle_to_restoring(
    request: ConsoleRequest,
    comparison: VersionComparison,
    latest: PlainDocument,
    version: PlainDocument,
) -> str | None:
    """Why a user who may update the document would still be refused, if there is a reason."""
    ctx, collection, id = request.ctx, request.collection, latest["id"]
    changes = await comparison.between(latest, version)
    for locale in dict.fromkeys(it.locale for it in changes):
        if locale and not (await can(ctx, collection, [id], Verb.UPDATE, locale))[0]:
            return f"You cannot restore it, because you may not change the content in {locale}."
        limits = await field_limits(ctx, collection, id, locale)
        for change in changes:
            paths = {outer.path for outer in change.field.lineage}
            # A restore leaves out what is hidden on either version.
            is_restored = change.field.lineage[0].name in version and not paths & limits.concealed
            if change.locale == locale and is_restored and paths & limits.locked:
                return f"You cannot restore it, because you may not change {change.label}."
    return None


async def _requested_version(request: ConsoleRequest, parameter: str) -> PlainDocument | None:
    if not (version_id := request.query.get(parameter)):
        return None
    found = await client_of(request).get_version(
        request.params.get("id"), version_id, locale=request.locale, computed=()
    )
    if found is None:
        raise NotFound("There is no such version.")
    return found


async def _previous_version(
    request: ConsoleRequest, version: PlainDocument, page: Page
) -> PlainDocument | None:
    earlier = [each for each in page if each["updated_at"] < version["updated_at"]]
    if not earlier and page.has_next_page:
        following = await client_of(request).history(
            request.params.get("id"),
            first=1,
            after=page.end_cursor,
            locale=request.locale,
            computed=(),
        )
        earlier = following.nodes
    return next(iter(earlier), None)


async def _authors(request: ConsoleRequest, document: PlainDocument) -> dict[str | None, str]:
    """Who saved each version, by version id. Only the audit log records this."""
    if not request.has_ability("admin.activity.read"):
        return {}
    log = await request.admin.activity(collection=request.collection.name, target_id=document["id"])
    saves = [entry for entry in log.nodes if entry.action in _SAVE_ACTIONS]
    names = ActivityNames(request)
    await names.load_accounts(entry.actor_id for entry in saves)
    return {entry.version_id: names.actor(entry) for entry in saves}
