"""Writing a relation to several collections, whose ids may be the same."""

import io
import json

import pytest

from masthead import Collection, Conflict, DeclarationError, Me, Project, Role, fields
from tests.support.client_shortcuts import add, collection, delete, problems, titles
from tests.support.projects import menus_project
from tests.support.projects.menus_project import SAME_ID, add_target, everywhere, link, plain
from tests.support.projects.transfer_project import exported, file_of, load, report, stored, uuid


@pytest.fixture
def project():
    return menus_project.project


def named(value):
    """An id, or a list of them, with its collection."""
    if isinstance(value, list):
        return list(map(named, value))
    return value and f"{value.collection}:{value}"


def links_of(menu):
    one = {named(each["link"]) for each in (menu, menu["footer"], *menu["layout"])}
    return one, [named(each["links"]) for each in (menu, *menu["entries"])]


async def test_a_new_document_with_the_same_id_cannot_take_over_a_link(site, editor):
    menus = editor.collection("menus")
    home = await add_target(editor, "pages", "Home", SAME_ID)
    menu = await menus.create({"title": "a", **everywhere(SAME_ID, [SAME_ID.upper()])})
    news = await add_target(editor, "posts", "News", SAME_ID)
    assert links_of(await menus.get(menu["id"])) == ({home}, [[home]] * 2)

    as_json = json.loads(json.dumps({name: menu[name] for name in everywhere(None, [])}))
    assert (await menus.update(menu["id"], as_json))["version_id"] == menu["version_id"]
    assert await problems(menus.create({"link": SAME_ID})) == {
        "link": f'can be the id of several documents. Write "{home}" or "{news}"'
    }
    mutation = "mutation($to: ID) { createMenu(data: {link: $to}) { link { __typename } } }"
    created = await editor.graphql(mutation, to=news)
    assert created.data["createMenu"] == {"link": {"__typename": "Post"}}

    changed = await menus.update(menu["id"], everywhere(news, [news, home, news]))
    assert links_of(changed) == ({news}, [[news, home]] * 2)
    assert links_of(await menus.duplicate(menu["id"])) == links_of(changed)
    assert [named(it["link"]) for it in await menus.history(menu["id"])] == [news, home]
    restored = await menus.restore_version(menu["id"], menu["version_id"])
    assert links_of(restored) == links_of(menu)
    await menus.copy_to_locale(menu["id"], "en", "fr")
    footer = (await menus.get(menu["id"], locale="*"))["footer"]
    assert {key: named(it["link"]) for key, it in footer.items()} == {"en": home, "fr": home}

    await editor.collection("pages").delete(SAME_ID)
    await editor.collection("pages").purge(SAME_ID)
    assert links_of(await menus.get(menu["id"])) == ({None}, [[]] * 2)


async def test_bad_targets_are_refused_and_hidden_ones_are_kept(site, editor):
    menus = editor.collection("menus")
    home = await add_target(editor, "pages", "Home")
    secret = await add_target(site.system, "posts", "Secret", secret=True)
    id = await add(site.system, "menus", "a", links=[secret, home])
    missing = "does not match any document that you can read"
    for given, problem in (
        (secret, missing),
        (plain(secret), missing),
        (f"posts:{plain(home)}", missing),
        (f"menus:{id}", missing),
        ("pages:home", "must be an id"),
        ([home], "must be an id"),
        ({"id": plain(home)}, "must be an id"),
    ):
        assert await problems(menus.update(id, {"link": given})) == {"link": problem}
    assert await problems(menus.update(id, {"links": home})) == {"links": "must be a list"}

    await menus.update(id, {"links": []})
    assert named((await site.system.collection("menus").get(id))["links"]) == [secret]

    assert named((await menus.update(id, {"title": f"to {home}"}))["link"]) == home
    with pytest.raises(DeclarationError, match="link: can be the id of several documents"):
        await menus.update(id, {"title": f"to {plain(secret)}"})


