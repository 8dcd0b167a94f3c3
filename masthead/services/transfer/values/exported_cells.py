"""Turns a document's values into the cells of a table, which an import reads back unchanged."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from enum import Enum
from typing import Any
from uuid import UUID

from masthead import json_text
from masthead.model.fields import Computed, Field, Json
from masthead.services.transfer.files.cells import ExportedValue, Null
from masthead.services.transfer.values.columns import IS_JSON_IN_CSV, Column
from masthead.services.transfer.values.conversion import LIST_SEPARATOR


def cell_of(column: Column, document: Mapping[str, Any]) -> ExportedValue:
    holder: Any = None
    value: Any = document
    for key in column.keys:
        if not isinstance(value, Mapping) or key not in value:
            return None
        holder, value = value, value[key]
    field = column.field
    if isinstance(field, Computed):
        return _computed_cell(value)
    if column.locale and field.holds_text and value == [] and any(holder.values()):
        return "[]"  # An empty cell would mean that there is no translation.
    if value is None or (field.is_list and not value):
        return None if field.default is None else Null
    if isinstance(value, int | float | Decimal | date) and not isinstance(field, Json):
        return value
    return _text_of(field, value)


def _computed_cell(value: Any) -> ExportedValue:
    if isinstance(value, Enum | UUID):
        return str(getattr(value, "value", value))
    if isinstance(value, str | int | float | Decimal | date | None):
        return value
    return json_text.dump(value).decode()


def _text_of(field: Field, value: Any) -> str:
    if not IS_JSON_IN_CSV[field]:
        if not field.is_list:
            return str(value)
        listed = ", ".join(value)
        is_plain = [each.strip() for each in LIST_SEPARATOR.split(listed)] == value and all(value)
        is_option = len(value) > 1 and listed in getattr(field, "options", ())
        if is_plain and not is_option and not listed.startswith("["):
            return listed
    return json_text.dump(value).decode()
