"""Measures a page builder with many block kinds, against one with two, and checks the targets.

python benchmarks/page_builder.py [ROUNDS]

Times are CPU time, of Python and PostgreSQL together. They come from /proc, so it needs Linux.
"""

import asyncio
import json
import os
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import asyncpg
import httpx
from measurement import HOST, BenchmarkError
from page_builder_content import LARGE, SEARCHED_WORD, SMALL, PageBuilder, as_graphql_input
from processes import Supervisor, find_postgres, is_listening, start_postgres, supervise

from masthead.db.throwaway import create_database

EMAIL, PASSWORD, SECRET = "editor@example.com", "correct horse battery", "s" * 32
SIGN_IN = "mutation ($e: String!, $p: String!) { signIn(email: $e, password: $p) { accessToken } }"
CREATE = "mutation ($data: PageCreate!) { createPage(data: $data) { id } }"
PUBLISH = "mutation ($id: ID!) { changePageStatus(id: $id, status: PUBLISHED) { id } }"
SAVE = "mutation ($id: ID!, $rank: Int) { updatePage(id: $id, data: {rank: $rank}) { id } }"
SEARCH = "query ($words: String) { pages(search: $words, first: 10) { nodes { id title } } }"
BACKENDS = """select pid from pg_stat_activity
    where datname = current_database() and backend_type = 'client backend'
    and pid <> pg_backend_pid()"""
TABLE_BYTES = """select sum(pg_total_relation_size(oid))::bigint from pg_class
    where relkind = 'r' and relnamespace = current_schema()::regnamespace"""
TARGETS = 40  # The blocks link to this many pages, and show this many files.
CHANGE_LOG_BYTES = "select pg_total_relation_size('masthead_changes')"
SAVES = 20  # Tables grow by whole pages, so one save is too few.


def cpu_seconds(pid: int) -> float:
    """The CPU time of all the threads of a process, to the nanosecond."""
    return time.clock_gettime(~pid << 3 | 2)  # What clock_getcpuclockid(3) returns.


