"""The examples of the pages for clients. test_spa.py runs the TypeScript."""

from tests import newsroom
from tests.docs import blocks, run_python


async def test_the_subscription_in_the_manual_hears_a_post(site, serve, open_socket):
    socket = await open_socket(await serve(site.app))
    id = await socket.subscribe(blocks("subscriptions.md", "graphql")[0].code)
    assert (await socket.event(id))["kind"] == "REFETCH"
    posts = site.system.collection("posts")
    post = await posts.create({"title": "Hello", "rank": 10})
    await posts.change_status(post["id"], "published")
    node = {"title": "Hello", "author": None, "can": {"update": False}}
    assert await socket.event(id) == {"kind": "ADDED", "id": post["id"], "node": node}


async def test_the_mounted_app_in_the_manual_serves(
    site, serve, open_socket, monkeypatch, tmp_path
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MASTHEAD_DATABASE_URL", site.database_url)
    monkeypatch.setenv("MASTHEAD_SECRET", "s" * 32)
    names = await run_python("http.md", project=newsroom.project)
    socket = await open_socket(await serve(names["app"]) + "/cms")
    assert await socket.event(await socket.subscribe("{ tags { totalCount } }")) == {
        "totalCount": 0
    }
