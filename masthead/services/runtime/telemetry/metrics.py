"""Prometheus metrics. Workers share a folder of counters, so any of them can report for all."""

import asyncio
import hmac
import os
import tempfile
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from contextvars import Context
from types import ModuleType

from masthead.db.database import Database
from masthead.errors import StartupError, Unauthenticated
from masthead.settings import Settings

_FOLDER = "PROMETHEUS_MULTIPROC_DIR"  # The library reads it when it is first imported.
_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15)
_SAMPLE_SECONDS = 1


class Metrics:
    """The metrics of one process.

    No label holds text from a caller, so callers cannot add series.
    """

    def __init__(self, database: Database, token: str) -> None:
        self._database = database
        self._token = token.encode()
        self._library = library = _library()
        self._registry = library.CollectorRegistry()
        is_shared = _FOLDER in os.environ
        if is_shared:
            library.multiprocess.MultiProcessCollector(self._registry)
        own = {"namespace": "masthead", "registry": None if is_shared else self._registry}
        self._operations = library.Counter(
            "operations", "GraphQL operations, by their first error.", ["type", "code"], **own
        )
        self._seconds = library.Histogram(
            "operation_seconds", "How long operations took.", ["type"], buckets=_BUCKETS, **own
        )
        self._replica_reads = library.Counter(
            "replica_requests", "Requests that the replica could have served.", ["outcome"], **own
        )
        summed = {"labelnames": ["server"], "multiprocess_mode": "livesum", **own}
        self._in_use = library.Gauge(
            "connections_in_use", "Connections that requests hold.", **summed
        )
        self._waiting = library.Gauge(
            "requests_waiting", "Requests that wait for a connection.", **summed
        )

    def count_operation(self, kind: str, code: str, seconds: float) -> None:
        self._operations.labels(kind, code).inc()
        self._seconds.labels(kind).observe(seconds)

    def report(self, token: str) -> bytes:
        if not hmac.compare_digest(token.encode(errors="replace"), self._token):
            raise Unauthenticated('Send "Authorization: Bearer <MASTHEAD_METRICS_TOKEN>".')
        self._sample()
        return bytes(self._library.generate_latest(self._registry))

    async def keep_sampling(self) -> None:
        """Copies the pools' counters into the gauges each second, so that requests need not."""
        while True:
            self._sample()
            await asyncio.sleep(_SAMPLE_SECONDS)

    def _sample(self) -> None:
        pools = {"primary": self._database.primary}
        if replica := self._database.replica:
            pools["replica"] = replica.pool
            while replica.outcomes:
                outcome, count = replica.outcomes.popitem()
                self._replica_reads.labels(outcome).inc(count)
        for server, pool in pools.items():
            self._in_use.labels(server).set(len(pool.in_use))
            self._waiting.labels(server).set(pool.waiting)


@asynccontextmanager
async def open_metrics(database: Database, settings: Settings) -> AsyncIterator[Metrics | None]:
    if not settings.metrics_token:
        yield None
        return
    metrics = Metrics(database, settings.metrics_token.get_secret_value())
    sampling = asyncio.create_task(metrics.keep_sampling(), context=Context())
    try:
        yield metrics
    finally:
        sampling.cancel()
        await asyncio.wait([sampling])


@contextmanager
def shared_by_workers(settings: Settings) -> Iterator[None]:
    """Makes the processes that start inside the block share their metrics."""
    if not settings.metrics_token or _FOLDER in os.environ:
        yield
        return
    with tempfile.TemporaryDirectory(prefix="masthead-metrics-") as folder:
        os.environ[_FOLDER] = folder
        try:
            yield
        finally:
            del os.environ[_FOLDER]


def forget_worker(pid: int) -> None:
    """Drops the gauges of a worker that has exited. Its counters stay."""
    if _FOLDER in os.environ:
        _library().multiprocess.mark_process_dead(pid)


def _library() -> ModuleType:
    try:
        import prometheus_client.multiprocess
    except ImportError:
        raise StartupError(
            "MASTHEAD_METRICS_TOKEN requires an extra package. Run: pip install 'masthead[metrics]'"
        ) from None
    return prometheus_client
