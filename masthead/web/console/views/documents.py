"""Views that create and edit one document or global."""

from typing import Any, TypedDict

from starlette.responses import JSONResponse, Response

from masthead.errors import Conflict, Forbidden, MastheadError, NotFound, ValidationError
from masthead.model import fields, system_fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.structures import walk_values
from masthead.model.markdown import render_html
from masthead.model.rule_fields import is_localized_choice
from masthead.model.workflow import DRAFT, PUBLISHED
from masthead.services.client.collection import CollectionClient
from masthead.services.client.reader import PlainDocument
from masthead.services.inspection.ui_permissions import (
    allowed_verbs,
    field_limits,
    has_any_access,
    verb_for_status,
)
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.services.writing.declarations import assert_is_newest, declaration_of
from masthead.web.console.controls import walk_controls
from masthead.web.console.display_names import names_for_controls, names_for_ids, title_of
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest, FormValues
from masthead.web.console.templating import humanize
from masthead.web.console.views.bulk import status_label

_MAX_BACKLINKS = 5


class _Preconditions(TypedDict):
    """The version and status that the document had when its form was opened."""

    if_version: str
    if_status: str | None


class _Backlinks(TypedDict):
    """A card of linking documents: their titles and URLs, and the URL of the full list."""

    label: str
    links: list[tuple[str, str]]
    more: str


def client_of(request: ConsoleRequest) -> CollectionClient:
    collection = request.collection
    return CollectionClient(request.open_request, collection.name, is_global=collection.is_global)


def form_of(collection: BoundCollection, posted: FormValues | None = None) -> FieldForm:
    last = (system_fields.PATH,)
    return FieldForm(sorted(collection.writable.values(), key=last.__contains__), posted)


async def get_latest(request: ConsoleRequest) -> PlainDocument:
    document = await client_of(request).get(
        request.params.get("id"), mode="latest", locale=request.locale
    )
    if document is None:
        raise NotFound(f"There is no such {humanize(request.collection.singular).lower()}.")
    return document


async def preview(request: ConsoleRequest) -> Response:
    return JSONResponse({"html": render_html(request.form.get("text", ""))})


async def create(request: ConsoleRequest) -> Response:
    collection = request.collection
    form = form_of(collection, request.form)
    if request.is_post and await _check_declaration(request):
        with request.catch_errors():
            created = await client_of(request).create(form.changes())
            to = request.document_url(collection, created["id"]) if created else None
            return request.redirect(f"{humanize(collection.singular)} created.", to)
    elif not await has_any_access(request.ctx, collection, Verb.CREATE):
        raise Forbidden(f"You are not allowed to create {humanize(collection.name).lower()}.")
    limits = await field_limits(request.ctx, collection, None, None)
    controls = form.controls(None, request.error, limits)
    return await request.render(
        "document.html",
        collection=collection,
        declaration=declaration_of(collection),
        document=None,
        title=f"New {humanize(collection.singular).lower()}",
        controls=controls,
        names=await names_for_controls(request, controls),
    )


async def edit(request: ConsoleRequest) -> Response:
    ctx, collection = request.ctx, request.collection
    form = form_of(collection, request.form)
    if request.is_post and await _check_declaration(request):
        with request.catch_errors():
            return await _handle_submit(request, form)
    document = await get_latest(request)
    id = document["id"]
    verbs = await allowed_verbs(ctx, collection, id, request.locale)
    limits = await field_limits(ctx, collection, id, request.locale)
    controls = form.controls(document, request.error, limits, is_locked=Verb.UPDATE not in verbs)
    live = collection.workflow and await client_of(request).get(request.params.get("id"))
    creator = [(system_fields.CREATED_BY, filter(None, [document["created_by"]]))]
    return await request.render(
        "document.html",
        collection=collection,
        declaration=declaration_of(collection),
        document=document,
        title=title_of(collection, document),
        controls=controls,
        names=await names_for_controls(request, controls),
        creators=await names_for_ids(request, creator),
        verbs=verbs,
        is_saved=document["updated_at"] != NEVER_SAVED,
        is_live=bool(live),
        statuses=_next_statuses(collection, document, verbs),
        has_conflict=request.is_post and request.form.get("_version") != document["version_id"],
        conflicts=[each for each in walk_controls(controls) if each.conflicting_texts is not None],
        computed={
            humanize(field.name): document[field.name]
            for field in of_kind(fields.Computed, collection.fields.values())
            if document.get(field.name) is not None
        },
        backlinks=await _backlinks(request, id, limits.concealed),
        may_create=await has_any_access(ctx, collection, Verb.CREATE),
    )


