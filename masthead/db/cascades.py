"""Records which documents were deleted with which, so that they can come back together."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Text, any_, bindparam, delete, exists, select
from sqlalchemy.dialects.postgresql import ARRAY, insert

from masthead.db.session import Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import ID, cascades, heads


class DocumentKey(NamedTuple):
    """Identifies a document among those of all collections."""

    collection: str
    id: str


class Dependant(NamedTuple):
    """A document that is in the trash because of `cause`."""

    key: DocumentKey
    tenant: str | None
    cause: DocumentKey


_COLLECTION = bindparam("collection", type_=Text)
_IDS = bindparam("ids", type_=ARRAY(ID))
_GIVEN = given_rows(cascades)
_INSERT = insert(cascades).from_select(
    cascades.c.keys(),
    select(_GIVEN).where(  # A hard delete leaves nothing to bring back.
        *(
            exists().where(heads.c.collection == _GIVEN.c[collection], heads.c.id == _GIVEN.c[id])
            for collection, id in (("collection", "id"), ("cause_collection", "cause_id"))
        )
    ),
)
_RECORD = Statement(
    _INSERT.on_conflict_do_update(
        cascades.primary_key,
        set_={name: _INSERT.excluded[name] for name in ("cause_collection", "cause_id")},
    )
)
_LOCK_DEPENDANTS = Statement(
    select(cascades, heads.c.tenant)
    .join(heads, (heads.c.collection == cascades.c.collection) & (heads.c.id == cascades.c.id))
    .where(cascades.c.cause_collection == _COLLECTION, cascades.c.cause_id == any_(_IDS))
    .order_by(cascades.c.collection, cascades.c.id)
    .with_for_update(of=(heads, cascades))
)
_FORGET = Statement(
    delete(cascades).where(cascades.c.collection == _COLLECTION, cascades.c.id == any_(_IDS))
)


async def record(db: Session, causes: Mapping[DocumentKey, DocumentKey]) -> None:
    """Stores the cause of each document, in place of any earlier one."""
    rows = [
        key._asdict() | {"cause_collection": cause.collection, "cause_id": cause.id}
        for key, cause in causes.items()
    ]
    if rows:
        await db.fetch(_RECORD, rows=rows)


async def lock_dependants(db: Session, collection: str, ids: Sequence[str]) -> list[Dependant]:
    """Locks and returns the documents whose cause is one of these."""
    return [
        Dependant(
            DocumentKey(row["collection"], row["id"]),
            row["tenant"],
            DocumentKey(collection, row["cause_id"]),
        )
        for row in await db.fetch(_LOCK_DEPENDANTS, collection=collection, ids=ids)
    ]


async def forget(db: Session, collection: str, ids: Sequence[str]) -> None:
    await db.fetch(_FORGET, collection=collection, ids=ids)
