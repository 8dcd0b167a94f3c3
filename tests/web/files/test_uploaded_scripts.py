"""What Chromium makes of an upload that holds a script."""

from tests.support.projects.files_project import published

SCRIPT = "localStorage.hasRun = true"
HTML = f"<!doctype html><script>{SCRIPT}</script>"
SVG = (
    f'<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"><script>{SCRIPT}</script></svg>'
)
XML = f'<?xml version="1.0"?><a><script xmlns="http://www.w3.org/1999/xhtml">{SCRIPT}</script></a>'
PLAIN = f"Hello <script>{SCRIPT}</script>"

EMBED = """([tag, src]) => new Promise((settle) => {
  const element = Object.assign(document.createElement(tag), { src });
  element.onload = element.onerror = ({ type }) => settle(type);
  document.body.append(element);
})"""


async def test_an_upload_never_runs_on_our_origin(site, serve, open_page):
    editor, dropped = await site.caller("editor"), set()

    async def proxy(scope, receive, send):
        async def without_some_headers(message):
            kept = [each for each in message.get("headers", ()) if each[0].decode() not in dropped]
            await send(message | {"headers": kept})

        await site.app(scope, receive, without_some_headers)

    async def url_of(content):
        file = await editor.files.upload("posts", "any_file", content.encode(), name="a.html")
        return origin + (await published(editor, {"any_file": file}))["any_file"]["url"]

    async def runs_as(tag, url):
        await page.evaluate(EMBED, [tag, url])
        return await page.evaluate("'hasRun' in localStorage")

    origin = await serve(proxy)
    page = await open_page(f"{origin}/health")
    html, svg, xml, plain, script = [await url_of(each) for each in (HTML, SVG, XML, PLAIN, SCRIPT)]
    for url in (html, svg, xml):
        async with page.expect_download():
            await page.evaluate("url => { location = url }", url)
    assert await page.evaluate(EMBED, ["img", svg]) == "load"
    assert not await runs_as("iframe", plain)
    assert not await runs_as("script", script)

    # Shown in place of being saved, each is still in its sandbox. Without that too, it does run.
    dropped.add("content-disposition")
    assert [await runs_as("iframe", f"{url}?shown") for url in (html, svg, xml)] == [False] * 3
    dropped.add("content-security-policy")
    assert await runs_as("iframe", f"{html}?bare")