async def _check_declaration(request: ConsoleRequest) -> bool:
    """Whether the posted form was made for this worker's fields, which a deploy can change.

    An older form may lack stored blocks, so it is shown again. A newer one may have input that this
    worker would drop, so it gets the error page, which can send it again.
    """
    own = declaration_of(request.collection)
    if request.form.get("_declaration", own) == own:
        return True
    await assert_is_newest(request.ctx, request.collection)
    request.error = Conflict(
        "The site was updated while you were editing, and this form may have other fields now. "
        "Nothing was saved. Check it, and try again."
    )
    return False


async def _handle_submit(request: ConsoleRequest, form: FieldForm) -> Response:
    """Runs the button's action. Every action except delete saves the form first."""
    collection, client = request.collection, client_of(request)
    id = request.params.get("id")
    expected = _Preconditions(
        if_version=request.form.get("_version", ""), if_status=request.form.get("_status")
    )
    if request.action == "delete":
        await client.delete(str(id), **expected)
        is_soft_delete = collection.declared.delete_mode == "soft"
        notice = "Moved to the trash." if is_soft_delete else "Deleted."
        return request.redirect(notice, request.collection_url(collection))
    if not (changes := _changes_in(form, collection)):
        return await _run_action(request, expected, "Nothing has changed.")
    saved = await client.update(id, changes, locale=request.locale, **expected)
    if saved is None:
        return request.redirect("Saved. You can no longer read it.", request.url())
    expected = _Preconditions(if_version=saved["version_id"], if_status=saved.get("status"))
    try:
        return await _run_action(request, expected, "Saved.")
    except MastheadError as error:
        return request.redirect(
            f"Your changes were saved, but the next step failed: {error.message}", kind="warning"
        )


def _changes_in(form: FieldForm, collection: BoundCollection) -> dict[str, Any]:
    """The changes to save. A translation also includes its localized choices, as displayed.

    Access may depend on those fields. If they were left out, an unedited "Ready: No" would later
    change to "Yes" together with the first locale.
    """
    changes = form.changes()
    if not any(each.varies_by_locale for each, _ in walk_values(collection.writable, changes)):
        return changes
    return form.changes(always_include=set(filter(is_localized_choice, collection.own_fields)))


async def _run_action(request: ConsoleRequest, expected: _Preconditions, notice: str) -> Response:
    collection, client, id = request.collection, client_of(request), request.params.get("id")
    version = expected["if_version"]
    result: object = True
    match request.action.split(":"):
        case ["status", status]:
            result = await client.change_status(id, status, **expected)
            notice = f"The status is now: {humanize(status).lower()}."
        case ["unpublish"]:
            result = await client.unpublish(id, **expected)
            notice = "Unpublished."
        case ["duplicate"]:
            copy = await client.duplicate(str(id), if_version=version)
            return request.redirect(
                "Duplicated. You are now editing the copy.",
                copy and request.collection_url(collection, copy["id"]),
            )
        case ["copy", source]:
            await client.copy_to_locale(id, source, str(request.locale), if_version=version)
            notice = f"Copied from {source}."
        case ["save"] | [""]:
            pass
        case _:
            raise ValidationError("There is no such action.")
    return request.redirect(notice, None if result else request.url())


def _next_statuses(
    collection: BoundCollection, document: PlainDocument, verbs: set[Verb]
) -> dict[str, str]:
    """The statuses that the user may move the document to, each with its button label."""
    workflow, current = collection.workflow, document.get("status", DRAFT)
    return {
        status: status_label(status)
        for status in (workflow.statuses if workflow else ())
        if workflow
        # Publishing what is published saves the form first, which makes it a draft.
        and (status != current or (status == PUBLISHED and Verb.UPDATE in verbs))
        and workflow.allows(DRAFT if status == current else current, status)
        and verb_for_status(status) in verbs
        and (current, status) != (PUBLISHED, DRAFT)  # The "Unpublish" button does that.
    }


async def _backlinks(
    request: ConsoleRequest, id: str, concealed: frozenset[str]
) -> list[_Backlinks]:
    """The first few documents that link to this one, for each `Backlinks` field."""
    found: list[_Backlinks] = []
    for field in of_kind(fields.Backlinks, request.collection.fields.values()):
        if field.name in concealed:
            continue
        target = request.collection.target_of(field)
        if target.is_global or field.via not in target.fields:
            continue
        op = "contains" if target.fields[field.via].is_list else "eq"
        try:
            page = await request.client.collection(target.name).find(
                {field.via: {f"${op}": id}},
                first=request.page_size(target, _MAX_BACKLINKS),
                computed=(),
                mode="latest",
                locale=request.locale,
            )
        except MastheadError:
            continue
        links = [(title_of(target, it), request.collection_url(target, it["id"])) for it in page]
        more = request.collection_url(target, field=field.via, op=op, value=id)
        found.append({"label": humanize(field.name), "links": links, "more": more})
    return found
