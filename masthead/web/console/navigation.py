"""The places that a visitor may go."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from masthead.model.access import Verb
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.web.console.templating import words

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
class Link:
    label: str
    url: str
    icon: str


@dataclass(frozen=True)
class Navigation:
    sections: dict[str, list[Link]]
    has_tenants: bool


async def navigation_of(visit: "ConsoleRequest") -> Navigation:
    ctx, collections = visit.ctx, visit.catalog.collections.values()
    sections: dict[str, list[Link]] = {"Collections": [], "Globals": []}
    for each in collections:
        if await has_any_access(ctx, each, Verb.READ):
            url = visit.address_of(each)
        elif await has_any_access(ctx, each, Verb.CREATE):
            url = visit.address_of(each, "new")
        else:
            continue
        section = "Globals" if each.is_global else "Collections"
        sections[section].append(Link(words(each.name), url, section.lower()))
    sections["Administration"] = [
        Link(label, visit.url(area), area)
        for label, area, ability in _ADMINISTRATION
        if visit.holds(ability)
    ]
    if (
        ctx.tenant
        and not visit.holds("admin.tenants.read")
        and ctx.actor.in_tenant(ctx.tenant).has_ability("tenant.members.read")
    ):
        sections["Administration"].append(
            Link("Members", visit.url("tenants", ctx.tenant), "users")
        )
    return Navigation(
        {title: links for title, links in sections.items() if links},
        any(each.tenant_scoped for each in collections),
    )
