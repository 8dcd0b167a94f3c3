"""Upserts: updating the documents that exist, and creating the others."""

from collections.abc import Sequence

from masthead.db.queries import Query
from masthead.errors import Conflict, MastheadError, NotFound, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import all_of
from masthead.services.access.filters import bind_filter
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.rows import fetch, visible_ids, with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import uniqueness
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saves import Create, Update


async def perform_upsert(
    ctx: RequestContext,
    collection: BoundCollection,
    writes: Sequence[Write],
    by: str | None = None,
    locale: str | None = None,
) -> Operation:
    """Updates the document with each write's id, or with its value of the unique field `by`.

    If the caller can read no such document, it is created. Returns the operation to read the
    results back with.
    """
    key = _unique_field(collection, by, writes)
    ctx.settings.assert_within("max_bulk_documents", len(writes))
    given_ids = [write.id for write in writes]
    failures: dict[tuple[str | None, ...], MastheadError] = {}
    while True:
        scope = await read_scope(ctx, collection, ReadOptions(ReadMode.LATEST, locale))
        found = (
            await _existing_ids(scope, key, writes) if not scope.refusal else [None] * len(writes)
        )
        if tuple(found) in failures:
            raise failures[tuple(found)]
        new = [write for write, id in zip(writes, found, strict=True) if id is None]
        existing = [write for write, id in zip(writes, found, strict=True) if id is not None]
        for write, id in zip(writes, found, strict=True):
            write.id = id or write.id
        update, create = (kind(ctx, collection, locale, upserts=True) for kind in (Update, Create))
        try:
            async with ctx.db.transaction():
                for operation, batch in ((update, existing), (create, new)):
                    if batch:
                        await perform(operation, batch)
        except (Conflict, NotFound) as failure:
            # Another request may have created or deleted one. Retry if the lookup has changed.
            failures[tuple(found)] = failure
            for write, id in zip(writes, given_ids, strict=True):
                write.id, write.previous, write.scope, write.changed = id, {}, None, []
        else:
            return update


def _unique_field(
    collection: BoundCollection, by: str | None, writes: Sequence[Write]
) -> Field | None:
    if any((write.id is None) == (by is None) for write in writes):
        raise ValidationError({"id": "give either an id, or a unique field in `by`"})
    if by is None:
        return None
    unique = {name: f for name, f in collection.writable.items() if f.unique and not f.localized}
    if by not in unique:
        raise ValidationError(
            {"by": f"must be a unique field: one of {', '.join(unique) or 'none'}"}
        )
    return unique[by]


async def _existing_ids(
    scope: Scope, key: Field | None, writes: Sequence[Write]
) -> list[str | None]:
    if key is None:
        ids = [parse_id(write.id) for write in writes]
        visible = await visible_ids(scope, list(filter(None, ids)))
        return [id if id in visible else None for id in ids]
    values = []
    for write in writes:
        try:
            values.append(key.parse_item(write.input.get(key.name)))
        except (ValueError, AttributeError) as problem:
            raise write.annotate_error(
                ValidationError({key.name: f"is the key, so it {problem}"})
            ) from None
    # Look up by claim, so that all spellings of an email address match.
    is_visible = await bind_filter(scope, {key.name: {"$isnull": False}})
    holders = await uniqueness.claim_holders(scope.ctx, scope.collection, key, values)
    where = all_of(scope.where, is_visible, with_ids(list(filter(None, holders))))
    rows = await fetch(scope, Query(scope.collection, where, ("id", key.name)))
    # A document also holds the value of its live version, but only the latest one counts here.
    latest = {row["id"]: set(key.equivalent_claims(row[key.name])) for row in rows}
    return [
        id if latest.get(id, set()).intersection(key.equivalent_claims(value)) else None
        for id, value in zip(holders, values, strict=True)
    ]
