"""Bulk actions on the documents that are selected in a list."""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from starlette.responses import Response

from masthead.errors import Conflict, MastheadError, ValidationError
from masthead.model.access import Verb
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.workflow import ARCHIVED, DRAFT, PUBLISHED
from masthead.services.access.scope import read_scope
from masthead.services.client.reader import PlainDocument
from masthead.services.inspection.ui_permissions import verb_for_status
from masthead.services.reading.can import can
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.live import live_ids
from masthead.services.reading.masking import to_dicts
from masthead.web.console.display_names import title_of
from masthead.web.console.document_errors import explain_restriction
from masthead.web.console.excerpts import quoted
from masthead.web.console.messages import describe_error
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize, pluralize
from masthead.web.console.tree_warnings import describe_lost_addresses
from masthead.web.console.views.backlinks import describe_cascade

_PERMANENT = "The selected documents and all their versions will be deleted permanently."
_OUTCOMES = {PUBLISHED: "Published", ARCHIVED: "Archived"}
_MAX_NAMED = 3


class _Selected(NamedTuple):
    """A ticked row: its document, and the version and status that it showed."""

    id: str
    version: str
    status: str

    @classmethod
    def parse(cls, value: str) -> "_Selected":
        id, _, state = value.partition(":")
        version, _, status = state.partition(":")
        return cls(parse_id(id) or id, version, status)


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

    def withdraws_live_version(self, latest: PlainDocument) -> bool:
        """Whether the document goes offline, if it is live."""
        if self.verb is Verb.DELETE or self.status == ARCHIVED:
            return True
        return self.status != PUBLISHED and latest["status"] == PUBLISHED


def status_label(status: str) -> str:
    known = {PUBLISHED: "Publish", ARCHIVED: "Archive"}
    return known.get(status) or f"Move to {humanize(status).lower()}"


def actions_for(request: ConsoleRequest, in_trash: bool) -> dict[str, BulkAction]:
    collection = request.collection
    client = request.client.collection(collection.name)
    if in_trash:
        return {
            "undelete": BulkAction(
                "Restore", "Restored", Verb.DELETE, client.undelete, in_trash=True
            ),
            "purge": BulkAction(
                "Delete permanently", "Deleted", Verb.PURGE, client.purge, _PERMANENT, in_trash=True
            ),
        }
    actions = {
        f"status:{status}": BulkAction(
            status_label(status),
            _OUTCOMES.get(status, "Changed the status of"),
            verb_for_status(status),
            partial(client.change_status, status=status),
            status=status,
        )
        for status in (collection.workflow.statuses if collection.workflow else ())
    }
    if collection.declared.delete_mode == "hard":
        delete = BulkAction("Delete", "Deleted", Verb.DELETE, client.delete)
    else:
        delete = BulkAction("Move to trash", "Trashed", Verb.DELETE, client.delete)
    return actions | {"delete": delete}


async def available_actions(
    request: ConsoleRequest,
    actions: dict[str, BulkAction],
    documents: list[PlainDocument],
    in_trash: bool,
) -> list[list[str]]:
    """For each document, the keys of the actions that the user may run on it."""
    collection, ids = request.collection, [each["id"] for each in documents]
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
        for number, document in enumerate(documents)
    ]


async def run(request: ConsoleRequest, action: BulkAction) -> Response:
    """Runs an action on each selected document separately, so one failure does not stop the rest.

    A document is changed only if it is still at the version that the list showed.
    """
    selected = {it.id: it for it in map(_Selected.parse, request.form.getlist("selected"))}
    if not selected:
        raise ValidationError("Select at least one document.")
    request.ctx.settings.assert_within("max_bulk_documents", len(selected))
    current = await _still_as_shown(request, action, selected)
    unaffected = {it["id"] for it in current if action.status and it["status"] == action.status}
    await _confirm(request, action, current)

    done, errors = set(), {}
    for it in selected.values():
        if it.id not in unaffected:
            try:
                await action.run(it.id, if_version=it.version, **action.precondition(it.status))
                done.add(it.id)
            except MastheadError as error:
                errors[it.id] = error

    sentences = [f"{action.outcome} {_documents(request, len(done))}."]
    if action.in_trash and action.verb is Verb.DELETE and done:
        restored = [it for it in current if it["id"] in done]
        sentences.append(_state_after_restoring(request, restored))
    if action.status and unaffected:
        status = humanize(action.status).lower()
        sentences.append(f"{len(unaffected):,} already had the status “{status}”.")
    if errors:
        sentences += [
            f"Left {len(errors)} unchanged:",
            *await _reasons(request, action, errors, current),
        ]
    return request.redirect(" ".join(sentences), kind="warning" if errors else "success")


