"""Applies a field's `read=` and `mask=` to its value."""

from typing import Any

from masthead.db.connection import Row
from masthead.model.fields.base import Translations
from masthead.model.masks import scoped_key
from masthead.services.access.scope import Guard, Scope


def apply_guard(
    scope: Scope, guard: Guard, row: Row, holder: dict[str, Any], *, masks: bool = True
) -> None:
    """Removes or masks the field in `holder`, which is the row or a dict inside it."""
    name, mask = guard.field.name, guard.field.mask
    if not guard.shown.holds(row):
        del holder[name]
    elif mask and masks and not guard.unmasked.holds(row):
        value, key = holder[name], scope.ctx.runtime.mask_key
        if mask.is_scoped:
            tenant = row["tenant"] if scope.collection.tenant_scoped else ""
            key = scoped_key(key, scope.collection.name, guard.field.path, tenant)
        if isinstance(value, Translations):
            holder[name] = Translations({each: mask.apply(v, key) for each, v in value.items()})
        else:
            holder[name] = mask.apply(value, key)
