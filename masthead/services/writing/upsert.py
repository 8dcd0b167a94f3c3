"""Upserts: updating the documents that exist, and creating the others."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.errors import Conflict, MastheadError, NotFound, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.ids import parse_id, qualified_id
from masthead.model.fields.links import is_polymorphic
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.unique_keys import UniqueKey, key_name
from masthead.rules.tree import all_of
from masthead.services.access.filters import bind_filter
from masthead.services.access.links import target_scope
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.rows import fetch, visible_ids, with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import uniqueness
from masthead.services.writing.initial_values import initial_values
from masthead.services.writing.operation import Operation, Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saves import Create, Update
from masthead.services.writing.targets import with_collection

By: TypeAlias = str | Sequence[str] | None
"""A unique field, or the fields of one combination in `unique=`."""


async def perform_upsert(
    ctx: RequestContext,
    collection: BoundCollection,
    writes: Sequence[Write],
    by: By = None,
    locale: str | None = None,
) -> Operation:
    """Updates the document with each write's id, or with its values of the unique key `by`.

    If the caller can read no such document, it is created. Returns the operation to read the
    results back with.
    """
    key = _unique_key(collection, by, writes)
    ctx.settings.assert_within("max_bulk_documents", len(writes))
    given_ids = [write.id for write in writes]
    failures: dict[tuple[str | None, ...], MastheadError] = {}
    while True:
        scope = await read_scope(ctx, collection, ReadOptions(ReadMode.LATEST, locale))
        update, create = (kind(ctx, collection, locale, upserts=True) for kind in (Update, Create))
        found: Sequence[str | None] = [None] * len(writes)
        try:
            if not scope.refusal:
                found = await _existing_ids(scope, key, writes)
        except ValidationError:
            if ctx.actor.is_anonymous:  # The key may lack `Me.id`. Say "sign in" if that is why.
                create.set_input(writes[0], writes[0].input)
                await create.check_caller(writes[0])
            raise
        if tuple(found) in failures:
            raise failures[tuple(found)]
        new = [write for write, id in zip(writes, found, strict=True) if id is None]
        existing = [write for write, id in zip(writes, found, strict=True) if id is not None]
        for write, id in zip(writes, found, strict=True):
            write.id = id or write.id
        try:
            async with ctx.db.transaction():
                for operation, batch in ((update, existing), (create, new)):
                    if batch:
                        await perform(operation, batch)
        except (Conflict, NotFound) as failure:
            # Another request may have created or deleted one. Retry if the lookup has changed.
            failures[tuple(found)] = failure
            for write, id in zip(writes, given_ids, strict=True):
                write.id, write.scope, write.changed = id, None, []
                write.previous, write.live = {}, {}
        else:
            return update


def _unique_key(collection: BoundCollection, by: By, writes: Sequence[Write]) -> UniqueKey | None:
    if any((write.id is None) == (by is None) for write in writes):
        raise ValidationError({"id": "give either an id, or a unique field in `by`"})
    if by is None:
        return None
    keys = {name: key for name, key in collection.unique_keys.items() if not key.is_localized}
    name = key_name(list(map(str, by))) if isinstance(by, list | tuple) else str(by)
    if name not in keys:
        known = ", ".join(f"[{', '.join(k.names)}]" if k.names[1:] else n for n, k in keys.items())
        raise ValidationError({"by": f"must be a unique field: one of {known or 'none'}"})
    return keys[name]


async def _existing_ids(
    scope: Scope, key: UniqueKey | None, writes: Sequence[Write]
) -> list[str | None]:
    if key is None:
        ids = [parse_id(write.id) for write in writes]
        visible = await visible_ids(scope, list(filter(None, ids)))
        return [id if id in visible else None for id in ids]
    readable = await _readable_targets(scope, key, writes)
    wanted = [await _key_values(scope, key, write, readable) for write in writes]
    # Look up by claim, so that all spellings of an email address match.
    is_visible = await bind_filter(scope, {name: {"$isnull": False} for name in key.names})
    holders = await uniqueness.key_holders(scope.ctx, scope.collection, key, wanted)
    where = all_of(scope.where, is_visible, with_ids(list(filter(None, holders))))
    rows = await fetch(scope, Query(scope.collection, where, ("id", *key.columns)))
    if key.within:  # A parent that the caller cannot read must look like a missing one.
        name = key.within.name
        parents = await visible_ids(scope, [row[name] for row in rows if row[name]])
        rows = [row for row in rows if row[name] is None or row[name] in parents]
    # A document also holds the value of its live version, but only the latest one counts here.
    latest = {row["id"]: _spellings(key, row) for row in rows}
    return [
        id if latest.get(id, set()) & _spellings(key, values) else None
        for id, values in zip(holders, wanted, strict=True)
    ]


async def _readable_targets(scope: Scope, key: UniqueKey, writes: Sequence[Write]) -> set[str]:
    """The qualified ids of what the key's polymorphic relations may mean in these writes."""
    readable = set[str]()
    for relation in of_kind(Relation, filter(is_polymorphic, key.fields)):
        given = [it.input.get(relation.name) for it in writes if isinstance(it.input, Mapping)]
        for name, narrowed in relation.by_target.items():
            ids = relation.candidate_ids(name, given)
            found = await visible_ids(await target_scope(scope, narrowed), ids)
            readable.update(qualified_id(name, id) for id in found)
    return readable


async def _key_values(scope: Scope, key: UniqueKey, write: Write, readable: set[str]) -> Row:
    """The values to look for. A combination takes those that the input omits from the defaults."""
    given = write.input if isinstance(write.input, Mapping) else {}
    omitted = set(key.names).difference(given) if len(key.fields) > 1 else ()
    values = await initial_values(scope.ctx, scope.collection, omitted)
    for field in key.fields:
        value = given.get(field.name, values.get(field.name))
        if isinstance(field, Relation) and field.is_polymorphic:
            try:
                value = with_collection(field, value, readable.__contains__)
            except ValueError as problem:
                raise write.annotate_error(ValidationError({field.name: str(problem)})) from None
        try:
            values[field.name] = field.parse_item(value)
        except ValueError as problem:
            raise write.annotate_error(
                ValidationError({field.name: f"is the key, so it {problem}"})
            ) from None
    if key.within:
        values[key.within.name] = parse_id(given.get(key.within.name))
    return values


def _spellings(key: UniqueKey, values: Row) -> set[str]:
    return {text for _, texts in key.spellings(values) for text in texts}
