"""Enforces unique keys, and finds free values for paths and duplicates.

A document claims the unique values of both its live version and its latest version.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any
from uuid import uuid4

from masthead.db import claims
from masthead.db.claims import Claim
from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.errors import Conflict
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_CURRENT
from masthead.model.fields import Field, Text
from masthead.model.fields.base import Translations
from masthead.model.fields.scalars import MAX_INDEXED_BYTES
from masthead.model.paths import path_candidates
from masthead.model.system_fields import PATH
from masthead.model.unique_keys import UniqueKey
from masthead.rules.tree import all_of
from masthead.services.reading.rows import with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.operation import Operation, Write

_MAX_COPY_NUMBER = 20


async def sync_claims(operation: Operation, writes: Sequence[Write]) -> None:
    """Updates the claims after the versions are stored. A value in use raises `Conflict`."""
    ctx, collection = operation.ctx, operation.collection
    keys = collection.unique_keys
    if not keys or not writes:
        return
    ids = [write.result["id"] for write in writes]
    current = [write.result for write in writes]
    if existed := any(write.previous for write in writes):
        tenant = ["tenant"] if collection.tenant_scoped else []
        columns = ("id", *tenant, *dict.fromkeys(n for key in keys.values() for n in key.columns))
        query = Query(collection, all_of(with_ids(ids), IS_CURRENT), columns)
        current = await ctx.runtime.queries.fetch(ctx.db, query)
    values = [
        each
        for row in current
        for key in keys.values()
        for each in Claim.with_equivalents(key, row)
    ]
    may_have_claims = existed or collection.declared.path_from
    held = await claims.held_by(ctx.db, collection.name, ids) if may_have_claims else set()
    if current:  # Claims for other fields belong to workers with another declaration.
        held = {claim for claim in held if claim.field in keys}
    await claims.release(ctx.db, collection.name, held.difference(*values))
    # Only a new value claims its other spellings. Older documents may hold one spelling each.
    wanted = dict.fromkeys(
        claim for each in values if each[0] not in held for claim in each if claim not in held
    )
    lost = await claims.acquire(ctx.db, collection.name, wanted)
    for write in writes if lost else ():
        if taken := sorted({each.field for each in lost if each.document_id == write.result["id"]}):
            raise write.annotate_error(_conflict(collection, [keys[name] for name in taken]))


def _conflict(collection: BoundCollection, keys: Sequence[UniqueKey]) -> Conflict:
    problems: dict[str, str] = {}
    for key in keys:
        for name in key.names:
            others = " and ".join(each for each in key.names if each != name)
            problems.setdefault(name, f"is taken for this {others}" if others else "is taken")
    return Conflict(
        f"Another {collection.singular} has this {' and '.join(problems)}.",
        fields=[{"path": name, "message": message} for name, message in problems.items()],
    )


async def claim_holders(
    ctx: RequestContext, collection: BoundCollection, field: Field, values: Sequence[Any]
) -> list[str | None]:
    """For each parsed value, returns the id of the document that claims it, even a hidden one."""
    rows = [{field.name: value} for value in values]
    return await key_holders(ctx, collection, UniqueKey((field,)), rows)


async def key_holders(
    ctx: RequestContext, collection: BoundCollection, key: UniqueKey, rows: Sequence[Row]
) -> list[str | None]:
    """Like `claim_holders`, for rows that have a value for each of the key's fields."""
    owner = {"id": None, "tenant": ctx.tenant if collection.tenant_scoped else None}
    wanted = [list(chain(*Claim.with_equivalents(key, owner | row))) for row in rows]
    held = await claims.holders(ctx.db, collection.name, [c for each in wanted for c in each])
    return [next((held[c.digest] for c in each if c.digest in held), None) for each in wanted]


async def unused_text(operation: Operation, key: UniqueKey, field: Field, values: Row) -> Any:
    """Returns the text of `field`, or its translations, with a suffix if the key's values are used.

    `values` has all the key's fields.
    """

    def suffixed(value: Any, number: str) -> Any:
        if isinstance(value, Translations):
            return Translations({key: suffixed(each, number) for key, each in value.items()})
        return value and _numbered_copy(field, value, number)

    text = values[field.name]
    candidates = [text, *(suffixed(text, str(n)) for n in range(1, _MAX_COPY_NUMBER + 1))]
    rows = [values | {field.name: each} for each in candidates]
    holders = await key_holders(operation.ctx, operation.collection, key, rows)
    if None in holders:
        return candidates[holders.index(None)]
    return suffixed(text, uuid4().hex[:8])


def _numbered_copy(field: Field, text: str, number: str) -> str:
    """`text` with a copy's suffix, shortened so that the result fits the field."""
    suffix = "-copy" if number == "1" else f"-copy-{number}"
    if isinstance(field, Text) and (max_length := field.max_length) is not None:
        if len(suffix) >= max_length:  # Nothing of the text would be left.
            suffix = number[:max_length]
        text = text[: max_length - len(suffix)]
    return text.encode()[: MAX_INDEXED_BYTES - len(suffix)].decode(errors="ignore") + suffix


async def derive_paths(operation: Operation, rows: Sequence[Row]) -> None:
    """Gives each new row without a path an unused one, and claims it."""
    collection = operation.collection
    pending = [row for row in rows if collection.declared.path_from and row["path"] is None]
    paths = {id(row): path_candidates(collection, row) for row in pending}
    while pending:
        key = collection.unique_keys[PATH.name]
        for row in pending:
            row["path"] = next(paths[id(row)])
        wanted = [claim for row in pending for claim in Claim.all_of(key, row)]
        lost = await claims.acquire(operation.ctx.db, collection.name, wanted)
        pending = [row for row, claim in zip(pending, wanted, strict=True) if claim in lost]
