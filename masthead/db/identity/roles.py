"""Reads and writes stored roles. Each write changes the revision that workers cache them by."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Text, cast, delete, func, insert, select, true, update
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.identity.tables import api_keys, assignments, grants, roles
from masthead.db.session import Row, Session
from masthead.db.statements import Statement

_ALL = Statement(
    select(roles, grants.c.revision)
    .join_from(roles, grants, true())
    .order_by(roles.c.position, roles.c.machine_name)
)
_LOCK = Statement(select(grants).with_for_update())
_NEW_REVISION = Statement(update(grants).values(revision=func.gen_random_uuid()))


async def lock_grants(db: Session) -> None:
    """Takes the lock that serializes administrative changes. Readers do not wait for it."""
    await db.fetch(_LOCK)


async def get_all(db: Session) -> list[Row]:
    """Returns all roles in order, each with the current revision. Built-in roles always exist."""
    return await db.fetch(_ALL)


async def add(db: Session, values: Mapping[str, Any]) -> None:
    last = select(func.max(roles.c.position) + 1).scalar_subquery()
    await db.fetch(insert(roles).values(**values, position=last))
    await db.fetch(_NEW_REVISION)


async def change(db: Session, machine_name: str, values: Mapping[str, Any]) -> None:
    new_version = {"version_id": func.gen_random_uuid(), "updated_at": func.now()}
    await db.fetch(
        update(roles).filter_by(machine_name=machine_name).values(**values, **new_version)
    )
    await db.fetch(_NEW_REVISION)


async def reorder(db: Session, machine_names: Sequence[str]) -> None:
    position = func.array_position(cast(machine_names, ARRAY(Text)), roles.c.machine_name)
    await db.fetch(update(roles).where(position.is_not(None)).values(position=position))
    await db.fetch(_NEW_REVISION)


async def remove(db: Session, machine_name: str) -> None:
    await db.fetch(delete(roles).filter_by(machine_name=machine_name))
    await db.fetch(_NEW_REVISION)


async def unassign_from_all(db: Session, machine_name: str) -> bool:
    """Removes a role from all users and API keys, and returns whether any had it."""
    of_users = delete(assignments).filter_by(role=machine_name).returning(assignments.c.role)
    of_keys = (
        update(api_keys)
        .where(api_keys.c.roles.contains([machine_name]))
        .values(roles=func.array_remove(api_keys.c.roles, cast(machine_name, Text)))
        .returning(api_keys.c.id)
    )
    return bool(await db.fetch(of_users) + await db.fetch(of_keys))
