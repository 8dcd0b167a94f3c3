"""Lets administrators manage tenants. A slug cannot change, because documents store it."""

from dataclasses import dataclass
from datetime import datetime
from functools import partial

from masthead.db.identity import api_keys, tenants
from masthead.db.session import ConstraintViolated, Row
from masthead.errors import Conflict, NotFound
from masthead.model.fields import Text
from masthead.services.admin.authorization import admin_transaction, assert_admin_actor
from masthead.services.admin.pagination import AdminPage, PageRequest, page_of
from masthead.services.identity.inputs import InputValidator, TrimmedText, assert_text
from masthead.services.identity.records import record_of
from masthead.services.runtime import audit
from masthead.services.runtime.audit import AuditEvent
from masthead.services.runtime.context import RequestContext

TENANT_SLUG = "[a-z0-9][a-z0-9_-]*"
HAS_DOCUMENTS = "The tenant still has documents. Purge them first, also those in the trash."

_INPUT = InputValidator(
    Text("slug", required=True, max_length=63, pattern=TENANT_SLUG),
    TrimmedText("name", required=True, max_length=200),
)


@dataclass(frozen=True, kw_only=True)
class Tenant:
    """An organisation with its own documents and members."""

    id: str
    slug: str
    name: str
    created_at: datetime
    updated_at: datetime


_tenant_of = partial(record_of, Tenant)


def version_of(tenant: Tenant) -> str:
    return tenant.updated_at.isoformat()


async def list_tenants(
    ctx: RequestContext, window: PageRequest, *, search: str | None = None
) -> AdminPage[Tenant]:
    assert_admin_actor(ctx, "admin.tenants.read")
    assert_text(search=search)
    return await page_of(ctx, tenants.listing(search), window, _tenant_of)


async def get_tenant(ctx: RequestContext, slug: str) -> Tenant:
    assert_admin_actor(ctx, "admin.tenants.read")
    return _tenant_of(await get_tenant_row(ctx, slug))


async def create_tenant(ctx: RequestContext, slug: str, name: str | None = None) -> Tenant:
    async with admin_transaction(ctx, "admin.tenants.create"):
        values = _INPUT.parse(slug=slug) if name is None else _INPUT.parse(slug=slug, name=name)
        if await tenants.get(ctx.db, slug):
            raise Conflict(f"The tenant {slug!r} already exists.", field="slug")
        row = await tenants.add(ctx.db, slug, values.get("name", slug))
        await audit.record(ctx, AuditEvent("tenant.create", slug, tenant=slug, fields=list(values)))
        return _tenant_of(row)


async def update_tenant(
    ctx: RequestContext, slug: str, *, name: str, if_version: str | None = None
) -> Tenant:
    """Renames a tenant. `if_version` is what `version_of` gave for it when it was read."""
    async with admin_transaction(ctx, "admin.tenants.update"):
        name = _INPUT.parse(name=name)["name"]
        row = await get_tenant_row(ctx, slug)
        if name != row["name"]:
            if if_version not in (None, version_of(_tenant_of(row))):
                raise Conflict("The tenant has changed since you read it. Read it again.")
            row = await tenants.rename(ctx.db, slug, name)
            await audit.record(ctx, AuditEvent("tenant.update", slug, tenant=slug, fields=["name"]))
        return _tenant_of(row)


async def delete_tenant(ctx: RequestContext, slug: str) -> str:
    """Deletes a tenant that has no documents, with its memberships and API keys."""
    async with admin_transaction(ctx, "admin.tenants.delete"):
        tenant, keys = await get_tenant_row(ctx, slug), await api_keys.of_tenant(ctx.db, slug)
        try:
            await tenants.remove(ctx.db, slug)
        except ConstraintViolated:
            raise Conflict(HAS_DOCUMENTS) from None
        # The names are kept, so that the log can still say what each entry is about.
        await audit.record(
            ctx,
            *(
                AuditEvent("apiKey.delete", key["id"], tenant=slug, details={"name": key["name"]})
                for key in keys
            ),
            AuditEvent("tenant.delete", slug, tenant=slug, details={"name": tenant["name"]}),
        )
        return slug


async def get_tenant_row(ctx: RequestContext, slug: str) -> Row:
    assert_text(tenant=slug)
    row = await tenants.get(ctx.db, slug)
    if row is None:
        raise NotFound(f"There is no tenant {slug!r}.")
    return row
