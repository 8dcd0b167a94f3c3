"""The reads that every site makes are answered from indexes, on a table of mostly history."""

import json

import asyncpg
import pytest

from masthead import Collection, Hooks, Me, Project, Role, Workflow, fields

authors = Collection(
    "authors",
    tenant_scoped=True,
    fields=[fields.Text("name"), fields.Backlinks("posts", to="posts", via="author")],
)
tags = Collection(
    "tags",
    tenant_scoped=True,
    fields=[fields.Text("name"), fields.Backlinks("posts", to="posts", via="tags")],
)
posts = Collection(
    "posts",
    tenant_scoped=True,
    workflow=Workflow(),
    fields=[
        fields.Integer("rank", index=True),
        fields.Relation("author", to="authors"),
        fields.Relation("tags", to="tags", many=True),
    ],
    indexes=[["author", "-rank"]],
    hooks=Hooks(before_read=lambda ctx: {"$or": [{"status": "published"}, {"created_by": Me.id}]}),
)
PROJECT = Project(
    collections=[authors, tags, posts], roles=[Role("member", abilities=["collections.*"])]
)

# 8,000 posts with seven earlier drafts each, in 4 tenants, by 20 authors, with 2,000 tags.
FILL = """
insert into content_authors (id, version_id, created_at, updated_at, tenant, is_latest, is_live)
select md5('a' || n)::uuid, gen_random_uuid(), now(), now(), 't' || n % 4, true, true
from generate_series(0, 19) n;
insert into content_tags (id, version_id, created_at, updated_at, tenant, is_latest, is_live)
select md5('t' || n)::uuid, gen_random_uuid(), now(), now(), 't' || n % 4, true, true
from generate_series(0, 1999) n;
insert into content_posts
    (id, version_id, created_at, updated_at, tenant, status, is_latest, is_live, rank, author, tags)
select md5('p' || n)::uuid, gen_random_uuid(), now() - n * interval '1 s', now(), 't' || n % 4,
       case when v = 8 then 'published' else 'draft' end, v = 8, v = 8,
       n, md5('a' || n % 20)::uuid, array[md5('t' || n % 2000)::uuid]
from generate_series(1, 8) v, generate_series(0, 7999) n;
analyze;
"""


@pytest.fixture
async def work_of(open_site, statements):
    """`await work_of(query)` gives its data, the scans of posts, and the rows that they read."""
    site = await open_site(PROJECT)
    member = await site.caller("member", tenant="t0")
    connection = await asyncpg.connect(site.database_url)
    await connection.execute(FILL)

    async def measure(query, **variables):
        statements.clear()
        data = (await member.graphql(query, **variables)).data
        (last,) = (each for each in statements if "FROM content_posts" in each.message)
        plan = await connection.fetchval(
            f"EXPLAIN (ANALYZE, FORMAT JSON) {last.message}", *last.arguments
        )
        scans = [
            node
            for node in nodes_of(json.loads(plan)[0]["Plan"])
            if node.get("Relation Name") == "content_posts" and node["Actual Loops"]
        ]
        rows = sum(
            (s["Actual Rows"] + s.get("Rows Removed by Filter", 0)) * s["Actual Loops"]
            for s in scans
        )
        return data, {scan["Node Type"] for scan in scans}, rows

    yield measure
    await connection.close()


def nodes_of(plan):
    yield plan
    for inner in plan.get("Plans", ()):
        yield from nodes_of(inner)


async def test_lists_read_little_more_than_their_page(work_of):
    for mode in ("PUBLISHED", "LATEST"):
        _, scans, rows = await work_of(f"{{ posts(mode: {mode}) {{ nodes {{ id }} }} }}")
        assert (scans, rows) == ({"Index Scan"}, 51), "the scoped list"

        for order in ("", ", orderBy: {rank: DESC}"):
            inner = f"posts(first: 10{order}) {{ nodes {{ id }} }}"
            per_parent = f"{{ authors(mode: {mode}) {{ nodes {{ {inner} }} }} }}"
            _, scans, rows = await work_of(per_parent)
            assert (scans, rows) == ({"Index Scan"}, 5 * 11), "the page per parent"

        of_a_list = (
            f"{{ tags(first: 5, mode: {mode}) {{ nodes {{ posts {{ nodes {{ id }} }} }} }} }}"
        )
        _, scans, rows = await work_of(of_a_list)
        assert (scans, rows) == ({"Bitmap Heap Scan"}, 5 * 4), "the backlinks of a list relation"

    page = """query($order: [PostOrder!], $offset: Int, $after: String) {
      posts(first: 10, orderBy: $order, offset: $offset, after: $after) {
        nodes { rank } pageInfo { endCursor } } }"""
    for order, next_rank in ((None, 4040), ({"rank": "ASC"}, 4040), ({"rank": "DESC"}, 3956)):
        middle, _, _ = await work_of(page, order=order, offset=1000)
        after = middle["posts"]["pageInfo"]["endCursor"]
        data, scans, rows = await work_of(page, order=order, after=after)
        assert data["posts"]["nodes"][0]["rank"] == next_rank
        assert scans == {"Index Scan"} and rows <= 12, "a page deep in the list"


async def test_a_plan_that_all_tenants_share_suits_the_largest(open_site, statements):
    site = await open_site(PROJECT)
    member = await site.caller("member", tenant="t0")
    connection = await asyncpg.connect(site.database_url)
    try:
        # One tenant has 4,000 tags, and 4,000 tenants have one each.
        await connection.execute("""
            insert into content_tags
                (id, version_id, created_at, updated_at, tenant, is_latest, is_live)
            select gen_random_uuid(), gen_random_uuid(), now(), now(), 't' || n % 2 * n, true, true
            from generate_series(0, 7999) n;
            analyze content_tags""")
        assert len((await member.graphql("{ tags { nodes { id } } }")).data["tags"]["nodes"]) == 50
        await connection.execute(f"""
            set plan_cache_mode = force_generic_plan; prepare page as {statements[-1].message}""")
        plan = await connection.fetchval("EXPLAIN (ANALYZE, FORMAT JSON) EXECUTE page('t0')")
    finally:
        await connection.close()
    assert max(node["Actual Rows"] for node in nodes_of(json.loads(plan)[0]["Plan"])) == 51
