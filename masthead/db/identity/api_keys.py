"""Reads, creates and revokes API keys. It never returns a key's digest."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import func, insert, or_, select, update

from masthead.db.identity.pagination import KeysetQuery
from masthead.db.identity.tables import api_keys
from masthead.db.session import Row, Session

_PUBLIC_COLUMNS = [column for column in api_keys.c if column.name != "digest"]


async def get(db: Session, key_id: str) -> Row | None:
    return await db.fetch_one(select(*_PUBLIC_COLUMNS).where(api_keys.c.id == key_id))


def listing(
    *, role: str | None = None, globally: bool = False, only_active: bool = False
) -> KeysetQuery:
    """With `globally`, the keys of a tenant are left out."""
    key, query = api_keys.c, select(*_PUBLIC_COLUMNS)
    if role is not None:
        query = query.where(key.roles.contains([role]))
    if globally:
        query = query.where(key.tenant.is_(None))
    if only_active:
        has_time_left = or_(key.expires_at.is_(None), key.expires_at > func.now())
        query = query.where(key.revoked_at.is_(None), has_time_left)
    return KeysetQuery(query, key.number, descending=True)


async def of_tenant(db: Session, tenant: str) -> list[Row]:
    return await db.fetch(select(*_PUBLIC_COLUMNS).where(api_keys.c.tenant == tenant))


async def add(db: Session, values: Mapping[str, Any]) -> Row:
    (row,) = await db.fetch(insert(api_keys).values(**values).returning(*_PUBLIC_COLUMNS))
    return row


async def revoke(db: Session, key_id: str) -> Row:
    revoked = update(api_keys).where(api_keys.c.id == key_id).values(revoked_at=func.now())
    (row,) = await db.fetch(revoked.returning(*_PUBLIC_COLUMNS))
    return row
