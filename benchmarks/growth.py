"""Counts the buffers that requests read on a site, and on one with ten times the data.

python -m benchmarks.growth [DOCUMENTS [WORD]]

With WORD, it runs only the cases that have it in their name.
"""

import asyncio
import sys
import tempfile
from pathlib import Path

from masthead.db.embedded import embedded_postgres
from masthead.db.throwaway import throwaway_database
from masthead.services.client.startup import open_runtime
from masthead.settings import load_settings
from masthead.testing.site import Site
from tests.support.growing_site import FORMER_PROJECT, PROJECT, grow, work_of

ENTRIES_PER_DOCUMENT = 20


async def measure(folder: Path, server: str, documents: int, word: str) -> dict[str, int]:
    async with throwaway_database(server) as url:
        settings = load_settings(
            None, database_url=url, data_dir=folder, secret="s" * 32, pool_size=1
        )
        async with open_runtime(FORMER_PROJECT, settings):
            pass
        async with open_runtime(PROJECT, settings) as runtime:
            site = Site(runtime)
            cases = await grow(site, documents, ENTRIES_PER_DOCUMENT * documents)
            return {
                name: (await work_of(site, case)).buffers
                for name, case in cases.items()
                if word in name
            }


async def main(folder: Path, server: str, documents: int, word: str) -> None:
    few, many = [await measure(folder, server, n, word) for n in (documents, 10 * documents)]
    print(f"| Request | {documents:,} | {10 * documents:,} |\n| --- | --: | --: |")
    for name in few:
        print(f"| {name} | {few[name]:,} | {many[name]:,} |")


if __name__ == "__main__":
    size, word = int(sys.argv[1]) if sys.argv[1:] else 10_000, "".join(sys.argv[2:])
    with (
        tempfile.TemporaryDirectory() as name,
        embedded_postgres(Path(name) / "data", durable=False) as server,
    ):
        asyncio.run(main(Path(name), server, size, word))
