"""Appends entries to the audit log, and deletes old ones."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Interval, any_, bindparam, delete, func, insert, literal_column, select

from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import activity

_COLUMNS = [column.name for column in activity.c if column.name not in ("id", "at")]
_GIVEN = given_rows(activity)
_APPEND = Statement(
    insert(activity).from_select(_COLUMNS, select(*(_GIVEN.c[n] for n in _COLUMNS)))
)

_BATCH = 1000
_OLDEST = (
    select(activity.c.id)
    .where(activity.c.at < func.now() - bindparam("age", type_=Interval))
    .order_by(activity.c.at)
    .limit(literal_column(str(_BATCH)))
    .with_for_update(skip_locked=True)
    .correlate(None)
)
_DELETE_OLDEST = Statement(
    delete(activity)
    .where(activity.c.id == any_(func.array(_OLDEST.scalar_subquery())))
    .returning(activity.c.id)
)


async def append(db: Session, entries: Sequence[Row]) -> None:
    await db.fetch(_APPEND, rows=entries)


async def delete_oldest(db: Session, older_than: timedelta) -> bool:
    """Deletes one batch of old entries, and returns whether there may be more."""
    return len(await db.fetch(_DELETE_OLDEST, age=older_than)) == _BATCH