async def _reasons(
    request: ConsoleRequest,
    action: BulkAction,
    errors: dict[str, MastheadError],
    current: list[PlainDocument],
) -> list[str]:
    """Why documents were left unchanged: each reason once, after the titles that it is about."""
    collection, as_shown = request.collection, {each["id"] for each in current}
    listed = await _find(request, _mode_of(action), errors, request.locale)
    trashed = (
        {} if action.in_trash else await _find(request, ReadMode.TRASH, errors, request.locale)
    )
    titles: dict[str, list[str]] = {}
    for id, error in errors.items():
        if id in trashed:
            reason = "Now in the trash."
        elif id in listed and id not in as_shown and isinstance(error, Conflict):
            reason = "Changed after the list was shown. Check again."
        else:
            reason = describe_error(explain_restriction(collection, error))
        document = listed.get(id) or trashed.get(id)
        titles.setdefault(reason, []).extend([title_of(collection, document)] if document else [])
    return [f"{_name_some(each)}: {reason}" if each else reason for reason, each in titles.items()]


def _name_some(titles: list[str]) -> str:
    named, others = ", ".join(map(quoted, titles[:_MAX_NAMED])), len(titles) - _MAX_NAMED
    return f"{named} and {others:,} more" if others > 0 else named


def _mode_of(action: BulkAction) -> ReadMode:
    return ReadMode.TRASH if action.in_trash else ReadMode.LATEST


async def _find(
    request: ConsoleRequest, mode: ReadMode, ids: Iterable[str], locale: str | None = None
) -> dict[str, PlainDocument]:
    scope = await read_scope(request.ctx, request.collection, ReadOptions(mode, locale))
    found = await find_by_ids(scope, list(filter(parse_id, ids)), None)
    return {each["id"]: each for each in to_dicts(list(found.values()))}


async def _still_as_shown(
    request: ConsoleRequest, action: BulkAction, selected: dict[str, _Selected]
) -> list[PlainDocument]:
    """The selected documents that have not changed since the list was shown."""
    found = await _find(request, _mode_of(action), selected)
    return [
        it
        for it in found.values()
        if selected[it["id"]].version == it["version_id"]
        and selected[it["id"]].status in ("", it.get("status"))
    ]


async def _confirm(
    request: ConsoleRequest, action: BulkAction, documents: list[PlainDocument]
) -> None:
    """Asks first if the action takes live documents offline, or deletes them permanently."""
    if action.in_trash:
        return
    available = await available_actions(request, {"": action}, documents, in_trash=False)
    changing = [it for it, is_allowed in zip(documents, available, strict=True) if is_allowed]
    ids = [it["id"] for it in changing if action.withdraws_live_version(it)]
    sentences = []
    if live := await live_ids(request.ctx, request.collection, ids):
        are = "is" if len(live) == 1 else "are"
        sentences.append(f"{_documents(request, len(live))} {are} live, and will go offline.")
        if action.status and (below := await describe_lost_addresses(request, sorted(live))):
            sentences.append(below)
    if (
        action.verb is Verb.DELETE
        and request.collection.declared.delete_mode == "hard"
        and changing
    ):
        sentences.append(_PERMANENT)
    if action.verb is Verb.DELETE and changing and (cascade := await describe_cascade(request)):
        sentences.append(cascade)
    if sentences:
        request.confirm(" ".join(sentences), action.label)


def _state_after_restoring(request: ConsoleRequest, restored: list[PlainDocument]) -> str:
    they_are = "It is" if len(restored) == 1 else "They are"
    if not request.collection.workflow:
        return f"{they_are} live again."
    drafts = sum(it["status"] in (DRAFT, PUBLISHED) for it in restored)
    now = "now a draft" if drafts == 1 else "now drafts"
    if drafts == len(restored):
        return f"{they_are} {now}, and not live until published."
    some = f" {drafts:,} {'is' if drafts == 1 else 'are'} {now}." if drafts else ""
    return f"{they_are} not live until published.{some}"


def _documents(request: ConsoleRequest, number: int) -> str:
    return pluralize(number, request.collection.singular, request.collection.name)
