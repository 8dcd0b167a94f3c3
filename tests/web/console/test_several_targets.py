"""A relation to several collections in the console's forms, lists and history."""

import pytest

from masthead import Collection, Project, Role, fields

ID = "11111111-1111-4111-8111-111111111111"


@pytest.fixture
async def site(open_site):
    linked = [
        Collection(
            name, fields=[fields.Text("title"), fields.Backlinks("menus", "menus", via="link")]
        )
        for name in ("pages", "posts")
    ]
    link = fields.Relation("link", to=["pages", "posts"])
    menus = Collection("menus", fields=[fields.Text("title"), link])
    roles = [
        Role("editor", abilities=["collections.*"]),
        Role("blogger", abilities=["collections.menus.*", "collections.posts.read"]),
    ]
    project = Project(collections=[*linked, menus], roles=roles)
    return await open_site(project, argon2_memory_kib=8, argon2_passes=1)


async def test_a_target_keeps_its_collection_even_if_another_has_the_same_id(site, hire, visit):
    for name, title in (("pages", "About"), ("posts", "News")):
        await site.system.collection(name).create({"title": title}, id=ID)
    editor, blogger = [await visit(await hire(role)) for role in ("editor", "blogger")]
    form = await editor.open("/collections/menus/new")
    options = "/admin/collections/pages/options?among=pages&among=posts"
    assert options.replace("&", "&amp;") in form.response.text

    async def offered(visitor, more=""):
        return [tuple(each.values()) for each in (await visitor.http.get(options + more)).json()]

    page, post = (f"pages:{ID}", "About", "Page"), (f"posts:{ID}", "News", "Post")
    assert await offered(editor) == [page, post]
    assert await offered(editor, f"&exclude=pages:{ID}") == await offered(blogger) == [post]

    form = await form.press("Save", {"f.title": "Main", "f.link": f"pages:{ID}"})
    assert "About (Page)" in form.text
    (menu,) = await site.system.collection("menus").find()
    theirs = await blogger.open(f"/collections/menus/{menu['id']}")
    assert "About" not in theirs.text and "News" not in theirs.text
    await theirs.press("Save", {"f.title": "Top"})

    form = await editor.open(f"/collections/menus/{menu['id']}")
    form = await form.press("Save", {"f.link": f"posts:{ID}"})
    history = (await form.follow("History")).text
    assert "Link About (Page ) News (Post )" in history
    assert "Top" not in (await editor.open(f"/collections/pages/{ID}")).offers
    listed = await (await editor.open(f"/collections/posts/{ID}")).follow("All menus")
    assert "Link is News (Post)" in listed.text and "Top" in listed.offers
