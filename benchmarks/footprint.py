"""Measures what does not show in a rate: a worker's memory, start-up, and a deep page.

Usage: footprint.py memory PORT WORKDIR SERVER_PID [REQUESTS] | pages PORT WORKDIR | startup
The first two need `benchmarks/run` to be serving. Run it with the project's Python.
"""

import gc
import itertools
import random
import statistics
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

from measurement import HOST, Server
from writes import ask, masthead_id

from masthead import Collection, Project, create_app, fields

CONDITIONS = [
    f"{field}: {{{op}: {value}}}"
    for field, value in (("views", "#"), ("title", '"#"'), ("slug", '"#"'))
    for op in ("eq", "ne", "gt", "gte", "lt", "lte", "in", "notIn")
]
PAGE = """query ($after: String) { posts(first: 8, after: $after, orderBy: {publishedAt: DESC},
  mode: LATEST) { nodes { id title } pageInfo { endCursor } } }"""


def memory(server: Server, pid: int, requests: int) -> None:
    """Every request has a text and a shape of statement that no earlier one had."""
    shapes = list(itertools.product(CONDITIONS, CONDITIONS, ("first", "last"), range(1, 101)))
    random.Random(1).shuffle(shapes)
    post = masthead_id("post", 50010)
    with closing(HTTPConnection(HOST, server.port, timeout=60)) as connection:
        for number, (one, other, end, size) in enumerate(shapes[:requests], 1):
            where = f'id: {{eq: "{post}"}}, {one}, not: {{{other}}}'.replace("#", str(number))
            query = f"{{ posts({end}: {size}, where: {{{where}}}) {{ nodes {{ id }} }} }}"
            ask(connection, server, query, {})
            if number % (requests // 10) == 0:
                pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
                print(f"{number:7,} requests: {pages * 4096 / 10**6:.0f} MB", flush=True)


def pages(server: Server) -> None:
    with closing(HTTPConnection(HOST, server.port, timeout=60)) as connection:
        cursors = [None]
        for _ in range(999):
            page = ask(connection, server, PAGE, {"after": cursors[-1]})["posts"]
            cursors.append(page["pageInfo"]["endCursor"])
        times: dict[int, list[float]] = {1: [], 2: [], 1000: []}
        for _ in range(300):
            for number, samples in times.items():
                started = time.perf_counter()
                ask(connection, server, PAGE, {"after": cursors[number - 1]})
                samples.append(time.perf_counter() - started)
    for number, samples in times.items():
        print(f"page {number:5,}: {statistics.median(samples) * 1000:.2f} ms")


def startup() -> None:
    """From declarations to a built schema, where each collection links to four others."""
    gc.freeze()
    for count in (1, 10, 25, 50, 100):
        started = time.process_time()
        collections = [
            Collection(
                f"kind{n}_items",
                fields=[
                    fields.Text("title"),
                    fields.Integer("rank"),
                    fields.Relation("next", to=f"kind{(n + 1) % count}_items"),
                    fields.Relation("others", to=f"kind{(n * 7 + 3) % count}_items", many=True),
                    fields.Relation("home", to="kind0_items"),
                    fields.Backlinks("previous", to=f"kind{(n - 1) % count}_items", via="next"),
                ],
            )
            for n in range(count)
        ]
        create_app(Project(collections=collections))
        print(f"{count:3} collections: {time.process_time() - started:.2f} s")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["startup"]:
            startup()
        case ["pages", port, workdir]:
            pages(Server("masthead", int(port), Path(), Path(workdir, "authorization")))
        case ["memory", port, workdir, pid, *requests]:
            served = Server("masthead", int(port), Path(), Path(workdir, "authorization"))
            memory(served, int(pid), int(requests[0]) if requests else 100_000)
        case _:
            sys.exit(__doc__)
