"""Measures single updates beside Payload's, and bulk creation beside plain inserts."""

import hashlib
import itertools
import json
import os
import statistics
import subprocess
import sys
import time
import uuid
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from measurement import AUTHORS, CALLER, CONNECTIONS, HOST, BenchmarkError, Server

HERE = Path(__file__).resolve().parent


def masthead_id(kind: str, number: int) -> str:
    """As load.sql makes them."""
    return str(uuid.UUID(hashlib.md5(f"{kind}{number}".encode()).hexdigest()))


def ask(connection: HTTPConnection, server: Server, query: str, variables: Any) -> Any:
    body = json.dumps({"query": query, "variables": variables})
    connection.request("POST", "/graphql", body, server.headers())
    answer = json.load(connection.getresponse())
    if answer.get("errors"):
        raise BenchmarkError(f"{server.name} refuses a write: {answer['errors'][0]}")
    return answer["data"]


def update_rate(server: Server, seconds: int) -> float:
    """Each connection saves one of the caller's oldest posts, which no read is about."""
    query = (server.queries / "update.graphql").read_text()
    started = time.monotonic()

    def keep_saving(post: int) -> int:
        id = masthead_id("post", post) if server.name == "masthead" else post
        first = time.time_ns() % 10**9  # Saving the stored value again would be no work.
        with closing(HTTPConnection(HOST, server.port, timeout=60)) as connection:
            for views in itertools.count(first):
                if time.monotonic() > started + seconds:
                    break
                saved = ask(connection, server, query, {"id": id, "views": views})["updatePost"]
                if saved["views"] != views:
                    raise BenchmarkError(f"{server.name} did not save: {saved}")
        return views - first

    with ThreadPoolExecutor(CONNECTIONS) as threads:
        saves = sum(threads.map(keep_saving, range(CALLER, AUTHORS * CONNECTIONS, AUTHORS)))
    return saves / (time.monotonic() - started)


def bulk_rates(server: Server, rounds: int) -> dict[str, float]:
    """bulk.py needs asyncpg, so it runs on the Python that Masthead's server runs on."""
    workdir = server.authorization.parent
    python = (workdir / "python").read_text().strip()
    command = [python, str(HERE / "bulk.py"), str(server.port), str(workdir), str(rounds)]
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode:
        raise BenchmarkError(f"Bulk creation fails:\n{done.stderr}")
    return json.loads(done.stdout)


def measure(servers: Sequence[Server], seconds: int, rounds: int) -> str:
    print("Measuring writes", file=sys.stderr)
    writers = [server for server in servers if (server.queries / "update.graphql").exists()]
    samples = [[update_rate(server, seconds) for server in writers] for _ in range(rounds + 1)][1:]
    rates = map(statistics.median, zip(*samples, strict=True))
    updates = {server.name: rate for server, rate in zip(writers, rates, strict=True)}
    lines = ["| Documents a second | | masthead, against |", "| --- | --: | --: |"]
    for case, row in (
        ("Single updates", updates),
        ("Bulk creation", bulk_rates(writers[0], rounds)),
    ):
        for name, rate in row.items():
            ratio = "" if name == "masthead" else f"{row['masthead'] / rate:.2f}x"
            lines.append(f"| {case}: {name} | {rate:,.0f} | {ratio} |")
    return "\n".join(lines)
