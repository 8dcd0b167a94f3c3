"""The `adminActivity` query, which reads the audit log, and its GraphQL type."""

from datetime import datetime

import strawberry
from strawberry import ID
from strawberry.scalars import JSON

from masthead.resolvers.admin import audit_log
from masthead.schema.field_helpers import described, resolved_by
from masthead.schema.pagination import ConnectionType


@strawberry.type(description="One entry of the audit log.")
class AdminActivity:
    id: ID
    at: datetime
    action: str = described("What was done, such as `document.update` or `session.signIn`.")
    actor_id: ID | None = described("The id of the user or API key that did it.")
    actor_email: str | None = described("The actor's current email. Requires admin.users.read.")
    actor_label: str | None = described("The name of an API key or a system caller.")
    tenant: str | None
    address: str | None
    request_id: str
    collection: str | None
    target_id: ID | None = described("The document, user, role, tenant or key that was affected.")
    version_id: ID | None
    details: JSON | None = described(
        "Extra facts, such as the roles assigned. Requires the ability to read the target."
    )
    fields = strawberry.field(
        resolver=audit_log.changed_fields,
        description="The names of the changed fields that you are allowed to see.",
    )


@strawberry.type
class AuditLogQueries:
    admin_activity = resolved_by(
        audit_log.list_entries,
        ConnectionType[AdminActivity],
        "The audit log, newest first. `action` is one action or an area, such as `user`.",
    )
