"""Keyset cursors. A cursor shows only values that its reader may see."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from masthead import json_text
from masthead.db.queries import SortKey
from masthead.db.session import Row
from masthead.errors import ValidationError
from masthead.model import system_fields
from masthead.model.conditions import FieldTest, Value
from masthead.rules.tree import ALWAYS, Op, Rule, all_of, negate
from masthead.services.access.filters import where_visible
from masthead.services.reading.sorting import Order
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.cursor_cipher import CursorCipher

_CIPHER = "documents"
_NEVER_NULL = (*system_fields.IN_EVERY_VIEW, system_fields.POSITION)


def reverse(order: Order) -> Order:
    return tuple(replace(key, descending=not key.descending) for key in order)


def cursor_of(ctx: RequestContext, order: Order, row: Row) -> str:
    position = {_name(key): row[key.label] for key in order}
    if secret := [key for key in order if _is_secret(key)]:
        # Written in full, so that the length does not tell a round number from another.
        digits = {_name(key): f"{row[key.label]:f}" for key in secret if row[key.label]}
        return CursorCipher(ctx, _CIPHER).encrypt(position | digits)
    return base64.urlsafe_b64encode(json_text.dump(position)).decode().rstrip("=")


def read_cursor(ctx: RequestContext, order: Order, cursor: str, argument: str) -> list[Any]:
    """Decodes a cursor into its sort values. `argument` names the cursor in the error."""
    try:
        if any(map(_is_secret, order)):
            position = CursorCipher(ctx, _CIPHER).decrypt(cursor)
        else:
            position = json_text.load(base64.urlsafe_b64decode(cursor + "=="))
        if isinstance(position, dict) and list(position) == list(map(_name, order)):
            return [key.field.parse(position[_name(key)]) for key in order]
    except (ValueError, TypeError, ValidationError):
        pass
    raise ValidationError({argument: "is not a valid cursor for this sort order"})


def ranges_after(order: Order, position: Sequence[Any]) -> list[Rule]:
    """Returns the rows after `position` as disjoint ranges that an index can seek to.

    Each range equals `position` up to one sort key, and is past it in that key.
    """
    ranges = []
    same: Rule = ALWAYS
    for key, value in zip(order, position, strict=True):
        is_null = where_visible(key.visible, FieldTest(key.field, Op.IS_NULL, by_sort_key=True))
        if value is None:
            past, equal = [negate(is_null)] if key.descending else [], is_null
        else:
            operand = Value(value)
            beyond = FieldTest(key.field, Op.LT if key.descending else Op.GT, operand)
            past = [where_visible(key.visible, beyond)]
            equal = where_visible(
                key.visible, FieldTest(key.field, Op.EQ, operand, by_sort_key=True)
            )
            # A required field can be null too, in documents from before it was required.
            if not key.descending and key.field not in _NEVER_NULL:
                past.append(is_null)
        ranges += [all_of(same, each) for each in past]
        same = all_of(same, equal)
    return ranges


def _is_secret(key: SortKey) -> bool:
    """The gaps between the positions of a manual order would reveal hidden documents."""
    return (key.related.field if key.related else key.field) is system_fields.POSITION


def _name(key: SortKey) -> str:
    name = key.path or key.field.name
    return f"-{name}" if key.descending else name
