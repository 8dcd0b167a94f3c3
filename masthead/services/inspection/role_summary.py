"""Says in plain words what someone with one role can do, and what in the role cannot work."""

from typing import Any

from masthead.rules.actors import Actor
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.admin.role_changes import edited_roles, registry_after
from masthead.services.inspection.collection_summary import (
    AreaSummary,
    CollectionSummarizer,
    Operation,
)
from masthead.services.inspection.plain_words import PlainWords, label
from masthead.services.inspection.reach import (
    Reach,
    holder_of,
    reach_under,
)
from masthead.services.runtime.context import RequestContext


async def summarize_role(ctx: RequestContext, role: str, **changes: Any) -> list[AreaSummary]:
    """What a member of staff who has only this role can do. For `PUBLIC`, an anonymous caller.

    `changes` are attributes of `Role`, to see the result of an edit before it is saved.
    """
    role_registry = assert_admin_actor(ctx, "admin.permissions.read").role_registry
    if changes:
        edited = edited_roles(role_registry, role, **changes)
        role_registry = registry_after(ctx, role_registry, edited)
    holder, words = holder_of(role, role_registry), PlainWords(role_registry)
    areas = [
        await CollectionSummarizer(ctx, holder, role, collection, words).summarize()
        for collection in ctx.runtime.catalog.collections.values()
    ]
    areas += _other_abilities(ctx, holder, role)
    areas.append(await _actions(ctx, holder, words))
    return [area for area in areas if area.operations or area.warnings]


def _other_abilities(ctx: RequestContext, holder: Actor, role: str) -> list[AreaSummary]:
    """Summarizes the abilities that are not about documents. They have no conditions."""
    catalog, areas = ctx.runtime.catalog, dict[str, AreaSummary]()
    own = holder.role_registry.permissions(frozenset([role]), True)
    for ability in catalog.abilities:
        if ability.key in catalog.subjects or not own.grants(ability.key):
            continue
        area = areas.setdefault(ability.group, AreaSummary(ability.group))
        name, read = ability.label or ability.key, f"{ability.key.rpartition('.')[0]}.read"
        is_administrative = ability.key.startswith(("admin.", "tenant."))
        if holder.is_anonymous and is_administrative:
            who = "every member of staff" if read.startswith("admin.") else "everyone who signs in"
            area.warnings.append(f"Visitors cannot use {name}, but {who} can.")
        elif holder.has_ability(ability.key):
            area.operations.append(Operation(name, []))
            if is_administrative and read in catalog.abilities and not holder.has_ability(read):
                area.warnings.append(f"Without Read, the console has no page for {name}.")
    return list(areas.values())


async def _actions(ctx: RequestContext, holder: Actor, words: PlainWords) -> AreaSummary:
    area = AreaSummary("Actions")
    for name, action in ctx.runtime.catalog.actions.items():
        reach = await reach_under(ctx, holder, action.subject, action.rule.bound)
        if reach is not Reach.NONE:
            limits = [f"Only if {words.rule(action.rule.source)}."] if reach is Reach.SOME else []
            area.operations.append(Operation(label(name), limits))
    return area
