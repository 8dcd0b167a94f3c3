"""The operations in the README of the Conduit example do what their endpoints should."""

import runpy

import pytest

from masthead.testing import Result
from tests.support.doc_blocks import blocks
from tests.support.paths import ROOT

CONDUIT = ROOT / "examples/conduit"
OPERATIONS = blocks("../examples/conduit/README.md", "graphql")[0].code
PASSWORD = "correct horse battery"


@pytest.fixture(scope="module")
def project():
    return runpy.run_path(CONDUIT / "content.py")["project"]


class Visitor:
    """Sends the README's operations over HTTP, as a front end would."""

    def __init__(self, site):
        self.site, self.headers, self.id = site, {}, None

    async def send(self, name, query=OPERATIONS, **variables):
        body = {"query": query, "operationName": name, "variables": variables}
        return Result(
            (await self.site.http.post("/graphql", json=body, headers=self.headers)).json()
        )

    async def __call__(self, name, **variables):
        (value,) = (await self.send(name, **variables)).data.values()
        return value

    async def register(self, name):
        email = f"{name}@example.com"
        session = await self("Register", email=email, password=PASSWORD, username=name)
        self.headers = {"Authorization": f"Bearer {session['accessToken']}"}
        self.id = session["viewer"]["id"]
        return self

    async def write(self, title, *tags):
        data = {"title": title, "description": "About it", "body": "Text", "tagList": tags}
        return (await self("CreateArticle", data=data))["id"]

    async def titles(self, name="ListArticles", **variables):
        return [each["title"] for each in (await self(name, **variables))["nodes"]]


async def test_people_sign_up_write_follow_favorite_and_comment(site):
    ada, bob, eve = [await Visitor(site).register(name) for name in ("ada", "bob", "eve")]
    anonymous = Visitor(site)

    # Accounts and profiles
    taken = {"email": "other@example.com", "password": PASSWORD}
    assert (await anonymous.send("Register", **taken, username="ada")).code == "CONFLICT"
    assert (await anonymous.send("Login", **taken)).code == "INVALID_CREDENTIALS"
    session = await anonymous("Login", email="ada@example.com", password=PASSWORD)
    assert session["viewer"]["id"] == ada.id
    await ada("UpdateUser", me=ada.id, data={"bio": "Счетовод"})
    profile = {"id": ada.id, "username": "ada", "bio": "Счетовод", "image": None}
    assert await ada("CurrentUser") == {
        "email": "ada@example.com",
        "profile": profile | {"following": False},
    }

    # Follows and the feed
    dragons, _ = await ada.write("Dragons", "pets", "myth"), await ada.write("Cats", "pets")
    await eve.write("Dragons", "pets", "myth", "spam")
    for _ in range(2):
        assert (await bob("Follow", profile=ada.id))["profile"]["following"] is True
    await eve("Follow", profile=ada.id)
    assert await eve("Unfollow", me=bob.id, profile=ada.id) == []
    assert len(await eve("Unfollow", me=eve.id, profile=ada.id)) == 1
    for visitor, follows in ((bob, True), (eve, False), (anonymous, False)):
        found = await visitor("GetProfile", username="ada")
        assert found["nodes"] == [profile | {"following": follows}]
    assert await bob.titles("Feed", me=bob.id) == ["Cats", "Dragons"]
    assert await eve.titles("Feed", me=eve.id) == await eve.titles("Feed", me=bob.id) == []

    # Favorites, filters and tags
    for visitor, count in ((bob, 1), (bob, 1), (eve, 2)):
        article = (await visitor("Favorite", article=dragons))["article"]
        assert (article["favorited"], article["favoritesCount"]) == (True, count)
    await eve("Unfavorite", me=eve.id, article=dragons)
    for visitor, favorited in ((bob, True), (eve, False), (anonymous, False)):
        article = await visitor("GetArticle", slug="dragons")
        assert (article["favorited"], article["favoritesCount"]) == (favorited, 1)
    assert await anonymous.titles(limit=1, offset=1) == ["Cats"]
    assert await anonymous.titles(where={"tagList": {"contains": "myth"}}) == ["Dragons"] * 2
    by_ada, by_bob = ({"username": {"eq": name}} for name in ("ada", "bob"))
    assert await anonymous.titles(where={"author": by_ada}) == ["Cats", "Dragons"]
    assert await anonymous.titles(where={"favorites": {"some": {"user": by_bob}}}) == ["Dragons"]
    tags = [(g["key"]["tagList"], g["count"]) for g in (await anonymous("PopularTags"))["groups"]]
    assert tags == [("pets", 3), ("myth", 2), ("spam", 1)]

    # Comments
    kept, regretted = [await bob("AddComment", article=dragons, body=b) for b in ("Yes", "No")]
    await bob("DeleteComment", comment=regretted["id"])
    assert (await anonymous("GetComments", slug="dragons"))["comments"]["nodes"] == [kept]
    assert kept["author"]["username"] == "bob"

    # Denials
    forged = {"title": "Forged", "description": "A", "body": "B", "author": ada.id}
    for name, variables in [
        ("UpdateUser", {"me": ada.id, "data": {"bio": "Defaced"}}),
        ("CreateArticle", {"data": forged}),
        ("UpdateArticle", {"article": dragons, "data": {"author": eve.id}}),
        ("DeleteArticle", {"article": dragons}),
        ("DeleteComment", {"comment": kept["id"]}),
        ("Unfavorite", {"me": bob.id, "article": dragons}),
    ]:
        assert (await eve.send(name, **variables)).code == "FORBIDDEN", name
        assert (await anonymous.send(name, **variables)).code == "UNAUTHENTICATED", name
    for name in ("Follow", "Favorite", "AddComment"):
        refused = await anonymous.send(name, profile=ada.id, article=dragons, body="Hi")
        assert refused.code == "UNAUTHENTICATED", name
    given_away = await ada.send("UpdateArticle", article=dragons, data={"author": bob.id})
    assert given_away.code == "FORBIDDEN"

    # Editing and deleting
    edited = await ada("UpdateArticle", article=dragons, data={"title": "Wyverns"})
    assert (edited["slug"], edited["title"]) == ("dragons", "Wyverns")
    await ada("DeleteArticle", article=dragons)
    assert await anonymous("GetArticle", slug="dragons") is None
    assert [await site.system.collection(each).count() for each in ("comments", "favorites")] == [
        0,
        0,
    ]


async def test_a_list_of_articles_runs_a_fixed_number_of_statements(site, statements):
    reader = await Visitor(site).register("reader")
    for number in range(5):
        author = await site.caller(staff=False)
        await author.collection("profiles").create({"username": f"author{number}"})
        article = {"title": "Owls", "description": "A", "body": "B", "tag_list": ["birds"]}
        *_, last = await author.collection("articles").create_many([article] * 4)
        await author.collection("favorites").create({"article": last["id"]})
    await reader("Follow", profile=author.id)
    await reader("Favorite", article=last["id"])

    async def measure(name, **options):
        statements.clear()
        return (await reader.send(name, **options)).data["articles"]["nodes"], len(statements)

    nodes, count = await measure("ListArticles")
    assert (len(nodes), count) == (20, 7)
    assert sum(each["author"]["following"] for each in nodes) == 4
    assert [each["id"] for each in nodes if each["favorited"]] == [last["id"]]
    assert sorted(each["favoritesCount"] for each in nodes) == [0] * 15 + [1, 1, 1, 1, 2]
    assert (await measure("ListArticles", limit=2))[1] == 7
    plain = "query Plain { articles { totalCount nodes { title tagList author { username } } } }"
    assert (await measure("Plain", query=plain))[1] == 4
