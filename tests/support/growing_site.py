"""A site of any size, and the requests whose work must not grow with it.

`tests/db/test_growth.py` runs them on a small site, and `benchmarks/growth.py` on large ones.
"""

import hashlib
from collections.abc import Awaitable, Callable
from dataclasses import replace
from typing import NamedTuple
from uuid import UUID

from masthead import Access, Collection, F, Me, Project, Role, Via, Workflow, fields
from tests.support.database import connected

_is_member = Via("memberships", match={"team": "team"}, where=F.user == Me.id)
PROJECT = Project(
    collections=[
        Collection(
            "tags",
            fields=[
                fields.Text("name", unique=True),
                fields.Backlinks("posts", to="posts", via="tags"),
            ],
        ),
        Collection(
            "posts",
            tenant_scoped=True,
            workflow=Workflow(),
            fields=[
                fields.Text("title"),
                fields.Text("section", index=True),
                fields.Integer("views"),
                fields.Relation("tags", to="tags", many=True),
                fields.Json("filler"),
            ],
        ),
        Collection("teams", fields=[fields.Text("name", index=True)]),
        Collection(
            "memberships", fields=[fields.Relation("team", to="teams"), fields.User("user")]
        ),
        Collection(
            "tasks",
            workflow=Workflow(),
            fields=[fields.Relation("team", to="teams")],
            access=Access(read=_is_member),
        ),
    ],
    roles=[Role("member", abilities=["collections.*", "admin.activity.read"])],
)
_tags, _posts, *_others = PROJECT.collections
FORMER_PROJECT = replace(
    PROJECT,
    collections=[_tags, replace(_posts, fields=[*_posts.fields, fields.Text("legacy")]), *_others],
)
"""Open the database with this one first, so that posts have a removed field."""

_VERSION = "id, version_id, created_at, updated_at, is_latest, is_live"
_ID = "md5('{}' || n)::uuid, gen_random_uuid()"
_TIMES = (
    "timestamptz '2020-01-01Z' + n * interval '1 s', '2021-01-01Z'::timestamptz + n * interval '1s'"
)
# The tenant `small` has the 20 oldest posts, and 500 more tenants share a tenth of the others.
# Post 21 has a long history. The tag 0 is on 3 posts, and the tag 1 on half of them.
_FILL = f"""
alter table content_posts disable trigger user;
insert into content_tags ({_VERSION}, name)
select {_ID.format("tag")}, {_TIMES}, true, true, 'tag' || n from generate_series(0, 101) n;

insert into content_posts ({_VERSION}, tenant, status, title, section, views, tags, filler)
select {_ID.format("post")}, {_TIMES}, true, n % 5 > 0,
    case when n <= 20 then 'small' when n % 10 = 9 then 't' || n / 10 % 500 else 'huge' end,
    case when n % 5 > 0 then 'published' else 'draft' end,
    'common', (array['news', 'sport', null])[n % 3 + 1], n,
    array[md5('tag' || case when n in (22, 23, 24) then 0 else n % 100 + 2 end)::uuid]
        || case when n % 2 = 1 then array[md5('tag1')::uuid] end,
    to_jsonb(repeat('x', 600))
from generate_series(1, :size) n;
insert into content_posts ({_VERSION}, tenant, status)
select md5('post21')::uuid, gen_random_uuid(), '2020-01-01Z',
    timestamptz '2020-01-01Z' + n * interval '1 s', false, false, 'huge', 'draft'
from generate_series(1, :size / 10) n;
alter table content_posts enable trigger user;
insert into masthead_heads (collection, id, tenant) values ('posts', md5('post21')::uuid, 'huge');
insert into content_posts__words (id, version_id, tenant, locale, translations,
    open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts)
select id, version_id, tenant, '', '{{}}', '{{title}}', words, array[words], '{{}}', '', '{{}}'
from content_posts, cast('common:1A c' || views || ':2A' as tsvector) words where is_latest;

insert into content_teams ({_VERSION}, name)
select {_ID.format("team")}, {_TIMES}, true, true, (array['a', 'b', null])[n % 3 + 1]
from generate_series(0, :size / 10 - 1) n;
insert into content_tasks ({_VERSION}, status, team)
select {_ID.format("task")}, {_TIMES}, true, true, 'published', md5('team' || n % (:size / 10))::uuid
from generate_series(1, :size) n;
insert into content_memberships ({_VERSION}, team, "user")
select {_ID.format("membership")}, {_TIMES}, true, true, md5('team' || n % (:size / 10))::uuid,
    case when n < :size / 10 and n % 2 = 0 then ':busy' when n = 1 then ':idle'
    else md5('user' || n / 2)::uuid end
from generate_series(0, :size / 2) n;

insert into masthead_activity (at, action, tenant, request_id, collection, target_id, actor_id, fields)
select timestamptz '2020-01-01Z' + n * interval '1 s',
    case when n <= 5 then 'role.create' when n <= 10 then 'document.purge' else 'document.update' end,
    case when n <= 20 then 'small' else 'huge' end,
    case when n > :entries / 2 then 'import' else 'request' || n end,
    case when n <= 5 then null when n <= 20 then 'teams' else 'tags' end,
    md5('tag' || n % 2)::uuid, md5('user' || (n > 20))::uuid, '{{}}'
from generate_series(1, :entries) n;
"""  # noqa: E501

