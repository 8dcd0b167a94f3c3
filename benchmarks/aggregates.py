"""Times a grouped sum through GraphQL, and the hand-written SQL that gives the same answer.

python -m benchmarks.aggregates [ROWS]
"""

import asyncio
import statistics
import sys
import tempfile
import time
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path

import asyncpg

from masthead import Access, Collection, F, Project, Role, fields
from masthead.db.embedded import embedded_postgres
from masthead.db.throwaway import throwaway_database
from masthead.services.client.startup import open_runtime
from masthead.settings import load_settings
from masthead.testing.site import Site

ROUNDS = 21
PROJECT = Project(
    collections=[
        Collection("projects", fields=[fields.Text("name")]),
        Collection(
            "entries",
            fields=[
                fields.Select("kind", ["a", "b", "c", "d"]),
                fields.Date("day"),
                fields.Relation("project", to="projects"),
                fields.Decimal("amount"),
                fields.Boolean("is_private"),
            ],
            tenant_scoped=True,
            access=Access(read=~F.is_private),
        ),
    ],
    roles=[Role("reader", abilities=["collections.*.read"])],
)

_SYSTEM_COLUMNS = "id, version_id, created_at, updated_at, is_latest, is_live"
_SYSTEM_VALUES = "md5(n::text)::uuid, gen_random_uuid(), now(), now(), true, true"
_LOAD = f"""
INSERT INTO content_projects ({_SYSTEM_COLUMNS}, name)
SELECT {_SYSTEM_VALUES}, 'Project ' || n FROM generate_series(1, 40) n;
INSERT INTO content_entries ({_SYSTEM_COLUMNS}, tenant, kind, day, project, amount, is_private)
SELECT {_SYSTEM_VALUES}, 'acme', chr(97 + n % 4), date '2030-01-01' + n % 1000,
    md5((1 + n % 40)::text)::uuid, (n % 997) * 0.25, n % 101 = 0
FROM generate_series(1, {{rows}}) n"""
_SQL = """SELECT {key} AS key, count(*), sum(amount) FROM content_entries
WHERE tenant = $1 AND is_live AND is_private IS NOT TRUE GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 50"""

CASES = {
    # The arguments of `groups`, the selection of its key, and that key in SQL.
    "an option": ("by: KIND", "kind", "kind"),
    "month": ("by: DAY, per: MONTH", "day", "date_trunc('month', day::timestamp)::date"),
    "a relation": ("by: PROJECT", "project { id }", "project"),
}


async def median_milliseconds(*calls: Callable[[], Awaitable[object]]) -> list[float]:
    """The calls take turns, so that a busy spell is shared among them."""
    samples: list[list[float]] = [[] for _ in calls]
    for _ in range(ROUNDS):
        for call, times in zip(calls, samples, strict=True):
            started = time.perf_counter()
            await call()
            times.append((time.perf_counter() - started) * 1000)
    return list(map(statistics.median, samples))


async def compare(site: Site, connection: asyncpg.Connection, rows: int) -> None:
    caller = await site.caller("reader", tenant="acme")
    await site.system.admin.set_user_roles(str(caller.id), ["reader"])
    await connection.execute(_LOAD.format(rows=rows))
    await connection.execute("VACUUM ANALYZE")
    print(f"| Sum of {rows:,} rows by | GraphQL | SQL | Ratio |\n| --- | --: | --: | --: |")
    for name, (arguments, selection, key) in CASES.items():
        groups = f"groups({arguments}) {{ key {{ {selection} }} count sum {{ amount }} }}"
        by_graphql = partial(caller.graphql, f"{{ entries {{ {groups} }} }}")
        by_hand = partial(connection.fetch, _SQL.format(key=key), "acme")
        found = (await by_graphql()).data["entries"]["groups"]
        expected = [(row["count"], str(row["sum"])) for row in await by_hand()]
        if [(each["count"], each["sum"]["amount"]) for each in found] != expected:
            sys.exit(f"The sums by {name} differ.")
        ours, theirs = await median_milliseconds(by_graphql, by_hand)
        print(f"| {name} | {ours:.1f} ms | {theirs:.1f} ms | {ours / theirs:.2f} |")


async def main(folder: Path, server: str, rows: int) -> None:
    async with throwaway_database(server) as url:
        settings = load_settings(None, database_url=url, data_dir=folder, secret="s" * 32)
        async with open_runtime(PROJECT, settings) as runtime:
            connection = await asyncpg.connect(url, server_settings={"jit": "off"})
            try:
                await compare(Site(runtime), connection, rows)
            finally:
                await connection.close()


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as name,
        embedded_postgres(Path(name) / "data", durable=False) as server,
    ):
        asyncio.run(main(Path(name), server, int(sys.argv[1]) if sys.argv[1:] else 100_000))
