"""The inspector: what can be granted, who holds it, and why someone may or may not."""

from collections.abc import Iterator
from itertools import groupby

from starlette.responses import Response

from masthead.errors import NotFound
from masthead.model.access import Verb
from masthead.model.fields import Relation, User
from masthead.model.reading import ReadMode
from masthead.model.steps import StepKind
from masthead.services.access.can import UNDELETE
from masthead.services.access.explain import DecisionStep
from masthead.services.admin.permissions import AbilityRecord
from masthead.web.console.names import name_of, names_of
from masthead.web.console.visit import Visit


async def matrix(visit: Visit) -> Response:
    groups = await _groups(visit)
    return await visit.page("matrix.html", groups=groups, roles=list(visit.ctx.actor.book.roles))


async def abilities(visit: Visit) -> Response:
    return await visit.page("abilities.html", groups=await _groups(visit))


async def holders(visit: Visit) -> Response:
    ability = next((a for a in await visit.admin.abilities() if a.key == visit.params["key"]), None)
    if ability is None:
        raise NotFound("There is no such ability.")
    roles = list(
        dict.fromkeys([*ability.holders, *ability.conditional_holders, *ability.denied_to])
    )
    members, super_admins = {}, None
    if visit.holds("admin.users.read"):
        members = {role: await visit.admin.users(role=role) for role in roles}
        super_admins = await visit.admin.users(is_super_admin=True)
    return await visit.page(
        "holders.html",
        ability=ability,
        roles=roles,
        members=members,
        super_admins=super_admins,
        subject=visit.catalog.subjects.get(ability.key),
        name_of=name_of,
    )


async def explain(visit: Visit) -> Response:
    visit.require("admin.permissions.read")
    asked = {name: text.strip() for name, text in visit.query.items() if text.strip()}
    decision, collection = None, visit.catalog.collections.get(asked.get("collection", ""))
    if "collection" in asked and "verb" in asked:
        with visit.attempt():
            decision = await visit.admin.explain(
                asked["collection"],
                asked["verb"],
                user=asked.get("user"),
                document_id=asked.get("document"),
                tenant=asked.get("tenant"),
                locale=asked.get("locale"),
            )
    named = [(User("user"), [asked["user"]])] if "user" in asked else []
    pointed = [(Relation("id", collection.name), [asked.get("document", "")])] if collection else []
    names = await names_of(visit, [*named, *pointed])
    names.update(await names_of(visit, pointed, ReadMode.TRASH))
    return await visit.page(
        "explain.html",
        asked=asked,
        decision=decision,
        steps=list(_with_spares(decision.steps)) if decision else [],
        verbs={verb.key: verb.value for verb in Verb} | {UNDELETE: UNDELETE},
        names=names,
    )


def _with_spares(steps: list[DecisionStep]) -> Iterator[tuple[DecisionStep, bool]]:
    """Grants in a row are alternatives, so one that fails beside one that holds stops nobody."""
    for kind, run in groupby(steps, lambda step: step.kind):
        together = list(run)
        is_granted = kind == StepKind.GRANT and any(step.held for step in together)
        yield from ((step, is_granted and not step.held) for step in together)


async def _groups(visit: Visit) -> list[tuple[str, list[AbilityRecord]]]:
    text = visit.query.get("q", "").casefold()
    found = [
        ability
        for ability in await visit.admin.abilities()
        if text in f"{ability.key} {ability.label} {ability.group}".casefold()
    ]
    return grouped(found)


def grouped(abilities: list[AbilityRecord]) -> list[tuple[str, list[AbilityRecord]]]:
    """The project's own groups come before those of administration."""
    ordered = sorted(abilities, key=lambda it: it.key.startswith(("admin.", "tenant.", "tenants.")))
    return [(group, list(some)) for group, some in groupby(ordered, lambda it: it.group)]
