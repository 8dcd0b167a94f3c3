"""Applies a field's `read=` rule and its mask to stored values."""

from collections.abc import Iterable
from itertools import repeat
from typing import Any

from masthead.db.session import Row
from masthead.model.fields.base import Translations
from masthead.model.masks import scoped_key
from masthead.rules.tree import ALWAYS, matches_nothing
from masthead.services.access.scope import FieldGuard, Scope


def guard_values(
    scope: Scope, guard: FieldGuard, rows: Iterable[Row], values: list[Any]
) -> list[Any]:
    """Returns one field's values as the caller may see them: as stored, masked or `None`."""
    field, mask = guard.field, guard.field.mask
    masks_every_row = guard.shown.rule is ALWAYS and matches_nothing(guard.unmasked.rule)
    if mask and masks_every_row and not (field.localized or mask.is_scoped):  # The usual case.
        return list(map(mask.apply, values, repeat(scope.ctx.runtime.mask_key)))
    return [
        mask_value(scope, guard, row, value) if guard.shown.holds(row) else None
        for row, value in zip(rows, values, strict=True)
    ]


def mask_value(scope: Scope, guard: FieldGuard, row: Row, value: Any) -> Any:
    """Returns the masked value, or the value itself if no mask applies to the caller here."""
    mask = guard.field.mask
    if mask is None or guard.unmasked.holds(row):
        return value
    key = scope.ctx.runtime.mask_key
    if mask.is_scoped:
        tenant = row["tenant"] if scope.collection.tenant_scoped else ""
        key = scoped_key(key, scope.collection.name, guard.field.path, tenant)
    if isinstance(value, Translations):
        return Translations({locale: mask.apply(each, key) for locale, each in value.items()})
    return mask.apply(value, key)
