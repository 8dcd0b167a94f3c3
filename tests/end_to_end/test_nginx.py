"""A browser uses Masthead through the manual's nginx configuration, with files in S3."""

import random
from urllib.parse import urljoin

import pytest
from playwright.async_api import expect

from tests.support.doc_blocks import blocks
from tests.support.nginx import nginx
from tests.support.projects.console_project import PASSWORD, png, project

SUBSCRIBE = """([url, authorization, query]) => new Promise((resolve, reject) => {
  const socket = new WebSocket(url, "graphql-transport-ws");
  const send = (message) => socket.send(JSON.stringify(message));
  socket.onclose = reject;
  socket.onopen = () => send({ type: "connection_init", payload: { authorization } });
  socket.onmessage = ({ data }) => {
    const { type, payload } = JSON.parse(data);
    if (type === "connection_ack") {
      send({ type: "subscribe", id: "1", payload: { query } });
      send({ type: "ping" });
    } else if (type === "pong") resolve();
    else window.change = payload;
  };
})"""
COVERS = "subscription { postChanged(mode: LATEST) { node { cover(signed: true) { url } } } }"


@pytest.fixture
async def site(open_site, bucket):
    (dotenv,) = blocks("http.md", "dotenv", "Behind a proxy")
    lines = (line.removeprefix("MASTHEAD_").split("=") for line in dotenv.code.splitlines())
    settings = {name.lower(): value for name, value in lines}
    return await open_site(project, storage_url=bucket[0], **settings)


@pytest.fixture
async def base(site, serve, tmp_path):
    (configuration,) = blocks("http.md", "nginx", "Behind a proxy")
    with nginx(tmp_path, configuration.code, await serve(site.app)) as url:
        yield f"{url}/cms"


async def test_an_editor_signs_in_uploads_and_saves_and_a_subscriber_gets_the_file(
    site, base, bucket, open_page
):
    editor = await site.caller("editor")
    await site.system.admin.set_user_password(editor.id, PASSWORD)
    page = await open_page(base, ignore_https_errors=True)
    failed = []
    page.on("response", lambda it: it.status >= 400 and failed.append(it.url))
    await page.reload()
    assert page.url == f"{base}/admin/sign-in"
    await page.get_by_label("Email").fill(editor.email)
    await page.get_by_label("Password").fill(PASSWORD)
    await page.keyboard.press("Enter")
    await page.wait_for_url(f"{base}/admin/")
    cookies = await page.context.cookies()
    assert all(each["secure"] and each["name"].startswith("__Host-") for each in cookies)

    await page.goto(f"{base}/admin/collections/posts/new")
    await page.get_by_label("Title").fill("Night ferry")
    content = png(48, 32) + random.Random(1).randbytes(2**20)  # Over nginx's default limit.
    image = {"name": "night ferry.png", "mimeType": "image/png", "buffer": content}
    await page.get_by_label("Cover").set_input_files(image)
    await expect(page.locator(".thumbnail img")).to_have_js_property("naturalWidth", 48)
    async with page.expect_navigation():
        await page.get_by_role("button", name="Save draft").click()
    await expect(page.locator(".thumbnail img")).to_have_js_property("naturalWidth", 48)
    posts = site.system.collection("posts")
    (post,) = await posts.find(mode="latest")
    assert page.url == f"{base}/admin/collections/posts/{post['id']}"
    assert [key.rpartition("/")[2] for key in bucket[1]()] == [post["cover"]["id"]]

    token = (await editor.headers())["Authorization"]
    await page.evaluate(SUBSCRIBE, [f"wss{base[5:]}/graphql", token, COVERS])
    await posts.update(post["id"], {"title": "Day ferry"})
    change = await (await page.wait_for_function("() => window.change")).json_value()
    url = change["data"]["postChanged"]["node"]["cover"]["url"]
    assert url.startswith("/cms/files/")
    assert await (await page.request.get(urljoin(base, url))).body() == content

    graphiql = await page.request.get(f"{base}/graphql/")
    assert graphiql.url == f"{base}/graphql" and "GraphiQL" in await graphiql.text()
    answer = await page.request.post(f"{base}/graphql/", data={"query": "{ __typename }"})
    assert (await answer.json())["data"]
    assert failed == []
