"""Bulk actions on the documents that are selected in a list."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial

from starlette.responses import Response

from masthead.errors import MastheadError, ValidationError
from masthead.model.access import Verb
from masthead.model.workflow import ARCHIVED, PUBLISHED
from masthead.services.client.reader import Page
from masthead.services.inspection.ui_permissions import verb_for_status
from masthead.services.reading.can import can
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize, pluralize


@dataclass(frozen=True)
class BulkAction:
    """A button below a list, with the operation that it runs on each selected document."""

    label: str
    outcome: str
    verb: Verb
    run: Callable[..., Awaitable[object]]
    warning: str | None = None
    status: str | None = None
    in_trash: bool = False

    def precondition(self, status: str) -> dict[str, str]:
        """The `if_status` argument. Not needed in the trash, where a status cannot change."""
        return {"if_status": status} if status and not self.in_trash else {}


def status_label(status: str) -> str:
    known = {PUBLISHED: "Publish", ARCHIVED: "Archive"}
    return known.get(status) or f"Move to {humanize(status).lower()}"


def actions_for(request: ConsoleRequest, in_trash: bool) -> dict[str, BulkAction]:
    collection = request.collection
    client = request.client.collection(collection.name)
    warning = "The selected documents and all their versions will be deleted permanently."
    if in_trash:
        return {
            "undelete": BulkAction(
                "Restore", "Restored", Verb.DELETE, client.undelete, in_trash=True
            ),
            "purge": BulkAction(
                "Delete permanently", "Deleted", Verb.PURGE, client.purge, warning, in_trash=True
            ),
        }
    actions = {
        f"status:{status}": BulkAction(
            status_label(status),
            "Changed the status of",
            verb_for_status(status),
            partial(client.change_status, status=status),
            status=status,
        )
        for status in (collection.workflow.statuses if collection.workflow else ())
    }
    if collection.declared.delete_mode == "hard":
        delete = BulkAction("Delete", "Deleted", Verb.DELETE, client.delete, warning)
    else:
        delete = BulkAction("Move to trash", "Trashed", Verb.DELETE, client.delete)
    return actions | {"delete": delete}


async def available_actions(
    request: ConsoleRequest, actions: dict[str, BulkAction], page: Page, in_trash: bool
) -> list[list[str]]:
    """For each document, the keys of the actions that the user may run on it."""
    collection, ids = request.collection, [each["id"] for each in page]
    allowed = {
        verb: await can(request.ctx, collection, ids, verb, request.locale, in_trash=in_trash)
        for verb in {action.verb for action in actions.values() if ids}
    }

    def can_transition(current: str, target: str) -> bool:
        return current != target and collection.assert_has_workflow().allows(current, target)

    return [
        [
            key
            for key, action in actions.items()
            if allowed[action.verb][number]
            and (action.status is None or can_transition(document["status"], action.status))
        ]
        for number, document in enumerate(page)
    ]


async def run(request: ConsoleRequest, action: BulkAction) -> Response:
    """Runs an action on each selected document separately, so one failure does not stop the rest.

    A document is changed only if it is still at the version that the list showed.
    """
    collection, selected = request.collection, request.form.getlist("selected")
    if not selected:
        raise ValidationError("Select at least one document.")
    request.ctx.settings.assert_within("max_bulk_documents", len(selected))
    errors = []
    for each in selected:
        id, _, state = each.partition(":")
        version, _, status = state.partition(":")
        try:
            await action.run(id, if_version=version, **action.precondition(status))
        except MastheadError as error:
            errors.append(error.message)
    done = pluralize(len(selected) - len(errors), collection.singular, collection.name)
    notice = f"{action.outcome} {done}."
    if errors:
        notice += f" Left {len(errors)} unchanged: {' '.join(dict.fromkeys(errors))}"
    return request.redirect(
        notice, request.first_page_url(), kind="warning" if errors else "success"
    )
