"""Creates 1,000 posts at a time through GraphQL, and inserts the same rows with asyncpg.

Usage: bulk.py PORT WORKDIR ROUNDS. It prints documents a second, as JSON.
"""

import asyncio
import hashlib
import json
import statistics
import sys
import time
import uuid
from contextlib import closing
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

import asyncpg
from measurement import HOST, Server
from writes import ask, masthead_id

BATCH = 1000
CREATE = "mutation ($data: [PostCreate!]!) { createPosts(data: $data) { id } }"
COLUMNS = "title, slug, excerpt, body, views, published_at, author, tags"
BARE_TABLE = """create table bare_posts (
    id uuid primary key default gen_random_uuid(), title text, slug text unique, excerpt text,
    body text, views int, published_at timestamptz, author uuid, tags uuid[])"""
INSERT = f"insert into bare_posts ({COLUMNS}) values ($1, $2, $3, $4, $5, $6, $7, $8)"
VERSION_COLUMNS = "id, version_id, created_at, updated_at, tenant, status, is_latest, is_live"
CLEAN_UP = """drop table if exists bare_posts;
with gone as (delete from content_posts where slug like 'bulk-%' returning id),
     claims as (delete from masthead_claims where document_id in (select id from gone))
delete from masthead_heads where collection = 'posts' and id in (select id from gone)"""


def new_posts() -> list[dict[str, Any]]:
    """As large as the newsroom's, and older, so that no read is about them."""
    posts = []
    for n in range(BATCH):
        word = hashlib.md5(uuid.uuid4().bytes).hexdigest()
        posts.append({
            "title": f"Bulk post {n}",
            "slug": f"bulk-{word}",
            "excerpt": f"{word} " * 4,
            "body": f"{word[::-1]} " * 30,
            "views": n,
            "publishedAt": datetime(2010, 1, 1, tzinfo=UTC) + timedelta(minutes=n),
            "author": masthead_id("author", 1000),
            "tags": [masthead_id("tag", (n + step * 67) % 200 + 1) for step in range(3)],
        })  # fmt: skip
    return posts


def time_masthead(server: Server) -> float:
    data = [post | {"publishedAt": post["publishedAt"].isoformat()} for post in new_posts()]
    with closing(HTTPConnection(HOST, server.port, timeout=60)) as connection:
        started = time.perf_counter()
        created = ask(connection, server, CREATE, {"data": data})["createPosts"]
    assert len(created) == BATCH and all(created)
    return time.perf_counter() - started


async def time_copy(connection: asyncpg.Connection) -> float:
    """The rows that Masthead stores, into its table, by the fastest way that asyncpg has."""
    now, columns = datetime.now(UTC), f"{COLUMNS}, {VERSION_COLUMNS}".split(", ")
    rows = [
        (*post.values(), uuid.uuid4(), uuid.uuid4(), now, now, "tenant-0", "draft", True, False)
        for post in new_posts()
    ]
    started = time.perf_counter()
    await connection.copy_records_to_table("content_posts", records=rows, columns=columns)
    return time.perf_counter() - started


async def time_bare_insert(connection: asyncpg.Connection) -> float:
    rows = [tuple(post.values()) for post in new_posts()]
    started = time.perf_counter()
    await connection.executemany(INSERT, rows)
    return time.perf_counter() - started


PLAIN = {"asyncpg, into the same table": time_copy, "asyncpg, into a bare table": time_bare_insert}


async def main(port: int, workdir: Path, rounds: int) -> None:
    server = Server("masthead", port, Path(), workdir / "authorization")
    connection = await asyncpg.connect((workdir / "database_url").read_text().strip())
    times: dict[str, list[float]] = {name: [] for name in ("masthead", *PLAIN)}
    try:
        await connection.execute(f"{CLEAN_UP}; {BARE_TABLE}")
        for _ in range(3 * rounds + 1):
            times["masthead"].append(time_masthead(server))
            for name, insert in PLAIN.items():
                times[name].append(await insert(connection))
    finally:
        await connection.execute(CLEAN_UP)
        await connection.execute("vacuum content_posts")
        await connection.close()
    print(json.dumps({name: BATCH / statistics.median(each[1:]) for name, each in times.items()}))


if __name__ == "__main__":
    asyncio.run(main(int(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3])))
