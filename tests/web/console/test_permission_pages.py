"""The permission pages stay small when there are many roles."""

import pytest

from masthead import Collection, Project, Role, fields


@pytest.fixture
async def site(open_site):
    project = Project(
        collections=[Collection("posts", fields=[fields.Text("title")])],
        roles=[Role(f"role{n:03}", abilities=["collections.posts.*"]) for n in range(500)],
    )
    return await open_site(project, argon2_memory_kib=8, argon2_passes=1)


async def test_many_roles_are_shown_a_page_at_a_time(hire, visit):
    visitor = await visit(await hire(super_admin=True))
    holders = "/permissions/abilities/collections.posts.read"
    for path in ("/permissions", "/permissions/abilities", holders):
        page = await visitor.open(path)
        assert page.status == 200 and len(page.response.content) < 120_000, path
        assert "role000" in page.text and "role499" not in page.text

    second = await (await visitor.open(holders)).follow("Next")
    assert "Roles 21 to 40 of 500" in second.text and "role039" in second.text
    assert "Roles 1 to 20 of 500" in (await second.follow("Previous")).text

    found = await (await visitor.open("/permissions", role="ROLE4", q="posts")).follow("Next")
    assert "Roles 21 to 40 of 100" in found.text and "role420" in found.offers
    assert "admin.users.read" not in found.text
    assert "No role matches" in (await visitor.open("/permissions", role="nobody")).text
