"""Measures an editor's latency while 20 anonymous clients repeat an expensive query.

python benchmarks/isolation.py [--posts 5000] [--seconds 5] [--only KIND] [--unprotected]
"""

import argparse
import asyncio
import json
import os
import random
import statistics
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from measurement import HOST, BenchmarkError, up_to
from processes import is_listening, supervise
from sign_in import EMAIL, PASSWORD, sign_in

from masthead import PUBLIC, Access, Collection, Project, Role, fields
from masthead.db.embedded import embedded_postgres

CLIENTS = 20
SECRET = "s" * 32
THINK_SECONDS = 0.1

public = Access(read=PUBLIC)
backlinks = fields.Backlinks("posts", to="posts", via="tags")
tags = Collection("tags", fields=[fields.Text("name"), backlinks], access=public)
posts = Collection(
    "posts",
    fields=[
        fields.Text("title"),
        fields.Text("summary"),
        fields.Relation("tags", to="tags", many=True),
    ],
    access=public,
)
pages = Collection("pages", fields=[fields.Text("title"), fields.RichText("body")], access=public)
project = Project(collections=[tags, posts, pages], roles=[Role("editor")])


def aliased(field: str, count: int = 100) -> str:
    return "{ " + " ".join(f"a{n}: {field}".replace("#", str(n % 10)) for n in range(count)) + " }"


EDITOR = "{ posts(first: 20) { nodes { title tags { name } } } }"
LOADS = {
    "cheap": "{ posts(first: 1) { nodes { title } } }",
    "search": '{ posts(search: "w") { nodes { title } } }',
    "searches": aliased('posts(search: "w#") { totalCount nodes { title } }'),
    # 18 x 100 posts with 10 tags each is just under MASTHEAD_MAX_RESPONSE_DOCUMENTS.
    "fanout": aliased("posts(first: 100) { nodes { title summary tags { id name } } }", 18),
    "backlinks": aliased(
        "tags(first: 99) { nodes { posts(first: 100) { nodes { summary } } } }", 2
    ),
    "html": "{ pages(first: 100) { nodes { body(format: HTML) } } }",
    "snippets": aliased('pages(search: "w#", first: 100) { edges { snippet } }', 10),
}


async def load_data(url: str, count: int) -> None:
    rng = random.Random(0)

    def words(length: int) -> str:
        return " ".join(f"w{rng.randrange(5000)}" for _ in range(length))

    async with project.connect(database_url=url, secret=SECRET) as cms:
        system = cms.system("benchmark")
        made = await system.collection("tags").create_many([{"name": words(1)} for _ in range(500)])
        ids = [tag["id"] for tag in made]
        for start in range(0, count, 500):
            await system.collection("posts").create_many(
                [
                    {"title": words(5), "summary": words(40), "tags": rng.sample(ids, 10)}
                    for _ in range(min(500, count - start))
                ]
            )
        for _ in range(100):  # About 20 kB each.
            body = "\n\n".join(f"{words(30)} *{words(3)}* [{words(2)}](/x)" for _ in range(100))
            await system.collection("pages").create({"title": words(3), "body": body})
        user = await system.admin.create_user(EMAIL, PASSWORD)
        await system.admin.set_user_roles(user.id, ["editor"])


def editor_latencies(port: int, token: str, seconds: float) -> list[float]:
    """Pauses between requests, as a person does, so that each one meets the load afresh."""
    headers = {"Content-Type": "application/json", "Authorization": f"Bearer {token}"}
    latencies, until = list[float](), time.monotonic() + seconds
    with closing(HTTPConnection(HOST, port, timeout=120)) as connection:
        while time.monotonic() < until:
            start = time.perf_counter()
            connection.request("POST", "/graphql", json.dumps({"query": EDITOR}), headers)
            answer = json.load(connection.getresponse())
            # A refusal is no answer, however soon it comes.
            latencies.append(float("inf") if "errors" in answer else time.perf_counter() - start)
            time.sleep(random.uniform(0, 2 * THINK_SECONDS))
    return latencies


