"""Looks up the caller of a request, with one indexed statement for each kind of caller."""

from datetime import timedelta

from sqlalchemy import bindparam, exists, func, select, update

from masthead.db.identity.tables import api_keys, grants, outside_identities, sessions, users
from masthead.db.identity.users import ASSIGNED, SECONDARY_TENANTS
from masthead.db.session import Row, Session
from masthead.db.statements import Statement

_LAST_USE_PRECISION = timedelta(minutes=1)

_REVISION = select(grants.c.revision).scalar_subquery().label("revision")
_USER = select(
    *users.c["id", "email", "attributes", "is_staff", "is_super_admin", "is_enabled"],
    users.c.is_email_verified,
    ASSIGNED,
    SECONDARY_TENANTS,
    _REVISION,
)
_SESSION_IS_LIVE = exists().where(
    sessions.c.id == bindparam("session_id"),
    sessions.c.user_id == users.c.id,
    sessions.c.expires_at > func.now(),
)
_KEY = select(
    *api_keys.c["id", "name", "roles", "tenant"],
    (api_keys.c.expires_at <= func.now()).label("has_expired"),
    (api_keys.c.last_used_at > func.now() - _LAST_USE_PRECISION).label("was_just_used"),
    _REVISION,
).where(api_keys.c.revoked_at.is_(None))

_ANONYMOUS = Statement(select(grants.c.revision))
_USER_BY_ID = Statement(
    _USER.add_columns(_SESSION_IS_LIVE.label("session_is_live")).where(
        users.c.id == bindparam("user_id")
    )
)
_USER_BY_IDENTITY = Statement(
    _USER.join_from(users, outside_identities).where(
        outside_identities.c.issuer == bindparam("issuer"),
        outside_identities.c.subject == bindparam("subject"),
    )
)
_KEY_BY_DIGEST = Statement(_KEY.where(api_keys.c.digest == bindparam("digest")))
_KEY_BY_ID = Statement(_KEY.where(api_keys.c.id == bindparam("key_id")))
RECORD_KEY_USE = Statement(
    update(api_keys).where(api_keys.c.id == bindparam("key_id")).values(last_used_at=func.now())
)


async def grants_revision(db: Session) -> str:
    (row,) = await db.fetch(_ANONYMOUS)
    return str(row["revision"])


async def user_by_id(db: Session, user_id: str, session_id: str | None) -> Row | None:
    return await db.fetch_one(_USER_BY_ID, user_id=user_id, session_id=session_id)


async def user_by_identity(db: Session, issuer: str, subject: str) -> Row | None:
    return await db.fetch_one(_USER_BY_IDENTITY, issuer=issuer, subject=subject)


async def key_by_digest(db: Session, digest: bytes) -> Row | None:
    return await db.fetch_one(_KEY_BY_DIGEST, digest=digest)


async def key_by_id(db: Session, key_id: str) -> Row | None:
    return await db.fetch_one(_KEY_BY_ID, key_id=key_id)


async def record_key_use(db: Session, key_id: str) -> None:
    await db.fetch(RECORD_KEY_USE, key_id=key_id)
