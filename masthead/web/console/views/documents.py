"""Views that create and edit one document or global."""

from dataclasses import replace
from typing import Any, TypedDict

from starlette.responses import JSONResponse, Response

from masthead.errors import (
    Conflict,
    Forbidden,
    MastheadError,
    NotFound,
    TenantRequired,
    ValidationError,
)
from masthead.model import fields, system_fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.structures import walk_values
from masthead.model.markdown import render_html
from masthead.model.rule_fields import is_localized_choice
from masthead.model.trees import PARENT
from masthead.model.workflow import ARCHIVED, DRAFT, PUBLISHED
from masthead.services.client.collection import CollectionClient
from masthead.services.client.reader import PlainDocument
from masthead.services.inspection.ui_permissions import (
    allowed_verbs,
    field_limits,
    has_any_access,
    verb_for_status,
)
from masthead.services.reading.can import can_move
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.services.writing.declarations import assert_is_newest, declaration_of
from masthead.web.console.controls import clash_labels, mark_untranslated
from masthead.web.console.display_names import names_for_controls, names_for_ids, title_of
from masthead.web.console.forms import FieldForm
from masthead.web.console.messages import describe_error
from masthead.web.console.request import ConsoleRequest, FormValues
from masthead.web.console.templating import humanize
from masthead.web.console.views.arrange import confirm_new_parent
from masthead.web.console.views.backlinks import backlinks_of, describe_cascade
from masthead.web.console.views.bulk import status_label


class _Preconditions(TypedDict):
    """The version and status that the document had when its form was opened."""

    if_version: str
    if_status: str | None


def client_of(request: ConsoleRequest) -> CollectionClient:
    collection = request.collection
    return CollectionClient(request.open_request, collection.name, is_global=collection.is_global)


def form_of(
    collection: BoundCollection, posted: FormValues | None = None, locale: str | None = None
) -> FieldForm:
    last, first_locale = (system_fields.PATH,), collection.catalog.locale(None)
    locales = (first_locale, locale) if first_locale and locale and locale != first_locale else ()
    ordered = sorted(collection.writable.values(), key=last.__contains__)
    return FieldForm(ordered, posted, locales=locales)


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
    if collection.tenant_scoped and not request.ctx.tenant:
        raise TenantRequired("Pick a tenant first.")
    form = form_of(collection, request.form, request.locale)
    if request.is_post and await _check_declaration(request):
        with request.catch_errors():
            return await _create(request, form)
    elif not await has_any_access(request.ctx, collection, Verb.CREATE):
        raise Forbidden(f"You are not allowed to create {humanize(collection.name).lower()}.")
    limits = await field_limits(request.ctx, collection, None, request.locale)
    controls = form.controls(None, request.error, limits)
    if collection.is_tree and not request.is_post:
        for control in (each for each in controls if each.field.name == PARENT):
            control.texts = request.query.getlist(PARENT)[:1] or control.texts
    return await request.render(
        "document.html",
        collection=collection,
        declaration=declaration_of(collection),
        document=None,
        may_list=await has_any_access(request.ctx, collection, Verb.READ),
        title=f"New {humanize(collection.singular).lower()}",
        controls=controls,
        names=await names_for_controls(request, controls),
    )


async def _create(request: ConsoleRequest, form: FieldForm) -> Response:
    collection, noun = request.collection, humanize(request.collection.singular)
    changes = (
        _changes_in(form, collection, is_new=True) if request.is_translation else form.changes()
    )
    created = await client_of(request).create(changes, locale=request.locale)
    if created is None:
        kind = "drafts like it" if collection.workflow else "it"
        notice = f"{noun} created. It is not shown, because you are not allowed to read {kind}."
        return request.redirect(notice)
    to = request.document_url(collection, created["id"], locale=request.query.get("locale"))
    return request.redirect(f"{noun} created.", to)


