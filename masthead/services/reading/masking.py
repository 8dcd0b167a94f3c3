"""Turns stored rows into documents for a caller: `after_read` hooks, then `read=` and `mask=`."""

from typing import Any, TypeAlias

from masthead.db.connection import Row
from masthead.model.fields.base import Translations
from masthead.model.fields.structures import places
from masthead.model.masks import scoped_key
from masthead.services.access.scope import Guard, Scope
from masthead.services.reading.after_read import run_after_read

Document: TypeAlias = dict[str, Any]
"""A row that has been through `present`. Its relations still hold every id, so follow them."""

SCOPE = "_scope"


async def present(scope: Scope, rows: list[Row]) -> list[Document]:
    """Works in place. A hidden field is removed, and a masked one replaced."""
    if not rows:
        return rows
    collection = scope.collection
    for row in rows:
        row[SCOPE] = scope
    for row in rows if collection.packed else ():
        collection.unpack(row, scope.reading.locale)
    if scope.hooks:
        await run_after_read(scope, rows)
    for name, guard in scope.guards.items():
        holders = [row for row in rows if name in row]
        mask, key = guard.field.mask, scope.ctx.runtime.mask_key
        if mask and guard.masks_every_row and not (guard.field.localized or mask.is_scoped):
            for row in holders:
                row[name] = mask.apply(row[name], key)
        else:
            for row in holders:
                _apply(scope, guard, row, row)
    if collection.structures:
        for row in rows:
            for field, holder in list(places(collection.structures, row)):
                if field.parent:
                    holder[SCOPE] = scope
                    if inner_guard := scope.guards.get(field.path):
                        _apply(scope, inner_guard, row, holder)
    return rows


def _apply(scope: Scope, guard: Guard, row: Row, holder: dict[str, Any]) -> None:
    name, mask = guard.field.name, guard.field.mask
    if not guard.shown.holds(row):
        del holder[name]
    elif mask and not guard.unmasked.holds(row):
        value, key = holder[name], scope.ctx.runtime.mask_key
        if mask.is_scoped:
            tenant = row["tenant"] if scope.collection.tenant_scoped else ""
            key = scoped_key(key, scope.collection.name, guard.field.path, tenant)
        if isinstance(value, Translations):
            holder[name] = Translations({each: mask.apply(v, key) for each, v in value.items()})
        else:
            holder[name] = mask.apply(value, key)


def scope_of(document: Document) -> Scope:
    return document[SCOPE]  # type: ignore[no-any-return]


def is_shown(document: Document, name: str) -> bool:
    guard = scope_of(document).guards.get(name)
    return guard is None or guard.shown.holds(document)
