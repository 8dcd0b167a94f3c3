"""Checks the answers of running GraphQL servers, measures them with wrk, and formats tables."""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path

HOST = "127.0.0.1"
CASES = ("one", "list", "fanout")
CONNECTIONS = 8
POSTS = 100_000
AUTHORS = 1000
CALLER = 10

Rates = dict[str, list[float]]  # By server name, in the order of CASES.


class BenchmarkError(Exception):
    """A failure that its message explains, so it is shown without a traceback."""


def visible(numbers: Iterable[int]) -> list[int]:
    """Keep the posts in the caller's tenant that are published or the caller's own."""
    return [n for n in numbers if n % 10 == 0 and (n % 11 or n % AUTHORS == CALLER)]


def expected_posts(case: str, posts: int) -> list[int]:
    """The posts in the right answer, in order, when newsroom.sql made `posts` of them."""
    if case == "one":
        return [50010]
    if case == "list":
        return visible(range(posts, 0, -1))[:50]
    return [
        n
        for author in range(10, 201, 10)
        for n in visible(reversed(range(author, posts + 1, AUTHORS)))[:10]
    ]


@dataclass(frozen=True)
class Server:
    name: str
    port: int
    queries: Path
    authorization: Path
    posts: int = POSTS

    def headers(self) -> dict[str, str]:
        token = self.authorization.read_text().strip()
        return {"Content-Type": "application/json", "Authorization": token}

    def body(self, case: str) -> str:
        return json.dumps({"query": (self.queries / f"{case}.graphql").read_text()})

    def assert_answer(self, case: str) -> None:
        try:
            # Not urllib, which would follow a proxy setting or a redirect off this machine.
            with closing(HTTPConnection(HOST, self.port, timeout=60)) as connection:
                connection.request("POST", "/graphql", self.body(case), self.headers())
                response = connection.getresponse()
                text = response.read().decode()
        except (OSError, HTTPException) as error:
            raise BenchmarkError(f"Cannot ask {self.name} for {case}: {error}") from error
        posts = [int(n) for n in re.findall(r'"post-(\d+)"', text)]
        tags = len(re.findall(r'"Tag \d+"', text))
        if (
            response.status != 200
            or posts != expected_posts(case, self.posts)
            or tags != (0 if case == "one" else 3 * len(posts))
            or set(re.findall(r'"([^"]*)@example\.com"', text)) != {"a***"}
            or json.loads(text).get("errors")
        ):
            raise BenchmarkError(f"{self.name} answers {case} wrongly: {text[:300]}")

    def rate(self, case: str, seconds: int) -> float:
        with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
            script.write(f"wrk.method = 'POST'\nwrk.body = [==[{self.body(case)}]==]\n")
            script.flush()
            command = ["wrk", "-t1", f"-c{CONNECTIONS}", f"-d{seconds}s", "--timeout", "30s"]
            for name, value in self.headers().items():
                command += ["-H", f"{name}: {value}"]
            command += ["-s", script.name, f"http://{HOST}:{self.port}/graphql"]
            wrk = subprocess.run(command, capture_output=True, text=True)
        report = wrk.stdout + wrk.stderr
        rate = re.search(r"Requests/sec:\s+([\d.]+)", report)
        if not rate or "Non-2xx" in report or "Socket errors" in report:
            raise BenchmarkError(f"{self.name} fails under load on {case}:\n{report}")
        # This also waits out the requests that wrk left behind, which would slow the next server.
        self.assert_answer(case)
        return float(rate[1])


def measure(servers: Sequence[Server], seconds: int, rounds: int) -> Rates:
    """Take each server's median rate. They take turns, so a busy spell is shared among them."""
    for server in servers:
        for case in CASES:
            server.assert_answer(case)
    rates: Rates = {server.name: [] for server in servers}
    for case in CASES:
        print(f"Measuring {case}", file=sys.stderr)
        for server in servers:
            server.rate(case, seconds)  # Warms up caches, pools and compilers.
        results = [[server.rate(case, seconds) for server in servers] for _ in range(rounds)]
        for server, samples in zip(servers, zip(*results, strict=True), strict=True):
            rates[server.name].append(statistics.median(samples))
    return rates


def table(heading: str, rows: dict[str, list[str]]) -> str:
    lines = [[heading, *CASES], ["---", *("--:" for _ in CASES)]]
    lines += [[name, *cells] for name, cells in rows.items()]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def rate_table(rates: Rates) -> str:
    rows = {name: [f"{rate:,.0f}" for rate in row] for name, row in rates.items()}
    return table("Requests a second", rows)


def quotients(rates: list[float], bases: list[float], template: str) -> list[str]:
    pairs = zip(rates, bases, strict=True)
    return [template.format(rate / base) if base else "n/a" for rate, base in pairs]


def ratio_table(rates: Rates) -> str:
    """The first server's rates as multiples of each other's."""
    first, *others = rates
    rows = {name: quotients(rates[first], rates[name], "{:.2f}x") for name in others}
    return table(f"{first}, against", rows)


def percentage_table(rates: Rates) -> str:
    """Each other server's rates as percentages of the first's."""
    first, *others = rates
    rows = {name: quotients(rates[name], rates[first], "{:.0%}") for name in others}
    return table(f"Share of the rate with {first}", rows)


def up_to(limit: int) -> Callable[[str], int]:
    def count(text: str) -> int:
        if not text.isdecimal() or not 1 <= int(text) <= limit:
            raise argparse.ArgumentTypeError(f"give a whole number from 1 to {limit}")
        return int(text)

    return count


def add_load_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seconds", type=up_to(60), default=5, help="length of a round (5)")
    parser.add_argument("--rounds", type=up_to(20), default=3, help="rounds after a warm-up (3)")
