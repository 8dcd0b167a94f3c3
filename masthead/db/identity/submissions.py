"""Stores the idempotency keys of submitted forms, so that all workers share them."""

from datetime import timedelta

from sqlalchemy import Interval, bindparam, delete, func, select, update
from sqlalchemy.dialects.postgresql import insert

from masthead.db.identity.tables import submissions
from masthead.db.session import Row, Session
from masthead.db.statements import Statement

_NOW = func.clock_timestamp()
_HAS_KEY = submissions.c.key == bindparam("wanted")

_ADD = Statement(
    insert(submissions)
    .values(
        key=bindparam("key"),
        content_digest=bindparam("content_digest"),
        running_until=_NOW + bindparam("time_limit", type_=Interval),
        expires_at=_NOW + bindparam("retention", type_=Interval),
    )
    .on_conflict_do_nothing()
    .returning(submissions.c.key)
)
_FIND = Statement(
    select(
        submissions.c.content_digest,
        submissions.c.outcome,
        (submissions.c.running_until > _NOW).label("is_running"),
    ).where(_HAS_KEY)
)
_FINISH = Statement(
    update(submissions).where(_HAS_KEY).values(outcome=bindparam("result"), running_until=_NOW)
)
_REMOVE = Statement(delete(submissions).where(_HAS_KEY))


async def add(
    db: Session, key: bytes, content_digest: bytes, time_limit: timedelta, retention: timedelta
) -> bool:
    """Stores a running submission, and returns whether its key was free."""
    added = await db.fetch(
        _ADD, key=key, content_digest=content_digest, time_limit=time_limit, retention=retention
    )
    return bool(added)


async def find(db: Session, key: bytes) -> Row | None:
    return await db.fetch_one(_FIND, wanted=key)


async def finish(db: Session, key: bytes, outcome: str | None) -> None:
    await db.fetch(_FINISH, wanted=key, result=outcome)


async def remove(db: Session, key: bytes) -> None:
    await db.fetch(_REMOVE, wanted=key)
