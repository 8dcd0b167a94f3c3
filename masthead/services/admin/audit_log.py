"""Lists the audit log, limited to the documents, fields and details that the reader may see."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from masthead.db.identity import audit_queries
from masthead.db.identity.audit_queries import AuditVisibility
from masthead.db.session import Row
from masthead.db.shapes import predicate_key
from masthead.model.bound import BoundCollection
from masthead.model.conditions import varies_by_locale
from masthead.model.fields import DateTime, Field, Text, User
from masthead.model.fields.structures import walk_fields
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.tree import ALWAYS, any_of
from masthead.services.access.outcome_bounds import reads_every_target, reads_everything
from masthead.services.access.scope import Scope, read_scope
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.admin.escalation import OTHER_TENANTS
from masthead.services.admin.pagination import AdminPage, PageRequest, page_of
from masthead.services.identity.inputs import InputValidator
from masthead.services.identity.records import record_of
from masthead.services.runtime.context import RequestContext

_FILTERS = InputValidator(
    *map(Text, ("action", "collection", "target_id", "tenant", "request_id")),
    User("actor_id"),
    DateTime("since"),
    DateTime("until"),
)
_ABILITY_FOR_DETAILS = {
    "user": "admin.users.read",
    "role": "admin.roles.read",
    "apiKey": "admin.apiKeys.read",
}


@dataclass(frozen=True, kw_only=True)
class ActivityEntry:
    """One entry of the audit log, without the parts that the reader may not see."""

    id: str
    at: datetime
    action: str
    actor_id: str | None
    actor_email: str | None
    actor_label: str | None
    tenant: str | None
    address: str | None
    request_id: str
    collection: str | None
    target_id: str | None
    version_id: str | None
    fields: list[str]
    details: dict[str, Any] | None


async def list_entries(
    ctx: RequestContext, window: PageRequest, **filters: Any
) -> AdminPage[ActivityEntry]:
    """Lists entries, newest first.

    The `action` filter is a full name such as `user.create`, or a prefix such as `user`.
    """
    actor = assert_admin_actor(ctx, "admin.activity.read")
    filters = _FILTERS.parse(**filters)
    collections = ctx.runtime.catalog.collections
    visibilities = {}
    for name, collection in collections.items():
        if filters.get("collection") in (None, name):
            tenant = filters.get("tenant") or ctx.tenant or _fallback_tenant(actor, collection)
            if visibility := await _visibility_of(ctx.acting_as(actor, tenant), collection):
                visibilities[name] = visibility
    # A collection that was removed from the project has no rules, so only a super admin sees its
    # entries.
    removed = collections.keys() if actor.is_super_admin else None
    listing = audit_queries.listing(
        list(visibilities.values()), all_collections_but=removed, **filters
    )
    return await page_of(ctx, listing, window, lambda row: _entry(actor, row, visibilities))


async def _visibility_of(
    ctx: RequestContext, collection: BoundCollection
) -> AuditVisibility | None:
    """The entries and fields that the caller may see, or `None` without read access."""
    latest = await read_scope(ctx, collection, ReadOptions(ReadMode.LATEST))
    if latest.refusal:
        return None
    is_in_one_tenant = collection.tenant_scoped and ctx.tenant not in (ALL_TENANTS, OTHER_TENANTS)
    tenant = ctx.tenant if is_in_one_tenant else None
    shown = {
        it.path for it in walk_fields(collection.fields) if await _is_fully_visible(latest, it)
    }
    if await reads_everything(ctx, collection):
        # Only a caller who may read everything can be shown the entries of documents that no longer
        # exist.
        return AuditVisibility(collection, tenant, shown)
    trash = await read_scope(ctx, collection, ReadOptions(ReadMode.TRASH))
    return AuditVisibility(
        collection, tenant, shown, any_of(latest.where, trash.where), latest.any_version
    )


async def _is_fully_visible(first: Scope, field: Field) -> bool:
    """Whether the reader may see every part of the field, in every document and locale."""
    collection = first.collection
    for part in walk_fields({field.name: field}):
        scopes = [first]
        for locale in collection.catalog.locales[1:] if part.varies_by_locale else ():
            scopes.append(
                await read_scope(first.ctx, collection, ReadOptions(ReadMode.LATEST, locale))
            )
        for scope in scopes:
            if scope.visibility(part) is not ALWAYS or not await reads_every_target(scope, part):
                return False
            if scope is not first and not _has_same_rows(scope, first):
                return False
    return True


def _has_same_rows(one: Scope, other: Scope) -> bool:
    rule = one.any_version
    return not varies_by_locale(rule) and predicate_key(rule) == predicate_key(other.any_version)


def _fallback_tenant(actor: Actor, collection: BoundCollection) -> str | None:
    """The tenant in which to check a super admin's access when the request names none.

    Their access is the same in every tenant, unless a firewall or a hook makes it differ.
    """
    is_uniform = actor.is_system or not (collection.firewall or collection.before_read)
    return (
        OTHER_TENANTS if collection.tenant_scoped and actor.is_super_admin and is_uniform else None
    )


def _entry(reader: Actor, row: Row, visibilities: Mapping[str, AuditVisibility]) -> ActivityEntry:
    shown = (
        visibilities[row["collection"]].fields
        if row["collection"] in visibilities
        else row["fields"]
    )
    ability = _ABILITY_FOR_DETAILS.get(row["action"].partition(".")[0], "admin.activity.read")
    return record_of(
        ActivityEntry,
        row,
        id=row["cursor"],
        actor_email=row["actor_email"] if reader.has_ability("admin.users.read") else None,
        fields=[name for name in row["fields"] if name in shown],
        details=row["details"] if reader.has_ability(ability) else None,
    )
