"""The permission inspector: abilities, who has them, and explanations of access decisions."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.model.access_steps import StepKind
from masthead.model.fields import Relation, User
from masthead.model.read_options import ReadMode
from masthead.services.admin.permissions import AbilityRecord
from masthead.services.inspection.explain import DecisionStep
from masthead.services.reading.can import UNDELETE
from masthead.web.console.display_names import name_of, names_for_ids
from masthead.web.console.request import ConsoleRequest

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
    return await request.render("matrix.html", groups=groups, page=page)


async def abilities(request: ConsoleRequest) -> Response:
    return await request.render("abilities.html", groups=await _matching_groups(request))


async def holders(request: ConsoleRequest) -> Response:
    ability = next(
        (a for a in await request.admin.abilities() if a.key == request.params["key"]), None
    )
    if ability is None:
        raise NotFound("There is no such ability.")
    page = _page_of_roles(
        request, dict.fromkeys([*ability.holders, *ability.conditional_holders, *ability.denied_to])
    )
    members, super_admins = {}, None
    if request.has_ability("admin.users.read"):
        members = {role: await request.admin.users(role=role) for role in page.roles}
        super_admins = await request.admin.users(is_super_admin=True)
    return await request.render(
        "holders.html",
        ability=ability,
        page=page,
        members=members,
        super_admins=super_admins,
        subject=request.catalog.subjects.get(ability.key),
        name_of=name_of,
    )


async def explain(request: ConsoleRequest) -> Response:
    request.require_ability("admin.permissions.read")
    params = {name: text.strip() for name, text in request.query.items() if text.strip()}
    decision, collection = None, request.catalog.collections.get(params.get("collection", ""))
    if "collection" in params and "verb" in params:
        with request.catch_errors():
            decision = await request.admin.explain(
                params["collection"],
                params["verb"],
                user=params.get("user"),
                document_id=params.get("document"),
                tenant=params.get("tenant"),
                locale=params.get("locale"),
            )
    user_ids = [(User("user"), [params["user"]])] if "user" in params else []
    document_ids = (
        [(Relation("id", collection.name), [params.get("document", "")])] if collection else []
    )
    names = await names_for_ids(request, [*user_ids, *document_ids])
    names.update(await names_for_ids(request, document_ids, ReadMode.TRASH))
    return await request.render(
        "explain.html",
        params=params,
        decision=decision,
        steps=list(_mark_unneeded(decision.steps)) if decision else [],
        verbs={verb.key: verb.value for verb in Verb} | {UNDELETE: UNDELETE},
        names=names,
    )


def _page_of_roles(request: ConsoleRequest, roles: Iterable[str]) -> _RolePage:
    """Applies the query parameters `role`, which is a search, and `after` or `before`."""
    query = request.query
    found = [role for role in roles if query.get("role", "").strip().casefold() in role.casefold()]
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


def _mark_unneeded(steps: list[DecisionStep]) -> Iterator[tuple[DecisionStep, bool]]:
    """Pairs each step with whether it is a failed grant that did not matter.

    Consecutive grants are alternatives, so one that passes is enough.
    """
    for kind, run in groupby(steps, lambda step: step.kind):
        group_steps = list(run)
        is_granted = kind == StepKind.GRANT and any(step.held for step in group_steps)
        yield from ((step, is_granted and not step.held) for step in group_steps)


async def _matching_groups(request: ConsoleRequest) -> list[tuple[str, list[AbilityRecord]]]:
    text = request.query.get("q", "").casefold()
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