async def keep_asking(port: int, query: str, outcomes: Counter[str]) -> None:
    body = json.dumps({"query": query})
    request = (
        f"POST /graphql HTTP/1.1\r\nHost: {HOST}\r\nContent-Type: application/json\r\n"
        f"Content-Length: {len(body)}\r\n\r\n{body}"
    )
    reader, writer = await asyncio.open_connection(HOST, port)
    with closing(writer):
        while True:
            writer.write(request.encode())
            head = await reader.readuntil(b"\r\n\r\n")
            answer = await reader.readexactly(int(head.split(b"content-length: ")[1].split()[0]))
            if b'"errors":' in answer and b"UNAVAILABLE" not in answer:
                raise BenchmarkError(f"The load is refused: {json.loads(answer)['errors'][0]}")
            outcomes["busy" if b'"errors":' in answer else "answered"] += 1


async def under_load(port: int, token: str, query: str, seconds: int) -> tuple[list[float], str]:
    outcomes = Counter[str]()
    clients = [asyncio.create_task(keep_asking(port, query, outcomes)) for _ in range(CLIENTS)]
    await asyncio.sleep(1)
    outcomes.clear()
    latencies = await asyncio.to_thread(editor_latencies, port, token, seconds)
    for client in clients:
        if client.done():
            client.result()
        client.cancel()
    await asyncio.wait(clients)
    return latencies, f"{outcomes['answered'] / seconds:,.1f} | {outcomes['busy'] / seconds:,.1f}"


def measure(port: int, options: Any) -> None:
    token = sign_in(port)
    editor_latencies(port, token, 1)  # Warms up the pool and the caches.
    print("| Load | Idle, ms | Median, ms | Ratio | 90th percentile, ms | Answered/s | Busy/s |")
    print("| --- | --: | --: | --: | --: | --: | --: |")
    for kind in options.only or LOADS:
        idle = statistics.median(editor_latencies(port, token, 2))
        latencies, rates = asyncio.run(under_load(port, token, LOADS[kind], options.seconds))
        median, slow = statistics.median(latencies), sorted(latencies)[len(latencies) * 9 // 10]
        figures = f"{idle * 1000:.1f} | {median * 1000:.1f} | {median / idle:.1f}x"
        print(f"| `{kind}` | {figures} | {slow * 1000:.0f} | {rates} |", flush=True)
        time.sleep(2)  # The server is still cancelling the load.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--posts", type=up_to(100_000), default=5000, help="posts (5000)")
    parser.add_argument("--seconds", type=up_to(60), default=5, help="length of a load (5)")
    parser.add_argument("--only", action="append", choices=LOADS, help="one kind of load")
    parser.add_argument("--unprotected", action="store_true", help="give the editor no priority")
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        embedded_postgres(Path(folder) / "data") as url,
        supervise() as supervisor,
    ):
        asyncio.run(load_data(url, options.posts))
        port = supervisor.reserve_port()
        settings = {
            "MASTHEAD_PROJECT": "isolation:project",
            "MASTHEAD_DATABASE_URL": url,
            "MASTHEAD_SECRET": SECRET,
            "MASTHEAD_DATA_DIR": folder,
            "MASTHEAD_ANONYMOUS_POOL_SHARE": "1" if options.unprotected else "",
        }
        command = [sys.executable, "-m", "masthead", "serve", "--host", HOST, "--port", str(port)]
        log, here = Path(folder) / "log", Path(__file__).parent
        supervisor.start("Masthead", command, log, cwd=here, env=os.environ | settings)
        supervisor.wait_until(lambda: is_listening(port))
        measure(port, options)


if __name__ == "__main__":
    try:
        main()
    except BenchmarkError as error:
        sys.exit(str(error))
