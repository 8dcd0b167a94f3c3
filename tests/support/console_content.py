"""Creates content so that every page of the console has something to show."""

from masthead import Deny
from tests.support.projects.console_project import png


async def furnish(site, admin, text):
    """Puts `text` wherever a person can write, and returns the path of each page."""
    people = admin.admin
    await people.create_tenant("acme", name=text)
    await people.create_role("reviewer", name=text, description=text)
    await people.set_role_abilities("reviewer", ["collections.*.read", "collections.posts.update"])
    await people.set_role_policies(
        "reviewer", [Deny("collections.posts.update", where={"title": text})]
    )
    user = await people.create_user(
        "wren@example.com", given_name=text, attributes={text: text}, roles=["reviewer"]
    )
    await people.set_user_roles(user.id, ["member"], tenant="acme")
    await people.create_api_key(text, ["reviewer"])

    author = await admin.collection("authors").create({"name": text})
    cover = await admin.files.upload("posts", "cover", png(), name=f"{text}.png")
    posts = admin.collection("posts")
    post = await posts.create({"title": text, "author": author["id"]})
    await posts.change_status(post["id"], "published")
    await posts.update(post["id"], {"body": text, "cover": cover["id"]})
    await posts.delete((await posts.create({"title": text}))["id"])
    specimen = await admin.collection("specimens").create(
        {
            "name": text,
            "extra": {text: text},
            "finders": [author["id"]],
            "keeper": user.id,
            "layout": [{"block_type": "gallery", "slides": [{"caption": text}]}],
        }
    )
    sections = admin.collection("sections")
    top = await sections.create({"title": text})
    await sections.create_many([{"title": text, "parent": top["id"]}] * 2)
    return [
        "/",
        "/account",
        "/collections/posts",
        "/collections/posts?view=trash",
        f"/collections/posts/{post['id']}",
        f"/collections/posts/{post['id']}/history",
        f"/collections/specimens/{specimen['id']}",
        f"/collections/sections/arrange?parent={top['id']}",
        "/users",
        f"/users/{user.id}",
        "/roles",
        *(f"/roles/reviewer{tab}" for tab in ("", "/policies", "/members", "/settings")),
        "/permissions",
        "/permissions/abilities",
        "/permissions/abilities/collections.posts.update",
        f"/permissions/explain?user={user.id}&collection=posts&verb=update&document={post['id']}",
        "/tenants",
        "/tenants/acme",
        "/api-keys",
        "/activity",
    ]
