"""A query's plan outlives its request. Nothing of one request may reach the next through it."""

from masthead import PUBLIC, Access, Collection, F, HasRole, Project, fields

project = Project(
    collections=[
        Collection(
            "shelves",
            singular="shelf",
            fields=[fields.Text("label"), fields.Backlinks("books", to="books", via="shelf")],
            access=Access(read=PUBLIC),
        ),
        Collection(
            "books",
            fields=[
                fields.Integer("rank"),
                fields.Text("note", read=HasRole("librarian")),
                fields.Relation("shelf", to="shelves"),
            ],
            access=Access(read=HasRole("librarian") | (PUBLIC & (F.rank < 3))),
        ),
    ]
)


async def stocked(open_site):
    site = await open_site(project)
    shelf = await site.system.collection("shelves").create({})
    books = [{"rank": rank, "note": "n", "shelf": shelf["id"]} for rank in (1, 2, 3)]
    await site.system.collection("books").create_many(books)
    return site


async def test_the_same_text_follows_its_variables_its_operation_and_its_caller(open_site):
    site = await stocked(open_site)
    librarian, public = await site.caller(super_admin=True), site.anonymous

    nested = """query($ranks: [Int!], $least: Int) {
      books(where: {and: [{rank: {in: $ranks}}]}) { totalCount }
      shelves { nodes { books(where: {rank: {gte: $least}}) { totalCount } } } }"""
    for ranks, least, counts in [([1], 1, (1, 3)), ([1, 2], 3, (2, 1))]:
        data = (await librarian.graphql(nested, ranks=ranks, least=least)).data
        inner = data["shelves"]["nodes"][0]["books"]
        assert (data["books"]["totalCount"], inner["totalCount"]) == counts

    optional = "query($on: Boolean!) { books(last: 1) { nodes { rank @include(if: $on) } } }"
    for on, node in [(False, {}), (True, {"rank": 1}), (False, {})]:
        assert (await public.graphql(optional, on=on)).data["books"]["nodes"] == [node]

    newest = "{ books(first: 1) { nodes { rank note } } }"
    for caller, rank, note in [(librarian, 3, "n"), (public, 2, None), (librarian, 3, "n")]:
        assert (await caller.graphql(newest)).data["books"]["nodes"] == [
            {"rank": rank, "note": note}
        ]

    both = "query A { it: books { totalCount } } query B { it: shelves { totalCount } }"
    for name, count in [("A", 2), ("B", 1)]:
        response = await site.http.post("/graphql", json={"query": both, "operationName": name})
        assert response.json() == {"data": {"it": {"totalCount": count}}}


async def test_a_large_filter_stands_once_in_the_statement_of_a_later_page(open_site, statements):
    books = (await stocked(open_site)).system.collection("books")
    where = {"$or": [{"rank": rank} for rank in range(400)]}
    first = await books.find(where=where, order_by=["rank", "note"], first=1)
    statements.clear()
    rest = await books.find(where=where, order_by=["rank", "note"], after=first.end_cursor)
    assert [book["rank"] for book in rest] == [2, 3]
    assert 400 < max(each.message.count("rank = ") for each in statements) < 410
