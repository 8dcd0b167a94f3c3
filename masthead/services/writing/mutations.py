"""One function for each mutation. GraphQL, the Python client and the console all call these.

Each returns the document as a `LATEST` read then sees it, or `None` if the caller may not read it.
`selected` names the fields to read back. A global needs no `id`.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from masthead.model.bound import BoundCollection
from masthead.rules.tree import Rule
from masthead.services.access.scope import read_scope
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document
from masthead.services.reading.rows import SelectedFields
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.bulk import numbered_writes, perform_where
from masthead.services.writing.cascades import CascadingDelete, CascadingPurge
from masthead.services.writing.copies import CopyToLocale, Duplicate, Restore
from masthead.services.writing.edited_copies import DuplicateWithChanges
from masthead.services.writing.moves import Move
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.recovery import CascadingUndelete
from masthead.services.writing.saves import Create, Update
from masthead.services.writing.statuses import ChangeStatus, Unpublish
from masthead.services.writing.upsert import By, perform_upsert

Data: TypeAlias = Mapping[str, Any]
Filter: TypeAlias = Rule | Mapping[str, Any] | None


async def create(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    data: Data,
    id: str | None = None,
    locale: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Creates a document. It gets a random id unless `id` is given."""
    return await _write(Create(ctx, collection, locale), Write(id, data), selected)


async def update(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    data: Data,
    id: str | None = None,
    locale: str | None = None,
    if_version: str | None = None,
    if_status: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Saves a new version, in which only the given fields differ."""
    write = Write(id, data, if_version, if_status=if_status)
    return await _write(Update(ctx, collection, locale), write, selected)


async def upsert(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    data: Data,
    id: str | None = None,
    by: By = None,
    locale: str | None = None,
    if_version: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Updates the document with `id`, or with the same values in `by`, or creates it."""
    writes = [Write(id, data, if_version)]
    operation = await perform_upsert(ctx, collection, writes, by, locale)
    return (await _read_back(operation, writes, selected))[0]


async def change_status(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    status: str,
    id: str | None = None,
    if_version: str | None = None,
    if_status: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Changes the status of the latest version."""
    operation = ChangeStatus(ctx, collection, status)
    write = Write(id, {"status": operation.status}, if_version, if_status=if_status)
    return await _write(operation, write, selected)


async def unpublish(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str | None = None,
    if_version: str | None = None,
    if_status: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Withdraws the live version."""
    write = Write(id, {}, if_version, if_status=if_status)
    return await _write(Unpublish(ctx, collection), write, selected)


async def restore_version(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    version_id: str,
    id: str | None = None,
    if_version: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Saves an earlier version as the latest."""
    return await _write(Restore(ctx, collection, version_id), Write(id, {}, if_version), selected)


async def duplicate(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str,
    data: Data | None = None,
    if_version: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Creates a copy of what the caller can read. `data` has the fields that differ."""
    write = Write(id, {} if data is None else data, if_version)
    return await _write(Duplicate(ctx, collection), write, selected)


async def duplicate_with_changes(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str,
    changes: Data,
    locale: str | None = None,
    if_version: str | None = None,
) -> Document | None:
    """Creates a copy with `changes`, which are the input of an update of the original."""
    operation = DuplicateWithChanges(ctx, collection, locale)
    return await _write(operation, Write(id, changes, if_version), None)


async def copy_to_locale(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    source: str,
    target: str,
    overwrite: bool,
    id: str | None = None,
    if_version: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Saves a version in which the locale `target` has the values of `source`."""
    operation = CopyToLocale(ctx, collection, source, target, overwrite)
    return await _write(operation, Write(id, {}, if_version), selected)


async def move(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str,
    if_version: str | None = None,
    selected: SelectedFields = None,
    **place: str | None,
) -> Document | None:
    """Moves a document. `place` has `parent` and `before`, each only if the caller gave it."""
    return await _write(Move(ctx, collection), Write(id, place, if_version), selected)


async def delete(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str,
    if_version: str | None = None,
    if_status: str | None = None,
) -> str:
    """Moves a document to the trash, or removes it with `delete_mode="hard"`. Returns its id."""
    write = Write(id, {}, if_version, if_status=if_status)
    await perform(CascadingDelete(ctx, collection), [write])
    return str(write.id)


async def undelete(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str,
    if_version: str | None = None,
    selected: SelectedFields = None,
) -> Document | None:
    """Brings a document back from the trash."""
    return await _write(CascadingUndelete(ctx, collection), Write(id, {}, if_version), selected)


async def purge(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    id: str,
    if_version: str | None = None,
) -> str:
    """Removes a document from the trash permanently. Returns its id."""
    write = Write(id, {}, if_version)
    await perform(CascadingPurge(ctx, collection), [write])
    return str(write.id)


async def create_many(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    data: Sequence[Data],
    locale: str | None = None,
    selected: SelectedFields = None,
) -> list[Document | None]:
    """Creates all of the documents, or none."""
    operation, writes = Create(ctx, collection, locale), numbered_writes(data)
    await perform(operation, writes)
    return await _read_back(operation, writes, selected)


async def update_many(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    where: Filter,
    data: Data,
    locale: str | None = None,
    selected: SelectedFields = None,
) -> list[Document | None]:
    """Updates all of the documents that match, or none."""
    operation = Update(ctx, collection, locale)
    return await _read_back(operation, await perform_where(operation, where, data), selected)


async def delete_many(
    ctx: RequestContext,
    collection: BoundCollection,
    *,
    where: Filter,
) -> list[str]:
    """Deletes all of the documents that match, or none. Returns their ids."""
    writes = await perform_where(CascadingDelete(ctx, collection), where, {})
    return [write.id for write in writes]


async def _write(operation: Operation, write: Write, selected: SelectedFields) -> Document | None:
    await perform(operation, [write])
    return (await _read_back(operation, [write], selected))[0]


async def _read_back(
    operation: Operation, writes: Sequence[Write], selected: SelectedFields
) -> list[Document | None]:
    ids = [write.result["id"] for write in writes]
    scope = await read_scope(operation.ctx, operation.collection, operation.read_options)
    found = await find_by_ids(scope, ids, selected) if ids else {}
    return [found.get(each) for each in ids]
