"""A form that is opened on one worker and saved on another, with a newer or older declaration."""

import httpx
import pytest

from masthead import Collection, Project, fields
from tests.support.projects.console_project import PASSWORD

hero = fields.Block("hero", [fields.Text("heading")])
embed = fields.Block("embed", [fields.Text("url")])


def declared(*more, blocks):
    own = [fields.Text("title"), *more, fields.Blocks("layout", blocks)]
    return Project(collections=[Collection("posts", fields=own)])


@pytest.fixture
async def deploy(open_site, visit):
    """The new worker, a visitor, and a function that sends the visitor to the old or new worker."""
    old = await open_site(declared(blocks=[hero]), secret="s" * 32)
    newer = declared(fields.Text("kicker"), blocks=[hero, embed])
    new = await open_site(newer, database_url=old.database_url, secret="s" * 32)
    user = await new.system.admin.create_user("ada@example.com", PASSWORD, is_super_admin=True)
    visitor = await visit(user, app=new.app)

    def route_to(name):
        visitor.http._transport = httpx.ASGITransport({"old": old, "new": new}[name].app)

    return new.system.collection("posts"), visitor, route_to


async def test_an_old_form_does_not_remove_the_blocks_that_it_could_not_show(deploy):
    posts, visitor, route_to = deploy
    post = await posts.create({"layout": [{"block_type": each} for each in ("hero", "embed")]})
    route_to("old")
    page = await visitor.open(f"/collections/posts/{post['id']}")
    page = await page.press("Save", {f"f.layout.{post['layout'][0]['id']}.heading": "Edited"})
    assert page.status == 503

    route_to("new")
    page = await page.press("Save")
    assert (page.status, "The site was updated while you were editing" in page.text) == (409, True)
    await page.press("Save")
    layout = (await posts.get(post["id"]))["layout"]
    assert [each.get("heading", each["block_type"]) for each in layout] == ["Edited", "embed"]


async def test_a_new_form_is_kept_whole_until_it_reaches_a_new_worker(deploy):
    posts, visitor, route_to = deploy
    page = await visitor.open("/collections/posts/new")
    route_to("old")
    page = await page.press("Save", {"f.title": "One", "f.kicker": "Typed"})
    assert (page.status, await posts.count()) == (503, 0)

    route_to("new")
    await page.press("Send it again")
    assert [(each["title"], each["kicker"]) for each in await posts.find()] == [("One", "Typed")]
