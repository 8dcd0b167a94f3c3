"""Turns stored rows into documents for a caller: `after_read` hooks, then `read=` and `mask=`."""

from typing import Any, TypeAlias

from masthead.db.connection import Row
from masthead.services.access.scope import Scope
from masthead.services.reading.after_read import run_after_read

Document: TypeAlias = dict[str, Any]
"""A row that has been through `present`. Its relations still hold every id, so follow them."""

SCOPE = "_scope"


async def present(scope: Scope, rows: list[Row]) -> list[Document]:
    """Works in place. A hidden field is removed, and a masked one replaced."""
    if not rows:
        return rows
    for row in rows:
        row[SCOPE] = scope
    if scope.hooks:
        await run_after_read(scope, rows)
    key = scope.ctx.runtime.mask_key
    for name, guard in scope.guards.items():
        mask = scope.collection.fields[name].mask
        for row in rows:
            if name not in row:
                continue
            if not guard.shown.holds(row):
                del row[name]
            elif mask and not guard.unmasked.holds(row):
                row[name] = mask.apply(row[name], key)
    return rows


def scope_of(document: Document) -> Scope:
    return document[SCOPE]  # type: ignore[no-any-return]


def is_shown(document: Document, name: str) -> bool:
    guard = scope_of(document).guards.get(name)
    return guard is None or guard.shown.holds(document)
