from tests.docs import blocks, run_python
from tests.files.library import image


async def test_the_page_on_files_runs_as_written(open_site):
    names = await run_python("files.md", "Files")
    site = await open_site(names["project"])
    ada = await site.caller("editor", email="ada@example.com")
    sent = await site.http.post(
        "/files/reports/cover", files={"file": ("cover.png", image())}, headers=await ada.headers()
    )
    create, signed = blocks("files.md", "graphql")
    cover = (await ada.graphql(create.code, id=sent.json()["id"])).data["createReport"]["cover"]
    assert cover == sent.json() | {"url": f"/files/{cover['id']}/cover.png"}
    (report,) = (await ada.graphql(signed.code)).data["reports"]["nodes"]
    assert report["cover"]["url"].startswith(f"{cover['url']}?token=")
    await run_python("files.md", "Uploading", cms=site.cms)
    assert (await run_python("files.md", "How long a file is kept", cms=site.cms))["removed"] == 0
