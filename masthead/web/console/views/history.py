"""A document's versions, what differs between two of them, and restoring one."""

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.services.client.reader import Document, Page
from masthead.services.inspection.ui_permissions import verbs_on
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.services.writing.copies import CopyToLocale, Duplicate, Restore
from masthead.services.writing.saves import Create, Update
from masthead.web.console.diff import differences
from masthead.web.console.names import names_in, title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.views.documents import client_of, form_of, latest

_SAVES = {f"document.{kind.name}" for kind in (Create, Update, Restore, Duplicate, CopyToLocale)}


async def compare(visit: ConsoleRequest) -> Response:
    collection, client, id = visit.collection, client_of(visit), visit.params.get("id")
    document = await latest(visit)
    if visit.is_post:
        with visit.attempt():
            wanted, version = visit.form.get("restore", ""), visit.form.get("_version", "")
            await client.restore_version(id, wanted, if_version=version)
            to = visit.document_url(collection, document["id"], locale=visit.query.get("locale"))
            return visit.done("Restored, as a new version.", to)

    page = await client.history(id, after=visit.query.get("after"), locale=visit.locale)
    versions = page.nodes or [document]
    newer = await _version(visit, "to") or versions[0]
    older = await _version(visit, "from") or await _before(visit, newer, page)
    before = form_of(collection).controls(older or {}, is_locked=True)
    after = form_of(collection).controls(newer, is_locked=True)
    live = collection.workflow and await client.get(id)
    return await visit.page(
        "history.html",
        collection=collection,
        document=document,
        title=title_of(collection, document),
        page=page,
        never_saved=NEVER_SAVED,
        versions=versions,
        older=older,
        newer=newer,
        differences=differences(before, after, await names_in(visit, before, after)),
        live_version=live and live["version_id"],
        authors=await _authors(visit, document),
        may_restore=Verb.UPDATE in await verbs_on(visit.ctx, collection, document["id"], None),
    )


async def _version(visit: ConsoleRequest, parameter: str) -> Document | None:
    if not (wanted := visit.query.get(parameter)):
        return None
    found = await client_of(visit).get_version(visit.params.get("id"), wanted, locale=visit.locale)
    if found is None:
        raise NotFound("There is no such version.")
    return found


async def _before(visit: ConsoleRequest, version: Document, page: Page) -> Document | None:
    earlier = [each for each in page if each["updated_at"] < version["updated_at"]]
    if not earlier and page.has_next_page:
        following = await client_of(visit).history(
            visit.params.get("id"), first=1, after=page.end_cursor, locale=visit.locale
        )
        earlier = following.nodes
    return next(iter(earlier), None)


async def _authors(visit: ConsoleRequest, document: Document) -> dict[str | None, str | None]:
    """Who saved each version. Only the audit log knows."""
    if not visit.holds("admin.activity.read"):
        return {}
    log = await visit.admin.activity(collection=visit.collection.name, target_id=document["id"])
    saves = (entry for entry in log.nodes if entry.action in _SAVES)
    return {entry.version_id: entry.actor_email or entry.actor_label for entry in saves}
