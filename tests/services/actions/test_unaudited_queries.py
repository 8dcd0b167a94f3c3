"""`@action(audit=False)`, and `assert_ability` inside an action."""

import pytest

from masthead import PUBLIC, Ability, Allow, DeclarationError, Deny, Project, Role, action
from tests.support.client_shortcuts import outcome


@action(access=PUBLIC, audit=False)
async def report(ctx, ability: str = "reports.read") -> int:
    ctx.actor.assert_ability(ability)
    return 42


async def test_a_query_asserts_an_ability_and_leaves_nothing_in_the_log(open_site):
    roles = [
        Role("analyst", policies=[Allow("reports.read")]),
        Role("barred", policies=[Deny("reports.read")]),
    ]
    site = await open_site(
        Project(actions=[report], abilities=[Ability("reports.read")], roles=roles)
    )
    analyst, barred = await site.caller("analyst"), await site.caller("analyst", "barred")
    callers = (analyst, site.system, barred, site.anonymous)
    outcomes = [await outcome(each.action("report")) for each in callers]
    assert outcomes == ["ok", "ok", "FORBIDDEN", "UNAUTHENTICATED"]
    (error,) = (await barred.graphql("{ report }")).errors
    assert error["extensions"] == {"code": "FORBIDDEN", "ability": "reports.read"}
    with pytest.raises(DeclarationError, match=r"Did you mean 'reports\.read'"):
        await site.system.action("report", ability="report.read")
    assert list(await site.system.admin.activity(action="action")) == []


def test_a_mutation_cannot_leave_the_log():
    with pytest.raises(DeclarationError, match="Action report: A mutation is always audited"):
        Project(actions=[action(access=PUBLIC, mutation=True, audit=False)(report.function)])
