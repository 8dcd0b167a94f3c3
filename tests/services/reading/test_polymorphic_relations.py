"""Reading a relation to several collections: unions, filters, orders, groups and backlinks."""

import asyncio

import pytest

from masthead import F, ValidationError
from tests.support.client_shortcuts import add, outcome, titles
from tests.support.live_server import PATIENCE
from tests.support.projects import menus_project
from tests.support.projects.menus_project import SAME_ID, add_target, everywhere, plain
from tests.support.projects.transfer_project import exported, report, uuid
from tests.support.subscribers import follow, start

TARGET = "{ __typename ... on Page { title } ... on Post { title } }"
EVERYWHERE = f"""link {TARGET} links {TARGET} footer {{ link {TARGET} }}
    entries {{ links {TARGET} }} layout {{ ... on MenuLayoutTeaserBlock {{ link {TARGET} }} }}"""
HOME, NEWS = {"__typename": "Page", "title": "Home"}, {"__typename": "Post", "title": "News"}


@pytest.fixture
def project():
    return menus_project.project


@pytest.fixture
async def targets(site):
    """A page and a post with one id, and a menu for each, for a hidden post and for nothing."""
    home = await add_target(site.system, "pages", "Home", SAME_ID)
    news = await add_target(site.system, "posts", "News", SAME_ID, page=SAME_ID)
    secret = await add_target(site.system, "posts", "Secret", secret=True)
    await add(site.system, "menus", "a", **everywhere(home, [news, secret, home]))
    await add(site.system, "menus", "b", **everywhere(news, [news]))
    await add(site.system, "menus", "c", **everywhere(secret, [secret]))
    await add(site.system, "menus", "d")
    return home, news, secret


async def test_it_reads_as_a_union_with_one_statement_for_each_collection(
    site, editor, targets, statements
):
    query = "{ menus(orderBy: {title: ASC}, first: 3) { nodes { %s } } }"
    statements.clear()
    menus = (await editor.graphql(query % EVERYWHERE)).data["menus"]["nodes"]
    assert menus == [
        {
            "link": one,
            "links": several,
            "footer": {"link": one},
            "entries": [{"links": several}],
            "layout": [{"link": one}],
        }
        for one, several in ((HOME, [NEWS, HOME]), (NEWS, [NEWS]), (None, []))
    ]
    tables = ("content_menus", "content_pages", "content_posts")
    assert [sum(name in each.message for each in statements) for name in tables] == [1, 1, 1]

    for parent, one, several in (("page", "a", ["a"]), ("post", "b", ["b", "a"])):
        selection = "menus { nodes { title } totalCount } listedIn { nodes { title } totalCount }"
        expected = {
            "menus": {"nodes": [{"title": one}], "totalCount": 1},
            "listedIn": {"nodes": [{"title": it} for it in several], "totalCount": len(several)},
        }
        found = await editor.graphql(f"{{ {parent}s {{ nodes {{ {selection} }} }} }}")
        assert found.data[f"{parent}s"]["nodes"] == [expected]

    query = f"subscription {{ menuChanged {{ node {{ links {TARGET} }} }} }}"
    subscription, events = await start(editor, query), asyncio.Queue()
    following = asyncio.create_task(follow(editor, subscription, events.put))
    try:
        await add(site.system, "menus", "e", links=targets)
        event = await asyncio.wait_for(events.get(), PATIENCE)
    finally:
        following.cancel()
        await asyncio.wait([following])
    assert event["data"]["menuChanged"]["node"] == {"links": [HOME, NEWS]}


