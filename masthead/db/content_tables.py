"""A collection's table: one row per version, with a typed column for each stored field."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any
from weakref import WeakKeyDictionary

from sqlalchemy import (
    Boolean,
    Column,
    Date,
    Double,
    Index,
    Integer,
    MetaData,
    Numeric,
    PrimaryKeyConstraint,
    Table,
    Text,
    text,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB
from sqlalchemy.types import TypeEngine

from masthead.db.tables import ID, MOMENT
from masthead.model import fields, system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import Field, entry_for
from masthead.model.fields.links import Id

_ITEM_TYPES: dict[type[Field], TypeEngine[Any]] = {
    fields.Text: Text(),
    fields.Select: Text(),
    fields.Integer: Integer(),
    fields.Float: Double(),
    fields.Decimal: Numeric(),
    fields.Boolean: Boolean(),
    fields.Date: Date(),
    fields.DateTime: MOMENT,
    fields.Json: JSONB(),
    Id: ID,
}
_CURRENT = "is_latest OR is_live"

_tables: WeakKeyDictionary[BoundCollection, Table] = WeakKeyDictionary()


def table_name(collection: str) -> str:
    return f"content_{collection}"


def item_type(field: Field) -> TypeEngine[Any]:
    return entry_for(field, _ITEM_TYPES)


def table_of(collection: BoundCollection) -> Table:
    if collection not in _tables:
        table = Table(
            table_name(collection.name),
            MetaData(),
            *map(_column, collection.stored.values()),
            # A document in the trash has neither flag, and `deleted_at` on its last version.
            Column("is_latest", Boolean, nullable=False),
            Column("is_live", Boolean, nullable=False),
            PrimaryKeyConstraint("id", "version_id", name=_name(collection, "primary key")),
        )
        _add_indexes(collection, table)
        _tables[collection] = table
    return _tables[collection]


def _column(field: Field) -> Column[Any]:
    if field.is_list:
        return Column(field.name, ARRAY(item_type(field)), nullable=False, server_default="{}")
    return Column(field.name, item_type(field), nullable=field not in system_fields.IN_EVERY_VIEW)


def _add_indexes(collection: BoundCollection, table: Table) -> None:
    """All are partial, so that history costs reads nothing."""
    names = set()

    def add(keys: Sequence[str], where: str = _CURRENT, **options: Any) -> None:
        if (name := _name(collection, keys, where)) not in names:
            names.add(name)
            columns = (table.c[key[1:]].desc() if key[0] == "-" else table.c[key] for key in keys)
            Index(name, *columns, postgresql_where=text(where), **options)

    tenant = ["tenant"] if collection.tenant_scoped else []
    add(["id"], "is_latest", unique=True)
    add(["id"], "is_live", unique=True)
    add(["id"])
    add([*tenant, "created_at", "id"], "deleted_at IS NOT NULL")
    for keys in _sorted_keys(collection):
        # The id breaks ties, in the direction of the last key.
        add([*tenant, *keys, "-id" if keys[-1][0] == "-" else "id"])
    for field in collection.writable.values():
        if field.is_list and is_indexed(field):
            add([field.name], postgresql_using="gin")


def is_indexed(field: Field) -> bool:
    return (field.index or field.unique or isinstance(field, Id)) and len(field.operators) > 1


def _sorted_keys(collection: BoundCollection) -> Iterator[Sequence[str]]:
    yield ["created_at"]
    for field in (system_fields.CREATED_BY, *collection.writable.values()):
        if is_indexed(field) and not field.is_list:
            # Backlinks are newest first unless the caller says otherwise.
            yield [field.name, "created_at"] if isinstance(field, Id) else [field.name]
    for index in collection.declared.indexes:
        if keys := [key for key in index if key.removeprefix("-") not in ("tenant", "id")]:
            yield keys


def _name(collection: BoundCollection, *definition: object) -> str:
    """Named after what it is, so that a changed index is another index."""
    digest = hashlib.sha256(repr((collection.name, *map(_plain, definition))).encode()).hexdigest()
    return f"{table_name(collection.name)[:50]}_{digest[:12]}"


def _plain(part: object) -> object:
    return list(part) if isinstance(part, tuple) else part
