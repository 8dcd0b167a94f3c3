"""Finds the documents that point at others through a relation, whoever may read them."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any, NamedTuple

from sqlalchemy import Select, Text, any_, bindparam, cast, func, null, select, true
from sqlalchemy.dialects.postgresql import ARRAY, JSONB

from masthead.db.content_tables import table_of
from masthead.db.planner_hints import prefer_current_index
from masthead.db.qualified_ids import id_into, qualify_all
from masthead.db.session import Session
from masthead.db.statements import Statement
from masthead.db.tables import ID, tenants
from masthead.db.values import Sql, constant
from masthead.model.bound import BoundCollection
from masthead.model.fields import Block, Relation
from masthead.model.fields.structures import BLOCK_TYPE

_IDS = bindparam("ids", type_=ARRAY(ID))


class Reference(NamedTuple):
    """One version's link to one target."""

    id: str
    version_id: str
    tenant: str | None
    target: str


async def pointing_at(
    db: Session,
    collection: BoundCollection,
    relation: Relation,
    targets: Sequence[str],
    tenant: str | None,
    *,
    in_trash: bool = False,
) -> list[Reference]:
    """The links to `targets` from live and latest versions, or from those in the trash.

    `tenant` is that of the targets. Without one, every tenant is searched.
    """
    statement = _by_target(collection, relation, in_trash, tenant is not None)
    return [Reference(**row) for row in await db.fetch(statement, ids=targets, tenant=tenant)]


async def held_by(
    db: Session,
    collection: BoundCollection,
    relation: Relation,
    ids: Sequence[str],
    *,
    in_trash: bool = False,
) -> list[Reference]:
    """The links of the documents with these ids."""
    rows = await db.fetch(_by_id(collection, relation, in_trash), ids=ids)
    return [Reference(**row) for row in rows]


@lru_cache(maxsize=1024)
def _by_target(
    collection: BoundCollection, relation: Relation, in_trash: bool, has_tenant: bool
) -> Statement:
    table, links = table_of(collection), _links(collection, relation, in_trash)
    links = links.where(links.selected_columns.target == any_(_IDS))
    declared = relation.declared
    if declared.has_own_column and (declared.many or declared.is_polymorphic):
        # Its index serves only this form.
        column = table.c[declared.name]
        stored = qualify_all(relation.target, _IDS) if declared.is_polymorphic else _IDS
        links = links.where(
            column.bool_op("&&")(stored) if declared.many else column == any_(stored)
        )
    if collection.tenant_scoped:  # Its indexes start with the tenant.
        every = any_(func.array(select(tenants.c.slug).scalar_subquery()))
        links = links.where(
            table.c.tenant == (bindparam("tenant", type_=Text) if has_tenant else every)
        )
    return Statement(links)


@lru_cache(maxsize=1024)
def _by_id(collection: BoundCollection, relation: Relation, in_trash: bool) -> Statement:
    table, links = table_of(collection), _links(collection, relation, in_trash)
    links = links.where(table.c.id == any_(_IDS), links.selected_columns.target.is_not(None))
    return Statement(links if in_trash else links.where(prefer_current_index(table)))


def _links(
    collection: BoundCollection, relation: Relation, in_trash: bool
) -> Select[*tuple[Any, ...]]:
    table = table_of(collection)
    tenant = table.c.tenant if collection.tenant_scoped else cast(null(), Text)
    is_wanted = table.c.deleted_at.is_not(None) if in_trash else table.c.is_latest | table.c.is_live
    versions = select(table.c.id, table.c.version_id, tenant.label("tenant")).where(is_wanted)
    column, declared = table.c[relation.lineage[0].name], relation.declared

    def target(value: Sql) -> Sql:
        id = id_into(relation.target, value) if declared.is_polymorphic else cast(value, ID)
        return id.label("target")

    if declared.parent:
        values = func.jsonb_array_elements_text(_nested_values(column, collection, declared))
    elif relation.many:
        values = func.unnest(column)
    else:
        return versions.add_columns(target(column))
    each = values.table_valued("value").render_derived().lateral()
    return versions.add_columns(target(each.c.value)).join_from(table, each, true())


def _nested_values(column: Sql, collection: BoundCollection, relation: Relation) -> Sql:
    """A JSON array of the relation's values, in all items and declared locales."""
    paths = ["$"]
    for field in relation.lineage:
        step = f'."{field.name}"' if field.parent else ""
        if isinstance(field, Block):
            step = f' ? (@.{BLOCK_TYPE} == "{field.name}")'
        locales = [f'."{each}"' for each in collection.catalog.locales] if field.localized else [""]
        items = "[*]" if field.is_list else ""
        paths = [f"{path}{step}{locale}{items}" for path in paths for locale in locales]
    found: list[Sql] = [
        func.jsonb_path_query_array(column, constant(path), type_=JSONB) for path in paths
    ]
    return reduce(lambda one, other: one.op("||")(other), found)
