"""Maps fields to column types, and builds the SQL that reads a field's value."""

from typing import Any, TypeAlias

from sqlalchemy import (
    Boolean,
    ColumnElement,
    Date,
    Double,
    Integer,
    Numeric,
    Text,
    case,
    cast,
    func,
    literal_column,
    select,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB
from sqlalchemy.types import TypeEngine

from masthead.db.qualified_ids import id_into, ids_into
from masthead.db.tables import ID, TIMESTAMP
from masthead.model import fields, system_fields
from masthead.model.fields.base import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import Id, NarrowedRelation, is_polymorphic
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure

Sql: TypeAlias = ColumnElement[Any]

_ITEM_TYPES = FieldDispatch[TypeEngine[Any]]({
    fields.Text: Text(),
    fields.Select: Text(),
    fields.Integer: Integer(),
    fields.Float: Double(),
    fields.Decimal: Numeric(),
    fields.Boolean: Boolean(),
    fields.Date: Date(),
    fields.DateTime: TIMESTAMP,
    fields.Json: JSONB(),
    fields.File: ID,
    Id: ID,
})  # fmt: skip


def item_type(field: Field) -> TypeEngine[Any]:
    """Returns the SQL type of one value of the field, even if the field is a list."""
    return Text() if is_polymorphic(field) else _ITEM_TYPES[field]


def column_type(field: Field) -> TypeEngine[Any]:
    """Returns the type of the field's column. A localized value is JSON, keyed by locale."""
    if field.localized or isinstance(field, Structure):
        return JSONB()
    return ARRAY(item_type(field)) if field.is_list else item_type(field)


def value_in(
    column: Sql, field: Field, locales: tuple[str, ...], items: Items | None = None
) -> Sql:
    """Extracts the field's value from its column, which may hold a group or several locales.

    With `items`, which is a list around the field, `column` is one item of that list.
    """
    if field.has_own_column:
        return column
    if isinstance(field, NarrowedRelation):
        whole = value_in(column, field.declared, locales, items)
        return (ids_into if field.many else id_into)(field.target, whole)
    value = column
    for step in field.lineage[len(items.lineage) if items else 0 :]:
        if isinstance(step, fields.Block):
            # Another kind of block may have a field of the same name, whose cast would fail.
            value = case((value.op("->>")(constant(BLOCK_TYPE)) == constant(step.name), value))
        elif step.parent:
            value = value.op("->")(constant(step.name))
        if step.localized:
            value = func.coalesce(*(value.op("->")(constant(locale)) for locale in locales))
    if isinstance(field, fields.Json | Structure):
        return without_json_null(value)
    if field.is_list:
        members = func.jsonb_array_elements_text(without_json_null(value)).table_valued("value")
        texts = select(members.c.value).correlate_except(members).scalar_subquery()
        return cast(func.array(texts), ARRAY(item_type(field)))
    return cast(json_as_text(value), item_type(field))


def without_json_null(json: Sql) -> Sql:
    return func.nullif(json, constant("null"))


def json_as_text(json: Sql) -> Sql:
    """Returns a JSON value as text. A string loses its quotes."""
    return json.op("#>>")(constant("{}"))


def has_sort_key(field: Field) -> bool:
    """Whether the field holds text that people wrote, which sorts alphabetically."""
    return isinstance(_ITEM_TYPES[field], Text) and field is not system_fields.TENANT


def sort_key(value: Sql, field: Field) -> Sql:
    """Returns what to sort and to compare a value by. Different values have different keys."""
    return func.masthead_sort_key(value, type_=Text) if has_sort_key(field) else value


def constant(text: str) -> Sql:
    """Returns text from a declaration as a SQL literal, since a parameter cannot match an index."""
    escaped = text.replace("'", "''")
    if "%(" not in escaped:
        return literal_column(f"'{escaped}'")
    # Older versions of SQLAlchemy mistake `%(name)s` for a parameter, even inside a literal.
    escaped = escaped.replace("\\", "\\\\").replace("%", r"\045")
    return literal_column(f"E'{escaped}'")
