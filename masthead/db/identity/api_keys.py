"""Reads, creates and revokes API keys. It never returns a key's digest."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import func, insert, select, update

from masthead.db.identity.pagination import KeysetQuery
from masthead.db.identity.tables import api_keys
from masthead.db.session import Row, Session

_PUBLIC_COLUMNS = [column for column in api_keys.c if column.name != "digest"]


async def get(db: Session, key_id: str) -> Row | None:
    return await db.fetch_one(select(*_PUBLIC_COLUMNS).where(api_keys.c.id == key_id))


def listing() -> KeysetQuery:
    return KeysetQuery(select(*_PUBLIC_COLUMNS), api_keys.c.number, descending=True)


async def add(db: Session, values: Mapping[str, Any]) -> Row:
    (row,) = await db.fetch(insert(api_keys).values(**values).returning(*_PUBLIC_COLUMNS))
    return row


async def revoke(db: Session, key_id: str) -> Row:
    revoked = update(api_keys).where(api_keys.c.id == key_id).values(revoked_at=func.now())
    (row,) = await db.fetch(revoked.returning(*_PUBLIC_COLUMNS))
    return row
