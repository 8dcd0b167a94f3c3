"""Applies a field's mask to one value."""

from typing import Any

from masthead.db.session import Row
from masthead.model.fields.base import Translations
from masthead.model.masks import scoped_key
from masthead.services.access.scope import FieldGuard, Scope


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
