"""Computes a subscriber's change events, by comparing reads before and after a transaction."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from masthead.db.changes import Side
from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.model.conditions import Value
from masthead.model.system_fields import POSITION
from masthead.rules.tree import Rule, all_of
from masthead.services.access.scope import Scope
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document
from masthead.services.reading.rows import SelectedFields, fetch, with_ids

_CHANGE_COLUMNS: tuple[str, ...] = ("id", "version_id", "updated_at")
"""A status change alters `updated_at`."""


class ChangeKind(StrEnum):
    ADDED = "added"
    UPDATED = "updated"
    REMOVED = "removed"
    REFETCH = "refetch"


@dataclass(frozen=True, slots=True)
class ChangeEvent:
    """A change to a subscriber's list, or a request to fetch the list again."""

    kind: ChangeKind
    id: str | None = None
    node: Document | None = None


async def events_of(
    scope: Scope, where: Rule, selected: SelectedFields, transaction: int, ids: Sequence[str]
) -> list[ChangeEvent]:
    """The events that a transaction caused for the documents `ids`, within the caller's scope."""

    columns = _CHANGE_COLUMNS
    if scope.collection.is_ordered:
        columns += (POSITION.name,)  # Every move alters it.

    async def visible_rows(side: Side) -> dict[str, Row]:
        matching = all_of(with_ids(ids), scope.where, where)
        query = Query(scope.collection, matching, columns, as_of=(Value(transaction), side))
        return {row["id"]: row for row in await fetch(scope, query)}

    before, after = await visible_rows("before"), await visible_rows("after")
    changed = [id for id in after if after[id] != before.get(id)]
    # Read the documents as they are now. If one has become hidden since, a later event reports
    # that.
    documents = await find_by_ids(scope, changed, selected) if changed else {}
    events = []
    for id in ids:
        if id in documents:
            kind = ChangeKind.UPDATED if id in before else ChangeKind.ADDED
            events.append(ChangeEvent(kind, id, documents[id]))
        elif id in before and id not in after:
            events.append(ChangeEvent(ChangeKind.REMOVED, id))
    return events
