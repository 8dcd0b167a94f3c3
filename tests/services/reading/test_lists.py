"""Filters, sorting and paging."""

from datetime import date

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    HasRole,
    LimitExceeded,
    Me,
    Project,
    ValidationError,
    fields,
)

LIST = """
query($where: BookWhere, $order: [BookOrder!], $first: Int, $after: String, $last: Int,
      $before: String, $offset: Int) {
  books(where: $where, orderBy: $order, first: $first, after: $after, last: $last, before: $before,
        offset: $offset) {
    totalCount
    edges { cursor node { key } }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
}"""
COLUMNS = ("title", "rank", "price", "due", "author", "tags")
BOOKS = {
    "a": ("100% Wool", 2, "9.5", date.max, "ada", ["x", "y"]),
    "b": ("100 Ways", None, "10", date.min, "ada", ["x"]),
    "c": ("snake_case", 1, None, date.max, "bob", ["y"]),
    "d": ("snakeXcase", 2, "9.50", None, None, []),
    "e": ("back\\slash", None, "-1", date.min, "bob", []),
    "f": (None, 2, None, date(2026, 1, 1), None, ["x"]),
    "g": ("Émile", 1, "10.0", None, None, []),
}


def library(**rank_options):
    books = Collection(
        "books",
        fields=[
            fields.Text("key"),
            fields.Text("title"),
            fields.Integer("rank", **rank_options),
            fields.Decimal("price"),
            fields.Date("due"),
            fields.Relation("author", to="labels"),
            fields.Relation("tags", to="labels", many=True),
        ],
        access=Access(read=PUBLIC),
        page_size=5,
        max_page_size=10,
    )
    labels = Collection(
        "labels",
        fields=[fields.Text("name"), fields.Backlinks("books", to="books", via="author")],
        access=Access(read=PUBLIC),
    )
    return Project(collections=[books, labels])


PROJECT = library()


@pytest.fixture
async def site(open_site):
    site = await open_site(PROJECT)
    ids = {
        name: (await site.system.collection("labels").create({"name": name}))["id"]
        for name in ("ada", "bob", "x", "y")
    }
    for key, values in BOOKS.items():
        book = dict(zip(COLUMNS, values, strict=True))
        links = {"author": ids.get(book["author"]), "tags": [ids[tag] for tag in book["tags"]]}
        await site.system.collection("books").create({"key": key, **book, **links})
    return site


async def page_of(site, **arguments):
    page = (await site.anonymous.graphql(LIST, **arguments)).data["books"]
    return page | page["pageInfo"] | {"keys": "".join(e["node"]["key"] for e in page["edges"])}


def keys(page):
    return "".join(book["key"] for book in page)


