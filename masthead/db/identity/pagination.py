"""Lists that are paged by one unique column."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Select, func, or_

from masthead.db.connection import Row, Session


@dataclass(frozen=True)
class KeysetQuery:
    query: Select[Any]
    key: ColumnElement[Any]
    descending: bool = False

    async def fetch(self, db: Session, after: Any, limit: int) -> list[Row]:
        """Each row has its place in the list under "key"."""
        key, query = self.key, self.query
        if after is not None:
            query = query.where(key < after if self.descending else key > after)
        order = key.desc() if self.descending else key
        return await db.fetch(query.add_columns(key.label("key")).order_by(order).limit(limit))

    async def count(self, db: Session) -> int:
        query = self.query.with_only_columns(func.count().label("n"), maintain_column_froms=True)
        (row,) = await db.fetch(query)
        return int(row["n"])


def mentions(text: str, *columns: ColumnElement[Any]) -> ColumnElement[bool]:
    """Some column contains `text`, in any letter case. Nothing in it is a wildcard."""
    return or_(*(func.strpos(func.lower(each), func.lower(text)) > 0 for each in columns))
