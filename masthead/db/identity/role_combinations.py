"""Finds the distinct combinations of roles that users and API keys have."""

from collections.abc import Collection

from sqlalchemy import Text, any_, case, cast, func, null, or_, select, true, union_all
from sqlalchemy.dialects.postgresql import ARRAY, aggregate_order_by

from masthead.db.identity.tables import api_keys, assignments, users
from masthead.db.session import Row, Session


async def get_combinations(db: Session, tenants: Collection[str]) -> list[Row]:
    """Lists each distinct `is_staff`, `global_roles` and `tenant_roles`, with a sample `tenant`.

    Each of `tenants` gets its own rows, and all other tenants are grouped together. Super admins
    and users with no role are left out. A list of roles can be null.
    """
    role = assignments.c.role
    held = (
        select(
            assignments.c.user_id,
            assignments.c.tenant,
            func.array_agg(aggregate_order_by(role, role)).label("roles"),
        )
        .group_by(assignments.c.user_id, assignments.c.tenant)
        .subquery()
    )
    globally = func.max(case((held.c.tenant.is_(None), held.c.roles)))
    of_users = (
        select(
            users.c.is_staff,
            globally.over(partition_by=held.c.user_id).label("global_roles"),
            held.c.tenant,
            case((held.c.tenant.is_not(None), held.c.roles)).label("tenant_roles"),
        )
        .join_from(held, users, users.c.id == held.c.user_id)
        .where(~users.c.is_super_admin)
    )
    key = api_keys.c
    of_keys = select(
        true(),
        case((key.tenant.is_(None), key.roles)),
        key.tenant,
        case((key.tenant.is_not(None), key.roles)),
    ).where(key.revoked_at.is_(None), or_(key.expires_at.is_(None), key.expires_at > func.now()))
    each = union_all(of_users, of_keys).subquery().c
    separate_tenant = case(
        (each.tenant == any_(cast(list(tenants), ARRAY(Text))), each.tenant), else_=null()
    )
    combination = (each.is_staff, each.global_roles, each.tenant_roles)
    return await db.fetch(
        select(*combination, func.min(each.tenant).label("tenant")).group_by(
            *combination, separate_tenant
        )
    )
