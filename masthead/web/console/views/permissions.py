"""The permission inspector: abilities, and who has them."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.services.admin.pagination import PageRequest
from masthead.services.admin.permissions import AbilityRecord
from masthead.services.inspection import holders as holder_service
from masthead.web.console.display_names import name_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.role_inputs import labels_for_template, role_labels

_HOLDERS_PER_ROLE = 12
_ROLES_PER_PAGE = 20


class _RolePage(NamedTuple):
    """Some of the roles that match the search, with what the template's pager needs."""

    roles: list[str]
    summary: str
    has_previous_page: bool
    has_next_page: bool
    start_cursor: str | None
    end_cursor: str | None


async def matrix(request: ConsoleRequest) -> Response:
    groups = await _matching_groups(request)
    page = _page_of_roles(request, request.ctx.actor.role_registry.roles)
    return await request.render(
        "matrix.html", groups=groups, page=page, **_template_helpers(request)
    )


async def abilities(request: ConsoleRequest) -> Response:
    return await request.render(
        "abilities.html", groups=await _matching_groups(request), **_template_helpers(request)
    )


async def holders(request: ConsoleRequest) -> Response:
    ability = next(
        (a for a in await request.admin.abilities() if a.key == request.params["key"]), None
    )
    if ability is None:
        raise NotFound("There is no such ability.")
    page = _page_of_roles(
        request, dict.fromkeys([*ability.holders, *ability.conditional_holders, *ability.denied_to])
    )
    ctx, key, users, keys, super_admins = request.ctx, ability.key, {}, {}, None
    window = PageRequest(min(_HOLDERS_PER_ROLE, ctx.settings.max_page_size))
    if request.has_ability("admin.users.read"):
        users = {it: await holder_service.users_with(ctx, key, it, window) for it in page.roles}
        super_admins = await request.admin.users(first=window.first, is_super_admin=True)
    if request.has_ability("admin.apiKeys.read"):
        keys = {it: await holder_service.keys_with(ctx, key, it, window) for it in page.roles}
    return await request.render(
        "holders.html",
        ability=ability,
        page=page,
        users=users,
        keys=keys,
        super_admins=super_admins,
        subject=request.catalog.subjects.get(key),
        applies_in_tenants=holder_service.applies_in_tenants(request.catalog, key),
        name_of=name_of,
        **_template_helpers(request),
    )


def _template_helpers(request: ConsoleRequest) -> dict[str, object]:
    def audience_of(ability: str) -> str:
        """Who really has an ability that the role Public gives."""
        if holder_service.is_for_staff(ability):
            return "staff"
        return "signed in" if holder_service.needs_sign_in(request.catalog, ability) else "anyone"

    def is_outright(role: str, ability: AbilityRecord) -> bool:
        role_registry = request.ctx.actor.role_registry
        return holder_service.grants_outright(role_registry, role, ability.key)

    return {"audience_of": audience_of, "is_outright": is_outright, **labels_for_template(request)}


def _page_of_roles(request: ConsoleRequest, roles: Iterable[str]) -> _RolePage:
    """Applies the query parameters `role`, which is a search, and `after` or `before`."""
    query, names = request.query, role_labels(request)
    text = query.get("role", "").strip().casefold()
    found = [role for role in roles if text in f"{role} {names[role]}".casefold()]
    start = 0
    if query.get("after") in found[:-1]:
        start = found.index(query["after"]) + 1
    elif query.get("before") in found:
        start = max(0, found.index(query["before"]) - _ROLES_PER_PAGE)
    shown = found[start : start + _ROLES_PER_PAGE]
    end = start + len(shown)
    summary = f"Roles {start + 1:,} to {end:,} of {len(found):,}" if shown != found else ""
    first, last = (shown[0], shown[-1]) if shown else (None, None)
    return _RolePage(shown, summary, start > 0, end < len(found), first, last)


async def _matching_groups(request: ConsoleRequest) -> list[tuple[str, list[AbilityRecord]]]:
    text = request.query.get("q", "").strip().casefold()
    found = [
        ability
        for ability in await request.admin.abilities()
        if text in f"{ability.key} {ability.label} {ability.group}".casefold()
    ]
    return group_abilities(found)


def group_abilities(abilities: list[AbilityRecord]) -> list[tuple[str, list[AbilityRecord]]]:
    """Groups abilities for display. The project's own groups come before the admin groups."""
    ordered = sorted(abilities, key=lambda it: it.key.startswith(("admin.", "tenant.", "tenants.")))
    return [(group, list(some)) for group, some in groupby(ordered, lambda it: it.group)]
