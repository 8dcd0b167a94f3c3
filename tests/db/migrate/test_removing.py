"""Migrations that remove fields, options and other parts of a project."""

import pytest

from masthead import Collection, Conflict, Translations, Workflow, fields
from tests.support.migrations import history, posts

title = fields.Text("title")


async def test_what_is_removed_stays_stored_until_it_is_pruned(db):
    tags = Collection("tags", fields=[fields.Text("name", unique=True)])
    whole = posts(
        fields.Text("title", localized=True),
        fields.Text("code", unique=True),
        fields.Group("seo", [fields.Text("memo"), fields.Text("hint")]),
        beside=[tags],
    )
    less = posts(
        fields.Text("title", localized=True),
        fields.Group("seo", [fields.Text("hint")]),
        locales=["en"],
    )
    old = await db.start(whole)
    both = Translations(en="One", fr="Un")
    saved, left = await old.create_many(
        [{"title": both, "code": code, "seo": {"memo": "m"}} for code in "ab"]
    )
    tag = await db.site.system.collection("tags").create({"name": "Science"})

    new = await db.start(less)
    await new.update(saved["id"], {"title": "Two", "seo": {"hint": "h"}})
    assert await history(new, saved, "title", locale="*") == [{"en": "Two"}, {"en": "One"}]

    back = await db.start(whole)
    assert await history(back, left, "code") == ["b"]
    assert await history(back, saved, "code") == ["a", "a"]
    assert [seo["memo"] for seo in await history(back, saved, "seo")] == ["m", "m"]
    assert await history(back, saved, "title", locale="fr") == ["Un", "Un"]
    assert await db.site.system.collection("tags").count() == 1
    with pytest.raises(Conflict):
        await back.create({"code": "b"})

    await db.migrate(less, prune=True)
    assert not [line for line in await db.schema() if "code" in line or "tags" in line]
    empty = await db.start(whole)
    assert await history(empty, saved, "code") == [None, None]
    assert [seo["memo"] for seo in await history(empty, saved, "seo")] == [None, None]
    assert await history(empty, saved, "title", locale="fr") == ["Two", "One"]
    await db.site.system.collection("tags").create({"name": "Science"}, id=tag["id"])


async def test_removed_values_outlive_the_versions_that_they_were_saved_in(db):
    removed = [fields.Select("found", ["a"], many=True), fields.Text("new", localized=True)]
    old = await db.start(posts(title, *removed, max_versions=1))
    post = await old.create({"found": ["a"], "new": "Before"})
    without = await db.start(posts(title, max_versions=1))
    await old.update(post["id"], {"new": "By an older worker"})
    await without.update(post["id"], {"title": "One"})
    renamed = {"name": "articles", "renamed_from": "posts", "max_versions": 1}
    without = await db.migrate(posts(title, **renamed))
    await without.update(post["id"], {"title": "Two"})
    other = await without.create({})

    back = await db.start(posts(title, *removed, **renamed))
    assert await history(back, post, "found") == [["a"]]
    assert await history(back, post, "new") == ["By an older worker"]
    assert await history(back, other, "found") == [[]]
    cleared = await back.update(post["id"], {"found": [], "new": None})
    assert (cleared["found"], cleared["new"]) == ([], None)


async def test_an_option_status_or_block_type_in_use_cannot_go(db):
    def declared(options, statuses, blocks):
        return posts(
            fields.Select("desk", options),
            fields.Blocks("layout", [fields.Block(name, [title]) for name in blocks]),
            workflow=Workflow(*statuses),
        )

    old = await db.start(declared(["news", "sport"], ["review"], ["hero", "quote"]))
    post = await old.create({"desk": "sport", "layout": [{"block_type": "quote"}]})
    reviewed, binned = await old.create_many([{}, {"desk": "sport"}])
    await old.change_status(reviewed["id"], "review")
    await old.delete(binned["id"])
    less = declared(["news"], [], ["hero"])
    refusal = await db.refusal(less, prune=True, prune_history=True)
    (option,) = [line for line in refusal.splitlines() if "desk must be one of news" in line]
    assert f"{post['id']} (draft)" in option
    assert f"{binned['id']} (trash)" in option
    assert f"posts.layout.quote is in use: {post['id']} (draft)" in refusal
    assert f"the status review: {reviewed['id']} (draft)" in refusal

    await old.purge(binned["id"])
    await old.update(post["id"], {"desk": "news", "layout": []})
    await old.update(reviewed["id"], {"desk": "news"})
    refusal = await db.refusal(less)
    assert f"{post['id']} (history)" in refusal
    assert "--prune-history" in refusal
    new = await db.migrate(less, prune_history=True)
    assert await history(new, post, "desk") == ["news"]
    assert await history(new, reviewed, "status") == ["draft", "draft"]


async def test_a_workflow_goes_only_when_everything_is_published(db):
    old = await db.start(posts(title, workflow=Workflow()))
    post, binned = await old.create_many([{"title": "One"}, {"title": "Never published"}])
    await old.change_status(post["id"], "published")
    await old.update(post["id"], {"title": "Two"})
    await old.delete(binned["id"])
    refusal = await db.refusal(posts(title))
    assert f"{post['id']} (draft)" in refusal
    assert f"{binned['id']} (trash)" in refusal
    await old.change_status(post["id"], "published")
    await old.purge(binned["id"])
    new = await db.migrate(posts(title, fields.Text("status")))
    await new.update(post["id"], {"title": "Three", "status": "mine"})
    assert await history(new, post, "title") == ["Three", "Two", "One"]
    assert await history(new, post, "status") == ["mine", None, None]
    assert "needs the name of" in await db.refusal(posts(title, workflow=Workflow()))


async def test_files_follow_a_rename_and_are_released_by_a_prune(db):
    old = await db.start(posts(fields.File("cover"), fields.File("annex")))
    files = db.site.system.files
    cover = await files.upload("posts", "cover", b"front", name="cover.txt")
    annex = await files.upload("posts", "annex", b"back", name="annex.txt")
    post = await old.create({"cover": cover["id"], "annex": annex["id"]})
    assert "only a File field can store" in await db.refusal(posts(fields.Text("cover")))

    image = fields.File("image", renamed_from="cover")
    new = await db.migrate(posts(image, name="articles", renamed_from="posts"), prune=True)
    assert (await new.get(post["id"]))["image"]["name"] == "cover.txt"
    assert await db.column("SELECT collection FROM masthead_file_uses") == ["articles"]
    due = "SELECT name FROM masthead_files WHERE expires_at <= now() ORDER BY name"
    assert await db.column(due) == ["annex.txt"]
    await db.migrate(posts(title, name="notes"), prune=True)
    assert await db.column(due) == ["annex.txt", "cover.txt"]
