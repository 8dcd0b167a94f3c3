#!/usr/bin/env python3
"""Install, load and start Masthead and its peers, and print their requests a second."""

import argparse
import fcntl
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import compare
import writes
from compare import POSTS, BenchmarkError, Server
from processes import Supervisor, find_postgres, is_listening, start_postgres, supervise

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Entrant:
    name: str
    source: Path  # Holds its `run` and `queries`.
    workdir: str
    needs: tuple[str, ...] = ()
    posts: int = POSTS
    versions: int = 1


MASTHEAD = Entrant("masthead", HERE, "masthead")
COMPARISON = (
    MASTHEAD,
    Entrant("floor", HERE / "peers/floor", "floor", ("python3",)),
    Entrant("postgraphile", HERE / "peers/postgraphile", "postgraphile", ("node", "npm")),
    Entrant("payload", HERE / "peers/payload", "payload", ("node", "npm")),
)
SCALE = (
    Entrant("100,000 posts", HERE, "masthead"),
    Entrant("1,000,000 posts", HERE, "masthead-posts", posts=1_000_000),
    Entrant("100,000 posts, 10 versions each", HERE, "masthead-versions", versions=10),
)


def parse_only(text: str) -> tuple[Entrant, ...]:
    names, known = text.split(","), [entrant.name for entrant in COMPARISON]
    if not set(names) <= set(known):
        raise argparse.ArgumentTypeError(f"choose from {','.join(known)}")
    return tuple(entrant for entrant in COMPARISON if entrant.name in names)


def parse_url(text: str) -> str:
    if not text.startswith(("postgresql://", "postgres://")):
        raise argparse.ArgumentTypeError("give a URL that starts with postgresql://")
    return text


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    compare.add_load_options(parser)
    parser.add_argument(
        "--work",
        type=Path,
        default=Path(tempfile.gettempdir()) / "masthead-bench",
        metavar="DIR",
        help="keeps installs, data and logs between runs (%(default)s)",
    )
    parser.add_argument(
        "--postgres",
        type=parse_url,
        metavar="URL",
        help="a superuser's URL, in place of a throwaway server; the databases made there stay",
    )
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument(
        "--only", type=parse_only, metavar="NAME,NAME", help="the servers to include (all)"
    )
    choice.add_argument(
        "--scale",
        action="store_true",
        help="compare Masthead with itself on ten times the posts and ten times the versions",
    )
    return parser.parse_args()


def assert_installed(entrants: Sequence[Entrant]) -> None:
    needs = {"psql", "wrk"}.union(*(entrant.needs for entrant in entrants))
    if missing := sorted(need for need in needs if not shutil.which(need)):
        raise BenchmarkError(f"The benchmark needs {', '.join(missing)} on the PATH.")
    for entrant in entrants:
        if not os.access(entrant.source / "run", os.X_OK):
            raise BenchmarkError(f"{entrant.source / 'run'} is missing or not executable.")


@contextmanager
def claim(work: Path) -> Iterator[None]:
    work.mkdir(parents=True, exist_ok=True)
    # Programs are run from it, and anyone can make a folder among the temporary files.
    if work.stat().st_uid != os.geteuid():
        raise BenchmarkError(f"{work} belongs to another account. Choose a folder with --work.")
    with (work / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BenchmarkError(f"Another benchmark is running in {work}.") from None
        yield


def start_own_postgres(supervisor: Supervisor, work: Path) -> str:
    programs = find_postgres()
    if programs is None:
        raise BenchmarkError("The benchmark needs PostgreSQL's server programs, or --postgres URL.")
    return start_postgres(supervisor, programs, work / "postgres")


def start_server(supervisor: Supervisor, entrant: Entrant, work: Path, url: str) -> Server:
    workdir, log = work / entrant.workdir, work / f"{entrant.workdir}.log"
    port = supervisor.reserve_port()
    authorization = workdir / "authorization"
    authorization.unlink(missing_ok=True)
    print(f"Starting {entrant.name} on port {port}, logging to {log}", file=sys.stderr)
    supervisor.start(
        entrant.name,
        [entrant.source / "run", workdir, url, str(port)],
        log,
        env=os.environ | {"POSTS": str(entrant.posts), "VERSIONS": str(entrant.versions)},
    )
    return Server(entrant.name, port, entrant.source / "queries", authorization, entrant.posts)


def is_ready(server: Server) -> bool:
    # A server that signs in over HTTP writes its header after its port opens.
    header = server.authorization
    return is_listening(server.port) and header.exists() and header.stat().st_size > 0


def main() -> None:
    options = parse_options()
    entrants = SCALE if options.scale else options.only or COMPARISON
    assert_installed(entrants)
    work = options.work.resolve()
    with claim(work), supervise() as supervisor:
        url = options.postgres or start_own_postgres(supervisor, work)
        servers = [start_server(supervisor, entrant, work, url) for entrant in entrants]
        supervisor.wait_until(lambda: all(map(is_ready, servers)))
        # Otherwise PostgreSQL would write out a fresh load during the first rounds.
        subprocess.run(["psql", "-Xqw", "-c", "checkpoint", url])
        rates = compare.measure(servers, options.seconds, options.rounds)
        measures_writes = MASTHEAD in entrants and not options.scale
        written = (
            writes.measure(servers, options.seconds, options.rounds) if measures_writes else ""
        )
    print(compare.rate_table(rates))
    if options.scale:
        print(f"\n{compare.percentage_table(rates)}")
    elif MASTHEAD in entrants and len(entrants) > 1:
        print(f"\n{compare.ratio_table(rates)}")
    if written:
        print(f"\n{written}")


if __name__ == "__main__":
    try:
        main()
    except (BenchmarkError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