async def test_python_gets_ids_and_documents_that_name_their_collection(site, editor, targets):
    menus = editor.collection("menus")
    a, b, c, _ = await menus.find(order_by="title")
    assert (a["link"], b["link"], c["link"]) == (SAME_ID, SAME_ID, None)
    assert (a["link"].collection, b["footer"]["link"].collection) == ("pages", "posts")
    assert a["link"] != b["link"]
    assert a["kinds"] == ["posts", "pages"]
    computed = await editor.graphql(
        "{ menus(orderBy: {title: ASC}, first: 1) { nodes { kinds } } }"
    )
    assert computed.data["menus"]["nodes"] == [{"kinds": ["posts", "pages"]}]

    a = await menus.get(a["id"], populate=["links.posts.page", "layout.teaser.link"])
    news, home = a["links"]
    assert (news["_collection"], news["page"]["title"]) == ("posts", "Home")
    assert (home["_collection"], home["full_path"]) == ("pages", "home")
    assert a["layout"][0]["link"] == home
    with pytest.raises(ValidationError, match=r"no relation 'page'\. Did you mean 'pages'"):
        await menus.get(a["id"], populate=["links.page"])
    banner = await editor.collection("banners").create({"link": targets[1]})
    assert banner["caption"] == "posts: News"

    groups = await menus.groups(by="links", populate=["links"])
    assert [(it.key["links"]["title"], it.count) for it in groups] == [("News", 2), ("Home", 1)]
    query = f"{{ menus {{ groups(by: [LINK]) {{ key {{ link {TARGET} }} count }} }} }}"
    assert (await editor.graphql(query)).data["menus"]["groups"] == [
        {"key": {"link": key}, "count": count} for key, count in ((None, 2), (HOME, 1), (NEWS, 1))
    ]


async def test_filters_and_orders_work_for_each_collection(editor, targets):
    async def found(arguments):
        result = await editor.graphql(f"{{ menus({arguments}) {{ nodes {{ title }} }} }}")
        return "".join(each["title"] for each in result.data["menus"]["nodes"])

    is_home, is_post = '{pages: {title: {eq: "Home"}}}', "{posts: {isNull: false}}"
    for where, expected in {
        f"link: {is_home}": "a",
        'link: {posts: {title: {eq: "Home"}}}': "",
        f'link: {{id: {{eq: "{SAME_ID}"}}}}': "ab",
        f'link: {{id: {{in: ["{plain(targets[2])}"]}}}}': "",
        f'link: {{posts: {{id: {{eq: "{SAME_ID}"}}}}}}': "b",
        'link: {posts: {path: {eq: "news"}}}': "b",
        'link: {posts: {path: {eq: "secret"}}}': "",
        "link: {isNull: true}": "cd",
        f"link: {is_post}": "b",
        "link: {posts: {isNull: true}}": "acd",
        f"link: {{not: {is_home}}}": "b",
        f"not: {{link: {is_home}}}": "bcd",
        f"link: {{or: [{is_home}, {is_post}]}}": "ab",
        f"links: {{some: {is_home}}}": "a",
        "links: {some: {}}": "ab",
        f'links: {{some: {{id: {{in: ["{SAME_ID}"]}}}}}}': "ab",
        'links: {some: {posts: {path: {eq: "news"}}}}': "ab",
        f"links: {{every: {is_post}}}": "bcd",
        f"links: {{none: {is_post}}}": "cd",
        f"footer: {{link: {is_home}}}": "a",
        f"entries: {{some: {{links: {{some: {is_home}}}}}}}": "a",
        f"layout: {{some: {{teaser: {{link: {is_post}}}}}}}": "b",
    }.items():
        assert await found(f"where: {{{where}}}, orderBy: {{title: ASC}}") == expected, where
    assert await found("orderBy: [{link: {posts: {title: ASC}}}, {title: DESC}]") == "bdca"
    assert await found("orderBy: [{links: {count: ASC}}, {title: ASC}]") == "cdba"

    assert await titles(editor, "menus", F.link == SAME_ID) == ["a", "b"]
    assert await titles(editor, "menus", F.link.in_([targets[1], "nonsense"])) == ["b"]
    assert await titles(editor, "menus", F.links.contains(targets[0])) == ["a"]
    assert await titles(editor, "pages", F.menus.some(F.title == "b")) == []
    assert await titles(editor, "posts", F.listed_in.some(F.title == "b")) == ["News"]
    assert await titles(editor, "menus", F.private.pages.title == "Home") == "FORBIDDEN"
    for bad in (F.link.title == "Home", F.links.pages.title == "Home", F.link.pages.titel == "x"):
        assert await titles(editor, "menus", bad) == "VALIDATION"
    assert await titles(editor, "menus", order_by="link.title") == "VALIDATION"


