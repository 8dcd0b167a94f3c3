"""Two people who edit a role's policies both keep their changes."""

import pytest

from masthead import Allow, Deny
from tests.support.roles import role_with

READ, UPDATE, DELETE = (f"collections.posts.{verb}" for verb in ("read", "update", "delete"))
OLD = [Allow(READ, where="data.rank < 1"), Allow(UPDATE, where="data.rank < 2")]


@pytest.fixture
async def editor(site, hire, visit):
    """`await editor(theirs)` is a page opened before a colleague saved, and the role's name."""
    visitor = await visit(await hire(super_admin=True))

    async def editor(theirs):
        role = await role_with(site, policies=OLD)
        page = await visitor.open(f"/roles/{role}/policies")
        await site.system.admin.set_role_policies(role, theirs)
        return page, role

    return editor


async def stored(site, role):
    return [(it.effect, it.where) for it in (await site.system.admin.role(role)).policies]


async def test_a_colleagues_deny_outlasts_a_conflict_and_a_restored_form(site, editor):
    for more in ({}, {"_restore": ""}):
        page, role = await editor([*OLD, Deny(DELETE)])
        page = await page.press("Save policies", more, where=["data.rank < 10", "data.rank < 2"])
        assert page.text.count("Someone else saved this policy") == 1
        assert (await stored(site, role))[0] == ("allow", "data.rank < 1")
        await page.press("Save policies")
        assert await stored(site, role) == [
            ("allow", "data.rank < 10"),
            ("allow", "data.rank < 2"),
            ("deny", None),
        ]


async def test_removals_and_edits_of_both_sides_are_merged_and_clashes_are_marked(site, editor):
    # They remove the first, and I remove the second and add one.
    page, role = await editor(OLD[1:])
    first = page.form("Save policies").values["origin"][0]
    mine = {"ability": [READ, DELETE], "where": ["data.rank < 1", ""], "origin": [first, ""]}
    page = await page.press("Save policies", mine)
    assert "removed or replaced this policy, so it will not be saved" in page.text
    await page.press("Save policies")
    assert await stored(site, role) == [("allow", None)]

    # We both edit the first, and make the same edit to the second.
    page, role = await editor(
        [Allow(READ, where="data.rank < 7"), Allow(UPDATE, where={"rank": 3})]
    )
    page = await page.press("Save policies", where=["data.rank < 8", '{"rank":3}'])
    assert page.text.count("the policy that you edited here") == 1
    await site.system.admin.set_role_policies(
        role, [Allow(READ, where="data.rank < 7"), Allow(UPDATE, where={"rank": 3}), Deny(DELETE)]
    )
    await (await page.press("Save policies")).press("Save policies")
    assert await stored(site, role) == [
        ("allow", "data.rank < 8"),
        ("allow", {"rank": 3}),
        ("allow", "data.rank < 7"),
        ("deny", None),
    ]
