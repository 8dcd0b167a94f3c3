"""Reads and writes the rows of tenants."""

from collections.abc import Collection

from sqlalchemy import Text, any_, cast, delete, func, insert, or_, select, update
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.identity.pagination import KeysetQuery, contains_text
from masthead.db.session import Row, Session
from masthead.db.tables import heads, tenants


async def get(db: Session, slug: str) -> Row | None:
    return await db.fetch_one(select(tenants).filter_by(slug=slug))


async def get_names(db: Session, slugs: Collection[str] | None = None) -> dict[str, str]:
    """The names of the tenants with these slugs, or of all tenants, by slug."""
    query = select(tenants.c.slug, tenants.c.name)
    if slugs is not None:
        query = query.where(tenants.c.slug == any_(cast(list(slugs), ARRAY(Text))))
    return {row["slug"]: row["name"] for row in await db.fetch(query)}


async def slugs_by_name(db: Session, name: str) -> list[str]:
    """The tenants whose slug or name is `name`, ignoring case."""
    names = (tenants.c.slug, func.lower(tenants.c.name))
    query = select(tenants.c.slug).where(or_(*(each == func.lower(name) for each in names)))
    return [row["slug"] for row in await db.fetch(query)]


def listing(search: str | None) -> KeysetQuery:
    found = [contains_text(search, tenants.c.slug, tenants.c.name)] if search else []
    return KeysetQuery(select(tenants).where(*found), tenants.c.slug)


async def has_documents(db: Session, slug: str) -> bool:
    return bool(await db.fetch(select(heads.c.id).where(heads.c.tenant == slug).limit(1)))


async def add(db: Session, slug: str, name: str) -> Row:
    (row,) = await db.fetch(insert(tenants).values(slug=slug, name=name).returning(tenants))
    return row


async def rename(db: Session, slug: str, name: str) -> Row:
    renamed = update(tenants).filter_by(slug=slug).values(name=name, updated_at=func.now())
    (row,) = await db.fetch(renamed.returning(tenants))
    return row


async def remove(db: Session, slug: str) -> None:
    await db.fetch(delete(tenants).filter_by(slug=slug))
