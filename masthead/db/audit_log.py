"""Appends entries to the audit log."""

from collections.abc import Sequence

from sqlalchemy import insert, select

from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import activity

_COLUMNS = [column.name for column in activity.c if column.name not in ("id", "at")]
_GIVEN = given_rows(activity)
_APPEND = Statement(
    insert(activity).from_select(_COLUMNS, select(*(_GIVEN.c[n] for n in _COLUMNS)))
)


async def append(db: Session, entries: Sequence[Row]) -> None:
    await db.fetch(_APPEND, rows=entries)
