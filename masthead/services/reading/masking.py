"""Turns stored rows into documents for a caller: `after_read` hooks, then `read=` and `mask=`."""

from typing import Any, TypeAlias

from masthead.db.connection import Row
from masthead.model.fields.structures import walk_values
from masthead.services.access.row_checks import check_versions
from masthead.services.access.scope import Scope
from masthead.services.reading.after_read import run_after_read
from masthead.services.reading.guards import apply_guard
from masthead.services.reading.translations import guard_translations

Document: TypeAlias = dict[str, Any]
"""A row that has been through `present`. Its relations still hold every id, so follow them."""

SCOPE = "_scope"


async def present(scope: Scope, rows: list[Row]) -> list[Document]:
    """Works in place. A hidden field is removed, and a masked one replaced."""
    if not rows:
        return rows
    collection = scope.collection
    judged = {
        locale: await check_versions(local, rows) for locale, local in scope.translations.items()
    }
    for row in rows:
        row[SCOPE] = scope
    for row in rows if collection.packed else ():
        collection.unpack(row, scope.read_options.locale)
    if scope.hooks:
        await run_after_read(scope, rows)
    for locale, outcomes in judged.items():
        await guard_translations(scope, locale, rows, outcomes)
    for name, guard in scope.guards.items():
        holders = [row for row in rows if name in row]
        mask, key = guard.field.mask, scope.ctx.runtime.mask_key
        if mask and guard.masks_every_row and not (guard.field.localized or mask.is_scoped):
            for row in holders:
                row[name] = mask.apply(row[name], key)
        else:
            for row in holders:
                apply_guard(scope, guard, row, row)
    if collection.structures:
        for row in rows:
            for field, holder in list(walk_values(collection.structures, row)):
                if field.parent:
                    holder[SCOPE] = scope
                    if inner_guard := scope.guards.get(field.path):
                        apply_guard(scope, inner_guard, row, holder)
    return rows


def scope_of(document: Document) -> Scope:
    return document[SCOPE]  # type: ignore[no-any-return]


def is_shown(document: Document, name: str) -> bool:
    guard = scope_of(document).guards.get(name)
    return guard is None or guard.shown.holds(document)
