"""Long rich text is rendered away from the event loop."""

from masthead import PUBLIC, Access, Collection, Project, fields, render_html

pages = Collection("pages", fields=[fields.RichText("body")], access=Access(read=PUBLIC))


async def test_long_short_repeated_and_missing_texts_each_get_their_own_html(open_site):
    site = await open_site(Project(collections=[pages]))
    bodies = ["*long* " * 1000, "short", "short", None, "**longer** " * 1000]
    await site.system.collection("pages").create_many([{"body": body} for body in bodies])
    result = await site.anonymous.graphql("{ pages { nodes { body html: body(format: HTML) } } }")
    found = {page["body"]: page["html"] for page in result.data["pages"]["nodes"]}
    assert found == {body: body and render_html(body) for body in bodies}
