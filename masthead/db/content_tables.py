"""Defines a collection's table: one row per version, with a typed column for each stored field."""

import hashlib
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from sqlalchemy import Boolean, Column, Index, MetaData, PrimaryKeyConstraint, Table, text
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.values import Sql, column_type, has_sort_key, sort_key, value_in
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.links import Id

MISLEADING_STATISTICS = "misleads"
"""A key in `Column.info`. It marks a column whose statistics do not describe current versions."""

_CURRENT = "is_latest OR is_live"


def table_name(collection: str) -> str:
    return f"content_{collection}"


def primary_key_name(collection: str) -> str:
    return name_of(collection, "primary key")


@lru_cache(maxsize=1024)
def table_of(collection: BoundCollection) -> Table:
    """Returns the collection's table, with its indexes."""
    table = Table(
        table_name(collection.name),
        MetaData(),
        *map(_column, collection.stored.values()),
        # A document in the trash has neither flag, and `deleted_at` on its last version.
        Column("is_latest", Boolean, nullable=False),
        Column("is_live", Boolean, nullable=False),
        PrimaryKeyConstraint("id", "version_id", name=primary_key_name(collection.name)),
    )
    _add_indexes(collection, table)
    if collection.workflow:
        # The statistics include history, which is mostly drafts. But if the status has an index,
        # letting the planner use it matters more.
        has_index = any("status" in index.columns for index in table.indexes)
        table.c.status.info[MISLEADING_STATISTICS] = not has_index
    return table


def is_indexed(field: Field) -> bool:
    if field in (system_fields.CREATED_AT, system_fields.UPDATED_AT):
        return True
    return (field.index or field.unique or isinstance(field, Id)) and len(field.operators) > 1


def _column(field: Field) -> Column[Any]:
    kind = column_type(field)
    if isinstance(kind, ARRAY):
        return Column(field.name, kind, nullable=False, server_default="{}")
    return Column(field.name, kind, nullable=field not in system_fields.IN_EVERY_VIEW)


def _add_indexes(collection: BoundCollection, table: Table) -> None:
    """Adds the indexes. All but one are partial, so that history does not slow down reads."""
    names = set()

    def add(identity: object, values: list[Sql], where: str = _CURRENT, **options: Any) -> None:
        if (name := name_of(collection.name, identity, where)) not in names:
            names.add(name)
            table.append_constraint(Index(name, *values, postgresql_where=text(where), **options))

    def add_sorted(keys: list[str], where: str = _CURRENT, **options: Any) -> None:
        fields = [collection.stored[key.removeprefix("-")] for key in keys]
        for locales in collection.locale_chains(fields):
            values = [value_in(table.c[field.name], field, locales) for field in fields]
            translated = [[f.name, type(f).__name__, *locales] for f in fields if f.localized]
            add([*keys, *translated], _directed(keys, values), where, **options)
            # Text is tested for equality as it is, but is sorted by its sort key. A query may test
            # the first few columns, and sort by the rest.
            for position in reversed(range(len(fields))):
                if has_sort_key(fields[position]):
                    values[position] = sort_key(values[position], fields[position])
                    identity = [*keys, *translated, "sort keys from", position]
                    add(identity, _directed(keys, values), where, **options)

    tenant = ["tenant"] if collection.tenant_scoped else []
    add_sorted(["id"], "is_latest", unique=True)
    add_sorted(["id"], "is_live", unique=True)
    add_sorted(["id"])
    add_sorted([*tenant, "created_at", "id"], "deleted_at IS NOT NULL")
    if collection.is_ordered:
        add_sorted([*tenant, system_fields.POSITION.name, "id"], "deleted_at IS NOT NULL")
    for keys in _sorted_keys(collection):
        # The id breaks ties, in the direction of the last key.
        add_sorted([*tenant, *keys, "-id" if keys[-1][0] == "-" else "id"])
    # It also has the columns that most counts need, so that those do not read the table.
    counted = ["is_latest", "is_live", "created_by", *["status"] * bool(collection.workflow)]
    by_update = [*tenant, "updated_at", "id"]
    add([*by_update, counted], [table.c[name] for name in by_update], postgresql_include=counted)
    history = (table.c.id, table.c.updated_at.desc(), table.c.version_id.desc())
    table.append_constraint(Index(name_of(collection.name, "history"), *history))
    for field in collection.writable.values():
        if field.is_list and is_indexed(field):
            add(field.name, [table.c[field.name]], postgresql_using="gin")


def _directed(keys: Sequence[str], values: Sequence[Sql]) -> list[Sql]:
    return [v.desc() if key[0] == "-" else v for key, v in zip(keys, values, strict=True)]


def _sorted_keys(collection: BoundCollection) -> Iterator[Sequence[str]]:
    default_order = system_fields.POSITION.name if collection.is_ordered else "created_at"
    yield from (["created_at"], [default_order])
    for field in (system_fields.CREATED_BY, *collection.writable.values()):
        if field is system_fields.PATH:
            yield collection.unique_keys[field.name].columns
        elif is_indexed(field) and not field.is_list:
            # Backlinks are in the default order unless the caller says otherwise.
            yield [field.name, default_order] if isinstance(field, Id) else [field.name]
    for index in collection.declared.indexes:
        keys = [key for key in index if key.removeprefix("-") not in ("tenant", "id")]
        if keys not in ([], ["updated_at"], ["-updated_at"]):  # Every table has that one.
            yield keys


def name_of(collection: str, *definition: object) -> str:
    """Derives a name from a definition, so that a migration sees a changed index as a new one."""
    digest = hashlib.sha256(repr((collection, *definition)).encode()).hexdigest()
    return f"{table_name(collection)[:50]}_{digest[:12]}"
