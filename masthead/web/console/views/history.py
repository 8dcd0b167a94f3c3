"""The view that lists a document's versions, compares two of them, and restores one."""

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.services.client.reader import Page, PlainDocument
from masthead.services.inspection.ui_permissions import allowed_verbs
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.services.writing.copies import CopyToLocale, Duplicate, Restore
from masthead.services.writing.saves import Create, Update
from masthead.web.console.diff import differences
from masthead.web.console.display_names import names_for_controls, title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.documents import client_of, form_of, get_latest

_SAVE_ACTIONS = {
    f"document.{kind.name}" for kind in (Create, Update, Restore, Duplicate, CopyToLocale)
}


async def compare(request: ConsoleRequest) -> Response:
    collection, client, id = request.collection, client_of(request), request.params.get("id")
    document = await get_latest(request)
    if request.is_post:
        with request.catch_errors():
            version_id, version = request.form.get("restore", ""), request.form.get("_version", "")
            await client.restore_version(id, version_id, if_version=version)
            to = request.document_url(
                collection, document["id"], locale=request.query.get("locale")
            )
            return request.redirect("Restored as a new version.", to)

    page = await client.history(
        id, after=request.query.get("after"), locale=request.locale, computed=()
    )
    versions = page.nodes or [document]
    newer = await _requested_version(request, "to") or versions[0]
    older = await _requested_version(request, "from") or await _previous_version(
        request, newer, page
    )
    before = form_of(collection).controls(older or {}, is_locked=True)
    after = form_of(collection).controls(newer, is_locked=True)
    live = collection.workflow and await client.get(id)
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
        differences=differences(before, after, await names_for_controls(request, before, after)),
        live_version=live and live["version_id"],
        authors=await _authors(request, document),
        may_restore=Verb.UPDATE
        in await allowed_verbs(request.ctx, collection, document["id"], None),
    )


async def _requested_version(request: ConsoleRequest, parameter: str) -> PlainDocument | None:
    if not (version_id := request.query.get(parameter)):
        return None
    found = await client_of(request).get_version(
        request.params.get("id"), version_id, locale=request.locale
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


async def _authors(
    request: ConsoleRequest, document: PlainDocument
) -> dict[str | None, str | None]:
    """Who saved each version, by version id. Only the audit log records this."""
    if not request.has_ability("admin.activity.read"):
        return {}
    log = await request.admin.activity(collection=request.collection.name, target_id=document["id"])
    saves = (entry for entry in log.nodes if entry.action in _SAVE_ACTIONS)
    return {entry.version_id: entry.actor_email or entry.actor_label for entry in saves}