async def test_a_filter_and_its_negation_split_the_list_as_expected(site):
    named_x = {"name": {"eq": "x"}}
    cases = [
        ("adf", {"rank": {"eq": 2}}, F.rank == 2),
        ("bceg", {"rank": {"ne": 2}}, F.rank != 2),
        ("adf", {"rank": {"gt": 1}}, F.rank > 1),
        ("cg", {"rank": {"gte": 1, "lt": 2}}, {"rank": {"$gte": 1, "$lt": 2}}),
        ("cg", {"rank": {"in": [1, 7]}}, F.rank.in_([1, 7])),
        ("abdef", {"rank": {"notIn": [1]}}, F.rank.not_in([1])),
        ("", {"rank": {"in": []}}, F.rank.in_([])),
        ("abcdefg", {"rank": {"notIn": []}}, F.rank.not_in([])),
        ("be", {"rank": {"isNull": True}}, F.rank.is_null()),
        ("ade", {"price": {"lte": "9.5"}}, F.price <= "9.5"),
        ("bef", {"due": {"lt": "9999-12-31"}}, F.due < date.max),
        ("a", {"title": {"contains": "%"}}, F.title.contains("%")),
        ("a", {"title": {"startsWith": "100%"}}, F.title.starts_with("100%")),
        ("c", {"title": {"contains": "E_C"}}, F.title.contains("E_C")),
        ("e", {"title": {"contains": "\\"}}, F.title.contains("\\")),
        ("g", {"title": {"startsWith": "éM"}}, F.title.starts_with("éM")),
        ("", {"title": {"eq": "@auth.user.id"}}, {"title": "@auth.user.id"}),
        ("", {"id": {"eq": "no id"}}, F.id == "no id"),
        ("", {"or": []}, {"$or": []}),
        (
            "bcg",
            {"or": [{"rank": {"eq": 1}}, {"price": {"gt": "9.5"}}]},
            (F.rank == 1) | (F.price > "9.5"),
        ),
        ("ab", {"author": {"name": {"eq": "ada"}}}, F.author.name == "ada"),
        ("dfg", {"author": {"isNull": True}}, F.author.is_null()),
        ("abf", {"tags": {"some": named_x}}, F.tags.some(F.name == "x")),
        ("bdefg", {"tags": {"every": named_x}}, F.tags.every(F.name == "x")),
        ("cdeg", {"tags": {"none": named_x}}, F.tags.none(F.name == "x")),
        (
            "ce",
            {"author": {"books": {"some": {"rank": {"eq": 1}}}}},
            F.author.books.some(F.rank == 1),
        ),
    ]
    books = site.anonymous.collection("books")
    for expected, where, in_python in cases:
        rest = "".join(key for key in BOOKS if key not in expected)
        for wanted, given in ((expected, where), (rest, {"not": where})):
            page = await page_of(site, where=given, order=[{"key": "ASC"}], first=10)
            assert (page["keys"], page["totalCount"]) == (wanted, len(wanted)), given
        assert keys(await books.find(in_python, order_by="key", first=10)) == expected, where


async def test_a_null_empty_or_huge_condition_is_refused_and_never_read_as_no_condition(site):
    for where in (
        *({"rank": {op: None}} for op in ("eq", "ne", "in", "notIn", "gt", "isNull")),
        *({key: None} for key in ("rank", "author", "tags", "and", "or", "not")),
        *({key: {}} for key in ("rank", "author", "tags", "not")),
        {"rank": {"in": [None]}},
        {"id": {"eq": None}},
        {"title": {"contains": None}},
        {"or": [{}]},
        {"tags": {"some": None}},
        {"isNull": True},
        {"author": {"or": [{"isNull": True}]}},
        {"tags": {"some": {"name": {}}}},
    ):
        assert (await site.anonymous.graphql(LIST, where=where)).code == "VALIDATION", where
    left_out = "query($id: ID) { books(where: {id: {eq: $id}}) { totalCount } }"
    assert (await site.anonymous.graphql(left_out)).code == "VALIDATION"

    for where in (
        *({"rank": None}, {"rank": {}}, {"rank": "2"}, {"rank": {"$in": 2}}, {"rnak": 2}),
        *({"rank": {"$like": 2}}, {"rank": {"gt": 2}}, {"tags": {"name": "x"}}, {"$gt": 1}),
        *(F.created_by == Me.id, HasRole("editor"), "data.rank == 2", True, [], lambda ctx: True),
    ):
        with pytest.raises(ValidationError, match="where"):
            await site.anonymous.collection("books").find(where)

    deep = {"rank": 1}
    for _ in range(2000):
        deep = {"$not": deep}
    for limit, where in {
        "depth is 20": deep,
        "conditions is 500": {"$or": [{"rank": 1}] * 501},
        "values is 10,000": F.rank.in_([1] * 10_001),
    }.items():
        with pytest.raises(LimitExceeded, match=limit):
            await site.anonymous.collection("books").find(where)


async def test_a_read_opens_no_transaction_and_its_values_are_no_part_of_its_sql(site, statements):
    statements.clear()
    for where in (F.rank.in_([1]) & (F.title > "a"), F.rank.in_([2, 3, 4]) & (F.title > "b")):
        await site.anonymous.collection("books").find(where)
    first, second = (each.message for each in statements if "content_books" in each.message)
    assert first == second
    assert not [each for each in statements if each.message.startswith("BEGIN")]
    await site.system.collection("books").create({})
    assert [each for each in statements if each.message.startswith("BEGIN")]