_REBUILD_HISTORY_INDEX = """
select 'reindex index concurrently ' || indexname from pg_indexes
where tablename = 'content_posts' and indexdef like '%updated_at DESC%'"""
_COUNTERS = """
select sum(heap_blks_hit + heap_blks_read + idx_blks_hit + idx_blks_read)::bigint as buffers,
    sum(seq_tup_read + idx_tup_fetch)::bigint as rows
from pg_statio_user_tables join pg_stat_user_tables tables using (relid)
where tables.relname like 'content%' or tables.relname = 'masthead_activity'"""


class Work(NamedTuple):
    """What a request read of the content and the audit log. An index-only scan reads no `rows`."""

    buffers: int
    rows: int


class Case(NamedTuple):
    """A request to measure, and one with the same SQL that would like another plan."""

    request: Callable[[], Awaitable[object]]
    rival: Callable[[], Awaitable[object]] | None = None


def id_of(name):
    return str(UUID(hashlib.md5(name.encode()).hexdigest()))


async def work_of(site, case):
    """Returns the most work that the request does, whether it or its rival came first.

    The site must have one connection, so that this sees the plans which that connection keeps.
    """
    found = []
    for earlier in filter(None, case):
        await _forget_statements(site)
        for _ in range(7):  # PostgreSQL may keep a plan from the sixth run on.
            await earlier()
        before = await _counters(site)
        await case.request()
        after = await _counters(site)
        found.append(Work(*(after[name] - before[name] for name in Work._fields)))
    return max(found)


async def _counters(site):
    await _on_its_connection(site, "SELECT pg_stat_force_next_flush()")
    return (await _on_its_connection(site, _COUNTERS))[0]


async def _on_its_connection(site, sql):
    async with site.anonymous._request() as ctx:
        return await ctx.db.run(sql)


async def _forget_statements(site):
    # A session keeps its connection only in a transaction.
    async with site.anonymous._request() as ctx, ctx.db.transaction():
        await ctx.db._connection.reload_schema_state()


