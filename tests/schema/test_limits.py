"""Each limit lets its largest request through, and refuses the next and the worst."""

import cProfile
import json
import random
import re
import string
from base64 import urlsafe_b64encode

import pytest
from graphql import get_introspection_query
from hypothesis import given
from hypothesis import strategies as st

from masthead import (
    PUBLIC,
    Access,
    Collection,
    DeclarationError,
    LimitExceeded,
    Project,
    ValidationError,
    fields,
)
from masthead.services.runtime.context import RequestContext
from tests.support.oversized_requests import (
    CREATE,
    FILTERED,
    aliased,
    deep,
    negated,
    worst_bodies,
)

nodes = Collection(
    "nodes",
    fields=[
        fields.Text("name"),
        fields.Integer("rank"),
        fields.Json("extra"),
        fields.Relation("parent", to="nodes"),
        fields.Relation("links", to="nodes", many=True),
        fields.Backlinks("linked", to="nodes", via="links"),
    ],
    access=Access(read=PUBLIC, create=PUBLIC),
)
PROJECT = Project(collections=[nodes])


@pytest.fixture
def project():
    return PROJECT


def with_tokens(count):
    first, second = "1 " * (count // 2), "1 " * (count - count // 2 - 36)  # 36 are around them.
    conditions = f"{{rank: {{in: [{first}]}}}} {{rank: {{in: [{second}]}}}}"
    return f"{{ nodes(where: {{or: [{conditions}]}}) {{ totalCount }} }}"


# The largest amount, and the request of an amount.
LIMITS = {
    "max_query_depth": (15, lambda n: (deep(n), {})),
    "max_root_fields": (100, lambda n: (f"{{ {aliased(n, '__typename')} }}", {})),
    "max_query_tokens": (20_000, lambda n: (with_tokens(n), {})),
    "max_page_size": (100, lambda n: (f"{{ nodes(first: {n}) {{ nodes {{ id }} }} }}", {})),
    "max_filter_depth": (20, lambda n: (FILTERED, {"w": negated(n)})),
    "max_filter_conditions": (500, lambda n: (FILTERED, {"w": {"or": [{"rank": {"eq": 1}}] * n}})),
    "max_list_values": (10_000, lambda n: (FILTERED, {"w": {"rank": {"in": [1] * n}}})),
    "max_bulk_documents": (1_000, lambda n: (CREATE, {"d": [{}] * n})),
    "max_search_characters": (
        500,
        lambda n: (f'{{ nodes(search: "{"a" * n}") {{ totalCount }} }}', {}),
    ),
}


def limit_in(result):
    assert result.code == "LIMIT_EXCEEDED", str(result.body)[:300]
    return result.errors[0]["extensions"]["limit"]


async def test_each_limit_lets_the_largest_request_through_and_refuses_the_next(site):
    for limit, (most, request) in LIMITS.items():
        query, variables = request(most)
        assert (await site.anonymous.graphql(query, **variables)).data, limit
        query, variables = request(most + 1)
        assert limit_in(await site.anonymous.graphql(query, **variables)) == limit
    assert await site.system.collection("nodes").count() == 1_000
    assert len(await site.system.collection("nodes").find()) == 50


async def test_an_error_says_what_was_counted_and_which_setting_limits_it(site):
    repeats = (
        f"{{ {aliased(50, 'nodes { nodes { ...F } }')} }} fragment F on Node {{ {'id ' * 500} }}"
    )
    long_lists = {"or": [{"rank": {"in": [1] * 10_000}}] * 6}
    for query, variables, message in [
        (with_tokens(20_001), {}, "query tokens is 20,000 (MASTHEAD_MAX_QUERY_TOKENS)"),
        (repeats, {}, "with its fragments expanded, is 20,000 (MASTHEAD_MAX_QUERY_TOKENS)"),
        (f"{{ nodes {{ {aliased(101, 'totalCount')} }} }}", {}, "aliases of one field is 100 ("),
        (f"{{ nodes(where: {'{not: ' * 2_000}", {}, "values in the query are nested too deeply"),
        (FILTERED, {"w": negated(50)}, "variables is 40 (2 times MASTHEAD_MAX_FILTER_DEPTH)"),
        (FILTERED, {"w": long_lists}, "lists is 50,000 (5 times MASTHEAD_MAX_LIST_VALUES)"),
        ("{ nodes(first: 101) { totalCount } }", {}, "is 100 (MASTHEAD_MAX_PAGE_SIZE)"),
    ]:
        result = await site.anonymous.graphql(query, **variables)
        assert result.code == "LIMIT_EXCEEDED"
        assert message in result.errors[0]["message"]


async def test_repeating_a_field_costs_work_in_proportion_and_does_not_lengthen_errors(site):
    async def calls_for(repeats):
        query = "{ " + "nodes(first: -1) { totalCount } " * repeats + "}"
        with cProfile.Profile() as profile:
            (error,) = (await site.anonymous.graphql(query)).errors
        assert len(error["locations"]) <= 3
        return sum(each.callcount for each in profile.getstats())

    await calls_for(1)
    assert await calls_for(400) < 4.2 * await calls_for(100)


async def test_a_body_may_have_four_mebibytes_and_an_endless_one_is_cut_off(site):
    request = b'{"query": "{ __typename }"}'
    headers = {"content-type": "application/json"}
    sent = 0

    async def endless():
        nonlocal sent
        while True:
            sent += 1
            yield b" " * 2**20

    bodies = [request.ljust(4 * 2**20), request.ljust(4 * 2**20 + 1), endless(), b"[" * 2**20]
    answers = [await site.http.post("/graphql", content=each, headers=headers) for each in bodies]
    assert [answer.status_code for answer in answers] == [200, 413, 413, 413]
    assert {answer.json()["errors"][0]["extensions"]["code"] for answer in answers[1:]} == {
        "LIMIT_EXCEEDED"
    }
    assert sent == 5


async def test_documents_in_a_response_count_with_their_repeats(site, statements):
    stored = site.system.collection("nodes")
    targets = [node["id"] for node in await stored.create_many([{"rank": 1}] * 199)]
    await stored.create_many([{"rank": 2, "links": targets}] * 100)
    twenty_thousand = "nodes(where: {rank: {eq: 2}}, first: 100) { nodes { links { id } } }"

    assert (await site.anonymous.graphql(f"{{ {twenty_thousand} }}")).data
    one_more = f'{{ {twenty_thousand} node(id: "{targets[0]}") {{ id }} }}'
    assert limit_in(await site.anonymous.graphql(one_more)) == "max_response_documents"

    statements.clear()
    without_end = "{ nodes(first: 100) { nodes { " + "links { linked(first: 100) { nodes { " * 4
    result = await site.anonymous.graphql(without_end + "id" + " }" * 15)
    assert (limit_in(result), len(result.errors)) == ("max_response_documents", 1)
    assert len(statements) == 4  # The caller, and three of nine levels.


async def test_repeating_a_large_value_is_refused_before_it_is_encoded(site):
    stored = site.system.collection("nodes")
    large = await stored.create({"name": "x" * 2**20, "extra": ["x" * 2**20]})
    await stored.create_many([{"parent": large["id"]}] * 64)
    for field in ("name", "extra"):
        query = "query($n: Int) { nodes(first: $n) { nodes { parent { FIELD } } } }".replace(
            "FIELD", field
        )
        assert (await site.anonymous.graphql(query, n=3)).data
        assert limit_in(await site.anonymous.graphql(query, n=64)) == "max_response_bytes"


async def test_a_statement_that_runs_too_long_is_stopped(site, open_site):
    hasty = await open_site(PROJECT, database_url=site.database_url, statement_timeout=0.2)
    stored = site.system.collection("nodes")
    node = await stored.create({})
    async with RequestContext(site._runtime) as ctx, ctx.db.transaction():
        await ctx.db.run("SELECT 1 FROM masthead_heads FOR UPDATE")
        with pytest.raises(LimitExceeded, match="MASTHEAD_STATEMENT_TIMEOUT"):
            await hasty.system.collection("nodes").update(node["id"], {"rank": 1})
    assert (await stored.get(node["id"]))["rank"] is None


async def test_the_worst_requests_are_refused_before_any_content_is_read(site, statements):
    for name, body in worst_bodies():
        answer = await site.http.post(
            "/graphql", content=body, headers={"content-type": "application/json"}
        )
        assert answer.json()["errors"][0]["extensions"]["code"] == "LIMIT_EXCEEDED", name
    assert not [each for each in statements if "content_" in each.message]


async def test_a_fragment_that_is_spread_twice_at_each_level_is_read_once(site):
    fragments = " ".join(
        f"fragment F{n} on AdminUserConnection {{ ...F{n + 1} ...F{n + 1} }}" for n in range(60)
    )
    last = "fragment F60 on AdminUserConnection { nodes { id } }"
    admin = await site.caller(super_admin=True)
    answer = await admin.graphql(f"{{ adminUsers {{ ...F0 }} }} {fragments} {last}")
    assert answer.data == {"adminUsers": {"nodes": [{"id": admin.id}]}}


async def test_introspection_goes_deeper_than_other_queries_may(site):
    query = get_introspection_query(specified_by_url=True, input_value_deprecation=True)
    assert (await site.anonymous.graphql(query)).data["__schema"]["queryType"]["name"] == "Query"


WORDS = ["name", "rank", "extra", "parent", "links", "linked", "id", "nothing"]
OPERATORS = [
    f"${op}" for op in re.findall(r"\w+", "eq ne gt in nin contains isnull and or not some x")
]
PIECES = [
    *(f"data.{word}" for word in WORDS),
    *re.findall(r"\S+", "data.parent.rank auth.userId auth.attrs.x auth.roles now ctx.a null true"),
    *re.findall(r"\S+", "auth.hasRole('a') auth.hasRole('a+') auth.can('x') 1 1.5 'a' [1] []"),
    *re.findall(r"\S+", "== != < in && || ! ( ) , ' \0"),
]
leaves = (
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.sampled_from(["a", "\0", "@auth.user.id", "@auth.", "@ctx.now"])
)
mappings = st.recursive(
    leaves,
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(WORDS + OPERATORS), inner, max_size=2)
    ),
    max_leaves=6,
)
expressions = st.lists(st.sampled_from(PIECES), max_size=7).map(" ".join)


