"""What can be done to the documents that are ticked in a list."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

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
    label: str
    outcome: str
    verb: Verb
    run: Callable[..., Awaitable[Any]]
    warning: str | None = None
    status: str | None = None
    in_trash: bool = False

    def precondition(self, status: str) -> dict[str, str]:
        """In the trash a status cannot change."""
        return {"if_status": status} if status and not self.in_trash else {}


def status_label(status: str) -> str:
    known = {PUBLISHED: "Publish", ARCHIVED: "Archive"}
    return known.get(status) or f"Move to {humanize(status).lower()}"


def actions_for(request: ConsoleRequest, in_trash: bool) -> dict[str, BulkAction]:
    collection = request.collection
    client = request.client.collection(collection.name)
    for_good = "The selected documents and all their versions will be gone for good."
    if in_trash:
        return {
            "undelete": BulkAction(
                "Restore", "Restored", Verb.DELETE, client.undelete, in_trash=True
            ),
            "purge": BulkAction(
                "Delete for good", "Deleted", Verb.PURGE, client.purge, for_good, in_trash=True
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
        delete = BulkAction("Delete", "Deleted", Verb.DELETE, client.delete, for_good)
    else:
        delete = BulkAction("Move to trash", "Trashed", Verb.DELETE, client.delete)
    return actions | {"delete": delete}


async def available_actions(
    request: ConsoleRequest, actions: dict[str, BulkAction], page: Page, in_trash: bool
) -> list[list[str]]:
    """For each document, the keys of the actions that it is open to."""
    collection, ids = request.collection, [each["id"] for each in page]
    allowed = {
        verb: await can(request.ctx, collection, ids, verb, request.locale, in_trash=in_trash)
        for verb in {action.verb for action in actions.values() if ids}
    }

    def follows(current: str, wanted: str) -> bool:
        return current != wanted and collection.assert_has_workflow().allows(current, wanted)

    return [
        [
            key
            for key, action in actions.items()
            if allowed[action.verb][number]
            and (action.status is None or follows(document["status"], action.status))
        ]
        for number, document in enumerate(page)
    ]


async def run(request: ConsoleRequest, action: BulkAction) -> Response:
    """One by one, each on the version that the list showed, so that a refusal stops only itself."""
    collection, selected = request.collection, request.form.getlist("selected")
    if not selected:
        raise ValidationError("Select at least one document.")
    request.ctx.settings.assert_within("max_bulk_documents", len(selected))
    refusals = []
    for each in selected:
        id, _, seen = each.partition(":")
        version, _, status = seen.partition(":")
        try:
            await action.run(id, if_version=version, **action.precondition(status))
        except MastheadError as error:
            refusals.append(error.message)
    done = pluralize(len(selected) - len(refusals), collection.singular, collection.name)
    notice = f"{action.outcome} {done}."
    if refusals:
        notice += f" Left {len(refusals)} unchanged: {' '.join(dict.fromkeys(refusals))}"
    return request.redirect(
        notice, request.first_page_url(), kind="warning" if refusals else "success"
    )
