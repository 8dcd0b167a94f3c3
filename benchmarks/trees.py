"""Times finding a page by its full path, in a tree of 1,000 pages and in one of 100,000.

python -m benchmarks.trees

Each section has the same ten paths below it, so a page's own path says almost nothing about it.
"""

import asyncio
import random
import statistics
import tempfile
import time
from contextlib import AsyncExitStack
from itertools import islice
from pathlib import Path

import asyncpg

from masthead import PUBLIC, Access, Collection, Project, fields
from masthead.db.embedded import embedded_postgres
from masthead.db.throwaway import throwaway_database
from masthead.services.client.startup import open_runtime
from masthead.settings import load_settings
from masthead.testing.site import Site

PAGES = Collection(
    "pages",
    fields=[fields.Text("title", searchable=False)],
    tree=True,
    path_from="title",
    keep_old_paths=True,
    access=Access(read=PUBLIC),
)
FIND = "query($at: String) { page(fullPath: $at) { title fullPath ancestors { title } } }"
SIZES, ROUNDS, BATCH = (1_000, 100_000), 2_000, 500


async def grow(site: Site, size: int) -> str:
    """Creates `/site/section-N/topic-N/page-N`, and returns the id of the page at the top."""
    pages = site.system.collection("pages")
    top = (await pages.create({"title": "site"}))["id"]
    level = [top]
    for name, count in (("section", size // 100), ("topic", 10), ("page", 9)):
        rows = ({"title": f"{name}-{n}", "parent": id} for id in level for n in range(count))
        level = []
        while batch := list(islice(rows, BATCH)):
            level += [each["id"] for each in await pages.create_many(batch)]
    connection = await asyncpg.connect(site.database_url)
    await connection.execute("VACUUM ANALYZE")
    await connection.close()
    return str(top)


async def lookups(sites: dict[int, Site]) -> list[str]:
    """The median time of a lookup on each site. The sites take turns, to share any noise."""
    chance, times = random.Random(1), {size: list[float]() for size in sites}
    for _ in range(ROUNDS):
        for size, site in sites.items():
            section, topic, page = map(chance.randrange, (size // 100, 10, 9))
            below = f"section-{section}/topic-{topic}/page-{page}"
            start = time.perf_counter()
            found = await site.anonymous.graphql(FIND, at=f"site/{below}")
            times[size].append(time.perf_counter() - start)
            assert found.data["page"]["fullPath"].endswith(below)
    return [f"{statistics.median(each) * 1000:.2f} ms" for each in times.values()]


async def main(folder: Path, server: str) -> None:
    async with AsyncExitStack() as stack:
        sites, tops = {}, {}
        for size in SIZES:
            url = await stack.enter_async_context(throwaway_database(server))
            settings = load_settings(None, database_url=url, data_dir=folder, secret="s" * 32)
            runtime = open_runtime(Project(collections=[PAGES]), settings)
            sites[size] = Site(await stack.enter_async_context(runtime))
            tops[size] = await grow(sites[size], size)
        rows = {"Find a page by its path": await lookups(sites)}
        renames = []
        for size, site in sites.items():
            start = time.perf_counter()
            await site.system.collection("pages").update(tops[size], {"path": "renamed"})
            renames.append(f"{(time.perf_counter() - start) * 1000:,.0f} ms")
        rows["Rename the page above all others"] = renames
        rows["Find a page by its old path"] = await lookups(sites)
    print(f"| Pages | {' | '.join(f'{size:,}' for size in SIZES)} |\n| --- | --: | --: |")
    for name, cells in rows.items():
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as name,
        embedded_postgres(Path(name) / "data", durable=False) as server,
    ):
        asyncio.run(main(Path(name), server))
