"""Sorting by a field of a related document, and by the number of related documents."""

import pytest

from masthead import PUBLIC, Access, F, Forbidden, HasRole, LimitExceeded, Project, fields
from tests.support.client_shortcuts import add, collection, problems

ACCESS = Access(read=PUBLIC & (F.title != "hidden"))


@pytest.fixture
def project():
    authors = collection(
        "authors",
        fields.Text("nickname", localized=True, read=F.title != "Émile"),
        fields.Integer("salary", read=HasRole("boss")),
        fields.Relation("mentor", to="authors"),
        access=ACCESS,
    )
    articles = collection(
        "articles",
        fields.Relation("author", to="authors", read=F.title != "anonymous"),
        fields.Relation("editors", to="authors", many=True),
        fields.Backlinks("likes", to="likes", via="article"),
        access=ACCESS,
    )
    article = fields.Relation("article", to="articles", read=F.title != "private")
    likes = collection("likes", article, access=ACCESS)
    return Project(collections=[authors, articles, likes], locales=["en", "fr"])


async def test_related_orders_ignore_what_is_hidden_and_page_in_both_directions(site):
    system, articles = site.system, site.anonymous.collection("articles")
    zoe = await add(system, "authors", "zoe", nickname="b")
    emile = await add(system, "authors", "Émile", nickname="a", mentor=zoe)
    hidden = await add(system, "authors", "hidden", mentor=emile)
    for title, author, editors, likes in [
        ("a", zoe, [zoe, hidden], ["x", "x"]),
        ("b", emile, [zoe, emile], ["x", "x"]),
        ("c", hidden, [hidden], ["x", "hidden", "hidden"]),
        ("anonymous", emile, [], ["private", "private", "private"]),
    ]:
        id = await add(system, "articles", title, author=author, editors=editors)
        await system.collection("likes").create_many([{"title": t, "article": id} for t in likes])

    for order, expected in [
        (["-likes.count", "author.title"], "b a c anonymous"),
        (["author.title", "title"], "b a anonymous c"),
        (["-author.title", "likes.count"], "anonymous c a b"),
        (["author.nickname", "title"], "a anonymous b c"),
        (["author.mentor.title", "-title"], "b c anonymous a"),
        (["-editors.count", "title"], "b a anonymous c"),
        (["deleted_at", "likes.count", "-author.created_at"], "anonymous c b a"),
    ]:
        forwards, backwards, after, before = [], [], None, None
        for _ in range(4):
            page = await articles.find(order_by=order, first=1, after=after)
            last = await articles.find(order_by=order, last=1, before=before)
            forwards, after = [*forwards, page[0]["title"]], page.end_cursor
            backwards, before = [last[0]["title"], *backwards], last.start_cursor
        assert forwards == backwards == expected.split(), order
        assert not (page.has_next_page or last.has_previous_page)

    result = await site.anonymous.graphql(
        """{ articles(orderBy: [{likes: {count: DESC}}, {author: {title: DESC}}], search: "a") {
            nodes { title } } }"""
    )
    assert [each["title"] for each in result.data["articles"]["nodes"]] == ["a", "anonymous"]
    two = await site.anonymous.graphql(
        "{ articles(orderBy: {author: {title: ASC, nickname: ASC}}) { totalCount } }"
    )
    assert two.code == "VALIDATION"

    cursor = (await articles.find(order_by="author.title", first=1)).end_cursor
    assert list(await problems(articles.find(order_by="author.nickname", after=cursor))) == [
        "after"
    ]
    for order, hint in [
        ("author", "author.<field>"),
        ("likes.title", "likes.count"),
        ("auther.title", "'author'"),
        ("author.titel", "'title'"),
        ("title.x", "no relation"),
    ]:
        assert hint in (await problems(articles.find(order_by=order)))["order_by"]
    with pytest.raises(Forbidden):
        await articles.find(order_by="author.salary")
    with pytest.raises(LimitExceeded):
        await articles.find(order_by="author" + ".mentor" * 20 + ".title")
