"""A refusal that is about a role's rank says so, and its advice works."""

import pytest

from masthead import Access, Collection, Forbidden, HasRole, Project, Role, fields


def project_with(role_hierarchy):
    notes = Collection(
        "notes", fields=[fields.Text("title")], access=Access(update=HasRole("translator"))
    )
    roles = [Role("manager", abilities=["admin.*"]), Role("translator")]
    return Project(collections=[notes], roles=roles, role_hierarchy=role_hierarchy)


@pytest.mark.parametrize(
    ("role_hierarchy", "reason"),
    [
        ([], "because an access rule mentions it .* above it in the project's role_hierarchy"),
        (["manager", "translator"], "because role_hierarchy ranks it"),
    ],
)
async def test_a_refusal_names_the_rule_or_the_hierarchy(open_site, role_hierarchy, reason):
    site = await open_site(project_with(role_hierarchy))
    manager, translator = await site.caller("manager"), await site.caller("translator")

    with pytest.raises(Forbidden, match=f"You cannot give the role translator, {reason}"):
        await manager.admin.create_api_key("key", ["translator"])
    with pytest.raises(Forbidden, match=r"access rule mentions.*role_hierarchy") as refusal:
        await manager.admin.delete_user(translator.id)
    assert "translator" not in refusal.value.message


async def test_ranking_the_callers_role_higher_lifts_both_refusals(open_site):
    site = await open_site(project_with(["translator", "manager"]))
    manager, translator = await site.caller("manager"), await site.caller("translator")

    issued = await manager.admin.create_api_key("key", ["translator"])
    assert issued.api_key.roles == ["translator"]
    await manager.admin.delete_user(translator.id)
