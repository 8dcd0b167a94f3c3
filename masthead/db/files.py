"""Stores the metadata of uploaded files, and tracks which versions use each file."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import Integer, Text, any_, bindparam, delete, exists, insert, null, select, update
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import ID, TIMESTAMP, file_uses, files, heads
from masthead.model.bound import BoundCollection
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.files import files_in

_IDS = bindparam("ids", type_=ARRAY(ID))
_VERSIONS = bindparam("versions", type_=ARRAY(ID))
_NOW = bindparam("now", type_=TIMESTAMP)
_HAS_GIVEN_ID = files.c.id == any_(_IDS)
_IS_USED = exists().where(file_uses.c.file_id == files.c.id)

_ADD = Statement(insert(files).from_select(files.c.keys(), select(given_rows(files))))
_GET = Statement(select(files).where(_HAS_GIVEN_ID))
_GET_AND_LOCK = Statement(
    select(files).where(_HAS_GIVEN_ID).with_for_update(read=True, key_share=True)
)
_DOCUMENTS_USING = Statement(
    select(file_uses.c.collection, heads.c.tenant, file_uses.c.document_id)
    .join_from(file_uses, heads)
    .where(file_uses.c.file_id == any_(_IDS))
    .distinct()
)

_GIVEN = given_rows(file_uses)
_ADD_USES = Statement(
    insert(file_uses).from_select(
        file_uses.c.keys(), select(_GIVEN).where(exists().where(files.c.id == _GIVEN.c.file_id))
    )
)
_END_RESERVATIONS = Statement(
    update(files)
    .where(_HAS_GIVEN_ID, files.c.reserved_for.is_not(None))
    .values(reserved_for=null(), expires_at=null())
)
_DROP_USES = Statement(
    delete(file_uses)
    .where(file_uses.c.collection == bindparam("collection", type_=Text))
    .where(file_uses.c.document_id == any_(_IDS))
    .where(_VERSIONS.is_(None) | (file_uses.c.version_id == any_(_VERSIONS)))
    .returning(file_uses.c.file_id)
)
# Only the sweep decides whether a file is still in use. If two writers each dropped one of the last
# two uses, each would still see the other's use.
_IN_ORDER = (
    select(files.c.id).where(_HAS_GIVEN_ID).order_by(files.c.id).with_for_update(key_share=True)
)
_EXPIRE = Statement(
    update(files).where(files.c.id.in_(_IN_ORDER.correlate(None))).values(expires_at=_NOW)
)
_LOCK_EXPIRED = Statement(
    select(files.c.id)
    .where(files.c.expires_at <= _NOW)
    .limit(bindparam("most", type_=Integer))
    .with_for_update(skip_locked=True)
)
_REMOVE_UNUSED = Statement(delete(files).where(_HAS_GIVEN_ID, ~_IS_USED).returning(files.c.id))
_CLEAR_EXPIRY = Statement(update(files).where(_HAS_GIVEN_ID).values(expires_at=null()))


async def add(db: Session, file: Row) -> None:
    await db.fetch(_ADD, rows=[file])


async def get(db: Session, ids: Sequence[str], *, hold: bool = False) -> dict[str, Row]:
    """Returns files by id. `hold` protects them from the sweep until the transaction ends."""
    return {row["id"]: row for row in await db.fetch(_GET_AND_LOCK if hold else _GET, ids=ids)}


async def documents_using(db: Session, ids: Sequence[str]) -> list[Row]:
    return await db.fetch(_DOCUMENTS_USING, ids=ids)


async def add_uses(db: Session, collection: BoundCollection, versions: Sequence[Row]) -> None:
    """Records the files that the versions use, so that those files no longer expire."""
    fields, uses = collection.file_fields, []
    for row in versions:
        stored = collection.document_of({name: row.get(name) for name in fields}, ALL_LOCALES)
        version_key = {
            "version_id": row["version_id"],
            "collection": collection.name,
            "document_id": row["id"],
        }
        uses += [version_key | {"file_id": id} for id in {id for _, id in files_in(fields, stored)}]
    if uses:
        await db.fetch(_ADD_USES, rows=uses)
        await db.fetch(_END_RESERVATIONS, ids=[use["file_id"] for use in uses])


async def drop_uses(
    db: Session, collection: str, ids: Sequence[str], versions: Sequence[str] | None, now: datetime
) -> bool:
    """Deletes the file uses of the given versions, and returns whether there were any.

    If `versions` is `None`, this applies to all versions of the documents.
    """
    dropped = await db.fetch(_DROP_USES, collection=collection, ids=ids, versions=versions)
    if dropped:
        await db.fetch(_EXPIRE, ids=[use["file_id"] for use in dropped], now=now)
    return bool(dropped)


async def remove_expired(db: Session, now: datetime, most: int) -> list[str] | None:
    """Deletes expired files that are unused. Returns their ids, or `None` if none had expired."""
    due = [row["id"] for row in await db.fetch(_LOCK_EXPIRED, now=now, most=most)]
    if not due:
        return None
    # This is a separate statement after the lock, so that it sees every committed use.
    removed = [row["id"] for row in await db.fetch(_REMOVE_UNUSED, ids=due)]
    await db.fetch(_CLEAR_EXPIRY, ids=due)
    return removed