def peak_megabytes(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 10**6


@dataclass
class Worker:
    """A running `masthead serve`, and what it needed until it had answered its first query."""

    pid: int
    http: httpx.AsyncClient
    seconds: float = 0
    cpu: float = 0
    megabytes: float = 0

    async def ask(self, query: str, **variables: Any) -> Any:
        response = await self.http.post("/graphql", json={"query": query, "variables": variables})
        if "errors" in (body := response.json()):
            raise BenchmarkError(f"{query[:40]} fails: {body['errors'][0]['message']}")
        return next(iter(body["data"].values()))


class Site:
    """One project on a database of its own, with the figures that were measured on it."""

    def __init__(self, name: str, builder: PageBuilder, folder: Path, url: str) -> None:
        self.builder, self.folder, self.url = builder, folder / name, url
        self.samples: dict[str, list[float]] = defaultdict(list)
        self.sizes: dict[str, float] = {}
        self.backend_megabytes = 0.0
        self.folder.mkdir()
        (self.folder / "content.py").write_text(
            f"from page_builder_content import {name}\nproject = {name}.project()\n"
        )

    @asynccontextmanager
    async def serve(self, supervisor: Supervisor) -> AsyncIterator[Worker]:
        port, started = supervisor.reserve_port(), time.monotonic()
        path = os.pathsep.join([str(Path(__file__).resolve().parent), *sys.path])
        settings = {"MASTHEAD_DATABASE_URL": self.url, "MASTHEAD_SECRET": SECRET}
        process = supervisor.start(
            "Masthead",
            [sys.executable, "-m", "masthead", "serve", "--port", str(port)],
            self.folder / "serve.log",
            cwd=self.folder,
            env=os.environ | settings | {"PYTHONPATH": path},
        )
        supervisor.wait_until(lambda: is_listening(port))
        address = f"http://{HOST}:{port}"
        async with httpx.AsyncClient(base_url=address, timeout=300, trust_env=False) as http:
            worker = Worker(process.child.pid, http)
            await worker.ask("{ pages { totalCount } }")
            worker.seconds, worker.cpu = time.monotonic() - started, cpu_seconds(worker.pid)
            worker.megabytes = peak_megabytes(worker.pid)
            yield worker
        supervisor.running.remove(process)
        process.stop()

    async def open(self, supervisor: Supervisor, stack: AsyncExitStack) -> None:
        """Starts a worker and a Python client, and signs in to both as an editor."""
        self.worker = await stack.enter_async_context(self.serve(supervisor))
        self.database = await asyncpg.connect(self.url)
        stack.push_async_callback(self.database.close)
        cms = await stack.enter_async_context(
            self.builder.project().connect(
                database_url=self.url, secret=SECRET, data_dir=self.folder / ".masthead"
            )
        )
        admin = cms.system("benchmark").admin
        user = await admin.create_user(EMAIL, password=PASSWORD, is_staff=True)
        await admin.set_user_roles(user.id, ["editor"])
        token = (await self.worker.ask(SIGN_IN, e=EMAIL, p=PASSWORD))["accessToken"]
        self.worker.http.headers["Authorization"] = f"Bearer {token}"
        editor = await cms.as_user(EMAIL)
        self.pages = editor.collection("pages")
        files = [
            await editor.files.upload("pages", "layout.kind0.image", b"text", name=f"{n}.txt")
            for n in range(TARGETS)
        ]
        # An editor may use a file in any block once a page that they can read has it.
        linked = await self.pages.create_many(
            [{"layout": [{"block_type": "kind0", "image": file["id"]}]} for file in files]
        )
        for page in linked:
            await self.pages.change_status(page["id"], "published")
        self.layout = self.builder.layout(
            [page["id"] for page in linked], [file["id"] for file in files]
        )

    async def timed(self, name: str, work: Awaitable[Any], pid: int | None = None) -> Any:
        """Records the CPU time of `work` in the backends, and in the worker or process `pid`."""
        pid = pid or self.worker.pid
        before = await self._backend_seconds()
        started = cpu_seconds(pid)
        result = await work
        seconds = cpu_seconds(pid) - started
        after = await self._backend_seconds()
        seconds += sum(now - before.get(backend, 0) for backend, now in after.items())
        self.samples[name].append(seconds * 1000)
        return result

    async def _backend_seconds(self) -> dict[int, float]:
        seconds = {}
        for (pid,) in await self.database.fetch(BACKENDS):
            with suppress(OSError):  # It has just ended.
                seconds[pid] = cpu_seconds(pid)
                self.backend_megabytes = max(self.backend_megabytes, peak_megabytes(pid))
        return seconds

    async def measure_round(self) -> None:
        ask, data = self.worker.ask, {"title": "Page", "layout": as_graphql_input(self.layout)}
        id = (await self.timed("Create the page: GraphQL", ask(CREATE, data=data)))["id"]
        await self.timed("Publish it: GraphQL", ask(PUBLISH, id=id))
        create = self.pages.create({"title": "Page", "layout": self.layout})
        page = await self.timed("Create the page: Python client", create, os.getpid())
        publish = self.pages.change_status(page["id"], "published")
        await self.timed("Publish it: Python client", publish, os.getpid())
        await self.timed("Create an empty page", ask(CREATE, data={}))
        await self.timed("Save one integer", ask(SAVE, id=id, rank=1))
        for name, query in {
            "Query the page: inline fragments": self.builder.inline_query(),
            "Query the page: generated, with named fragments": self.builder.generated_query(),
        }.items():
            layout = (await self.timed(name, ask(query, id=id)))["layout"]
            if [block["body"] for block in layout] != [block["body"] for block in self.layout]:
                raise BenchmarkError(f"The answer is wrong. {name}")
        await self.timed("Search", ask(SEARCH, words=SEARCHED_WORD))
        self.page_id = id

    async def measure_growth(self) -> None:
        queries = {
            "Growth of all tables for one save": TABLE_BYTES,
            "Of that, the change log, which is kept for a minute": CHANGE_LOG_BYTES,
        }
        before = {name: await self.database.fetchval(query) for name, query in queries.items()}
        for rank in range(SAVES):
            await self.pages.update(self.page_id, {"rank": rank + 2})
        for name, query in queries.items():
            self.sizes[name] = (await self.database.fetchval(query) - before[name]) / SAVES

    async def measure_console(self, rounds: int) -> None:
        async with httpx.AsyncClient(
            base_url=self.worker.http.base_url, timeout=300, trust_env=False
        ) as http:
            form = (await http.get("/admin/sign-in")).text
            csrf = form.partition('name="_csrf" value="')[2].partition('"')[0]
            credentials = {"_csrf": csrf, "_email": EMAIL, "_password": PASSWORD}
            await http.post("/admin/sign-in", data=credentials)
            for _ in range(rounds + 1):
                request = http.get(f"/admin/collections/pages/{self.page_id}")
                page = await self.timed("Open the console's edit page", request)
        if self.layout[-1]["body"] not in page.text:
            raise BenchmarkError(f"The edit page is wrong. Its status is {page.status_code}.")
        self.sizes["Size of the edit page"] = len(page.content)

    def milliseconds(self, name: str) -> float:
        return statistics.median(self.samples[name][1:])  # The first round fills the caches.


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |")


def print_comparison(large: Site, small: Site) -> None:
    print(f"The page's JSON is {len(json.dumps(large.layout)) / 1000:.0f} kB.\n")
    print_row("What", "30 block kinds", "2 block kinds", "Ratio")
    print_row("---", "--:", "--:", "--:")
    for name in large.samples:
        many, few = large.milliseconds(name), small.milliseconds(name)
        print_row(name, f"{many:,.1f} ms", f"{few:,.1f} ms", f"{many / few:.2f}x")
    for name in large.sizes:
        many, few = large.sizes[name] / 1000, small.sizes[name] / 1000
        print_row(name, f"{many:,.0f} kB", f"{few:,.0f} kB", f"{many / few:.2f}x")


def print_targets(large: Site, small: Site, first_start: Worker) -> bool:
    """Returns whether all the targets are met."""

    def ratio(client: str) -> float:
        names = (f"Create the page: {client}", f"Publish it: {client}")
        return sum(map(large.milliseconds, names)) / sum(map(small.milliseconds, names))

    targets = [
        ("Create and publish, relative to 2 kinds: GraphQL", ratio("GraphQL"), 2, "{:.2f}x"),
        ("The same: Python client", ratio("Python client"), 2, "{:.2f}x"),
        ("Start-up with nothing to migrate", large.worker.cpu, 5, "{:.1f} s"),
        ("The worker's peak memory at that point", large.worker.megabytes, 250, "{:.0f} MB"),
        ("A PostgreSQL backend's peak memory", large.backend_megabytes, 200, "{:.0f} MB"),
    ]
    print()
    print_row("What", "Figure", "Target", "Met")
    print_row("---", "--:", "--:", "---")
    for name, figure, most, form in targets:
        print_row(name, form.format(figure), form.format(most), "yes" if figure <= most else "NO")
    print(
        f"\nBy the clock, start-up took {large.worker.seconds:.1f} s. The very first start took "
        f"{first_start.seconds:.1f} s, with {first_start.cpu:.1f} s of the worker's CPU and "
        f"{first_start.megabytes:.0f} MB.\nThe worker's peak memory after all requests was "
        f"{peak_megabytes(large.worker.pid):.0f} MB."
    )
    return all(figure <= most for _, figure, most, _ in targets)


async def main(supervisor: Supervisor, server: str, folder: Path, rounds: int) -> bool:
    large = Site("LARGE", LARGE, folder, await create_database(server))
    small = Site("SMALL", SMALL, folder, await create_database(server))
    async with large.serve(supervisor) as first_start:
        pass
    async with AsyncExitStack() as stack:
        for site in (large, small):
            await site.open(supervisor, stack)
        for _ in range(rounds + 1):
            for site in (large, small):  # They take turns, so a busy spell is shared.
                await site.measure_round()
        for site in (large, small):
            await site.measure_growth()
            await site.measure_console(rounds)
        print_comparison(large, small)
        return print_targets(large, small, first_start)


if __name__ == "__main__":
    rounds = int(sys.argv[1]) if sys.argv[1:] else 9
    if (programs := find_postgres()) is None:
        sys.exit("Install PostgreSQL first.")
    try:
        with tempfile.TemporaryDirectory() as name, supervise() as supervisor:
            Path(name).chmod(0o755)  # PostgreSQL may run as another user.
            server = start_postgres(supervisor, programs, Path(name) / "postgres")
            is_met = asyncio.run(main(supervisor, server, Path(name), rounds))
    except BenchmarkError as error:
        sys.exit(str(error))
    sys.exit(0 if is_met else "A target was missed.")
