import re

from tests.docs import DOCS, blocks, run_python, text_of

README = "../README.md"


async def test_the_first_project_answers_the_first_query(open_site):
    site = await open_site((await run_python(README))["project"])
    posts = site.system.collection("posts")
    post = await posts.create({"title": "Hello, World", "body": "*Hi*"})
    await posts.create({"title": "Hello, draft"})
    await posts.change_status(post["id"], "published")

    (query,) = blocks(README, "graphql")
    node = {"title": "Hello, World", "path": "hello-world", "body": "<p><em>Hi</em></p>\n"}
    assert (await site.anonymous.graphql(query.code)).data == {
        "posts": {"totalCount": 1, "nodes": [node | {"can": {"update": False}}]}
    }


def test_the_readme_lists_every_page_and_every_link_leads_somewhere():
    pages = sorted(page.name for page in DOCS.glob("*.md"))
    assert [page for page in pages if f"(docs/{page})" not in text_of(README)] == []
    broken = [
        (page, target)
        for page in (README, *pages)
        for target in re.findall(r"\]\(([\w./-]+)[)#]", text_of(page))
        if not ((DOCS / page).parent / target).exists()
    ]
    assert broken == []
