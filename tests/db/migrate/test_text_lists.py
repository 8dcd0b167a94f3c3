"""Turning `many` on or off for a text field that has values."""

from masthead import F, Translations, fields
from tests.support.migrations import history, posts


def project(many):
    return posts(
        fields.Text("tags", many=many, index=True),
        fields.Text("topics", many=many, localized=True),
        fields.Array("links", [fields.Text("labels", many=many)]),
    )


async def test_each_text_becomes_a_list_of_one_and_can_go_back_unless_it_has_grown(db):
    old = await db.start(project(many=False))
    topics = Translations(en="tea", fr="thé")
    post = await old.create({"topics": topics, "links": [{"labels": "home"}]})
    await old.update(post["id"], {"tags": "a, b"})

    new = await db.migrate(project(many=True))
    assert await history(new, post, "tags") == [["a, b"], []]
    assert await history(new, post, "topics", locale="*") == [{"en": ["tea"], "fr": ["thé"]}] * 2
    assert await new.count(F.tags.contains("a, b") & F.links.some(F.labels.contains("home"))) == 1
    assert await new.count(search="thé home", locale="fr") == 1

    grown = await new.create({"tags": ["a", "b"]})
    assert f"posts.tags has several values: {grown['id']}" in await db.refusal(project(many=False))
    await new.purge(await new.delete(grown["id"]))
    assert await history(await db.migrate(project(many=False)), post, "tags") == ["a, b", None]
