"""Stores the paths that were once live, and finds the documents that had them."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from sqlalchemy import (
    LargeBinary,
    Text,
    any_,
    bindparam,
    func,
    literal_column,
    select,
    true,
)
from sqlalchemy.dialects.postgresql import ARRAY, insert

from masthead.db.content_tables import table_of
from masthead.db.session import Session
from masthead.db.statements import Statement
from masthead.db.tables import ID, heads, old_paths
from masthead.db.values import Sql, constant
from masthead.model.bound import BoundCollection
from masthead.model.trees import PARENT

_COLLECTION = bindparam("collection", type_=Text)
_IDS = bindparam("ids", type_=ARRAY(ID))
_PATHS = bindparam("paths", type_=ARRAY(Text))


def _digest(path: Sql) -> Sql:
    return func.sha256(func.convert_to(path, constant("UTF8")), type_=LargeBinary)


_WANTED = func.unnest(_PATHS).table_valued("path").render_derived()
_HOLDERS = Statement(
    select(old_paths.c.document_id)
    .join(heads, (heads.c.collection == _COLLECTION) & (heads.c.id == old_paths.c.document_id))
    .where(
        old_paths.c.collection == _COLLECTION,
        old_paths.c.digest == any_(func.array(select(_digest(_WANTED.c.path)).scalar_subquery())),
        func.coalesce(heads.c.tenant == bindparam("tenant", type_=Text), true()),
    )
    .order_by(old_paths.c.left_at.desc())
)


async def record(db: Session, collection: BoundCollection, paths: Mapping[str, str]) -> None:
    """Records the full path of each document in `paths`, and of the live documents below it."""
    await db.fetch(
        _insert(collection), collection=collection.name, ids=list(paths), paths=[*paths.values()]
    )


async def holders(
    db: Session, collection: BoundCollection, tenant: str | None, spellings: Sequence[str]
) -> list[str]:
    """The ids of the documents that had this path, hidden or not. The last to have it is first."""
    values = {"collection": collection.name, "tenant": tenant, "paths": spellings}
    return [row["document_id"] for row in await db.read(_HOLDERS.sql, _HOLDERS.arguments(values))]


@lru_cache(maxsize=1024)
def _insert(collection: BoundCollection) -> Statement:
    given = func.unnest(_IDS, _PATHS).table_valued("id", "path").render_derived()
    found = select(given).cte("found", recursive=collection.is_tree)
    if collection.is_tree:
        table = table_of(collection)
        # The offset makes PostgreSQL look the children up in their index.
        children = (
            select(table.c.id, table.c.path)
            .where(table.c[PARENT] == found.c.id, table.c.is_live)
            .offset(literal_column("0"))
            .lateral()
        )
        path = func.concat(found.c.path, constant("/"), children.c.path)
        found = found.union(select(children.c.id, path).select_from(found.join(children, true())))
    rows = select(_COLLECTION, _digest(found.c.path), found.c.id, found.c.path)
    added = insert(old_paths).from_select(["collection", "digest", "document_id", "path"], rows)
    return Statement(
        added.on_conflict_do_update(old_paths.primary_key, set_={"left_at": added.excluded.left_at})
    )
