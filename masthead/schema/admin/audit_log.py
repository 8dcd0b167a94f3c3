"""The audit log."""

from datetime import datetime

import strawberry
from strawberry import ID
from strawberry.scalars import JSON

from masthead.resolvers.admin import audit_log
from masthead.schema.record_types import Connection, about, call


@strawberry.type(description="One entry of the audit log.")
class AdminActivity:
    id: ID
    at: datetime
    action: str = about("Such as `document.update` or `session.signIn`.")
    actor_id: ID | None = about("A user or an API key.")
    actor_email: str | None = about("As it is today. Takes admin.users.read.")
    actor_label: str | None = about("Names an API key or a system caller.")
    tenant: str | None
    address: str | None
    request_id: str
    collection: str | None
    target_id: ID | None = about("The document, user, role, tenant or key that it is about.")
    version_id: ID | None
    details: JSON | None = about("Such as the roles given. Takes the ability to read the target.")
    fields = strawberry.field(
        resolver=audit_log.changed_fields,
        description="The names of the changed fields that the reader may see.",
    )


@strawberry.type
class ActivityQueries:
    admin_activity = call(
        audit_log.list_activity,
        Connection[AdminActivity],
        "The audit log, newest first. `action` is one action or an area, such as `user`.",
    )
