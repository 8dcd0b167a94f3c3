"""What the buttons of a document's form do."""

from typing import Any, TypedDict

from starlette.responses import Response

from masthead.errors import InvalidTransition, MastheadError, ValidationError
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.structures import walk_values
from masthead.model.rule_fields import is_localized_choice
from masthead.model.trees import PARENT
from masthead.model.workflow import ARCHIVED, DRAFT, PUBLISHED
from masthead.services.client.reader import PlainDocument
from masthead.services.inspection.ui_permissions import allowed_verbs
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.services.writing import mutations
from masthead.web.console.current_document import client_of, get_latest, is_live
from masthead.web.console.forms import FieldForm
from masthead.web.console.messages import describe_error
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize
from masthead.web.console.tree_warnings import confirm_new_parent, describe_lost_addresses
from masthead.web.console.views.bulk import status_label


class _Preconditions(TypedDict):
    """The version and status that the document had when its form was opened."""

    if_version: str
    if_status: str | None


async def create(request: ConsoleRequest, form: FieldForm) -> Response:
    collection, noun = request.collection, humanize(request.collection.singular)
    changes = (
        _changes_in(form, collection, is_new=True) if request.is_translation else form.changes()
    )
    created = await client_of(request).create(changes, locale=request.locale)
    if created is None:
        return request.redirect(f"{noun} created. {_why_not_shown(collection)}")
    request.baseline = form.baseline(created)
    to = request.document_url(collection, created["id"], locale=request.query.get("locale"))
    return request.redirect(f"{noun} created.", to)


async def run(request: ConsoleRequest, form: FieldForm) -> Response:
    """Runs the button that was pressed in the form of a stored document or a global."""
    expected = _Preconditions(
        if_version=request.form.get("_version", ""), if_status=request.form.get("_status")
    )
    match request.action.split(":"):
        case ["delete"]:
            return await _delete(request, expected)
        case ["duplicate"]:
            return await _duplicate(request, form, expected["if_version"])
        case ["save" | "" | "unpublish"] | ["status" | "copy", _]:
            return await _save_and_continue(request, form, expected)
    raise ValidationError("There is no such action.")


def describe_failure(request: ConsoleRequest, is_still_live: bool) -> str:
    """Says that the button did not do its step, for a button that does more than save."""
    match request.action.split(":"):
        case ["status", "published"]:
            return "It was not published."
        case ["copy", _]:
            return "Nothing was copied."
        case ["duplicate"]:
            return "No copy was made."
        case ["status", _]:
            outcome = "Its status was not changed"
        case ["unpublish"]:
            outcome = "It was not unpublished"
        case ["delete"]:
            outcome = "It was not deleted"
        case _:
            return ""
    return f"{outcome}, and it is still live." if is_still_live else f"{outcome}."


async def _delete(request: ConsoleRequest, expected: _Preconditions) -> Response:
    collection = request.collection
    await client_of(request).delete(str(request.params.get("id")), **expected)
    notice = "Moved to the trash." if collection.declared.delete_mode == "soft" else "Deleted."
    return request.redirect(notice, request.collection_url(collection))


async def _duplicate(request: ConsoleRequest, form: FieldForm, version: str) -> Response:
    """Makes a copy with the form's changes. The original stays as it is."""
    collection = request.collection
    changes = _changes_in(form, collection, is_new=False)
    copy = await mutations.duplicate_with_changes(
        request.ctx,
        collection,
        id=str(request.params.get("id")),
        changes=changes,
        locale=request.locale if changes else None,
        if_version=version,
    )
    notice = "Duplicated. Only the copy has your changes." if changes else "Duplicated."
    if copy is None:
        return request.redirect(f"{notice} {_why_not_shown(collection)}")
    to = request.collection_url(collection, copy.id, locale=request.query.get("locale"))
    return request.redirect(f"{notice} You are now editing the copy.", to)