async def edit(request: ConsoleRequest) -> Response:
    ctx, collection = request.ctx, request.collection
    form = form_of(collection, request.form, request.locale)
    if request.is_post and await _check_declaration(request):
        with request.catch_errors():
            return await _handle_submit(request, form)
    document = await get_latest(request)
    id = document["id"]
    verbs = await allowed_verbs(ctx, collection, id, request.locale)
    limits = await field_limits(ctx, collection, id, request.locale)
    if collection.is_tree and not (await can_move(ctx, collection, [id]))[0]:
        limits = replace(limits, locked=limits.locked | {PARENT})
    controls = form.controls(document, request.error, limits, is_locked=Verb.UPDATE not in verbs)
    if request.is_translation and any(each.localized for each in collection.own_fields):
        whole = await client_of(request).get(
            request.params.get("id"), mode="latest", locale=ALL_LOCALES, computed=()
        )
        mark_untranslated(controls, whole or {}, str(request.locale))
    is_saved = document["updated_at"] != NEVER_SAVED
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
        is_saved=is_saved,
        is_live=await _is_live(request),
        statuses=_next_statuses(collection, document, verbs, is_saved),
        has_conflict=request.is_post and request.form.get("_version") != document["version_id"],
        clashes=list(clash_labels(controls)),
        computed={
            humanize(field.name): document[field.name]
            for field in of_kind(fields.Computed, collection.fields.values())
            if document.get(field.name) is not None
        },
        backlinks=await backlinks_of(request, id, limits.concealed),
        dependants=await describe_cascade(request),
        may_update_others=Verb.UPDATE not in verbs
        and await has_any_access(ctx, collection, Verb.UPDATE),
        may_create=await has_any_access(ctx, collection, Verb.CREATE),
    )


async def _is_live(request: ConsoleRequest) -> bool:
    """Whether a saved version is published. A global that has none reads as its defaults."""
    if not request.collection.workflow:
        return False
    id = request.params.get("id")
    live = await client_of(request).get(id, locale=request.locale, computed=())
    return live is not None and live["updated_at"] != NEVER_SAVED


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
    is_new = collection.is_global and (await get_latest(request))["updated_at"] == NEVER_SAVED
    changes = _changes_in(form, collection, is_new)
    await _confirm_going_offline(request, has_changes=bool(changes))
    is_move = collection.is_tree and PARENT in changes
    if is_move:
        await confirm_new_parent(request, await get_latest(request))
    if not changes:
        return await _run_action(request, expected, "Nothing has changed.")
    saved = await client.update(id, changes, locale=request.locale, **expected)
    if saved is None:
        return request.redirect("Saved. You can no longer read it.", request.url())
    notice = "Moved." if is_move and len(changes) == 1 else await _saved_notice(request, saved)
    expected = _Preconditions(if_version=saved["version_id"], if_status=saved.get("status"))
    try:
        return await _run_action(request, expected, notice)
    except MastheadError as error:
        return request.redirect(
            f"Your changes were saved, but the next step failed: {describe_error(error)}",
            kind="warning",
        )


async def _confirm_going_offline(request: ConsoleRequest, has_changes: bool) -> None:
    """Asks before a button takes the live version offline."""
    action, _, status = request.action.partition(":")
    # Changes are saved as a new draft, so then only archiving affects the live version.
    moves_live_version = request.form.get("_status") == PUBLISHED and not has_changes
    is_withdrawal = action == "unpublish" or (
        action == "status" and status != PUBLISHED and (status == ARCHIVED or moves_live_version)
    )
    if is_withdrawal and await _is_live(request):
        collection = request.collection
        effect = "get its default values" if collection.is_global else "no longer find it"
        request.confirm(
            f"This takes the live version offline. Readers will {effect}.",
            status_label(status) if status else "Unpublish",
        )


async def _saved_notice(request: ConsoleRequest, saved: PlainDocument) -> str:
    """Says what became of the status, since every save makes a draft."""
    before = request.form.get("_status", DRAFT)
    if not request.collection.workflow or before == DRAFT:
        return "Saved."
    if saved.get("status") == DRAFT:
        if before == PUBLISHED:
            return "Saved as a draft. Readers see no change until it is published."
        return f"Saved. Its status was “{humanize(before).lower()}”, and it is now a draft."
    verbs = await allowed_verbs(request.ctx, request.collection, saved["id"], request.locale)
    if Verb.UPDATE in verbs:
        return "Nothing has changed."
    return "Saved as a draft. You are not allowed to read it, so this is the live version."


def _changes_in(form: FieldForm, collection: BoundCollection, is_new: bool) -> dict[str, Any]:
    """The changes to save. A translation also includes its localized choices, as displayed.

    Access may depend on those fields. If they were left out, an unedited "Ready: No" would later
    change to "Yes" together with the first locale.
    """
    changes = form.changes(is_new=is_new)
    if not any(each.varies_by_locale for each, _ in walk_values(collection.writable, changes)):
        return changes
    return form.changes(set(filter(is_localized_choice, collection.own_fields)), is_new=is_new)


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
    collection: BoundCollection, document: PlainDocument, verbs: set[Verb], is_saved: bool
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
        and (is_saved or status == PUBLISHED)
        and (current, status) != (PUBLISHED, DRAFT)  # The "Unpublish" button does that.
    }
