"""Counts attempts for throttling. The counts are in the database, so all workers share them."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Text, any_, bindparam, case, delete, func, select, update
from sqlalchemy.dialects.postgresql import ARRAY, insert

from masthead.db.identity.tables import throttles
from masthead.db.session import Session
from masthead.db.statements import Statement

_NOW = func.clock_timestamp()
_WAIT = Statement(
    select((func.max(throttles.c.blocked_until) - _NOW).label("wait")).where(
        throttles.c.key == any_(bindparam("keys", type_=ARRAY(Text)))
    )
)
_LOCK = Statement(
    insert(throttles)
    .values(key=bindparam("key"))
    .on_conflict_do_update(
        index_elements=[throttles.c.key],
        set_={"attempts": case((throttles.c.expires_at > _NOW, throttles.c.attempts), else_=0)},
    )
    .returning(throttles.c.attempts)
)


async def longest_wait(db: Session, keys: Sequence[str]) -> timedelta:
    """Returns how long the keys stay blocked. It is zero or negative if none is blocked."""
    (row,) = await db.fetch(_WAIT, keys=keys)
    return row["wait"] or timedelta()


async def lock(db: Session, key: str) -> int:
    """Locks the key's counter, and returns the number of attempts that have not expired."""
    (row,) = await db.fetch(_LOCK, key=key)
    return int(row["attempts"])


async def save(db: Session, key: str, attempts: int, wait: timedelta, retention: timedelta) -> None:
    """Stores a count, and blocks the key for `wait`.

    The count expires `retention` after the wait ends. Only the first attempt and a wait extend that
    time, so that occasional typos do not add up.
    """
    expires_at = _NOW + wait + retention if wait or attempts == 1 else throttles.c.expires_at
    counted = update(throttles).filter_by(key=key)
    await db.fetch(
        counted.values(attempts=attempts, blocked_until=_NOW + wait, expires_at=expires_at)
    )


async def forget(db: Session, *keys: str) -> None:
    await db.fetch(delete(throttles).where(throttles.c.key == any_(bindparam("keys"))), keys=keys)
