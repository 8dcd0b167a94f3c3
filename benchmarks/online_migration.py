"""Migrates the newsroom's posts while a worker serves reads and writes, and checks the targets.

python benchmarks/online_migration.py [POSTS]
"""

import asyncio
import os
import sys
import tempfile
import time
from collections import Counter, defaultdict
from itertools import count
from pathlib import Path
from typing import Any

import httpx
from measurement import HOST, BenchmarkError
from processes import Supervisor, find_postgres, start_postgres, supervise

HERE = Path(__file__).resolve().parent
MOST_SECONDS_FOR_A_READ = 1
PAUSE_SECONDS = 0.02  # Between one client's requests, so that the load is bounded.
READS = [
    *((HERE / "queries" / f"{name}.graphql").read_text() for name in ("list", "fanout")),
    "{ tags(first: 10) { nodes { name } } }",
]
OWN_POSTS = "query ($me: ID) { posts(where: {createdBy: {eq: $me}}, first: 50) { nodes { id } } }"
WRITE = "mutation ($id: ID!, $n: Int) { updatePost(id: $id, data: {views: $n}) { id } }"
DECLARATION = """
from dataclasses import replace
import content
from masthead import fields

posts = replace(
    content.posts,
    fields=[*content.posts.fields, fields.Text("subtitle"), {more}],
    indexes=[*content.posts.indexes, ["views"]],
)
project = replace(content.project, collections=[content.authors, content.tags, posts])
"""
FEATURED = 'fields.Boolean("is_featured", default=False)'
CHANGES = {  # The command, and any further field.
    "Add a text field and an index": ("migrate", ""),
    "Add a field with a default": ("migrate", FEATURED),
    "Build the search index": ("reindex", FEATURED),
}


class Load:
    """One client for each read and two that write, until the migration ends."""

    def __init__(self, http: httpx.AsyncClient) -> None:
        self.http = http
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.failures: Counter[str] = Counter()

    async def ask(self, kind: str, query: str, **variables: object) -> Any:
        started = time.monotonic()
        body = (
            await self.http.post("/graphql", json={"query": query, "variables": variables})
        ).json()
        self.seconds[kind].append(time.monotonic() - started)
        self.failures.update(error["message"] for error in body.get("errors", ()))
        await asyncio.sleep(PAUSE_SECONDS)
        return body.get("data")

    async def read(self, query: str) -> None:
        while True:
            await self.ask("read", query)

    async def write(self, ids: list[str]) -> None:
        for number in count(time.time_ns() % 10**9):
            await self.ask("write", WRITE, id=ids[number % len(ids)], n=number)


async def measure(
    supervisor: Supervisor, http: httpx.AsyncClient, folder: Path, verb: str, more: str
) -> tuple[Load, float]:
    (folder / "changed.py").write_text(DECLARATION.format(more=more))
    settings = {
        "MASTHEAD_DATABASE_URL": (folder / "database_url").read_text().strip(),
        "MASTHEAD_PROJECT": "changed:project",
        "MASTHEAD_SECRET": "s" * 32,  # The command needs one, but signs nothing.
        "PYTHONPATH": os.pathsep.join([str(HERE), *sys.path]),
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    me = (await Load(http).ask("read", "{ me { id } }"))["me"]["id"]
    found = (await Load(http).ask("read", OWN_POSTS, me=me))["posts"]["nodes"]
    ids, load = [each["id"] for each in found], Load(http)
    async with asyncio.TaskGroup() as group:
        clients = [*map(load.read, READS), load.write(ids[::2]), load.write(ids[1::2])]
        tasks = [group.create_task(each) for each in clients]
        started, command = time.monotonic(), [sys.executable, "-m", "masthead", verb]
        migration = supervisor.start(
            "The migration", command, folder / "migrate.log", cwd=folder, env=os.environ | settings
        )
        await asyncio.to_thread(supervisor.finish, migration)
        seconds = time.monotonic() - started
        await asyncio.sleep(1)  # The old worker goes on serving.
        for task in tasks:
            task.cancel()
    return load, seconds


async def main(supervisor: Supervisor, port: int, folder: Path) -> bool:
    headers = {"Authorization": (folder / "authorization").read_text()}
    print("| Change | Took | Reads | Slowest read | Writes | Slowest write | Failed |")
    print("| --- | --: | --: | --: | --: | --: | --: |")
    is_met = True
    async with httpx.AsyncClient(
        base_url=f"http://{HOST}:{port}", headers=headers, timeout=120, trust_env=False
    ) as http:
        for name, change in CHANGES.items():
            load, seconds = await measure(supervisor, http, folder, *change)
            figures = (
                f"{len(each):,} | {max(each) * 1000:,.0f} ms"
                for each in (load.seconds["read"], load.seconds["write"])
            )
            print(f"| {name} | {seconds:.1f} s | {' | '.join(figures)} | {load.failures.total()} |")
            for message, times in load.failures.items():
                print(f"{times} times: {message}", file=sys.stderr)
            is_met &= not load.failures and max(load.seconds["read"]) <= MOST_SECONDS_FOR_A_READ
    return is_met


if __name__ == "__main__":
    posts = sys.argv[1] if sys.argv[1:] else "100000"
    if (programs := find_postgres()) is None:
        sys.exit("Install PostgreSQL first.")
    try:
        with tempfile.TemporaryDirectory() as name, supervise() as supervisor:
            (folder := Path(name)).chmod(0o755)  # PostgreSQL may run as another user.
            server = start_postgres(supervisor, programs, folder / "postgres")
            port = supervisor.reserve_port()
            path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
            supervisor.start(
                "Masthead",
                [HERE / "run", folder, server, str(port)],
                folder / "serve.log",
                env=os.environ | {"POSTS": posts, "PATH": path},
            )
            supervisor.wait_until((folder / "authorization").exists)
            is_met = asyncio.run(main(supervisor, port, folder))
    except BenchmarkError as error:
        sys.exit(str(error))
    sys.exit(0 if is_met else "A target was missed.")
