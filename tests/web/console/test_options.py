"""The console shows and saves the options of a `Select` as they were declared."""

import pytest

from masthead import Collection, Project, fields

OPTIONS = ["север", "юг", "A+", "A-", "a", "A"]


@pytest.fixture
async def site(open_site):
    notes = Collection(
        "notes", fields=[fields.Select("one", OPTIONS), fields.Select("some", OPTIONS, many=True)]
    )
    return await open_site(Project(collections=[notes]), argon2_memory_kib=8, argon2_passes=1)


async def test_options_that_look_alike_are_offered_and_saved(site, hire, visit):
    visitor = await visit(await hire(super_admin=True, email="zoë@bücher.example"))
    page = await visitor.open("/collections/notes/new")
    assert " ".join(OPTIONS) in page.text
    page = await page.press("Save", {"f.one": ["A-"], "f.some": ["юг", "A"]})
    (note,) = await site.system.collection("notes").find()
    assert (note["one"], set(note["some"])) == ("A-", {"юг", "A"})
    assert page.form("Save").values["f.some"] == ["юг", "A"]
