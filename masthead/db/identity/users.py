"""Reads and writes users, their role assignments and their outside identities."""

from collections.abc import Collection, Mapping
from typing import Any

from sqlalchemy import Text, any_, bindparam, cast, delete, exists, func, insert, select, update
from sqlalchemy.dialects.postgresql import ARRAY, array

from masthead.db.identity.pagination import KeysetQuery, contains_text
from masthead.db.identity.tables import assignments, outside_identities, users
from masthead.db.session import Row, Session
from masthead.db.statements import Statement
from masthead.db.tables import ID
from masthead.model.emails import email_spellings

UNIQUE_FIELDS = {"masthead_users_email": "email", "masthead_users_username": "username"}
"""Maps the name of each unique constraint to its field."""

ASSIGNED = func.array(
    select(array([assignments.c.tenant, assignments.c.role]))
    .where(assignments.c.user_id == users.c.id)
    .scalar_subquery()
).label("assigned")
"""Pairs of tenant and role. The tenant of a global role is null."""

SECONDARY_TENANTS = func.array(
    select(assignments.c.tenant)
    .where(assignments.c.user_id == users.c.id, assignments.c.is_secondary)
    .scalar_subquery()
).label("secondary_tenants")

_USER = select(
    *(column for column in users.c if column.name not in ("password_hash", "password_set_at")),
    users.c.password_hash.is_not(None).label("has_password"),
    ASSIGNED,
    SECONDARY_TENANTS,
)
_HAS_GIVEN_ID = users.c.id == bindparam("user_id")
_BY_ID = Statement(_USER.where(_HAS_GIVEN_ID))
_HAS_GIVEN_EMAIL = users.c.email == any_(bindparam("spellings", type_=ARRAY(Text)))
_BY_EMAIL = Statement(_USER.where(_HAS_GIVEN_EMAIL))
_LOCK = Statement(
    select(users.c.password_set_at, users.c.is_enabled)
    .where(_HAS_GIVEN_ID)
    .with_for_update(key_share=True)
)
_KEEP = Statement(
    select(users.c.id)
    .where(users.c.id == any_(bindparam("ids", type_=ARRAY(ID))))
    .with_for_update(read=True, key_share=True)
)
_CREDENTIALS = Statement(
    select(
        *users.c["id", "email", "password_hash", "password_set_at", "last_sign_in_address"]
    ).where(_HAS_GIVEN_EMAIL)
)


async def get(db: Session, user_id: str) -> Row | None:
    return await db.fetch_one(_BY_ID, user_id=user_id)


async def get_by_email(db: Session, email: str) -> Row | None:
    return next(iter(await _with_email(db, _BY_EMAIL, email)), None)


async def ids_by_email(db: Session, email: str) -> set[str]:
    return {row["id"] for row in await _with_email(db, _BY_EMAIL, email)}


async def get_credentials(db: Session, email: str) -> Row | None:
    return next(iter(await _with_email(db, _CREDENTIALS, email)), None)


async def lock(db: Session, user_id: str) -> Row | None:
    """Locks a user, so that a sign-in and a change to the account cannot overlap."""
    return await db.fetch_one(_LOCK, user_id=user_id)


async def lock_against_removal(db: Session, ids: Collection[str]) -> set[str]:
    """Keeps the users from being deleted until the commit, and returns the ids that exist."""
    return {row["id"] for row in await db.fetch(_KEEP, ids=list(ids))}


def listing(
    *,
    search: str | None = None,
    search_usernames: bool = True,
    role: str | None = None,
    tenant: str | None = None,
    globally: bool = False,
    ids: Collection[str] | None = None,
    **flags: bool | None,
) -> KeysetQuery:
    """With `globally`, an assignment of `role` in a tenant does not count."""
    query = _USER.where(*(users.c[name] == is_ for name, is_ in flags.items() if is_ is not None))
    if search:
        full_name = func.concat_ws(" ", users.c.given_name, users.c.family_name)
        usernames = [users.c.username] if search_usernames else []
        query = query.where(contains_text(search, users.c.email, full_name, *usernames))
    if ids is not None:
        query = query.where(users.c.id == any_(cast(list(ids), ARRAY(users.c.id.type))))
    wanted = {"role": role, "tenant": tenant}
    held = [assignments.c[name] == value for name, value in wanted.items() if value is not None]
    if globally:
        held.append(assignments.c.tenant.is_(None))
    if held:
        query = query.where(exists().where(assignments.c.user_id == users.c.id, *held))
    return KeysetQuery(query, users.c.number, descending=True)


async def add(db: Session, values: Mapping[str, Any]) -> str:
    (row,) = await db.fetch(insert(users).values(**values).returning(users.c.id))
    return str(row["id"])


async def change(db: Session, user_id: str, values: Mapping[str, Any]) -> None:
    """Updates a user and gives them a new `version_id`."""
    new_version = {"version_id": func.gen_random_uuid(), "updated_at": func.now()}
    await _set(db, user_id, **values, **new_version)


async def set_password(db: Session, user_id: str, password_hash: str) -> None:
    now = func.clock_timestamp()
    await change(db, user_id, {"password_hash": password_hash, "password_set_at": now})


async def replace_hash(db: Session, user_id: str, old: str, new: str) -> None:
    unchanged = update(users).where(users.c.id == user_id, users.c.password_hash == old)
    await db.fetch(unchanged.values(password_hash=new))


async def record_sign_in(db: Session, user_id: str, address: str | None) -> None:
    await _set(
        db, user_id, last_sign_in_at=func.now(), last_sign_in_address=address, failed_sign_ins=0
    )


async def record_failed_sign_in(db: Session, email: str) -> None:
    one_more = users.c.failed_sign_ins + 1
    await db.fetch(update(users).where(users.c.email == email).values(failed_sign_ins=one_more))


async def remove(db: Session, user_id: str) -> None:
    await db.fetch(delete(users).where(users.c.id == user_id))


async def has_enabled_super_admin(db: Session) -> bool:
    query = select(users.c.id).where(users.c.is_super_admin, users.c.is_enabled).limit(1)
    return bool(await db.fetch(query))


async def assign(
    db: Session,
    user_id: str,
    roles: Collection[str],
    tenant: str | None,
    *,
    is_secondary: bool = False,
) -> None:
    """Replaces the roles that the user has in `tenant`, or globally."""
    same_membership = (assignments.c.user_id == user_id, assignments.c.tenant == tenant)
    await db.fetch(delete(assignments).where(*same_membership))
    if roles:
        shared = {"user_id": user_id, "tenant": tenant, "is_secondary": is_secondary}
        await db.fetch(insert(assignments).values([{**shared, "role": role} for role in roles]))


async def link(db: Session, user_id: str, issuer: str, subject: str) -> None:
    row = {"user_id": user_id, "issuer": issuer, "subject": subject}
    await db.fetch(insert(outside_identities).values(row))


async def is_linked(db: Session, user_id: str, issuer: str) -> bool:
    linked = select(outside_identities).filter_by(user_id=user_id, issuer=issuer)
    return bool(await db.fetch(linked))


async def _with_email(db: Session, statement: Statement, email: str) -> list[Row]:
    """The users with any spelling of an email, the exact one first. Release 0.1 allowed several."""
    spellings = email_spellings(email)
    rows = await db.fetch(statement, spellings=spellings)
    return sorted(rows, key=lambda row: spellings.index(row["email"]))


async def _set(db: Session, user_id: str, **values: Any) -> None:
    await db.fetch(update(users).where(users.c.id == user_id).values(**values))
