"""Builds the sidebar: links to the pages that the user may open."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from masthead.model.access import Verb
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.web.console.templating import humanize

if TYPE_CHECKING:
    from masthead.web.console.request import ConsoleRequest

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
class Navigation:
    """The sidebar's links by section, and whether it shows the tenant switcher."""

    sections: dict[str, list[NavigationLink]]
    has_tenants: bool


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
        any(each.tenant_scoped for each in collections),
    )
