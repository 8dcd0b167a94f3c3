"""Times `masthead import` and `export` on some rows and on ten times as many, with their memory.

python benchmarks/transfer.py [ROWS]
"""

import asyncio
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from uuid import UUID

from masthead.db.embedded import embedded_postgres
from masthead.db.throwaway import throwaway_database

PROJECT = """
from masthead import Collection, Hooks, Project, Workflow, fields

posts = Collection(
    "posts",
    workflow=Workflow(),
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.RichText("body"),
        fields.Integer("rank"),
        fields.Relation("next", to="posts", required=True),
    ],
    hooks=Hooks(after_create=lambda ctx: None),
)
project = Project(collections=[posts])
"""


def write_rows(path: Path, count: int) -> None:
    """Each row points at the next, and the last at the first."""
    with path.open("w") as file:
        print("id,title,body,rank,next,status", file=file)
        for n in range(count):
            id, following = UUID(int=n), UUID(int=(n + 1) % count)
            print(f"{id},Post {n},{'Some words. ' * 40},{n},{following},published", file=file)


def measure(folder: Path, url: str, *arguments: str) -> str:
    env = os.environ | {"MASTHEAD_DATABASE_URL": url, "MASTHEAD_SECRET": "s" * 32}
    command, start = [sys.executable, "-m", "masthead", *arguments], time.monotonic()
    process = subprocess.Popen(command, cwd=folder, env=env, stdout=subprocess.DEVNULL)
    _, process.returncode, used = os.wait4(process.pid, 0)
    if process.returncode:
        sys.exit(f"masthead {arguments[0]} failed.")
    seconds, cpu = time.monotonic() - start, used.ru_utime + used.ru_stime
    return f"{arguments[0]} {seconds:6.1f} s, {cpu:5.1f} s of CPU, {used.ru_maxrss / 1024:4.0f} MiB"


async def main(folder: Path, server: str, rows: int) -> None:
    (folder / "content.py").write_text(PROJECT)
    for count in (1, rows, 10 * rows):  # One row shows what starting up costs.
        write_rows(folder / "in.csv", count)
        for given, written in (("in.csv", "out.csv"), ("in.xlsx", "out.xlsx")):
            async with throwaway_database(server) as url:
                imported = measure(folder, url, "import", "posts", given)
                exported = measure(folder, url, "export", "posts", written)
                if given == "in.csv":
                    measure(folder, url, "export", "posts", "in.xlsx")
            print(f"{count:7,} rows, {given}: {imported}; {exported}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, embedded_postgres(Path(name) / "data") as server:
        asyncio.run(main(Path(name), server, int(sys.argv[1]) if sys.argv[1:] else 3000))
