"""The floor: the three answers from hand-written asyncpg calls, with no GraphQL engine at all.

It verifies the token, applies the row rules in SQL and masks the email, so it does the work that
no Python implementation can skip. It picks the answer by the operation's name.
"""

import os
from collections import defaultdict

import asyncpg
import jwt
import orjson

SECRET = os.environ["TOKEN_SECRET"]
VISIBLE = "p.tenant = $1 and (p.status = 'published' or p.author_id = $2)"
MASKED = "left(a.email, 1) || '***@' || split_part(a.email, '@', 2)"
pool = None


async def add_tags(db, posts):
    rows = await db.fetch(
        "select post_id, id, name from post_tags join tags on id = tag_id where post_id = any($1)",
        [post["id"] for post in posts],
    )
    tags = defaultdict(list)
    for post_id, tag_id, name in rows:
        tags[post_id].append({"id": tag_id, "name": name})
    for post in posts:
        post["tags"] = tags[post["id"]]


def with_author(row):
    post = dict(row)
    post["author"] = {"id": post.pop("aid"), "name": post.pop("name"), "email": post.pop("email")}
    return post


async def one(db, *caller):
    row = await db.fetchrow(
        f"""select p.id, title, slug, excerpt, body, views, published_at "publishedAt",
                   a.id aid, a.name, {MASKED} email
            from posts p left join authors a on a.id = p.author_id and a.tenant = $1
            where {VISIBLE} and p.id = 50010""",
        *caller,
    )
    return {"post": with_author(row)}


async def newest(db, *caller):
    rows = await db.fetch(
        f"""select p.id, title, slug, excerpt, views, published_at "publishedAt",
                   a.id aid, a.name, {MASKED} email
            from posts p left join authors a on a.id = p.author_id and a.tenant = $1
            where {VISIBLE} order by published_at desc limit 50""",
        *caller,
    )
    posts = [with_author(row) for row in rows]
    await add_tags(db, posts)
    return {"posts": posts}


async def fanout(db, *caller):
    rows = await db.fetch(
        f"""select a.id, a.name, {MASKED}, p.id, p.title, p.slug, p.published_at
            from (select * from authors where tenant = $1 order by name limit 20) a,
            lateral (select * from posts p where p.author_id = a.id and {VISIBLE}
                     order by published_at desc limit 10) p""",
        *caller,
    )
    authors, posts = {}, []
    for author_id, name, email, post_id, title, slug, published_at in rows:
        if author_id not in authors:
            authors[author_id] = {"id": author_id, "name": name, "email": email, "posts": []}
        post = {"id": post_id, "title": title, "slug": slug, "publishedAt": published_at}
        authors[author_id]["posts"].append(post)
        posts.append(post)
    await add_tags(db, posts)
    return {"authors": list(authors.values())}


ANSWERS = {"One": one, "List": newest, "Fanout": fanout}


async def no_reset(connection):
    pass


async def app(scope, receive, send):
    global pool
    if scope["type"] == "lifespan":
        await receive()
        pool = await asyncpg.create_pool(
            os.environ["DATABASE_URL"], server_settings={"search_path": "newsroom"}, reset=no_reset
        )
        await send({"type": "lifespan.startup.complete"})
        await receive()
        await send({"type": "lifespan.shutdown.complete"})
        return
    query = orjson.loads((await receive())["body"])["query"]
    token = dict(scope["headers"])[b"authorization"].removeprefix(b"Bearer ")
    claims = jwt.decode(token, SECRET, algorithms=["HS256"])
    async with pool.acquire() as db:
        data = await ANSWERS[query.split()[1]](db, claims["tenant"], claims["author"])
    headers = [(b"content-type", b"application/json")]
    await send({"type": "http.response.start", "status": 200, "headers": headers})
    await send({"type": "http.response.body", "body": orjson.dumps({"data": data})})
