"""The audit log, narrowed to the documents, fields and details that its reader may see."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from masthead.db.connection import Row
from masthead.db.identity import activity
from masthead.db.identity.activity import Sight
from masthead.db.shapes import key_of
from masthead.model.bound import BoundCollection
from masthead.model.conditions import varies_by_locale
from masthead.model.fields import DateTime, Field, Text, User
from masthead.model.fields.structures import descend
from masthead.model.reading import Reading, ReadMode
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.tree import ALWAYS, any_of
from masthead.services.access.certainty import reads_every_target, reads_everything
from masthead.services.access.scope import Scope, read_scope
from masthead.services.admin.authority import OTHER_TENANTS
from masthead.services.admin.gate import assert_admin_actor
from masthead.services.admin.paging import AdminPage, Window, page_of
from masthead.services.context import RequestContext
from masthead.services.identity.inputs import Form
from masthead.services.identity.records import record_of

_FILTERS = Form(
    *map(Text, ("action", "collection", "target_id", "tenant", "request_id")),
    User("actor_id"),
    DateTime("since"),
    DateTime("until"),
)
_DETAILS_TAKE = {
    "user": "admin.users.read",
    "role": "admin.roles.read",
    "apiKey": "admin.apiKeys.read",
}


@dataclass(frozen=True, kw_only=True)
class ActivityEntry:
    """One entry of the audit log, with as much as its reader may see."""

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


async def list_activity(
    ctx: RequestContext, window: Window, **filters: Any
) -> AdminPage[ActivityEntry]:
    """Newest first. `action` is one such as `user.create`, or a whole area such as `user`."""
    actor = assert_admin_actor(ctx, "admin.activity.read")
    filters = _FILTERS.parse(**filters)
    collections = ctx.runtime.catalog.collections
    sights = {}
    for name, collection in collections.items():
        if filters.get("collection") in (None, name):
            tenant = filters.get("tenant") or ctx.tenant or _stand_in_tenant(actor, collection)
            if sight := await _look_at(ctx.acting_as(actor, tenant), collection):
                sights[name] = sight
    # No rule is left to judge a collection that has been removed from the project.
    removed = collections.keys() if actor.is_super_admin else None
    listing = activity.listing(list(sights.values()), all_collections_but=removed, **filters)
    return await page_of(ctx, listing, window, lambda row: _entry(actor, row, sights))


async def _look_at(ctx: RequestContext, collection: BoundCollection) -> Sight | None:
    """The entries and the fields that the caller may see, or `None` if they may not read here."""
    latest = await read_scope(ctx, collection, Reading(ReadMode.LATEST))
    if latest.refusal:
        return None
    is_in_one_tenant = collection.tenant_scoped and ctx.tenant not in (ALL_TENANTS, OTHER_TENANTS)
    tenant = ctx.tenant if is_in_one_tenant else None
    shown = {it.path for it in descend(collection.fields) if await _is_seen_whole(latest, it)}
    if await reads_everything(ctx, collection):
        # Only this reader is sure to have been allowed the documents that no longer exist.
        return Sight(collection, tenant, shown)
    trash = await read_scope(ctx, collection, Reading(ReadMode.TRASH))
    return Sight(collection, tenant, shown, any_of(latest.where, trash.where), latest.any_version)


async def _is_seen_whole(first: Scope, field: Field) -> bool:
    """Whether no change to the field can be one that is hidden from the reader."""
    collection = first.collection
    for part in descend({field.name: field}):
        scopes = [first]
        for locale in collection.catalog.locales[1:] if part.varies_by_locale else ():
            scopes.append(await read_scope(first.ctx, collection, Reading(ReadMode.LATEST, locale)))
        for scope in scopes:
            if scope.visibility(part) is not ALWAYS or not await reads_every_target(scope, part):
                return False
            if scope is not first and not _has_same_rows(scope, first):
                return False
    return True


def _has_same_rows(one: Scope, other: Scope) -> bool:
    rule = one.any_version
    return not varies_by_locale(rule) and key_of(rule) == key_of(other.any_version)


def _stand_in_tenant(actor: Actor, collection: BoundCollection) -> str | None:
    """A super admin stands alike in every tenant, unless a firewall or a hook tells them apart."""
    is_alike = actor.is_system or not (collection.firewall or collection.before_read)
    return OTHER_TENANTS if collection.tenant_scoped and actor.is_super_admin and is_alike else None


def _entry(reader: Actor, row: Row, sights: Mapping[str, Sight]) -> ActivityEntry:
    shown = sights[row["collection"]].fields if row["collection"] in sights else row["fields"]
    ability = _DETAILS_TAKE.get(row["action"].partition(".")[0], "admin.activity.read")
    return record_of(
        ActivityEntry,
        row,
        id=row["cursor"],
        actor_email=row["actor_email"] if reader.has_ability("admin.users.read") else None,
        fields=[name for name in row["fields"] if name in shown],
        details=row["details"] if reader.has_ability(ability) else None,
    )
