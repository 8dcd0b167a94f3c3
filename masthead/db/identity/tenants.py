"""Reads and writes the rows of tenants."""

from sqlalchemy import delete, func, insert, select, update

from masthead.db.identity.pagination import KeysetQuery, contains_text
from masthead.db.session import Row, Session
from masthead.db.tables import tenants


async def get(db: Session, slug: str) -> Row | None:
    return await db.fetch_one(select(tenants).filter_by(slug=slug))


def listing(search: str | None) -> KeysetQuery:
    found = [contains_text(search, tenants.c.slug, tenants.c.name)] if search else []
    return KeysetQuery(select(tenants).where(*found), tenants.c.slug)


async def add(db: Session, slug: str, name: str) -> Row:
    (row,) = await db.fetch(insert(tenants).values(slug=slug, name=name).returning(tenants))
    return row


async def rename(db: Session, slug: str, name: str) -> Row:
    renamed = update(tenants).filter_by(slug=slug).values(name=name, updated_at=func.now())
    (row,) = await db.fetch(renamed.returning(tenants))
    return row


async def remove(db: Session, slug: str) -> None:
    await db.fetch(delete(tenants).filter_by(slug=slug))
