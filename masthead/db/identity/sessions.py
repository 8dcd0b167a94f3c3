"""Stores sign-in sessions and their refresh tokens. All times use the database's clock."""

from datetime import timedelta

from sqlalchemy import bindparam, delete, func, insert, select, update

from masthead.db.identity.tables import refresh_tokens, sessions
from masthead.db.session import Row, Session
from masthead.db.statements import Statement

_IS_TOKEN = refresh_tokens.c.digest == bindparam("token")
_LOCK_BY_TOKEN = Statement(
    select(sessions).join(refresh_tokens).where(_IS_TOKEN).with_for_update(of=sessions)
)
_TOKEN = Statement(
    select(
        (refresh_tokens.c.expires_at <= func.now()).label("has_expired"),
        (func.now() - refresh_tokens.c.spent_at).label("spent_for"),
    ).where(_IS_TOKEN)
)
_SPEND = Statement(update(refresh_tokens).where(_IS_TOKEN).values(spent_at=func.clock_timestamp()))


async def add(
    db: Session, user_id: str, lifetime: timedelta, address: str | None, user_agent: str | None
) -> Row:
    added = insert(sessions).values(
        user_id=user_id, expires_at=func.now() + lifetime, address=address, user_agent=user_agent
    )
    (row,) = await db.fetch(added.returning(sessions))
    return row


async def extend(db: Session, session_id: str, lifetime: timedelta, address: str | None) -> Row:
    extended = update(sessions).values(
        refreshed_at=func.now(), expires_at=func.now() + lifetime, address=address
    )
    (row,) = await db.fetch(extended.where(sessions.c.id == session_id).returning(sessions))
    return row


async def lock_by_token(db: Session, digest: bytes) -> Row | None:
    """Locks and returns the session of a refresh token.

    Read the token in a later statement, to see what the lock's previous holder did.
    """
    return await db.fetch_one(_LOCK_BY_TOKEN, token=digest)


async def get_live(db: Session, user_id: str) -> list[Row]:
    live = select(sessions).filter_by(user_id=user_id).where(sessions.c.expires_at > func.now())
    return await db.fetch(live.order_by(sessions.c.created_at.desc()))


async def remove(db: Session, user_id: str, session_id: str) -> bool:
    removed = delete(sessions).filter_by(user_id=user_id, id=session_id)
    return bool(await db.fetch(removed.returning(sessions.c.id)))


async def remove_all(db: Session, user_id: str, *, but: str | None = None) -> int:
    removed = delete(sessions).filter_by(user_id=user_id).where(sessions.c.id != but)
    return len(await db.fetch(removed.returning(sessions.c.id)))


async def add_token(db: Session, session: Row, digest: bytes) -> None:
    row = {"digest": digest, "session_id": session["id"], "expires_at": session["expires_at"]}
    await db.fetch(insert(refresh_tokens).values(row))


async def get_token(db: Session, digest: bytes) -> Row | None:
    return await db.fetch_one(_TOKEN, token=digest)


async def spend_token(db: Session, digest: bytes) -> None:
    await db.fetch(_SPEND, token=digest)
