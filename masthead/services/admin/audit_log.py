"""Lists the audit log, limited to the documents, fields and details that the reader may see."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from masthead.db.identity import audit_queries
from masthead.db.identity.audit_queries import AuditVisibility
from masthead.db.session import Row
from masthead.db.shapes import predicate_key
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.conditions import BoundCall, varies_by_locale
from masthead.model.fields import DateTime, Field, Relation, Text, User
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.structures import walk_fields
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.actors import ALL_TENANTS, Actor
from masthead.rules.traversal import walk
from masthead.rules.tree import ALWAYS, CompareVariable, Rule, any_of, matches_nothing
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
_MAX_TENANTS = 100  # Each adds a condition to the statement.
_ABILITY_FOR_DETAILS = {
    "user": "admin.users.read",
    "role": "admin.roles.read",
    "tenant": "admin.tenants.read",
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
    visibilities = []
    for collection in _collections_for(ctx, filters):
        tenant = filters.get("tenant") or ctx.tenant or _fallback_tenant(actor, collection)
        if visibility := await _visibility_of(ctx.acting_as(actor, tenant), collection):
            visibilities.append(visibility)
    return await _page(ctx, window, filters, visibilities)


async def list_entries_of_every_tenant(
    ctx: RequestContext, window: PageRequest, **filters: Any
) -> tuple[AdminPage[ActivityEntry], bool]:
    """Like `list_entries`, but without a `tenant` filter it is not limited to the picked tenant.

    It also returns whether it covers every tenant in which the reader may see entries.
    """
    if filters.get("tenant"):
        return await list_entries(ctx, window, **filters), True
    assert_admin_actor(ctx, "admin.activity.read")
    filters = _FILTERS.parse(**filters)
    visibilities: list[AuditVisibility] = []
    is_complete = True
    for collection in _collections_for(ctx, filters):
        found, covers_all = await _visibilities_in_every_tenant(ctx, collection)
        visibilities += filter(None, found)
        is_complete &= covers_all
    return await _page(ctx, window, filters, visibilities), is_complete


def _collections_for(ctx: RequestContext, filters: Mapping[str, Any]) -> list[BoundCollection]:
    collections = ctx.runtime.catalog.collections.values()
    return [each for each in collections if filters.get("collection") in (None, each.name)]


async def _page(
    ctx: RequestContext,
    window: PageRequest,
    filters: Mapping[str, Any],
    visibilities: Sequence[AuditVisibility],
) -> AdminPage[ActivityEntry]:
    # A collection that was removed from the project has no rules, so only a super admin sees its
    # entries.
    removed = ctx.runtime.catalog.collections.keys() if ctx.actor.is_super_admin else None
    listing = audit_queries.listing(visibilities, all_collections_but=removed, **filters)
    fields = {(each.collection.name, each.tenant): each.fields for each in visibilities}
    return await page_of(ctx, listing, window, lambda row: _entry(ctx.actor, row, fields))


async def _visibilities_in_every_tenant(
    ctx: RequestContext, collection: BoundCollection
) -> tuple[list[AuditVisibility | None], bool]:
    """Evaluates the rules in each of the reader's own tenants, and once for all the others."""
    actor = ctx.actor
    if not collection.tenant_scoped:
        return [await _visibility_of(ctx, collection)], True
    elsewhere = ctx.acting_as(actor, OTHER_TENANTS)
    if _fallback_tenant(actor, collection):
        return [await _visibility_of(elsewhere, collection)], True
    own = list(dict.fromkeys(filter(None, [ctx.tenant, *sorted(actor.memberships)])))
    found = [
        await _visibility_of(ctx.acting_as(actor, it), collection) for it in own[:_MAX_TENANTS]
    ]
    covers_own = len(own) <= _MAX_TENANTS
    if actor.is_super_admin or _may_differ_by_tenant(elsewhere, collection):
        return found, False
    if (others := await _visibility_of(elsewhere, collection)) is None:
        return found, covers_own
    if others.document is not ALWAYS:  # Its conditions apply inside one tenant.
        return found, matches_nothing(others.document) and covers_own
    return [*found, replace(others, except_in=own)], covers_own


def _may_differ_by_tenant(ctx: RequestContext, collection: BoundCollection) -> bool:
    """Whether the project's own code takes part in reading, since it can see the tenant."""
    rules: list[Rule] = []
    relations = of_kind(Relation, collection.own_fields)
    for each in {collection}.union(*map(collection.targets_of, relations)):
        for verb in (Verb.READ, Verb.READ_DRAFTS, Verb.READ_DELETED):
            rules += (
                it.condition for it in steps_for(ctx.actor_on(each), AccessRequest(each, verb))
            )
    rules += (it.bound for (_, action), it in collection.field_rules.items() if action == "read")
    rules += (it.bound for it in (*collection.unmasked.values(), *collection.skips_hook.values()))
    kinds = (BoundCall, CompareVariable) if ctx.runtime.project.context else BoundCall
    return any(isinstance(node, kinds) for rule in rules for node in walk(rule))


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


def _entry(
    reader: Actor, row: Row, fields: Mapping[tuple[str, str | None], Container[str]]
) -> ActivityEntry:
    """`fields` has those that the reader sees, by collection and tenant. `None` is any other."""
    name = row["collection"]
    shown = fields.get((name, row["tenant"]), fields.get((name, None), row["fields"]))
    ability = _ABILITY_FOR_DETAILS.get(row["action"].partition(".")[0], "admin.activity.read")
    return record_of(
        ActivityEntry,
        row,
        id=row["cursor"],
        actor_email=row["actor_email"] if reader.has_ability("admin.users.read") else None,
        fields=[name for name in row["fields"] if name in shown],
        details=row["details"] if reader.has_ability(ability) else None,
    )
