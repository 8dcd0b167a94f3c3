"""Rules on a relation to several collections name one of them, and fail closed."""

from functools import reduce
from operator import or_

import pytest

from masthead import Access, Allow, DeclarationError, F, HasRole, Me, Project, Role, Via, fields
from tests.support.client_shortcuts import add, collection, create, outcome, titles
from tests.support.projects.menus_project import SAME_ID, link

READ = "collections.menus.read"
OPEN_PAGE, OPEN_POST = F.pages.title == "open", F.posts.title == "open"
RULES = {
    "python": (F.link.pages.title == "open", "page"),
    "mapping": ({"link": {"posts": {"title": "shut"}}}, "post"),
    "expression": (
        "data.link.pages.title == 'open' || data.link.posts.title == 'shut'",
        "page post",
    ),
    "by_id": (F.link.posts == SAME_ID, "post"),
    "empty": (F.link.is_null(), "none"),
    "negated": (~(F.link.pages.title == "shut"), "none page post"),
    "negated_post": (~(F.link.posts.title == "shut"), "gone none page"),
    "some": (F.links.some(OPEN_PAGE), "gone page post"),
    "every": (F.links.every(OPEN_PAGE | OPEN_POST), "none page"),
    "none": (F.links.none(F.pages.title == "shut"), "none page post"),
    "missing": (~(F.link.pages.title == Me.attrs.absent), ""),
    "nested": (F.footer.link.posts.title == "shut", "post"),
    "via": (Via("posts", match={"id": "link"}), "post"),
}


def project_with(**access):
    menus = collection(
        "menus",
        link(),
        link("links", many=True),
        fields.Group("footer", [link()]),
        access=Access(**access),
    )
    in_a_menu = Via("menus", match={"link": "id"}, where=F.title == "page")
    targets = [collection(name, access=Access(update=in_a_menu)) for name in ("pages", "posts")]
    roles = [Role(name, policies=[Allow(READ, where=it)]) for name, (it, _) in RULES.items()]
    roles += [
        Role("manager", abilities=["admin.*"]),
        Role("editor", abilities=["collections.*"]),
        Role("page_reader", abilities=["collections.pages.read", READ]),
    ]
    return Project(collections=[menus, *targets], roles=roles)


@pytest.fixture
def project():
    return project_with(create=~(F.link.posts.title == "shut"), update=F.link.posts.title == "shut")


@pytest.fixture
async def menus(site):
    """Menus for an open page, a shut post with the same id, a deleted page and nothing."""
    await site.system.collection("pages").create({"title": "open"}, id=SAME_ID)
    await site.system.collection("posts").create({"title": "shut"}, id=SAME_ID)
    gone = await add(site.system, "pages", "open")
    page, ids = f"pages:{SAME_ID}", {"none": await add(site.system, "menus", "none")}
    for title, target in {"page": page, "post": f"posts:{SAME_ID}", "gone": gone}.items():
        values = {"link": target, "links": [target, page], "footer": {"link": target}}
        ids[title] = await add(site.system, "menus", title, **values)
    await site.system.collection("pages").delete(gone)
    return ids


async def test_each_form_of_rule_looks_into_one_collection(site, editor, menus):
    reader = await site.caller()
    for role, (_, expected) in RULES.items():
        await site.system.admin.set_user_roles(reader.id, [role])
        assert await titles(reader, "menus") == expected.split(), role

    assert await create(editor, "menus", link=f"pages:{SAME_ID}") == "ok"
    assert await create(editor, "menus", link=f"posts:{SAME_ID}") == "FORBIDDEN"
    await editor.assert_can("update", "pages", SAME_ID)
    await editor.assert_cannot("update", "posts", SAME_ID)
    await editor.assert_can("update", "menus", menus["post"])
    refused = await editor.explain("update", "menus", menus["page"])
    assert not refused.allowed
    assert "for its link, for its posts, title is 'shut'" in str(refused)

    asker = await site.caller("manager", "page_reader")
    outcomes = {
        name: await asker.admin.explain("menus", "update", user=editor.id, document_id=menus[name])
        for name in ("page", "post", "none")
    }
    assert "That does not hold." in str(outcomes["page"])
    assert "depends on data that you cannot read" in str(outcomes["post"])
    assert str(outcomes["post"]) == str(outcomes["none"])


async def test_access_through_one_collection_cannot_be_handed_out_for_another(open_site):
    given = {
        "narrower": ((F.link.pages.title == "open") & (F.link.pages.id == SAME_ID), "ok"),
        "same_id": (F.link.posts == SAME_ID, "ok"),
        "only_pages": (F.links.every(OPEN_PAGE), "ok"),
        "other": (F.link.posts.title == "open", "FORBIDDEN"),
        "other_id": (F.link.pages == SAME_ID, "FORBIDDEN"),
        "any_post": (F.links.none(~OPEN_PAGE & F.posts.is_null()), "FORBIDDEN"),
    }
    own = (F.link.pages.title == "open") | (F.link.posts == SAME_ID) | RULES["every"][0]
    rules = {name: rule for name, (rule, _) in given.items()} | {"top": own}
    read = reduce(or_, (HasRole(name) & rule for name, rule in rules.items()))
    menus = collection("menus", link(), link("links", many=True), access=Access(read=read))
    roles = [Role(name, abilities=[READ, "admin.*"]) for name in rules]
    collections = [menus, collection("pages"), collection("posts")]
    site = await open_site(Project(collections=collections, roles=roles, role_hierarchy=[*rules]))
    top = await site.caller("top")
    for name, (_, expected) in given.items():
        assert await outcome(top.admin.create_api_key(name, [name])) == expected, name


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (F.link == Me.id, "In a rule, name the collection, as in link.pages"),
        (F.links.some(F.id == Me.id), "In a rule, name the collection, as in links.pages"),
        (F.link.title == "x", "Put the name of one of its collections first"),
        (F.link.page.title == "x", "Did you mean 'pages'"),
        (F.links.pages.title == "x", "links is a list"),
        (F.links.some(lambda ctx: True), "must be under the name of one"),
        (Via("pages", match={"created_by": "link"}), "does not hold the ids of pages or posts"),
    ],
)
def test_a_rule_that_does_not_say_which_collection_it_means_is_refused(rule, message):
    with pytest.raises(DeclarationError, match=message):
        project_with(read=rule)
