"""Keyset pagination and text search for the lists of users, tenants, keys and audit entries."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Select,
    Text,
    case,
    func,
    literal,
    literal_column,
    or_,
    select,
    tuple_,
)

from masthead.db.planner_hints import replanning_offset
from masthead.db.session import Row, Session

_ACCENTS = r"[\u0300-\u036f]"
# Unicode does not split these letters into a plain one and an accent.
_STROKED, _PLAIN = "øØłŁđĐðÐħĦ\u0131", "oollddddhhi"
_LIGATURES = {"[ßẞ]": "ss", "[æÆ]": "ae", "[œŒ]": "oe"}


@dataclass(frozen=True)
class KeysetQuery:
    """A query that is sorted and paged by one unique column."""

    query: Select[Any]
    key: ColumnElement[Any]
    descending: bool = False
    sorted_by: ColumnElement[Any] | None = None
    """A column to sort by first. Its value for a cursor is looked up, so it must never change."""

    async def fetch(self, db: Session, after: int | str | None, limit: int) -> list[Row]:
        """Returns the rows that follow `after`. Each row has its own cursor value under "key"."""
        query = self.query.add_columns(self.key.label("key"))
        columns = [self.key] if self.sorted_by is None else [self.sorted_by, self.key]
        if after is not None:
            last = (select(each).where(self.key == after).correlate(None) for each in columns[:-1])
            row = tuple_(*columns)
            position = tuple_(
                *(each.scalar_subquery() for each in last), literal(after, self.key.type)
            )
            query = query.where(row < position if self.descending else row > position)
        order = (each.desc() if self.descending else each for each in columns)
        return await db.fetch(query.order_by(*order).limit(limit).offset(replanning_offset()))

    async def count(self, db: Session) -> int:
        query = self.query.with_only_columns(func.count().label("n"), maintain_column_froms=True)
        (row,) = await db.fetch(query.offset(replanning_offset()))
        return int(row["n"])


def contains_text(text: str, *columns: ColumnElement[Any]) -> ColumnElement[bool]:
    """Tests whether any column contains `text`, ignoring case and accents. It has no wildcards."""
    # As a subquery, the text is folded once and not for each row.
    wanted = select(_folded(literal(text, Text))).scalar_subquery()
    return or_(*(func.strpos(_folded(each), wanted) > 0 for each in columns))


def _folded(text: ColumnElement[Any]) -> ColumnElement[Any]:
    plain = func.translate(func.normalize(text, literal_column("NFKD")), _STROKED, _PLAIN)
    for pattern, replacement in {_ACCENTS: "", **_LIGATURES}.items():
        plain = func.regexp_replace(plain, pattern, replacement, "g")
    is_ascii = func.octet_length(text) == func.length(text)
    return func.lower(case((is_ascii, text), else_=plain))
