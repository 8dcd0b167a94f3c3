"""Views that create and edit one document or global."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from typing import TypeAlias

from starlette.responses import JSONResponse, Response

from masthead.errors import Conflict, Forbidden, TenantRequired
from masthead.model import fields, system_fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.dispatch import of_kind
from masthead.model.markdown import render_html
from masthead.model.trees import PARENT
from masthead.model.workflow import DRAFT, PUBLISHED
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
from masthead.web.console.current_document import client_of, form_of, get_latest, is_live
from masthead.web.console.display_names import names_for_controls, names_for_ids, title_of
from masthead.web.console.document_errors import explain_restriction
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize
from masthead.web.console.tree_warnings import describe_missing_address
from masthead.web.console.views import document_actions
from masthead.web.console.views.backlinks import backlinks_of, describe_cascade
from masthead.web.console.views.bulk import status_label

_Action: TypeAlias = Callable[[ConsoleRequest, FieldForm], Awaitable[Response]]


async def preview(request: ConsoleRequest) -> Response:
    return JSONResponse({"html": render_html(request.form.get("text", ""))})


async def create(request: ConsoleRequest) -> Response:
    collection = request.collection
    if collection.tenant_scoped and not request.ctx.tenant:
        raise TenantRequired("Pick a tenant first.")
    form = form_of(collection, request.form, request.locale)
    if response := await _submit(request, form, document_actions.create):
        return response
    if not (request.is_post or await has_any_access(request.ctx, collection, Verb.CREATE)):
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
        has_edits=form.has_edits(),
        may_list=await has_any_access(request.ctx, collection, Verb.READ),
        title=f"New {humanize(collection.singular).lower()}",
        controls=controls,
        names=await names_for_controls(request, controls),
    )


async def edit(request: ConsoleRequest) -> Response:
    ctx, collection = request.ctx, request.collection
    form = form_of(collection, request.form, request.locale)
    if response := await _submit(request, form, document_actions.run):
        return response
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
    for control in (each for each in controls if collection.is_tree and each.field.name == PARENT):
        control.excluded_branch = id
    has_live_version = await is_live(request)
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
        is_live=has_live_version,
        missing_address=has_live_version and await describe_missing_address(request, id),
        has_edits=form.has_edits(),
        failure=document_actions.describe_failure(request, has_live_version),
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


async def _submit(request: ConsoleRequest, form: FieldForm, action: _Action) -> Response | None:
    """Runs a posted form. If that fails, it leaves the reason in `request.error`."""
    if request.is_post and await _check_declaration(request):
        with request.catch_errors():
            return await action(request, form)
    if request.error:
        request.error = form.naming_lines(explain_restriction(request.collection, request.error))
    return None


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
