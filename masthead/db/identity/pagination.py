"""Keyset pagination and text search for the lists of users, tenants, keys and audit entries."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Select, func, or_

from masthead.db.session import Row, Session


@dataclass(frozen=True)
class KeysetQuery:
    """A query that is sorted and paged by one unique column."""

    query: Select[Any]
    key: ColumnElement[Any]
    descending: bool = False

    async def fetch(self, db: Session, after: int | str | None, limit: int) -> list[Row]:
        """Returns the rows that follow `after`. Each row has its own cursor value under "key"."""
        key, query = self.key, self.query
        if after is not None:
            query = query.where(key < after if self.descending else key > after)
        order = key.desc() if self.descending else key
        return await db.fetch(query.add_columns(key.label("key")).order_by(order).limit(limit))

    async def count(self, db: Session) -> int:
        query = self.query.with_only_columns(func.count().label("n"), maintain_column_froms=True)
        (row,) = await db.fetch(query)
        return int(row["n"])


def contains_text(text: str, *columns: ColumnElement[Any]) -> ColumnElement[bool]:
    """Tests whether any column contains `text`, ignoring case. There are no wildcards."""
    return or_(*(func.strpos(func.lower(each), func.lower(text)) > 0 for each in columns))
