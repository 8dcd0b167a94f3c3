"""Builds the sidebar: links to the pages that the user may open."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from masthead.model.access import Verb
from masthead.services.admin.tenant_directory import works_in_any_tenant
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.web.console.labels import Labels
from masthead.web.console.templating import humanize

if TYPE_CHECKING:
    from masthead.web.console.request import ConsoleRequest

_MAX_SWITCHER_TENANTS = 50
_ADMINISTRATION = [
    ("Users", "users", "admin.users.read"),
    ("Roles", "roles", "admin.roles.read"),
    ("Permissions", "permissions", "admin.permissions.read"),
    ("Tenants", "tenants", "admin.tenants.read"),
    ("API keys", "api-keys", "admin.apiKeys.read"),
    ("Activity", "activity", "admin.activity.read"),
]


@dataclass(frozen=True)
class NavigationLink:
    """One entry of the sidebar."""

    label: str
    url: str
    icon: str


@dataclass(frozen=True)
class TenantSwitcher:
    """What the tenant switcher offers."""

    names: Labels
    offered: list[str]
    can_search: bool
    """Whether the user can work in more tenants than those offered."""


@dataclass(frozen=True)
class Navigation:
    """The sidebar's links by section, and its tenant switcher if the project has tenants."""

    sections: dict[str, list[NavigationLink]]
    switcher: TenantSwitcher | None

    @property
    def has_tenants(self) -> bool:
        return self.switcher is not None


async def build_navigation(request: "ConsoleRequest") -> Navigation:
    ctx, collections = request.ctx, request.catalog.collections.values()
    sections: dict[str, list[NavigationLink]] = {"Collections": [], "Globals": []}
    for each in collections:
        if await has_any_access(ctx, each, Verb.READ):
            url = request.collection_url(each)
        elif await has_any_access(ctx, each, Verb.CREATE):
            url = request.collection_url(each, "new")
        else:
            continue
        section = "Globals" if each.is_global else "Collections"
        sections[section].append(NavigationLink(humanize(each.name), url, section.lower()))
    sections["Administration"] = [
        NavigationLink(label, request.url(area), area)
        for label, area, ability in _ADMINISTRATION
        if request.has_ability(ability)
    ]
    if (
        ctx.tenant
        and not request.has_ability("admin.tenants.read")
        and ctx.actor.in_tenant(ctx.tenant).has_ability("tenant.members.read")
    ):
        sections["Administration"].append(
            NavigationLink("Members", request.url("tenants", ctx.tenant), "users")
        )
    return Navigation(
        {title: links for title, links in sections.items() if links},
        _tenant_switcher(request) if any(each.tenant_scoped for each in collections) else None,
    )


def _tenant_switcher(request: "ConsoleRequest") -> TenantSwitcher:
    ctx, tenants = request.ctx, request.tenants
    own = {ctx.tenant, *ctx.actor.memberships}
    offered = [slug for n, slug in enumerate(tenants) if n < _MAX_SWITCHER_TENANTS or slug in own]
    if request.has_ability("admin.tenants.read"):
        can_search = len(offered) < len(tenants)
    else:
        can_search = works_in_any_tenant(ctx)
    return TenantSwitcher(Labels(tenants), offered, can_search)
