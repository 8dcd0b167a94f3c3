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
    full_name = func.nullif(func.concat_ws(" ", users.c.given_name, users.c.family_name), "")
    return await _names(db, "user", users.c.id, func.coalesce(full_name, users.c.email), ids)


async def key_names(db: Session, ids: Sequence[str]) -> list[Row]:
    return await _names(db, "apiKey", api_keys.c.id, api_keys.c.name, ids)


async def tenant_names(db: Session, slugs: Sequence[str]) -> list[Row]:
    return await _names(db, "tenant", tenants.c.slug, tenants.c.name, slugs)


async def _names(
    db: Session, area: str, id: ColumnElement[str], name: ColumnElement[str], ids: Sequence[str]
) -> list[Row]:
    """The `id` and `name` of records. That of a deleted one is in the entry about its deletion.

    A slug can be used again, so the records that exist come last.
    """
    existing = select(id.label("id"), name.label("name"), false().label("is_deleted"))
    kept = activity.c.details["name"].astext
    deleted = select(activity.c.target_id.cast(id.type), kept, true()).where(
        _is_among(activity.c.target_id, ids),
        activity.c.action == f"{area}.delete",
        kept.is_not(None),
    )
    both = union_all(existing.where(_is_among(id, ids)), deleted).subquery()
    return await db.fetch(select(both).order_by(both.c.is_deleted.desc()))


def _is_among(column: ColumnElement[str], values: Sequence[str]) -> ColumnElement[bool]:
    return column == any_(bindparam(None, list(values), type_=ARRAY(column.type)))
