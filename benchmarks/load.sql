-- Copies the newsroom schema into Masthead's tables, as its write pipeline would have left them.
-- Usage: psql -v caller=USER_ID -v versions=1 -f load.sql DATABASE

set maintenance_work_mem = '512MB';
set synchronous_commit = off;

-- Ids are spread like random ones, but a query can name them: post 50010 is md5('post50010').
create function pg_temp.id(kind text, n int) returns uuid language sql immutable
return md5(kind || n)::uuid;

-- Building the indexes afterwards is many times faster than keeping them up.
create temp table indexes as select indexname, indexdef from pg_indexes
where tablename = 'content_posts' and indexname not in (select conname from pg_constraint);
select format('drop index %I', indexname) from indexes \gexec

insert into content_tags (id, version_id, created_at, updated_at, is_latest, is_live, name)
select pg_temp.id('tag', id), gen_random_uuid(), now(), now(), true, true, name from newsroom.tags;

insert into content_authors
    (id, version_id, created_at, updated_at, is_latest, is_live, tenant, name, email)
select pg_temp.id('author', id), gen_random_uuid(), now(), now(), true, true, tenant, name, email
from newsroom.authors;

-- Version by version, so that a post's history lies all over the table, as it does in time.
insert into content_posts (
    id, version_id, created_at, updated_at, created_by, is_latest, is_live, tenant, status,
    title, slug, excerpt, body, views, published_at, author, tags
)
select pg_temp.id('post', id), gen_random_uuid(), published_at,
       published_at + version * interval '1 second',
       case when author_id = 10 then :'caller' else pg_temp.id('user', author_id) end,
       version = :versions, version = :versions and status = 'published', tenant,
       case when version = :versions then status else 'draft' end,
       title, slug, excerpt, body, views, published_at, pg_temp.id('author', author_id),
       array(select pg_temp.id('tag', tag_id) from newsroom.post_tags where post_id = id)
from generate_series(1, :versions) version,
     lateral (select * from newsroom.posts where version > 0 order by id) posts;

insert into masthead_heads (collection, id, tenant)
select 'tags', id, null from content_tags
union all select 'authors', id, tenant from content_authors
union all select 'posts', id, tenant from content_posts where is_latest;

insert into masthead_claims (collection, field, digest, document_id)
select 'posts', 'slug', sha256(tenant::bytea || '\x0000' || slug::bytea), id
from content_posts where is_latest;

drop schema newsroom cascade;
select indexdef from indexes \gexec
vacuum analyze;