@given(rule=mappings | expressions)
def test_any_rule_is_taken_or_refused_with_our_own_error(rule):
    collection = Collection("nodes", fields=nodes.fields, access=Access(read=rule))
    try:
        assert "nodes" in Project(collections=[collection]).catalog.collections
    except DeclarationError as error:
        assert str(error).startswith("nodes, access.read: ")


async def test_any_cursor_gives_a_page_or_our_own_error(site):
    stored = site.system.collection("nodes")
    node = await stored.create({"name": "a", "rank": 1})
    dice = random.Random(1)
    values = [None, "a", "\0", 1, 2**70, 1.5, True, [], {}, node["id"]]
    pages = 0
    for _ in range(300):
        position = {key: dice.choice(values) for key in ("rank", "id")}
        forged = urlsafe_b64encode(
            json.dumps(dice.choice([position, position, values])).encode()
        ).decode()
        noise = "".join(dice.choices(string.printable + "é\0", k=dice.randrange(12)))
        cursor = dice.choice([forged, forged, forged, forged[:-3], noise])
        try:
            pages += (
                len(
                    await stored.find(order_by="rank", **{dice.choice(["after", "before"]): cursor})
                )
                <= 1
            )
        except ValidationError as error:
            assert "not a valid cursor" in error.message
    assert 0 < pages < 300
