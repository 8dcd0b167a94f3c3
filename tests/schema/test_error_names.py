"""An error spells names as its caller does: camelCase in GraphQL, and snake_case in Python."""

import pytest

from masthead import (
    Collection,
    Conflict,
    Forbidden,
    Project,
    Role,
    ValidationError,
    fields,
)

releases = Collection(
    "press_releases",
    fields=[
        fields.Text("short_title", unique=True),
        fields.Text("inner_note", read=False),
        fields.Group("seo_data", [fields.Integer("word_count")]),
    ],
)
CREATE = 'mutation { createPressRelease(data: {shortTitle: "a"}) { id } }'


@pytest.fixture
def project():
    role = Role("press_officer", abilities=["collections.*"])
    return Project(collections=[releases], roles=[role])


def filtered(where):
    return f"{{ pressReleases(where: {where}) {{ totalCount }} }}"


async def test_graphql_errors_use_graphql_names(site):
    officer = await site.caller("press_officer")
    await officer.graphql(CREATE)
    for query, expected in {
        filtered('{createdAt: {gt: "soon"}}'): "where: The value for createdAt must be a date",
        filtered("{createdAt: {eq: null}}"): "where: createdAt is compared with null.",
        filtered("{seoData: {wordCount: {}}}"): "where: The condition on 'wordCount' is empty.",
        filtered("{and: null}"): "where: and requires a list",
        filtered(
            '{innerNote: {eq: "a"}}'
        ): "You may not filter or sort by pressReleases.innerNote.",
        CREATE: "Another pressRelease has this shortTitle.",
        'mutation { deletePressRelease(id: "1") }': "There is no such pressRelease.",
    }.items():
        (error,) = (await officer.graphql(query)).errors
        assert error["message"].startswith(expected)
        assert not any("_" in each["path"] for each in error["extensions"].get("fields", ()))
    (error,) = (await officer.graphql(filtered('{createdAt: {gt: "soon"}}'))).errors
    assert "for createdAt must" in error["extensions"]["fields"][0]["message"]


async def test_abilities_and_the_callers_own_text_keep_their_spelling(site):
    admin = await site.caller(super_admin=True)
    no_role = (
        'mutation { adminCreateUser(data: {email: "a@b.example", roles: ["short_title"]}) { id } }'
    )
    for caller, query, expected in [
        (site.anonymous, CREATE, "collections.press_releases.create"),
        (admin, "{ pressReleases { nodes { short_title } } }", "field 'short_title'"),
        (admin, no_role, "There is no role 'short_title'."),
    ]:
        assert expected in (await caller.graphql(query)).errors[0]["message"]


async def test_python_errors_use_python_names(site):
    client = (await site.caller("press_officer")).collection("press_releases")
    await client.create({"short_title": "a"})
    with pytest.raises(ValidationError, match="The value for created_at must"):
        await client.find({"created_at": {"$gt": "soon"}})
    with pytest.raises(Forbidden, match=r"press_releases\.inner_note"):
        await client.find({"inner_note": "a"})
    with pytest.raises(Conflict, match="Another press_release has this short_title"):
        await client.create({"short_title": "a"})