async def test_an_import_finds_targets_in_any_collection_and_an_export_names_it(site, editor):
    home = await add_target(editor, "pages", "Home", SAME_ID)
    team = await add_target(editor, "pages", "Team", parent=SAME_ID)
    twin = await add_target(editor, "posts", "Home", SAME_ID)
    later = f"posts:{uuid(2)}"
    assert await report(editor, "menus", "link\nhome\nnothing") == [
        f"data, line 2, column link: 'home' matches a document in each of pages and posts. "
        f"Write {home} or {twin}",
        "data, line 3, column link: 'nothing' is not the path of any document in pages or posts "
        "that you can read",
    ]
    (ambiguous,) = await report(editor, "menus", f"link\n{SAME_ID}")
    assert "can be the id of several documents" in ambiguous

    rows = f'title,link.posts.path,links\na,home,"home/team, later, {home}"\nb,,{uuid(2)}'
    await editor.import_files(
        {"menus": file_of(rows), "posts": file_of(f"id,title\n{uuid(2)},Later")}
    )
    populated = {"id": SAME_ID, "_collection": "pages"}
    record = {"title": "c", **everywhere(populated, [{"posts.path": "home"}, {"path": "later"}])}
    await load(editor, "menus", json.dumps(record))
    expected = [({twin, None}, [[team, later, home]]), ({None}, [[later]])]
    expected += [({home}, [[twin, later]] * 2)]
    assert list(map(links_of, await stored(editor, "menus"))) == expected

    for format in ("csv", "jsonl"):
        text = await exported(editor, "menus", format)
        assert twin in text
        for (id,) in await stored(editor, "menus", "id"):
            await editor.collection("menus").update(id, everywhere(None, []) | {"layout": []})
        await editor.import_files({"menus": io.BytesIO(text.encode())}, update=True)
        assert list(map(links_of, await stored(editor, "menus"))) == expected


async def test_on_delete_and_unique_pairs_tell_the_collections_apart(open_site):
    likes = Collection(
        "likes",
        tenant_scoped=True,
        fields=[
            link(on_delete="cascade"),
            fields.Relation("fan", to=["profiles", "pages"], default=Me.id),
            fields.Text("title"),
        ],
        unique=[["link", "fan"]],
    )
    pins = collection(
        "pins",
        link("links", many=True, on_delete="restrict"),
        fields.Array("entries", [link(on_delete="restrict")]),
    )
    others = [collection(name) for name in ("pages", "posts", "profiles")]
    roles = [Role("editor", abilities=["collections.*"])]
    site = await open_site(
        Project(collections=[likes, pins, *others], profiles="profiles", roles=roles)
    )
    await site.tenant("north")
    editor = (await site.caller("editor")).in_tenant("north")
    await add(editor, "profiles", "Me")
    likes, pair = editor.collection("likes"), ["link", "fan"]
    page, post = f"pages:{SAME_ID}", f"posts:{SAME_ID}"
    await editor.collection("pages").create({}, id=SAME_ID)
    first = await likes.upsert({"link": SAME_ID, "title": "first"}, by=pair)
    assert named(first["fan"]) == f"profiles:{editor.id}"
    await editor.collection("posts").create({}, id=SAME_ID)
    await likes.upsert({"link": post, "title": "post"}, by=pair)
    assert (await likes.upsert({"link": page, "title": "page"}, by=pair))["id"] == first["id"]
    assert "several documents" in (await problems(likes.upsert({"link": SAME_ID}, by=pair)))["link"]

    for values, path in (
        ({"links": [page]}, "links"),
        ({"entries": [{"link": page}]}, "entries.link"),
    ):
        pin = await add(editor, "pins", "pin", **values)
        with pytest.raises(Conflict, match=f"while pins.{path} points at it"):
            await editor.collection("pages").delete(SAME_ID)
        assert await delete(editor, "posts", SAME_ID) == "ok"
        assert await titles(editor, "likes") == ["page"]
        await editor.collection("posts").undelete(SAME_ID)
        assert await titles(editor, "likes") == ["page", "post"]
        await editor.collection("pins").delete(pin)
    assert await delete(editor, "pages", SAME_ID) == "ok"
    assert await titles(editor, "likes") == ["post"]
    with pytest.raises(Conflict, match=r"points at a deleted document in link\."):
        await likes.undelete(first["id"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"to": []}, "Name the collection"),
        ({"to": ["pages", 5]}, "Name the collection"),
        ({"to": ["pages", "page"]}, "There is no collection 'page'"),
        ({"to": ["pages", "pages"]}, "names a collection twice"),
        ({"to": ["pages"], "default": SAME_ID}, "The default must name its collection"),
        ({"to": ["pages"], "default": f"menus:{SAME_ID}"}, "must be a document in pages"),
        ({"to": ["pages"], "default": Me.id}, "default=Me.id means the user's profile"),
    ],
)
def test_a_wrong_declaration_says_what_to_change(options, message):
    menus = collection("menus", fields.Relation("link", **options))
    with pytest.raises(DeclarationError, match=message):
        Project(collections=[menus, collection("pages")])