async def _save_and_continue(
    request: ConsoleRequest, form: FieldForm, expected: _Preconditions
) -> Response:
    """Saves the form's changes, if it has any, and then runs the button's own step."""
    collection, id = request.collection, request.params.get("id")
    is_new = collection.is_global and (await get_latest(request))["updated_at"] == NEVER_SAVED
    changes = _changes_in(form, collection, is_new)
    is_move = collection.is_tree and PARENT in changes
    adds_version = len(changes) > is_move
    if adds_version:
        _assert_draft_can_continue(request)
    await _confirm_going_offline(request, adds_version)
    if is_move:
        await confirm_new_parent(request, await get_latest(request), changes[PARENT])
    if not changes:
        return await _run_step(request, form, expected, None)
    saved = await client_of(request).update(id, changes, locale=request.locale, **expected)
    if saved is None:
        return request.redirect("Saved. You can no longer read it.", request.url())
    request.baseline = form.baseline(saved)
    notice = await _saved_notice(request, saved) if adds_version else "Moved."
    expected = _Preconditions(if_version=saved["version_id"], if_status=saved.get("status"))
    try:
        return await _run_step(request, form, expected, notice)
    except MastheadError as error:
        return request.redirect(
            f"Your changes were saved, but the next step failed: {describe_error(error)}",
            kind="warning",
        )


def _assert_draft_can_continue(request: ConsoleRequest) -> None:
    """Refuses a status that the current one leads to, but the draft from a save would not."""
    action, _, status = request.action.partition(":")
    workflow = request.collection.workflow
    if action == "status" and workflow and status != DRAFT and not workflow.allows(DRAFT, status):
        raise InvalidTransition(
            f"Nothing was saved. Your changes would make a draft, and a draft cannot get the "
            f"status “{humanize(status).lower()}”. Save them, or undo them and try again."
        )


async def _confirm_going_offline(request: ConsoleRequest, adds_version: bool) -> None:
    """Asks before a button takes the live version offline."""
    action, _, status = request.action.partition(":")
    # Changes are saved as a new draft, so then only archiving affects the live version.
    moves_live_version = request.form.get("_status") == PUBLISHED and not adds_version
    is_withdrawal = action == "unpublish" or (
        action == "status" and status != PUBLISHED and (status == ARCHIVED or moves_live_version)
    )
    if is_withdrawal and await is_live(request):
        is_global = request.collection.is_global
        effect = "get its default values" if is_global else "no longer find it"
        below = await describe_lost_addresses(request, [] if is_global else [request.params["id"]])
        request.confirm(
            f"This takes the live version offline. Readers will {effect}. {below or ''}".strip(),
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


async def _run_step(
    request: ConsoleRequest, form: FieldForm, expected: _Preconditions, saved_notice: str | None
) -> Response:
    """Runs what the button does after saving. `saved_notice` is `None` if nothing was saved."""
    client, id = client_of(request), request.params.get("id")
    match request.action.split(":"):
        case ["status", status]:
            result = await client.change_status(id, status, **expected)
            notice = f"The status is now: {humanize(status).lower()}."
            if status == PUBLISHED == expected["if_status"]:
                notice = "This version is already live."
                notice = notice if saved_notice else f"Nothing has changed. {notice}"
        case ["unpublish"]:
            result = await client.unpublish(id, **expected)
            notice = "Unpublished."
        case ["copy", source]:
            target, version = str(request.locale), expected["if_version"]
            result = await client.copy_to_locale(id, source, target, if_version=version)
            notice = f"Copied from {source}."
        case _:
            return request.redirect(saved_notice or "Nothing has changed.")
    # After a copy, the form lacks the new texts, so later edits have to be merged with them.
    if result and result["version_id"] == expected["if_version"]:
        request.baseline = form.baseline(result)
    notice = f"Your changes were saved. {notice}" if saved_notice else notice
    return request.redirect(notice, None if result else request.url())


def _changes_in(form: FieldForm, collection: BoundCollection, is_new: bool) -> dict[str, Any]:
    """The changes to save. A translation also includes its localized choices, as displayed.

    Access may depend on those fields. If they were left out, an unedited "Ready: No" would later
    change to "Yes" together with the first locale.
    """
    changes = form.changes(is_new=is_new)
    if not any(each.varies_by_locale for each, _ in walk_values(collection.writable, changes)):
        return changes
    return form.changes(set(filter(is_localized_choice, collection.own_fields)), is_new=is_new)


def _why_not_shown(collection: BoundCollection) -> str:
    kind = "drafts like it" if collection.workflow else "it"
    return f"It is not shown, because you are not allowed to read {kind}."
