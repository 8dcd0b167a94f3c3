"""Finds stored documents by a unique value, among those that the caller may read."""

from collections.abc import Collection
from itertools import product
from typing import Any

from masthead.db.queries import Query
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.system_fields import PATH
from masthead.rules.tree import all_of
from masthead.services.access.scope import read_scope
from masthead.services.reading.paths import fetch_in_tree
from masthead.services.reading.rows import fetch, with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.progress import batches_of
from masthead.services.writing.uniqueness import claim_holders

_BATCH = 1000


async def find_stored(
    ctx: RequestContext,
    target: BoundCollection,
    field: Field,
    locale: str | None,
    values: Collection[Any],
) -> dict[str, set[str]]:
    """Maps the claim of each value to the documents on which the caller sees that value.

    A document counts if the value is in its latest or its live version.
    """
    modes = [ReadMode.LATEST, *([ReadMode.PUBLISHED] if target.workflow else [])]
    found: dict[str, set[str]] = {}
    if target.is_tree and field is PATH:  # It is unique only as a full path.
        for mode, path in product(modes, values):
            scope = await read_scope(ctx, target, ReadOptions(mode, locale))
            if not scope.refusal and (page := await fetch_in_tree(scope, path.strip("/"), ())):
                found.setdefault(path, set()).add(page["id"])
        return found
    for batch in batches_of(iter(values), _BATCH):
        if field.localized:
            chain = target.catalog.locale_chain(locale)
            batch = [{each: value} for value in batch for each in chain]
        # Claims compare values as uniqueness does. They include hidden documents, so they only
        # narrow the search: what matches is decided by the values that the caller can read.
        holders = list(set(filter(None, await claim_holders(ctx, target, field, batch))))
        for mode in modes:
            scope = await read_scope(ctx, target, ReadOptions(mode, locale))
            where = all_of(scope.where, scope.visibility(field), with_ids(holders))
            for row in await fetch(scope, Query(target, where, ("id", field.name))):
                target.unpack(row, locale)
                if row[field.name] is not None:
                    found.setdefault(field.claim(row[field.name]), set()).add(row["id"])
    # A holder may show another value than the one that it was found by.
    wanted = set(map(field.claim, values))
    return {claim: ids for claim, ids in found.items() if claim in wanted}
