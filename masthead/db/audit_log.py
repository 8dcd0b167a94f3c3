"""Appends entries to the audit log, deletes old ones, and finds the names that they refer to."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import (
    ColumnElement,
    Interval,
    any_,
    bindparam,
    delete,
    false,
    func,
    insert,
    literal_column,
    select,
    true,
    union_all,
)
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.identity.tables import api_keys, users
from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import activity, tenants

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


async def user_names(db: Session, ids: Sequence[str]) -> list[Row]:
    """The name of each user. That of a deleted user is in the entry about the deletion."""
    full_name = func.nullif(func.concat_ws(" ", users.c.given_name, users.c.family_name), "")
    existing = select(
        users.c.id,
        func.coalesce(full_name, users.c.email).label("name"),
        false().label("is_deleted"),
    ).where(_is_among(users.c.id, ids))
    name = activity.c.details["name"].astext
    deleted = select(activity.c.target_id.cast(users.c.id.type), name, true()).where(
        _is_among(activity.c.target_id, ids), activity.c.action == "user.delete", name.is_not(None)
    )
    return await db.fetch(select(union_all(existing, deleted).subquery()))


async def key_names(db: Session, ids: Sequence[str]) -> list[Row]:
    return await db.fetch(
        select(api_keys.c.id, api_keys.c.name).where(_is_among(api_keys.c.id, ids))
    )


async def tenant_names(db: Session, slugs: Sequence[str]) -> list[Row]:
    return await db.fetch(
        select(tenants.c.slug, tenants.c.name).where(_is_among(tenants.c.slug, slugs))
    )


def _is_among(column: ColumnElement[str], values: Sequence[str]) -> ColumnElement[bool]:
    return column == any_(bindparam(None, list(values), type_=ARRAY(column.type)))