async def test_paging_both_ways_yields_each_row_once_through_ties_and_nulls(site):
    books = site.anonymous.collection("books")
    orders = {
        (): ["g", "f", "e", "d", "c", "b", "a"],
        ("rank",): ["cg", "adf", "be"],
        ("-rank",): ["be", "adf", "cg"],
        ("price",): ["e", "ad", "bg", "cf"],
        ("due",): ["be", "f", "ac", "dg"],
        ("-due",): ["dg", "ac", "f", "be"],
        ("rank", "-price"): ["c", "g", "f", "ad", "b", "e"],
        ("-due", "rank"): ["g", "d", "c", "a", "f", "be"],
    }
    for order, tied in orders.items():
        whole = keys(await books.find(order_by=order, first=10))
        places = iter(whole)
        assert ["".join(sorted(next(places) for _ in group)) for group in tied] == tied, order

        by = [{name.lstrip("-"): "DESC" if name[0] == "-" else "ASC"} for name in order]
        for size in (1, 3):
            forwards, backwards, after, before = "", "", None, None
            for remaining in range(len(BOOKS), 0, -size):
                page = await page_of(site, order=by, first=size, after=after)
                assert page["hasNextPage"] == (remaining > size), order
                assert page["hasPreviousPage"] == bool(after)
                forwards, after = forwards + page["keys"], page["endCursor"]
                earlier = await books.find(order_by=order, last=size, before=before)
                assert earlier.has_previous_page == (remaining > size), order
                backwards, before = keys(earlier) + backwards, earlier.start_cursor
            assert forwards == backwards == whole, order


async def test_paging_reaches_documents_from_before_a_field_was_required(site, open_site):
    stricter = await open_site(library(required=True, default=0), database_url=site.database_url)
    books, seen, after = stricter.anonymous.collection("books"), "", None
    while page := await books.find(order_by="rank", first=2, after=after):
        seen, after = seen + keys(page), page.end_cursor
    assert sorted(seen) == list(BOOKS)


async def test_windows_sizes_and_cursors_are_honoured_or_refused(site):
    order = [{"key": "ASC"}]
    cursors = [edge["cursor"] for edge in (await page_of(site, order=order, first=7))["edges"]]
    for expected, arguments in (
        ("abcde", {}),
        ("", {"first": 0}),
        ("cd", {"first": 2, "offset": 2}),
        ("", {"offset": 7}),
        ("fg", {"last": 2}),
        ("de", {"after": cursors[1], "offset": 1, "first": 2}),
        ("cd", {"after": cursors[1], "before": cursors[4]}),
        ("d", {"after": cursors[1], "before": cursors[4], "last": 1}),
        ("", {"after": cursors[6]}),
        ("", {"before": cursors[0]}),
    ):
        page = await page_of(site, order=order, **arguments)
        assert (page["keys"], page["totalCount"]) == (expected, 7), arguments

    for arguments in (
        *({name: -1} for name in ("first", "last", "offset")),
        *({"after": cursor} for cursor in ("", "nonsense", "é", "W10", cursors[0])),
        {"first": 1, "last": 1},
        {"order": [{"key": "DESC"}], "before": cursors[0]},
        {"order": [{"key": "ASC", "rank": "ASC"}]},
        {"order": [{}]},
    ):
        assert (await site.anonymous.graphql(LIST, **arguments)).code == "VALIDATION", arguments
    books = site.anonymous.collection("books")
    with pytest.raises(LimitExceeded, match="10"):
        await books.find(first=11)
    for option, value, fix in (
        ("order_by", "-rnak", "Did you mean 'rank'"),
        ("order_by", F.rank, "must be a list of field names"),
        ("populate", "author", "must be a list"),
        ("populate", True, "must be a list"),
        ("populate", ["author.boks"], "Did you mean 'books'"),
        ("mode", "draft", "LATEST"),
    ):
        with pytest.raises(ValidationError, match=f"{option}: .*{fix}"):
            await books.find(**{option: value})

    # A cursor outlives its document.
    (second,) = await books.find(F.key == "b")
    await site.system.collection("books").delete(second["id"])
    assert (await page_of(site, order=order, after=cursors[1], first=1))["keys"] == "c"