async def grow(site, size, entries):
    """Fills the site with `size` posts and `entries` audit log entries. Returns the cases."""
    huge, small = [await site.caller("member", tenant=name) for name in ("huge", "small")]
    busy, idle = await site.caller("member"), await site.caller("member")
    admin = await site.caller(super_admin=True)
    await site.system.admin.set_user_roles(huge.id, ["member"])
    await site.system.admin.set_user_roles(small.id, ["member"])
    fill = _FILL
    for name, value in {"size": size, "entries": entries, "busy": busy.id, "idle": idle.id}.items():
        fill = fill.replace(f":{name}", str(value))
    async with connected(site.database_url) as connection:
        for (table,) in await connection.fetch("select relname from pg_stat_user_tables"):
            await connection.execute(f"alter table {table} set (autovacuum_enabled = off)")
        await connection.execute(fill)
        # As after an upgrade, the newest index is that of history. It wins ties between plans.
        await connection.execute(await connection.fetchval(_REBUILD_HISTORY_INDEX))
        await connection.execute("vacuum analyze")
        await connection.execute("select pg_stat_force_next_flush()")

    def ask(caller, field, selection="nodes { id }"):
        async def request():
            (found,) = (await caller.graphql(f"{{ {field} {{ {selection} }} }}")).data.values()
            assert found and all(found.values()), f"{field} found nothing."
            return found

        return request

    def by_tenant(field, selection="nodes { id }"):
        return Case(ask(small, field, selection), ask(huge, field, selection))

    def both_ways(name, other_name, request, other):
        return {name: Case(request, other), other_name: Case(other, request)}

    def with_tag(condition):
        return f"posts(where: {{tags: {{some: {{{condition}}}}}}})"

    def by_id(number):
        return with_tag(f'id: {{eq: "{id_of(f"tag{number}")}"}}')

    def by_name(number):
        return with_tag(f'name: {{eq: "tag{number}"}}')

    def backlinks(number):
        return ask(huge, f'tag(id: "{id_of(f"tag{number}")}")', "posts { nodes { id } }")

    async def page_after(field, order):
        arguments = f"orderBy: {order}"
        page = await ask(huge, f"{field}({arguments})", "pageInfo { endCursor }")()
        return Case(ask(huge, f'{field}({arguments}, after: "{page["pageInfo"]["endCursor"]}")'))

    def log(arguments):
        return ask(admin, f"adminActivity({arguments})")

    async def count_statuses():
        await huge.collection("posts").count_by_status(mode="latest")

    async def save():
        views = (await huge.collection("posts").get(id_of("post21"), mode="latest"))["views"]
        await huge.collection("posts").update(id_of("post21"), {"views": views + 1})

    latest, early = "mode: LATEST", '"2020-01-01T00:02:00Z"'
    first_minute, first_year = (
        f'gt: "2021-01-01T00:00:00Z", lt: "{end}:00Z"'
        for end in ("2021-01-01T00:01", "2022-01-01T00:00")
    )
    post = 'post(id: "{}", mode: LATEST)'.format
    history = 'postHistory(id: "{}")'.format
    return {
        "A small tenant sorts without an index": by_tenant("posts(orderBy: {views: DESC})"),
        "A small tenant filters without one": by_tenant("posts(where: {views: {in: [1, 21]}})"),
        "A small tenant counts": by_tenant(f"posts({latest})", "totalCount"),
        "A small tenant searches for a common word": by_tenant('posts(search: "common")'),
        "A small tenant searches for one letter": by_tenant('posts(search: "c")'),
        "A small tenant filters by a common tag": by_tenant(by_id(1)),
        **both_ways("`Via`, many memberships", "`Via`, one membership",
                    ask(busy, "tasks"), ask(idle, "tasks")),
        **both_ways("`Via` with drafts, many memberships", "`Via` with drafts, one membership",
                    ask(busy, f"tasks({latest})"), ask(idle, f"tasks({latest})")),
        **both_ways("Filter by a rare tag's id", "Filter by a common tag's id",
                    ask(huge, by_id(0)), ask(huge, by_id(1))),
        **both_ways("Filter by a rare tag's name", "Filter by a common tag's name",
                    ask(huge, by_name(0)), ask(huge, by_name(1))),
        **both_ways("Backlinks of a rare tag", "Backlinks of a common tag",
                    backlinks(0), backlinks(1)),
        "Sort by `updatedAt`": Case(ask(huge, f"posts({latest}, orderBy: {{updatedAt: DESC}})")),
        **both_ways("Filter by `updatedAt`, few match", "Filter by `updatedAt`, most match",
                    ask(huge, f"posts(where: {{updatedAt: {{{first_minute}}}}})"),
                    ask(huge, f"posts(where: {{updatedAt: {{{first_year}}}}})")),
        "A page among ties": await page_after("posts", "{section: ASC}"),
        "A page among nulls": await page_after("posts", "{section: DESC}"),
        "A page among ties, without tenants": await page_after("teams", "{name: ASC}"),
        "A page among nulls, without tenants": await page_after("teams", "{name: DESC}"),
        "Count": Case(ask(huge, "posts", "totalCount")),
        "Count with drafts": Case(ask(huge, f"posts({latest})", "totalCount")),
        "Count by status": Case(count_statuses),
        **both_ways("Audit log of a small request", "Audit log of an import",
                    log('requestId: "request30"'), log('requestId: "import"')),
        "Audit log by action": Case(log('action: "document.purge"'),
                                    log('action: "document.update"')),
        "Audit log by area": Case(log('action: "role"'), log('action: "document"')),
        "Audit log by tenant": Case(log('tenant: "small"'), log('tenant: "huge"')),
        "Audit log by collection": Case(log('collection: "teams"'), log('collection: "tags"')),
        "Audit log by target": Case(log(f'targetId: "{id_of("tag1")}"')),
        "Audit log by actor": Case(log(f'actorId: "{id_of("userfalse")}"'),
                                   log(f'actorId: "{id_of("usertrue")}"')),
        "Audit log by date": Case(log(f"until: {early}"), log('until: "2031-01-01T00:00:00Z"')),
        "Audit log by action and date": Case(log(f'action: "document.update", until: {early}')),
        "A page of a long history": Case(ask(huge, history(id_of("post21"))),
                                         ask(huge, history(id_of("post22")))),
        "A document with a long history": Case(ask(huge, post(id_of("post21")), "id"),
                                               ask(huge, post(id_of("post22")), "id")),
        "A save with a long history and a removed field": Case(save),
    }  # fmt: skip