async def test_introspection_shows_only_the_collections_that_the_caller_may_use(site, targets):
    query = """{
        union: __type(name: "MenuLinkTarget") { possibleTypes { name } }
        where: __type(name: "MenuLinkTargetWhere") { inputFields { name } }
        menu: __type(name: "Menu") { fields { name } }
    }"""
    no_posts = await site.caller("no_posts")
    shown = (await no_posts.graphql(query)).data
    assert shown["union"] == {"possibleTypes": [{"name": "Page"}]}
    conditions = [each["name"] for each in shown["where"]["inputFields"]]
    assert conditions == ["pages", "id", "and", "or", "not", "isNull"]
    links = await no_posts.graphql("{ menus(last: 2) { nodes { links { __typename } } } }")
    assert links.data["menus"]["nodes"] == [{"links": []}, {"links": [{"__typename": "Page"}]}]

    shown = (await (await site.caller("only_menus")).graphql(query)).data
    assert (shown["union"], shown["where"]) == (None, None)
    assert {"name": "link"} not in shown["menu"]["fields"]


async def test_targets_count_towards_the_limit_on_documents(open_site, project):
    site = await open_site(project, max_response_documents=4)
    editor = await site.caller("editor")
    links = [await add_target(editor, name, "x") for name in ("pages", "pages", "posts", "posts")]
    await add(editor, "menus", "a", links=links)
    result = await editor.graphql(f"{{ menus {{ nodes {{ links {TARGET} }} }} }}")
    assert result.code == "LIMIT_EXCEEDED"


async def test_sites_that_differ_only_in_hidden_targets_answer_alike(open_site, project):
    home, hidden, gone = f"pages:{SAME_ID}", f"posts:{SAME_ID}", f"pages:{uuid(2)}"

    async def answers(has_hidden_data):
        site = await open_site(project)
        editor, system = await site.caller("editor"), site.system
        await add_target(system, "pages", "Home", SAME_ID)
        one, several, private = None, [home], None
        if has_hidden_data:
            await add_target(system, "posts", "Hidden", SAME_ID, secret=True)
            await add_target(system, "pages", "Gone", uuid(2))
            one, several, private = hidden, [gone, hidden, home], home
        values = {"title": "a", "private": private, **everywhere(one, several)}
        await system.collection("menus").create(values, id=uuid(3))
        if has_hidden_data:
            await system.collection("pages").delete(uuid(2))

        async def read():
            conditions = ("isNull: true", f'id: {{eq: "{SAME_ID}"}}', "posts: {isNull: false}")
            filters = [f"link: {{{each}}}" for each in conditions]
            filters += ["links: {every: {pages: {secret: {eq: false}}}}"]
            counts = (
                f"n{n}: menus(where: {{{it}}}) {{ totalCount }}" for n, it in enumerate(filters)
            )
            result = await editor.graphql(f"""{{ {" ".join(counts)}
                pages {{ nodes {{ menus {{ totalCount }} listedIn {{ totalCount }} }} }}
                menus(orderBy: [{{links: {{count: DESC}}}}, {{title: ASC}}]) {{
                    nodes {{ title kinds private {TARGET} {EVERYWHERE} }}
                    groups(by: [LINK, LINKS, PRIVATE]) {{
                        count key {{ link {TARGET} links {TARGET} private {TARGET} }}
                    }}
                }}
            }}""")
            text = await exported(editor, "menus", "jsonl")
            return result.data, [text.count(each) for each in (home, hidden, gone)]

        menus, seen = editor.collection("menus"), [await read()]
        for target in (hidden, gone, plain(gone)):
            with pytest.raises(ValidationError) as refusal:
                await menus.update(uuid(3), {"link": target})
            seen.append(refusal.value.fields)
        seen.append(await report(editor, "menus", "title,link\nx,hidden"))
        before = await menus.get(uuid(3))
        after = await menus.update(uuid(3), {"link": None, "links": [SAME_ID]})
        seen.append(before["version_id"] == after["version_id"])
        seen.append(await outcome(menus.duplicate(uuid(3), {"title": "b"})))
        seen.append(await outcome(menus.update(uuid(3), {"link": SAME_ID, "links": []})))
        return [*seen, await read()]

    with_hidden, without = await answers(True), await answers(False)
    assert with_hidden == without
    assert without[-4:-1] == [True, "ok", "ok"]
